"""Introductions at random people and times."""

import numpy as np
from agreement import assert_close, assert_distributed_as
from networks import random_network
from numpy.testing import assert_array_equal

import temporal_sir as ts
from temporal_sir.models.introductions import Introductions

NETWORK = random_network(2, nodes=8, snapshots=10, contacts=30).repeated("20min", "240s")
PERIODS = {"beta": 0.3, "latent_period": "1min+-20s", "infectious_period": "2min+-40s"}
INTRODUCTIONS = Introductions(NETWORK, ts.Disease(**PERIODS, immune=0).on(NETWORK))


def joined(name, **options):
    return np.concatenate([getattr(batch, name) for batch in INTRODUCTIONS.run(40_000, 1, **options)])


def test_they_fall_evenly_on_people_and_the_first_cycle():
    falls = list(zip(joined("person").tolist(), joined("start", immune=[3]).tolist(), strict=True))
    assert_distributed_as(falls, {(person, start): 1 / 96 for person in range(8) for start in range(12)})


def test_sizes_are_those_of_simulate():
    sizes = joined("size", immune=[3])
    assert_array_equal(sizes == 0, np.isin(joined("person"), [0, 3]))
    assert_array_equal(sizes, joined("size", immune=[3], keep=True, threads=3))
    disease = ts.Disease(**PERIODS, immune=[0, 3])
    summary = ts.simulate(NETWORK, disease=disease, start=(0, 11), realisations=5000, random_seed=2).summary()
    assert_close(sizes.mean(), 6 * summary["omega_all"], sizes.std() / 200, 6 * summary["omega_all_se"])


def test_cases_follow_their_infectors():
    (batch,) = INTRODUCTIONS.run(500, 1, keep=True)
    cases, secondary = batch.cases, np.flatnonzero(batch.cases.parent >= 0)
    assert_array_equal(np.bincount(cases.outbreak, minlength=500), batch.size)
    assert_array_equal(np.bincount(cases.outbreak, cases.generation == 1, 500), batch.direct)
    assert (cases.parent[secondary] < secondary).all()
    assert_array_equal(cases.case[cases.parent[secondary]], cases.infector[secondary])
    assert_array_equal(cases.outbreak[cases.parent[secondary]], cases.outbreak[secondary])
