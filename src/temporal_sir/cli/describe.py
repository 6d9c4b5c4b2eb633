"""``temporal-sir describe``."""

import json
from argparse import Namespace

from temporal_sir.cli.reading import network_of


def main(options: Namespace) -> None:
    network = network_of(options)
    facts = {**network.describe(), "window": network.window, "weighted": network.weights is not None}
    if options.json:
        print(json.dumps({**facts, "remarks": network.remarks}, indent=2))
        return
    for name, value in facts.items():
        shown = f"{value:.6g}" if isinstance(value, float) else str(value).lower()
        print(f"{name:<10} {shown}{' s' if name == 'window' else ''}")
    print("", *network.remarks, sep="\n")
