"""What a model returns."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.approximations.dynamic import IndividualBased
from temporal_sir.approximations.flows import flows_from, likeliest_tree
from temporal_sir.arrays import Floats
from temporal_sir.errors import InputError
from temporal_sir.models.request import Request
from temporal_sir.network import text_of
from temporal_sir.simulation.cases import tree
from temporal_sir.time_courses import TimeCourses
from temporal_sir.wording import as_html, counted

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.figure import Figure

_PLOTTED_TIMES = 1500


@dataclass(eq=False, repr=False)
class Result:
    """One model's measures for each index case.

    Attributes:
        model: The model's name, such as ``IBA`` or ``S-DN``.
        index_cases: The index cases' IDs, in the order asked for.
        random_seed: The seed that repeats a simulation; None for the other models.
        beta: The chance of transmission per contact, which matters if it was found from ``reff``. In the
            continuous-time IBA it is the rate.
        remarks: What a reader of these numbers should know.

    Example:
        >>> result = ts.simulate(ts.read_contacts("contacts.csv"), 0.05, 0.001, random_seed=1)
        >>> result.sizes.columns.tolist()
        ['size', 'outbreaks', 'share']
        >>> result.plot().savefig("outbreaks.png")
    """

    index_cases: NDArray[Any]
    remarks: tuple[str, ...]
    random_seed: int | None
    _request: Request
    _measures: dict[str, Floats]
    _summary: dict[str, float]
    _courses: TimeCourses | None
    _tables: dict[str, Callable[[], pd.DataFrame]]
    _again: Callable[..., Result]  # the same call, for more details: a picture needs some

    @property
    def model(self) -> str:
        return self._request.model

    @property
    def beta(self) -> float:
        return self._request.process.beta

    def __repr__(self) -> str:
        omega, reff = self._summary["omega"], self._summary["reff"]
        return f"<{self.model} for {len(self.index_cases)} index cases: omega {omega:.4g}, reff {reff:.4g}>"

    def _repr_html_(self) -> str:
        return as_html([repr(self)[1:-1], *self.remarks], self.to_frame())

    def __getitem__(self, measure: str) -> Floats:
        """A column of :meth:`to_frame` as an array."""
        return self._measures[measure]

    def summary(self) -> dict[str, float]:
        """The measures over all index cases. A simulated ``omega`` pools their non-null realisations."""
        return dict(self._summary)

    def to_frame(self) -> pd.DataFrame:
        """A row per index case: ``index_case``, ``omega`` and ``reff``.

        A simulation adds ``omega_all``, ``null_share`` and each measure's standard error, ending in ``_se``.
        Its ``omega`` is missing for an index case whose outbreaks were all null.
        """
        return pd.DataFrame({"index_case": self.index_cases, **self._measures})

    @property
    def time_courses(self) -> TimeCourses:
        """The measures over time, if the model ran with ``time_courses``."""
        if self._courses is None:
            raise InputError("no time courses were computed: run the model with time_courses=True")
        return self._courses

    @property
    def sizes(self) -> pd.DataFrame:
        """The distribution of outbreak sizes, the index case included: ``size``, ``outbreaks``, ``share``."""
        return self._table("sizes", "simulate")

    @property
    def cases(self) -> pd.DataFrame:
        """A row per case: ``index_case``, ``realisation``, ``case``, ``infector``, the snapshots in which it
        became ``infected``, ``infectious`` and ``recovered``, and its ``generation``.
        """
        return self._table("cases", "S-DN with cases=True")

    @property
    def by_person(self) -> pd.DataFrame:
        """``id``, ``group``, the ``risk`` of being infected in someone else's outbreak, ``risk_se``, and how
        many people each then ``infects``.
        """
        return self._table("by_person", "S-DN with by_person=True")

    @property
    def between_groups(self) -> pd.DataFrame:
        """``from_group``, ``to_group``, their ``transmissions`` per outbreak, and their ``share`` of all."""
        return self._table("between_groups", "S-DN with by_person=True")

    @property
    def generation_times(self) -> pd.DataFrame:
        """The ``hours`` from an infector's infection to their case's, and the ``share`` of transmissions."""
        return self._table("generation_times", "S-DN with by_person=True")

    def _table(self, name: str, source: str) -> pd.DataFrame:
        if name not in self._tables:
            raise InputError(f"this result has no {name}: run {source}")
        return self._tables[name]()

    def tree(self, index_case: Any, realisation: int = 0) -> nx.DiGraph:
        """One outbreak of ``cases`` as a networkx graph, with an edge from each infector to each case."""
        cases = self.cases
        named = [label for label in self.index_cases.tolist() if text_of(label) == text_of(index_case)]
        rows = cases[cases["index_case"].isin(named) & (cases["realisation"] == realisation)]
        if rows.empty:
            raise InputError(
                f"there is no outbreak from {index_case!r} with the number {realisation!r}: choose one of "
                f"index_cases, and a realisation from 0 to {cases['realisation'].max()}"
            )
        return tree(rows, self._request.groups_by_id())

    def plot(self, title: str = "") -> Figure:
        """Draw the result. If that needs details which were not kept, the model runs again with its seed.

        Plain SIR is drawn as each measure over time. S-DN with groups, ``by_person`` or a richer disease is
        drawn as an overview: how large, how fast, between whom, at whose risk, and one outbreak.

        Args:
            title: What the contacts are called in the heading.
        """
        from temporal_sir.plotting import runs

        request, detailed = self._request, "by_person" in self._tables
        features = (request.process.disease or request.process).features
        overview = self.model == "S-DN" and (detailed or request.groups is not None or bool(features))
        full = self
        if self._courses is None or overview > detailed:
            step = max((request.stop - request.starts[0]) // _PLOTTED_TIMES, 1) * request.network.window
            full = self._again(time_courses=f"{step}s", **({"by_person": True} if overview else {}))
        if not overview:
            return runs.courses_page(
                self._heading(title), full.time_courses, self.sizes if self._tables else None
            )
        tables = {name: table() for name, table in full._tables.items() if name != "cases"}
        spreading, clock = 1 - self["null_share"], (request.network.window, request.stop)
        return runs.overview_page(self._heading(title), full.time_courses, spreading, tables, clock)

    def plot_tree(self, title: str = "") -> Figure:
        """Draw who infected whom in one outbreak of S-DN, of the size that a typical case is part of."""
        from temporal_sir.plotting import runs

        if self.model != "S-DN":
            raise InputError(f"{self.model} has no tree: that needs the model S-DN or IBA")
        full = self if "by_person" in self._tables else self._again(by_person=True)
        clock = self._request.network.window, self._request.stop
        return runs.outbreak_page(self._heading(title), self._tables["example"](), full.by_person, clock)

    def _heading(self, title: str) -> list[str]:
        """What was run and assumed, and any remark that changes the picture's meaning."""
        head = f"{self.model}{' on ' * bool(title)}{title[:48]}: {self._request.network.nodes:,} people"
        if "sizes" in self._tables:
            head += f", {counted(self.sizes['outbreaks'].sum(), 'simulated outbreak')}"
        return [head, self._request.assumptions(), *(line for line in self.remarks if "cut short" in line)]


