"""The compiled inner loops. They take and fill plain arrays, and know nothing else of the package."""
