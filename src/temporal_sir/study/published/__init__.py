"""The published results: refreshing them, and checking a run against them."""
