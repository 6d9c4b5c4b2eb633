"""Step 3: which column means what, and who the individuals are."""