class ResultWithFlows(Result):
    """The IBA's result, which can also say who infects whom."""

    _model: Callable[[], IndividualBased]  # made again, or each result would hold arrays of all contacts

    def flows(self, index_case: Any) -> pd.DataFrame:
        """``index_case``, ``infector``, ``case`` and ``flow``: the chance that the one infects the other.

        Pairs without a flow are left out. The flows into a person add up to their chance of being infected.
        """
        ids, index = self._request.network.ids, self._request.network.positions([index_case])
        sources, targets, flows = flows_from(self._model(), index[0])
        people = {"index_case": index.repeat(len(flows)), "infector": sources, "case": targets}
        return pd.DataFrame({**{name: ids[column] for name, column in people.items()}, "flow": flows})

    def tree(self, index_case: Any, realisation: int = 0) -> nx.DiGraph:
        """The most likely tree: it spans all who are reached, with the greatest product of flows.

        It is a summary, which may not respect time. Edges have a ``flow``, and nodes a ``generation`` and
        a ``group``.
        """
        if realisation:
            raise InputError("the IBA has one tree for each index case; only S-DN has realisations")
        index = int(self._request.network.positions([index_case])[0])
        return likeliest_tree(self._model(), index, self._request.groups)

    def plot_tree(self, title: str = "") -> Figure:
        """Draw the most likely tree of the index case that has the median ``omega``."""
        from temporal_sir.plotting import runs

        root = self.index_cases[np.argsort(self["omega"], kind="stable")[len(self.index_cases) // 2]]
        edges, groups = [(None, root), *self.tree(root).edges], self._request.groups_by_id()
        return runs.flow_tree_page(self._heading(title), edges, groups, len(self.index_cases))
