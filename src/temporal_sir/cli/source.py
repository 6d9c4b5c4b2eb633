"""``temporal-sir source``."""

import sys
from argparse import Namespace

from temporal_sir.cli.inputs import moment, mu_of, remark
from temporal_sir.cli.reading import network_of
from temporal_sir.detection.source import find_source
from temporal_sir.reading.states import read_states
from temporal_sir.writing import write_csv


def main(options: Namespace) -> None:
    network = network_of(options)
    remark(*network.remarks)
    states = read_states(options.states, network)
    cases = sum(state != "S" for state in states.values())
    remark(f"Observed: {len(states)} of {network.nodes} people. Cases among them: {cases}.")
    earliest, _, latest = options.start.partition("..")
    ranking = find_source(
        network,
        states,
        options.beta,
        mu_of(options, network),
        method=options.method,
        start=(moment(network, "--start", earliest), moment(network, "--start", latest or earliest)),
        at=moment(network, "--at", options.at),
        simulations=options.simulations,
        random_seed=options.random_seed,
        progress=sys.stderr.isatty(),
    )
    write_csv(ranking[["candidate", "probability"]], sys.stdout)
    inside = ranking[ranking["in_credible_set"]]
    names, held = ", ".join(map(str, inside["candidate"])), inside["probability"].sum()
    remark(f"The 90% set is the first {len(inside)} of {len(ranking)}, with {held:.1%}: {names}")
    if options.method == "IBA":
        remark("These probabilities are overconfident; those of --method S-DN are calibrated.")
