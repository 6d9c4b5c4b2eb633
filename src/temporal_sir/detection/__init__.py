"""Finding the source of an observed outbreak."""
