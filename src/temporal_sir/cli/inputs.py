"""What the subcommands that read a contact file share."""

import sys
from argparse import Namespace

from temporal_sir.errors import InputError
from temporal_sir.models.units import recovery_probability
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.moments import snapshot_at


def remark(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)


def mu_of(options: Namespace, network: ContactNetwork) -> float:
    if options.mu is not None:
        return options.mu
    mu = recovery_probability(network, options.infectious_period)
    remark(f"The infectious period is {1 / mu:g} snapshots, so mu = {mu:g}.")
    return mu


def moment(network: ContactNetwork, flag: str, value: str | None) -> int:
    """The snapshot that an option names; the last if it was left out."""
    try:
        return network.snapshots if value is None else snapshot_at(network, value)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None
