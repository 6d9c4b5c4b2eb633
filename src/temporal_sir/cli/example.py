"""``temporal-sir example``."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from temporal_sir.cli.outputs import remark
from temporal_sir.errors import InputError
from temporal_sir.writing import opened, write_csv

EXAMPLES = ["example tutorial"]
BETA, MU, OBSERVED_AT = 0.1, 0.001, 1080


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", default=".", help="where its files go")


def main(options: Namespace) -> None:
    import numpy as np
    import pandas as pd

    from temporal_sir.comparison.comparing import USUAL_PLANS
    from temporal_sir.detection.observations import Setting
    from temporal_sir.detection.sampler import Sampler
    from temporal_sir.investigation.example import invented_cases
    from temporal_sir.reading.contacts import read_contacts
    from temporal_sir.synthetic import example_contacts, example_people, example_stays

    names = ("contacts.csv", "people.csv", "stays.csv", "cases.csv", "plans.yaml", "states.csv")
    files = [Path(options.folder) / name for name in names]
    contact_file, people_file, stays_file, cases_file, plans_file, states_file = files
    if file := next(filter(Path.exists, files), None):
        raise InputError(f"{file} exists, and is left as it is: name another folder")
    contacts = example_contacts()
    network = read_contacts(contacts)
    everyone = np.arange(network.nodes, dtype=np.int32)
    sampler = Sampler(Setting(network, BETA, MU, 0, 0, OBSERVED_AT), everyone, non_null=True)
    states, sources = sampler.draw(np.random.default_rng(1), 21)
    typical = np.argsort(np.count_nonzero(states, axis=1), kind="stable")[10]  # the median in size
    write_csv(contacts, contact_file)
    write_csv(example_people(), people_file)
    write_csv(stays := example_stays(), stays_file)
    write_csv(invented_cases(read_contacts(stays)), cases_file)
    with opened(plans_file) as stream:
        stream.write(USUAL_PLANS.read_text("utf-8"))
    write_csv(pd.DataFrame({"id": network.ids, "state": np.array(list("SIR"))[states[typical]]}), states_file)
    remark(
        f"Wrote the invented {contact_file}, {people_file}, {stays_file} with influenza in {cases_file}, "
        f"{plans_file}, and {states_file}: an outbreak from {network.ids[sources[typical]]} with "
        f"beta = {BETA} and mu = {MU}, observed after {OBSERVED_AT * network.window / 3600:g} h."
    )
