"""The styles, axes and heat maps that every picture shares."""
