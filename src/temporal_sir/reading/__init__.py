"""Readers of the files and values that users supply."""
