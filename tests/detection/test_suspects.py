"""The possible sources of an observation, against enumeration of every outbreak."""

import itertools

import numpy as np
import plain
import pytest
from networks import network_of, random_network

import temporal_sir as ts
from temporal_sir.detection import suspects as module
from temporal_sir.detection.observations import CASE, UNOBSERVED, Setting, is_case


def reachable_states(setting):
    """For each source, every final state that has a chance."""
    network = setting.network
    snapshots = plain.dynamic_snapshots(network, setting.beta)
    return [
        np.array(
            [
                final
                for start in range(setting.earliest, setting.latest + 1)
                for final, _ in plain.enumerate_outcomes(
                    snapshots[start : setting.at], network.nodes, setting.mu, source
                )[-1]
            ]
        )
        for source in range(network.nodes)
    ]


def found_and_true(beta, mu, networks):
    for seed in range(networks):
        rng = np.random.default_rng(seed)
        nodes, snapshots = rng.integers(2, 6 if beta == 1 else 5), rng.integers(1, 6)
        network = random_network(seed, nodes, snapshots, rng.integers(1, 12), weighted=seed % 4 == 0)
        times = sorted(rng.integers(snapshots + 1, size=3).tolist()) if seed % 2 else (0, 0, int(snapshots))
        setting = Setting(network, beta, mu, *times)
        finals = reachable_states(setting)
        for observed in rng.choice(5, size=(25, nodes), p=[0.3, 0.25, 0.25, 0.1, 0.1]).astype(np.int8):
            if not is_case(observed).any():
                continue
            fits = [(f == observed) | (observed == UNOBSERVED) | (observed == CASE) & (f > 0) for f in finals]
            try:
                found = set(module.suspects(setting, observed).tolist())
            except ts.InputError:
                found = set()
            yield found, {source for source, fit in enumerate(fits) if fit.all(axis=1).any()}


@pytest.mark.parametrize(("beta", "mu"), list(itertools.product([0, 0.5, 1], [0, 0.2, 1])))
def test_exactly_the_possible_sources_remain(beta, mu):
    pairs = list(found_and_true(beta, mu, 120 if (beta, mu) == (1, 0.2) else 30))
    assert [found for found, _ in pairs] == [true for _, true in pairs]
    assert 0 < sum(bool(true) for _, true in pairs) < len(pairs)


def test_a_search_that_gives_up_rules_no_one_out(monkeypatch):
    monkeypatch.setattr(module, "SEARCH_STEPS", 10)
    pairs = list(found_and_true(1, 0.2, 120))
    assert all(found >= true for found, true in pairs)
    assert any(found > true for found, true in pairs)


@pytest.mark.parametrize("method", ["S-DN", "IBA"])
@pytest.mark.parametrize("snapshots", [1, 3])
def test_no_one_in_a_triangle_is_spared_at_beta_1(method, snapshots):
    triangle = network_of([(1, 0, 1), (1, 1, 2), (1, 0, 2)], snapshots=snapshots)
    with pytest.raises(ts.InputError, match="no source can explain"):
        ts.find_source(triangle, {0: "R", 1: "R", 2: "S"}, 1, 0.2, method=method)


def test_the_recovered_did_not_transmit_in_the_last_snapshot():
    with pytest.raises(ts.InputError, match="0 comes closest, and cannot reach 1"):
        ts.find_source(network_of([(2, 0, 1)]), {0: "R", 1: "I"}, 0.5, 0.2)
