"""Step 1: from paths to the bytes of each data file, and from those to UTF-8."""
