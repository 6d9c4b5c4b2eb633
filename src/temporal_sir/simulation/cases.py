"""Who infected whom: the list of cases, and one outbreak's tree."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.arrays import Bools, Ints, Longs
from temporal_sir.kernels.case_log import PERSON, CaseList, arrange
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.outbreaks import Outbreaks

if TYPE_CHECKING:
    import networkx as nx
BYTES_PER_ROW = 150  # of the data frame, while its parts are joined
_DETAILS = ("infected", "infectious", "recovered", "generation")


def case_list(outbreaks: Outbreaks) -> CaseList:
    """The cases of a batch with the detail ``infectors``, outbreak by outbreak and in order of infection."""
    sizes, indexed = outbreaks.size, int(outbreaks.first_cases > 0)
    firsts = np.cumsum(sizes, dtype=np.int32) - sizes
    outbreak = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    cases = CaseList(outbreak, *np.full((10, len(outbreak)), -1, dtype=np.int32))
    of_index = {
        "case": outbreaks.index,
        "infected": outbreaks.start,
        "infectious": outbreaks.index_infectious,
        "recovered": outbreaks.index_recovery,
        "symptoms": outbreaks.index_symptoms,
        "found": outbreaks.index_found,
    }
    for name, values in of_index.items():
        if indexed and values is not None:
            getattr(cases, name)[firsts] = values
    people = 1 + max(outbreaks.index.max(initial=0), outbreaks.cases[:, PERSON].max(initial=0))
    arrange(outbreaks.cases, firsts + (indexed - 1), np.empty(people, dtype=np.int32), cases)
    return cases


def case_table(
    cases: CaseList, ids: NDArray[Any], realisation: Longs, places: Sequence[str] = (), symptoms: bool = False
) -> pd.DataFrame:
    """The cases under the network's own IDs. ``realisation`` has an entry per outbreak.

    With ``places`` it has the column ``place``, and with ``symptoms`` the columns ``onset`` and ``found``.
    """
    text = None if ids.dtype.kind == "i" else pd.CategoricalDtype(pd.Index(ids))

    def named(positions: Ints) -> Any:
        if text is None:
            return ids.take(positions)
        return pd.Categorical.from_codes(positions, dtype=text, validate=False)

    infector, firsts = named(cases.infector), np.flatnonzero(np.diff(cases.outbreak, prepend=-1))
    columns = {
        "index_case": named(cases.case.take(firsts).take(cases.outbreak)),
        "realisation": realisation.take(cases.outbreak),
        "case": named(cases.case),
        "infector": infector if text else pd.arrays.IntegerArray(infector, cases.infector < 0),
        **{name: getattr(cases, name) for name in _DETAILS},
    }
    if places:
        columns["place"] = pd.Categorical.from_codes(cases.place, dtype=pd.CategoricalDtype(pd.Index(places)))
    if symptoms:
        for name, values in (("onset", cases.symptoms), ("found", cases.found)):
            columns[name] = pd.arrays.IntegerArray(values, values < 0)
    return pd.DataFrame(columns, copy=False)


def example_outbreak(
    batches: Iterable[Outbreaks], network: ContactNetwork, wanted: Callable[[Outbreaks], Bools]
) -> pd.DataFrame:
    """The table of cases of the first outbreak that is ``wanted``. Later batches are not simulated."""
    batch = next(batch for batch in batches if wanted(batch).any())
    table = case_table(case_list(batch), network.ids, np.arange(len(batch.run)), network.places)
    return table[table["realisation"] == wanted(batch).argmax()].reset_index(drop=True)


def tree(cases: pd.DataFrame, groups: Mapping[Any, str] | None = None) -> nx.DiGraph:
    """One outbreak's rows as a graph, with an edge from each infector to each of their cases."""
    import networkx as nx

    graph, ids = nx.DiGraph(), cases["case"].tolist()
    graph.add_nodes_from(zip(ids, cases[list(_DETAILS)].to_dict("records"), strict=True))
    nx.set_node_attributes(graph, {case: groups[case] if groups else "" for case in ids}, "group")
    secondary = cases[cases["generation"] > 0]
    edges = (secondary[name].tolist() for name in ("infector", "case", "infected"))
    graph.add_weighted_edges_from(zip(*edges, strict=True), weight="snapshot")
    return graph
