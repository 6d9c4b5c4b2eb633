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

    from temporal_sir.approximations.arborescence import heaviest_arborescence

    ids, (sources, targets, flows) = model.network.ids.tolist(), flows_from(model, index)
    edges = np.sort(heaviest_arborescence(sources, targets, np.log(flows), index))
    tree = nx.DiGraph(remark=NOT_IN_TIME)
    for person in (index, *targets[edges]):
        tree.add_node(ids[person], group="" if groups is None else groups[person])
    for edge in edges:
        tree.add_edge(ids[sources[edge]], ids[targets[edge]], flow=float(flows[edge]))
    nx.set_node_attributes(tree, nx.single_source_shortest_path_length(tree, ids[index]), "generation")
    return tree
