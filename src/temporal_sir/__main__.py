"""``python -m temporal_sir``."""

from temporal_sir.cli import program

if __name__ == "__main__":
    program()
