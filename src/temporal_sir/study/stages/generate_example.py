"""The contact file of an invented source."""

from temporal_sir.synthetic import example_contacts
from temporal_sir.writing import write_csv


def run(options: dict[str, int], file: str) -> None:
    write_csv(example_contacts(**options), file)
