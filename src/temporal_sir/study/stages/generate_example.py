"""The contact file of an invented source."""

from pathlib import Path

from temporal_sir.synthetic import example_contacts
from temporal_sir.writing import write_csv


def run(options: dict[str, int], file: Path) -> None:
    write_csv(example_contacts(**options), file)
