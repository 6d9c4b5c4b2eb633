"""Source detection against exact posteriors, plain path finding and fresh outbreaks."""

import numpy as np
import plain
import pytest
from agreement import assert_close
from hypothesis import given
from hypothesis import strategies as st
from networks import LOOPY, network_of, random_network, some_networks
from numpy.testing import assert_allclose
from real_data import real_network

import temporal_sir as ts
from temporal_sir.detection.observations import Setting
from temporal_sir.detection.scoring import credible_sets, top_share
from temporal_sir.detection.suspects import feasible
from temporal_sir.study.stages import compare_detectors
from temporal_sir.study.storage import tables_in

FITS = {"S": {plain.S}, "I": {plain.I}, "R": {plain.R}, "case": {plain.I, plain.R}}


def exact_posterior(network, states, beta, mu, starts, at):
    weights = np.zeros(network.nodes)
    for source in range(network.nodes):
        for start in starts:
            snapshots = plain.dynamic_snapshots(network, beta)[start:at]
            for (final, _), chance in plain.enumerate_outcomes(snapshots, network.nodes, mu, source)[
                -1
            ].items():
                weights[source] += chance * all(final[k] in FITS[state] for k, state in states.items())
    return weights / weights.sum()


def by_person(ranking, network):
    return ranking.set_index("candidate")["probability"].reindex(network.ids, fill_value=0).to_numpy()


@pytest.mark.parametrize(
    ("states", "start", "at"),
    [
        ({0: "R", 1: "I", 2: "I", 3: "I"}, (0, 0), 6),
        ({0: "I", 1: "R", 2: "R", 3: "S"}, (0, 0), 6),
        ({0: "case", 1: "S", 2: "case", 3: "I"}, (0, 0), 5),
        ({1: "R", 3: "I"}, (0, 0), 6),
        ({3: "case", 1: "S"}, (0, 0), 6),
        ({0: "I", 1: "I", 2: "S", 3: "I"}, (0, 3), 6),
    ],
    ids=["all seen", "one spared", "cases", "half seen", "perhaps null", "unknown start"],
)
def test_exact_posterior(states, start, at):
    ranking = ts.find_source(LOOPY, states, 0.4, 0.15, start=start, at=at, simulations=150_000, random_seed=1)
    exact = exact_posterior(LOOPY, states, 0.4, 0.15, range(start[0], start[1] + 1), at)
    # The calibration, on 6,000 outbreaks, is the noisiest step; each of its 16 weights adds to the variance.
    assert_allclose(by_person(ranking, LOOPY), exact, atol=2 * (0.25 * 16 / 6000) ** 0.5)
    assert set(ranking["candidate"]) == set(np.flatnonzero(exact))
    assert ranking["probability"].is_monotonic_decreasing


def test_the_papers_likelihood():
    states = {0: "R", 1: "case", 2: "S"}
    expected = []
    for source in range(4):
        susceptible, infected, _ = (
            x[-1] for x in plain.iba(plain.dynamic_snapshots(LOOPY, 0.4)[1:5], 4, 0.15, source)
        )
        expected.append((1 - susceptible[0] - infected[0]) * (1 - susceptible[1]) * susceptible[2])
    ranking = ts.find_source(LOOPY, states, 0.4, 0.15, method="IBA", start=1, at=5)
    assert_allclose(by_person(ranking, LOOPY), expected / sum(expected), atol=1e-12)


@given(some_networks, st.integers(0, 999))
def test_feasibility(network, seed):
    observed = np.random.default_rng(seed).integers(5, size=(150, network.nodes)).astype(np.int8)
    ours = feasible(
        Setting(network, 0.5, 0.5, 0, 0, network.snapshots),
        observed,
        np.arange(network.nodes, dtype=np.int32),
    )
    snapshots = plain.dynamic_snapshots(network, 0.5)
    for row, states in enumerate(observed):
        for source in range(network.nodes):
            arrival = plain.arrivals(snapshots, source, set(np.flatnonzero(states == plain.S)))
            in_time = [
                arrival.get(k, np.inf) <= network.snapshots - (s == plain.R)
                for k, s in enumerate(states)
                if 0 < s < 4
            ]
            assert ours[row, source] == (states[source] != plain.S and all(in_time))


