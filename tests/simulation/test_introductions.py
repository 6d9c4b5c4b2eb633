"""Introductions at random people and times, and their trees."""

import numpy as np
from agreement import assert_close, assert_distributed_as
from networks import random_network
from numpy.testing import assert_array_equal

import temporal_sir as ts
from temporal_sir.simulation.cases import case_list
from temporal_sir.simulation.first_cases import Introductions
from temporal_sir.simulation.run import run_outbreaks

NETWORK = random_network(2, nodes=8, snapshots=10, contacts=30).repeated("20min", "240s")
PERIODS = {"beta": 0.3, "latent_period": "1min+-20s", "infectious_period": "2min+-40s"}


def joined(name, immune=(), **options):
    process = ts.Disease(**PERIODS, immune=immune).on(NETWORK)
    batches = run_outbreaks(NETWORK, process, Introductions(40_000), 1, **options)
    return np.concatenate([getattr(batch, name) for batch in batches])


def test_they_fall_evenly_on_people_and_the_first_cycle():
    falls = list(zip(joined("index").tolist(), joined("start").tolist(), strict=True))
    assert_distributed_as(falls, {(person, start): 1 / 96 for person in range(8) for start in range(12)})


def test_those_on_the_immune_start_nothing_and_the_others_are_as_in_simulate():
    assert_array_equal(joined("run", [0, 3]), np.flatnonzero(~np.isin(joined("index"), [0, 3])))
    sizes = joined("size", [0, 3])
    assert_array_equal(sizes, joined("size", [0, 3], detail="infectors", threads=3))
    disease = ts.Disease(**PERIODS, immune=[0, 3])
    summary = ts.simulate(NETWORK, disease=disease, start=(0, 11), realisations=5000, random_seed=2).summary()
    error = sizes.std() / len(sizes) ** 0.5
    assert_close(sizes.mean(), 8 * summary["omega_all"], error, 8 * summary["omega_all_se"])


def test_cases_follow_their_infectors():
    (batch,) = run_outbreaks(
        NETWORK, ts.Disease(**PERIODS).on(NETWORK), Introductions(500), 1, detail="infectors"
    )
    cases = case_list(batch)
    secondary = np.flatnonzero(cases.parent >= 0)
    assert_array_equal(np.bincount(cases.outbreak, minlength=500), batch.size)
    assert_array_equal(np.bincount(cases.outbreak, cases.generation == 1, 500), batch.direct)
    assert (cases.parent[secondary] < secondary).all()
    assert_array_equal(cases.case[cases.parent[secondary]], cases.infector[secondary])
    assert_array_equal(cases.outbreak[cases.parent[secondary]], cases.outbreak[secondary])


def test_the_example_outbreak_is_that_of_the_median_secondary_case():
    result = ts.simulate(NETWORK, disease=ts.Disease(**PERIODS), realisations=50, random_seed=1, cases=True)
    size = result.cases.groupby(["index_case", "realisation"])["case"].transform("size")
    median = size[result.cases["generation"] > 0].quantile(0.5, interpolation="lower")
    assert f"of {median} cases" in result.plot_tree().axes[0].get_title("left")
