"""What several stages need: the models in one cell, and the averages of their outbreak sizes."""
