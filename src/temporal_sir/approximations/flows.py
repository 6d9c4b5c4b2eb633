"""Who infects whom in the IBA: its flows, and their most likely tree."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.approximations.dynamic import IndividualBased
from temporal_sir.arrays import Floats, Ints
from temporal_sir.kernels.flows import FlowState, share_out

if TYPE_CHECKING:
    import networkx as nx

NOT_IN_TIME = (
    "The IBA's most likely tree is a summary of its flows. It may not respect time: someone may be shown to "
    "infect a person whom they met only before they met their own infector."
)


def flows_from(model: IndividualBased, index: int) -> tuple[Ints, Ints, Floats]:
    """The positions of the infector and the case in each positive flow, and its size; sorted by case."""
    nodes, (first, second, link) = model.network.nodes, model.network.pairs
    infected = (np.arange(nodes) == index).astype(np.float64)
    updated, certain = np.zeros((2, nodes), dtype=np.int32)
    flows = np.zeros((len(first), 2))
    people = FlowState(1 - infected, infected, updated, np.zeros(nodes), certain)
    share_out(model.contacts, link[model.within], people, flows)
    sources, targets = np.c_[first, second][flows > 0], np.c_[second, first][flows > 0]
    order = np.lexsort((sources, targets))
    return sources[order], targets[order], flows[flows > 0][order]


def likeliest_tree(model: IndividualBased, index: int, groups: NDArray[Any] | None) -> nx.DiGraph:
    """The tree over all who are reached whose flows have the greatest product, under the network's IDs."""
    import networkx as nx

    ids, (sources, targets, flows) = model.network.ids.tolist(), flows_from(model, index)
    edges = np.sort(heaviest_arborescence(sources, targets, np.log(flows), index))
    tree = nx.DiGraph(remark=NOT_IN_TIME)
    for person in (index, *targets[edges]):
        tree.add_node(ids[person], group="" if groups is None else groups[person])
    for edge in edges:
        tree.add_edge(ids[sources[edge]], ids[targets[edge]], flow=float(flows[edge]))
    nx.set_node_attributes(tree, nx.single_source_shortest_path_length(tree, ids[index]), "generation")
    return tree


def heaviest_arborescence(
    sources: NDArray[np.integer], targets: NDArray[np.integer], weights: NDArray[np.float64], root: int
) -> NDArray[np.intp]:
    """Which of these edges make the heaviest tree from the root, which must reach every target.

    This is the method of Chu, Liu and Edmonds, with all cycles of a round contracted at once. networkx
    contracts one at a time and copies the graph for each, which is too slow for the pairs of a school.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    nodes = int(max(sources.max(initial=root), targets.max(initial=root))) + 1
    edges = np.flatnonzero(targets != root)
    tails, heads, weights = sources[edges], targets[edges], weights[edges]
    merged, rounds = np.arange(nodes), []
    while len(edges):
        order = np.lexsort((-weights, heads))
        best = order[np.flatnonzero(np.diff(heads[order], prepend=-1))]  # the heaviest edge into each node
        rounds.append((edges[best], merged))
        chosen = coo_array((np.ones(len(best)), (tails[best], heads[best])), shape=(nodes, nodes))
        parts, cycle_of = connected_components(chosen, connection="strong")
        if parts == nodes:
            break
        # Entering a cycle costs the edge that the cycle must then give up.
        heaviest = np.zeros(nodes)
        heaviest[heads[best]] = weights[best]
        between = cycle_of[tails] != cycle_of[heads]
        edges, weights = edges[between], (weights - heaviest[heads])[between]
        tails = cycle_of[tails[between]]
        heads = cycle_of[heads[between]]
        merged = cycle_of[merged]
        nodes = parts
    tree = np.empty(0, dtype=np.intp)
    for candidates, merged in reversed(rounds):
        entered = np.isin(merged[targets[candidates]], merged[targets[tree]])
        tree = np.concatenate([tree, candidates[~entered]])
    return tree
