"""Who infects whom in the IBA: its flows, and their most likely tree."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.errors import InputError
from temporal_sir.kernels.flows import People, share_out
from temporal_sir.kernels.iba import Contacts
from temporal_sir.models.result import Result
from temporal_sir.network import ContactNetwork

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

Ints = NDArray[np.int32]

NOT_IN_TIME = (
    "The IBA's most likely tree is a summary of its flows. It may not respect time: someone may be shown to "
    "infect a person whom they met only before they met their own infector."
)


@dataclass(frozen=True)
class Flows:
    """What is needed to follow one index case's flows, which are computed only when asked for."""

    network: ContactNetwork
    contacts: Callable[[], Contacts]  # made again, or every result would hold an array as long as they are
    within: slice  # where ``contacts`` lie among the network's
    groups: NDArray[Any] | None

    def of(self, index: int) -> tuple[Ints, Ints, NDArray[np.float64]]:
        """The positions of the infector and the case in each positive flow, and its size; sorted by case."""
        nodes, (first, second, link) = self.network.nodes, self.network._pairs
        infected = (np.arange(nodes) == index).astype(np.float64)
        updated, certain = np.zeros((2, nodes), dtype=np.int32)
        people, flows = (
            People(1 - infected, infected, updated, np.zeros(nodes), certain),
            np.zeros((len(first), 2)),
        )
        share_out(self.contacts(), link[self.within], people, flows)
        sources, targets = np.c_[first, second][flows > 0], np.c_[second, first][flows > 0]
        order = np.lexsort((sources, targets))
        return sources[order], targets[order], flows[flows > 0][order]


class ResultWithFlows(Result):
    """The IBA's result."""

    _flows: Flows

    def flows(self, index_case: Any) -> pd.DataFrame:
        """``index_case``, ``infector``, ``case`` and ``flow``: the chance that the one infects the other.

        Pairs without a flow are left out. The flows into a person add up to their chance of being infected.
        """
        import pandas as pd

        ids, index = self._flows.network.ids, self._flows.network.positions([index_case])
        sources, targets, flows = self._flows.of(index[0])
        people = {"index_case": index.repeat(len(flows)), "infector": sources, "case": targets}
        return pd.DataFrame({**{name: ids[column] for name, column in people.items()}, "flow": flows})

    def tree(self, index_case: Any, realisation: int = 0) -> nx.DiGraph:
        """The most likely tree: it spans all who are reached, with the greatest product of flows.

        It is a summary, which may not respect time. Edges have a ``flow``, and nodes a ``generation`` and
        a ``group``.
        """
        import networkx as nx

        from temporal_sir.models.arborescence import heaviest_arborescence

        if realisation:
            raise InputError("the IBA has one tree for each index case; only S-DN has realisations")
        network, groups = self._flows.network, self._flows.groups
        ids, index = network.ids.tolist(), int(network.positions([index_case])[0])
        sources, targets, flows = self._flows.of(index)
        edges = np.sort(heaviest_arborescence(sources, targets, np.log(flows), index))
        tree = nx.DiGraph(remark=NOT_IN_TIME)
        for person in (index, *targets[edges]):
            tree.add_node(ids[person], group="" if groups is None else groups[person])
        for edge in edges:
            tree.add_edge(ids[sources[edge]], ids[targets[edge]], flow=float(flows[edge]))
        nx.set_node_attributes(tree, nx.single_source_shortest_path_length(tree, ids[index]), "generation")
        return tree
