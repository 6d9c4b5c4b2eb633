"""``temporal-sir immunise``."""

from argparse import Namespace

import temporal_sir as ts
from temporal_sir.cli import choosing

EXAMPLES = [
    "immunise contacts.csv --count 6 --reff 1.5 --infectious-period 3d+-1d --repeat-until 60d",
    "immunise contacts.csv --count 6 --beta 0.05 --mu 0.001 --people people.csv --among nurses doctors",
    "immunise contacts.csv --given 7,12,31 --beta 0.05 --mu 0.001",
]
NOTES = choosing.NOTES
add_arguments = choosing.add_arguments


def main(options: Namespace) -> None:
    choosing.run(ts.immunise, options)
