"""One page on what a disease would do among some people, and what would help."""
