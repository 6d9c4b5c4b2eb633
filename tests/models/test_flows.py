"""The IBA's flows and most likely tree, against their definitions."""

import itertools
import math
from collections import defaultdict

import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from networks import LOOPY, WEIGHTED, network_of, probabilities, some_networks
from numpy.testing import assert_allclose

import temporal_sir as ts
from temporal_sir.approximations.flows import heaviest_arborescence


def plain_flows(snapshots, nodes, mu, index):
    susceptible, infected, _ = plain.iba(snapshots, nodes, mu, index)
    flows = np.zeros((nodes, nodes))
    for t, contacts in enumerate(snapshots):
        phis = defaultdict(dict)
        for j, i, chance in plain.both_ways(contacts):
            phis[i][j] = 1 - (1 - mu) * chance * infected[t, j]
        for i, phi in phis.items():
            certain = min(phi.values()) <= 0
            parts = {j: float(value <= 0) if certain else -math.log(value) for j, value in phi.items()}
            for j, part in parts.items():
                if part:
                    flows[j, i] += (susceptible[t, i] - susceptible[t + 1, i]) * part / sum(parts.values())
    return flows


def as_matrix(frame, nodes):
    flows = np.zeros((nodes, nodes))
    flows[frame["infector"], frame["case"]] = frame["flow"]
    return flows


@given(some_networks, probabilities, probabilities, st.integers(0, 3))
def test_flows(network, beta, mu, start):
    start = min(start, network.snapshots)
    result = ts.iba(network, beta, mu, start=start)
    for index in range(network.nodes):
        flows = as_matrix(result.flows(index), network.nodes)
        expected = plain_flows(plain.dynamic_snapshots(network, beta)[start:], network.nodes, mu, index)
        assert_allclose(flows, expected, atol=1e-8)
        assert flows.sum() + 1 == pytest.approx(result["omega"][index] * network.nodes)


def test_certain_contacts_share_equally():
    diamond = network_of([(1, 0, 1), (1, 0, 2), (2, 1, 3), (2, 2, 3)])
    flows = ts.iba(diamond, 1, 0).flows(0)
    assert flows.to_numpy().tolist() == [[0, 0, 1, 1], [0, 0, 2, 1], [0, 1, 3, 0.5], [0, 2, 3, 0.5]]


@given(some_networks, probabilities, probabilities)
def test_the_tree_has_the_greatest_product(network, beta, mu):
    result = ts.iba(network, beta, mu, index_cases=[0])
    tree, flows = result.tree(0), result.flows(0)
    assert nx.is_arborescence(tree)
    assert set(tree) == {0, *flows["case"]}
    assert tree.nodes[0]["generation"] == 0
    if network.nodes <= 5:
        choices = [rows[["infector", "case", "flow"]].to_numpy() for _, rows in flows.groupby("case")]
        best = max(
            sum(math.log(flow) for _, _, flow in edges)
            for edges in itertools.product(*choices)
            if nx.is_directed_acyclic_graph(nx.DiGraph([tuple(edge[:2]) for edge in edges]))
        )
        assert sum(math.log(flow) for _, _, flow in tree.edges(data="flow")) == pytest.approx(best)


@pytest.mark.parametrize("seed", range(20))
def test_arborescences_with_nested_cycles_and_ties(seed):
    rng = np.random.default_rng(seed)
    sources, targets = np.nonzero(
        (rng.random((14, 14)) < 0.4) & ~np.eye(14, dtype=bool) | np.eye(14, k=1, dtype=bool)
    )
    weights = rng.integers(10, size=len(sources)) + 20.0 * (sources > 0) - 3 * abs(sources - targets)
    edges = heaviest_arborescence(sources, targets, weights, 0)
    assert nx.is_arborescence(nx.DiGraph(zip(sources[edges], targets[edges], strict=True)))
    assert sorted(targets[edges]) == list(range(1, 14))
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(
        edge for edge in zip(sources, targets, weights + 1000, strict=True) if edge[1]
    )
    assert weights[edges].sum() == nx.maximum_branching(graph).size("weight") - 13_000


APPROXIMATIONS = [ts.iba, ts.contact_based, ts.well_mixed]


@pytest.mark.parametrize("model", APPROXIMATIONS)
def test_a_plain_disease_on_a_repeated_record(model):
    contacts = [
        (t + shift, i, j) for shift in (0, 8) for t, i, j in zip(LOOPY.t, LOOPY.i, LOOPY.j, strict=True)
    ]
    expected = model(network_of(contacts, np.tile(WEIGHTED.weights, 2), snapshots=16), 0.3, 0.1)
    result = model(WEIGHTED.repeated("320s", "160s"), disease=ts.Disease(beta=0.3, infectious_period="200s"))
    assert_allclose(result.to_frame(), expected.to_frame())


@pytest.mark.parametrize("model", APPROXIMATIONS)
def test_a_step_only_thins_the_courses(model):
    whole, thin = (model(LOOPY, 0.3, 0.1, start=1, time_courses=step).time_courses for step in (True, "40s"))
    assert thin.snapshots.tolist() == [1, 3, 5, 6]
    for name in ("prevalence", "cumulative", "reff"):
        assert_allclose(getattr(thin, name), getattr(whole, name)[:, [0, 2, 4, 5]])


@pytest.mark.parametrize("model", [*APPROXIMATIONS, lambda n, **k: ts.find_source(n, {0: "I"}, **k)])
@pytest.mark.parametrize("option", [{"latent_period": "1min"}, {"immune": [1]}, {"infectiousness": {1: 2}}])
def test_other_diseases_are_refused(model, option):
    with pytest.raises(ts.InputError, match=f"{next(iter(option))}.*S-DN"):
        model(LOOPY, disease=ts.Disease(beta=0.3, mu=0.1, **option))
