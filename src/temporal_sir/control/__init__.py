"""Whom to immunise and whom to watch, and how well such a choice does."""
