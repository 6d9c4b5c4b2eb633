"""The appendix's models in snapshots so crowded that their matrix is sparse."""

import plain
from networks import random_network
from numpy.testing import assert_allclose

import temporal_sir as ts


def test_a_crowded_snapshot():
    network = random_network(1, nodes=90, snapshots=3, contacts=900)
    susceptible, _ = plain.euler(plain.dynamic_snapshots(network, 1), 90, 0.05, 0.1, 0)
    result = ts.euler_iba(network, 0.05, 0.1, index_cases=0, shifted=False)
    assert_allclose(result["omega"], 1 - susceptible[-1].mean())
