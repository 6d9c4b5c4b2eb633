"""``temporal-sir source``."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

import temporal_sir as ts
from temporal_sir.cli.disease import add_seed, record_of
from temporal_sir.cli.moments import MOMENTS, moment, moments
from temporal_sir.cli.outputs import add_output, destination, input_file, remark, show_progress
from temporal_sir.cli.parser import choice
from temporal_sir.cli.reading import add_contacts
from temporal_sir.writing import write_csv

NOTES = MOMENTS
EXAMPLES = [
    "source contacts.csv states.csv --beta 0.1 --mu 0.001",
    "source contacts.csv states.csv --beta 0.1 --infectious-period 5.5h --start 0..8h --at 48h",
]


def add_arguments(parser: ArgumentParser) -> None:
    add_contacts(parser)
    add = parser.add_argument
    add("states", type=input_file, metavar="STATES", help="id,state: S, I, R or case; people may be missing")
    add("--beta", type=float, metavar="B", required=True, help="the chance of transmission per contact")
    recovery = parser.add_mutually_exclusive_group(required=True)
    recovery.add_argument("--mu", type=float, metavar="M", help="the chance of recovery per snapshot")
    recovery.add_argument("--infectious-period", metavar="DURATION", help="or the mean period, such as 5.5h")
    add("--method", **choice("S-DN", "IBA"), default="S-DN", help="default: S-DN; IBA is the paper's")
    add("--start", default="0", metavar="MOMENT", help="when the source was infected, or a range: 0..8h")
    add("--at", "--time", metavar="MOMENT", help="when the states were observed (default: at the end)")
    add("--simulations", type=int, default=400_000, metavar="N", help="to learn from (default: 400000)")
    add_seed(parser)
    add_output(parser)


def main(options: Namespace) -> None:
    network = record_of(options)
    states = ts.read_states(options.states, network)
    cases = sum(state != "S" for state in states.values())
    remark(f"Observed: {len(states)} of {network.nodes} people. Cases among them: {cases}.")
    mu = options.mu if options.mu is not None else ts.recovery_probability(network, options.infectious_period)
    ranking = ts.find_source(
        network,
        states,
        options.beta,
        mu,
        method=options.method,
        start=moments(network, "--start", options.start),
        at=moment(network, "--at", options.at),
        simulations=options.simulations,
        random_seed=options.random_seed,
        progress=show_progress(),
    )
    write_csv(ranking[["candidate", "probability"]], destination(options))
    inside = ranking[ranking["in_credible_set"]]
    names, held = ", ".join(map(str, inside["candidate"])), inside["probability"].sum()
    remark(f"The 90% set is the first {len(inside)} of {len(ranking)}, with {held:.1%}: {names}")
    if options.method == "IBA":
        remark("These probabilities are overconfident; those of --method S-DN are calibrated.")
