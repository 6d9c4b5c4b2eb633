"""The report: its tables of numbers, its findings in words, and the page."""
