"""``temporal-sir describe``."""

import json
from argparse import ArgumentParser, Namespace

from temporal_sir.cli.outputs import add_output, printing
from temporal_sir.cli.reading import add_contacts, network_of

EXAMPLES = ["describe contacts.csv", "describe scans.csv.gz --where 'rssi > -80' --window 5min --json"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")
    add_output(parser)
    add_contacts(parser)


def main(options: Namespace) -> None:
    network = network_of(options)
    facts = {**network.describe(), "window": network.window, "weighted": network.weights is not None}
    with printing(options) as out:
        if options.json:
            print(json.dumps({**facts, "remarks": network.remarks}, indent=2), file=out)
            return
        for name, value in facts.items():
            shown = f"{value:.6g}" if isinstance(value, float) else str(value).lower()
            print(f"{name:<10} {shown}{' s' if name == 'window' else ''}", file=out)
        print("", *network.remarks, sep="\n", file=out)
