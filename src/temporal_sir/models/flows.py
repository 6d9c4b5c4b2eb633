"""Who infects whom in the IBA: its flows, and their most likely tree."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels.flows import People, share_out
from temporal_sir.kernels.iba import Contacts
from temporal_sir.network import ContactNetwork

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

NOT_IN_TIME = (
    "The IBA's most likely tree is a summary of its flows. It may not respect time: someone may be shown to "
    "infect a person whom they met only before they met their own infector."
)


class Flows:
    """The positive flows in the outbreak of one index case, given by its position."""

    def __init__(self, network: ContactNetwork, contacts: Contacts, within: slice, index: int) -> None:
        self.ids, self.index = network.ids, index
        first, second, link = network._pairs
        infected = (np.arange(network.nodes) == index).astype(np.float64)
        updated, certain = np.zeros((2, network.nodes), dtype=np.int32)
        flows = np.zeros((network.links, 2))
        people = People(1 - infected, infected, updated, np.zeros(network.nodes), certain)
        share_out(contacts, link[within], people, flows)
        self.sources, self.targets = np.c_[first, second][flows > 0], np.c_[second, first][flows > 0]
        self.flows = flows[flows > 0]

    def to_frame(self) -> pd.DataFrame:
        import pandas as pd

        order = np.lexsort((self.sources, self.targets))
        columns = {
            "index_case": self.ids[np.full(len(order), self.index)],
            "infector": self.ids[self.sources[order]],
            "case": self.ids[self.targets[order]],
            "flow": self.flows[order],
        }
        return pd.DataFrame(columns)

    def tree(self, groups: NDArray[Any] | None) -> nx.DiGraph:
        """The arborescence with the greatest product of flows."""
        import networkx as nx

        from temporal_sir.models.arborescence import heaviest_arborescence

        ids, tree = self.ids.tolist(), nx.DiGraph(remark=NOT_IN_TIME)
        edges = np.sort(heaviest_arborescence(self.sources, self.targets, np.log(self.flows), self.index))
        for person in (self.index, *self.targets[edges]):
            tree.add_node(ids[person], group="" if groups is None else groups[person])
        for edge in edges:
            tree.add_edge(ids[self.sources[edge]], ids[self.targets[edge]], flow=float(self.flows[edge]))
        nx.set_node_attributes(tree, nx.shortest_path_length(tree, ids[self.index]), "generation")
        return tree