def test_ties_are_shared_and_zero_likelihood_misses():
    logs = np.array([[-1, -1, -1, -5], [-1, -2, -2, -3], [-np.inf] * 4])
    assert_allclose(top_share(logs, np.array([2, 1, 0])), [1 / 3, 0, 0])
    assert_allclose(top_share(logs, np.array([3, 1, 0]), 2), [0, 0.5, 0])


def test_credible_sets_are_the_smallest():
    inside = credible_sets(np.array([[0.05, 0.6, 0.3, 0.05], [0.2, 0.5, 0.15, 0.15], [0, 0, 0, 0]]))
    assert inside.astype(int).tolist() == [[0, 1, 1, 0], [1, 1, 1, 1], [0, 0, 0, 0]]


CHAIN = network_of([(1, 0, 1), (2, 1, 2), (2, 3, 4)])


@pytest.mark.parametrize(
    ("states", "beta", "mu", "reason"),
    [
        ({0: "S"}, 0.5, 0.1, "no one is observed as a case"),
        ({0: "R"}, 0.5, 0, "0 is recovered, but no one recovers"),
        ({0: "I", 1: "I"}, 0, 0.1, "no one transmits"),
        ({0: "I"}, 0.5, 1, "0 is still infected"),
        ({0: "I", 1: "I", 4: "I"}, 0.5, 0.1, "0 comes closest, and cannot reach 4"),
        ({0: "I", 1: "S", 2: "I"}, 0.5, 0.1, "time-respecting path"),
        ({0: "I", 1: "I", 2: "S"}, 1, 0.1, "no source can explain"),
    ],
)
@pytest.mark.parametrize("method", ["S-DN", "IBA"])
def test_impossible_observations_say_why(method, states, beta, mu, reason):
    with pytest.raises(ts.InputError, match=reason):
        ts.find_source(CHAIN, states, beta, mu, method=method)


def test_a_null_outbreak_names_its_source():
    ranking = ts.find_source(LOOPY, {0: "S", 1: "S", 2: "R", 3: "S"}, 0.4, 0.15)
    assert ranking.to_numpy().tolist() == [[2, 1.0, True]]


def test_a_source_that_was_very_unlikely_to_spread():
    late = network_of([(5000, 0, 1), (5001, 1, 2), (5002, 0, 2)])
    ranking = ts.find_source(
        late, dict.fromkeys(range(3), "case"), 0.5, 0.5, simulations=40_000, random_seed=1
    )
    exact = exact_posterior(
        network_of([(1, 0, 1), (2, 1, 2), (3, 0, 2)]), dict.fromkeys(range(3), "case"), 0.5, 0.5, [0], 3
    )
    assert_allclose(by_person(ranking, late), exact, atol=2 * (0.25 * 16 / 1600) ** 0.5)


def test_the_same_seed_gives_the_same_odds():
    runs = [
        ts.find_source(LOOPY, {0: "I", 1: "I"}, 0.4, 0.15, simulations=3000, random_seed=4) for _ in range(2)
    ]
    assert runs[0].equals(runs[1])


def compare(network, simulations):
    settings = {"random_seed": 3, "extension_trials": 5000, "extension_simulations": simulations}
    rows = tables_in(compare_detectors.run(network, [(0.1, 0.001)], settings))["detection_methods"]
    return [dict(zip(rows, row, strict=True)) for row in zip(*rows.values(), strict=True)]


def test_odds_hold_on_fresh_outbreaks():
    for row in compare(random_network(1, nodes=25, snapshots=3000, contacts=1200), 50_000):
        if row["method"] == "S-DN":
            # The calibration had 2,000 outbreaks, and adds its own sampling error.
            assert_close(row["coverage"], row["stated"], row["coverage_se"], (0.09 / 2000) ** 0.5)
            assert row["gain"] > -3 * row["gain_se"]


def test_better_than_the_paper_on_the_hospital():
    top1 = {
        row["method"]: row["top1"] for row in compare(real_network("SPH"), 50_000) if row["observed"] == 1
    }
    assert top1["S-DN"] > 1.4 * top1["IBA"]
