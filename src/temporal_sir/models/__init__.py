"""The epidemic models. They know nothing of files or plots."""
