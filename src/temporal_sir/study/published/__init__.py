"""The published results: which runs may replace them, and how far another run may be from them."""
