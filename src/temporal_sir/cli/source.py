"""``temporal-sir source``."""

from __future__ import annotations

from argparse import SUPPRESS, Action, ArgumentParser, Namespace
from typing import Any, NoReturn

import temporal_sir as ts
from temporal_sir.cli.disease import add_repeats, add_seed, record_of, remark_on, repeated
from temporal_sir.cli.models import remark_ignored
from temporal_sir.cli.moments import MOMENTS, moment, moments
from temporal_sir.cli.outputs import add_output, destination, input_file, remark, show_progress
from temporal_sir.cli.parser import choice
from temporal_sir.cli.reading import add_contacts, add_sheet, states_of
from temporal_sir.errors import InputError
from temporal_sir.writing import write_csv

NOTES = MOMENTS
EXAMPLES = [
    "source contacts.csv states.csv --beta 0.1 --mu 0.001",
    "source contacts.csv states.csv --beta 0.1 --infectious-period 5.5h --start 0..8h --at 48h",
]
_BEYOND = ("--reff", "--latent-period", "--people", "--immune", "--susceptibility", "--infectiousness")


class _Refused(Action):
    """A flag of ``run``, refused at once: argparse would first ask for the --beta that it may replace."""

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        _refuse(str(option_string))


def _refuse(what: str) -> NoReturn:
    raise InputError(
        f"source cannot honour {what}: both its methods need --beta, a geometric infectious period and "
        "people who are all alike. Only the model S-DN of run supports it."
    )


def add_arguments(parser: ArgumentParser) -> None:
    add_contacts(parser)
    add = parser.add_argument
    add("states", type=input_file, metavar="STATES", help="id,state: S, I, R or case; people may be missing")
    add_sheet(parser, "states")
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
    add_repeats(parser)
    for flag in _BEYOND:
        add(flag, nargs="*", action=_Refused, help=SUPPRESS)


def main(options: Namespace) -> None:
    disease = ts.Disease(beta=options.beta, mu=options.mu, infectious_period=options.infectious_period)
    if disease.special:
        _refuse("an --infectious-period with ±")
    network = repeated(options, record_of(options))
    states = states_of(options, network)
    cases = sum(state != "S" for state in states.values())
    remark(f"Observed: {len(states)} of {network.nodes} people. Cases among them: {cases}.")
    remark_on(options, process := disease.on(network))
    if options.method == "IBA":
        remark_ignored(options, ["simulations", "random_seed"], "IBA")
    ranking = ts.find_source(
        network,
        states,
        disease=process,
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
