"""``python -m temporal_sir``."""

from temporal_sir.cli import main

if __name__ == "__main__":
    main()
