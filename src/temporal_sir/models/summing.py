"""From batches of outbreaks to the result of ``simulate``."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.arrays import Floats, Longs
from temporal_sir.models.request import Request
from temporal_sir.models.result import Result
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation import tally
from temporal_sir.simulation.cases import CaseList, case_list, case_table, example_outbreak
from temporal_sir.simulation.courses import CourseSums
from temporal_sir.simulation.first_cases import EachPerson
from temporal_sir.simulation.non_null import log_chances_of_spreading
from temporal_sir.simulation.outbreaks import Detail, Outbreaks
from temporal_sir.simulation.transmissions import Transmissions
from temporal_sir.time_courses import time_courses_of
from temporal_sir.wording import argument

Batches = Callable[..., Iterator[Outbreaks]]  # run_outbreaks, with all arguments but the detail

_STILL_GOING = 0.01  # the share of outbreaks above which a remark says that sizes are cut short
_ABSENT = 0.05  # likewise for index cases who are infected while they are not there


class Sums:
    """Running sums over the batches of one simulation. The last three arguments are those of ``simulate``."""

    def __init__(
        self, request: Request, first_cases: EachPerson, non_null: bool, by_person: bool, cases: Any
    ) -> None:
        self.request, self.first_cases = request, first_cases
        self.network, self.process = network, process = request.network, request.process
        self.chances = None  # each index case's chance of a non-null outbreak, which then weights its runs
        if non_null:
            logs = log_chances_of_spreading(network, process, request.index, request.starts, request.stop)
            self.chances = np.exp(logs)
        self.tally = np.zeros((len(tally.ROWS), len(request.index)))
        # By the number of secondary cases: how many outbreaks were drawn, and their weight.
        self.drawn, self.weight = np.zeros(network.nodes, dtype=np.int64), np.zeros(network.nodes)
        # Outbreaks still going at the end; index cases infected while absent; a plan's costs.
        self.going, self.absent, self.days_away, self.tests = 0.0, 0, 0.0, 0.0
        self.first_case_count = 1 + len(first_cases.companions)
        self.ids = network.ids[request.index]
        if first_cases.companions:
            self.ids = np.array(["+".join(map(str, network.ids[[*request.index, *first_cases.companions]]))])
        times = request.starts[0], request.stop, request.step
        self.courses = CourseSums(len(self.ids), *times, process.latent.mean > 0) if request.step else None
        self.transmissions = Transmissions(network, request.groups) if by_person or cases else None
        self.detail: Detail = "infectors" if self.transmissions else "times" if self.courses else "sizes"
        self.case_tables: list[pd.DataFrame] = []
        self.take_cases = cases if callable(cases) else self.case_tables.append if cases else None

    def add(self, outbreaks: Outbreaks) -> None:
        rows = outbreaks.run // self.first_cases.realisations  # of each outbreak's index case
        spread = np.flatnonzero(outbreaks.secondary > 0)  # null outbreaks add nothing to a tally
        secondary, spread_rows = outbreaks.secondary[spread], rows[spread]
        firsts = np.flatnonzero(np.diff(spread_rows, prepend=-1))
        terms = tally.terms(secondary, outbreaks.direct[spread])
        self.tally[:, spread_rows[firsts]] += np.add.reduceat(terms, firsts, axis=1)

        weights = None if self.chances is None else self.chances[rows]
        counts = np.bincount(secondary, minlength=1)
        counts[0] = len(rows) - len(spread)
        self.drawn[: len(counts)] += counts
        self.weight[: len(counts)] += counts if weights is None else np.bincount(outbreaks.secondary, weights)
        if (going := outbreaks.going) is not None:
            self.going += float(np.count_nonzero(going) if weights is None else weights @ going)
        if outbreaks.days_away is not None and outbreaks.tests is not None:
            self.days_away += outbreaks.days_away.sum()
            self.tests += outbreaks.tests.sum()
        if not self.network.presence.throughout:
            self.absent += int((~self.network.presence.covers(outbreaks.index, outbreaks.start)).sum())
        if self.courses:
            self.courses.add(rows, outbreaks)
        if self.transmissions:
            self.transmissions.add(cases := case_list(outbreaks), weights)
            if self.take_cases:
                self.take_cases(self._table_of(cases, outbreaks.run % self.first_cases.realisations))

    def _table_of(self, cases: CaseList, realisation: Longs) -> pd.DataFrame:
        symptoms = bool(self.process.plan or self.process.asymptomatic or self.process.presymptomatic.mean)
        table = case_table(cases, self.network.ids, realisation, self.network.places, symptoms)
        return table.assign(index_case=self.ids[0]) if self.first_case_count > 1 else table

    def result(self, random_seed: int, batches: Batches, again: Callable[..., Result]) -> Result:
        """``batches`` gives the same outbreaks once more, and ``again`` the same result."""
        counts = self.first_cases.realisations, self.network.nodes, self.chances
        measures = tally.per_case(self.tally, *counts, self.first_case_count)
        summary, courses = tally.pooled(self.tally, *counts, self.first_case_count), None
        if self.courses:
            means = self.courses.means(*counts)
            courses = time_courses_of(self.network, self.ids, self.courses.snapshots, *means)
        remarks, tables = (*self.process.remarks, *self._remarks(summary)), self._tables(batches)
        return Result(self.ids, remarks, random_seed, self.request, measures, summary, courses, tables, again)

    def _remarks(self, summary: dict[str, float]) -> list[str]:
        remarks, nodes = [], self.network.nodes
        if self.absent > _ABSENT * self.first_cases.count:
            remarks.append(
                f"{self.absent / self.first_cases.count:.0%} of the index cases are infected while they are "
                f"not there, so the results understate the danger. {argument('start', 'random')} infects "
                "each while they are there."
            )
        if self.going > _STILL_GOING * self.weight.sum():
            kind = "outbreaks" if self.chances is None else "non-null outbreaks"
            remarks.append(
                f"{self.going / self.weight.sum():.1%} of the {kind} are still going at the end, so their "
                "sizes are cut short. Repeat the record for longer to see them out."
            )
        if self.process.plan:
            away, tests = self.days_away / self.first_cases.count, self.tests / self.first_cases.count
            remarks.append(f"Per run, the plan costs {away:,.1f} person-days away and {tests:,.0f} tests.")
        if summary["null_share"] == 1:
            return [*remarks, "No index case infected anyone."]
        alone = self.first_case_count == 1 and not self.process.import_hazard
        none = "the index case infects no one" if alone else "nobody else is infected"
        return [
            *remarks,
            f"In {summary['null_share']:.1%} of the runs {none}. The others lead to "
            f"{summary['omega'] * nodes:,.1f} cases on average, among {nodes:,} people.",
        ]

    def _tables(self, batches: Batches) -> dict[str, Callable[[], pd.DataFrame]]:
        shares = self.weight / self.first_cases.count
        if self.chances is not None:
            shares[0] = 1 - self.chances.mean()
        seen = np.arange(np.flatnonzero(self.drawn)[-1] + 1)  # numbers of secondary cases
        sizes = {"size": seen + self.first_case_count, "outbreaks": self.drawn[seen], "share": shares[seen]}
        tables: dict[str, Callable[[], pd.DataFrame]] = {"sizes": partial(pd.DataFrame, sizes)}
        tables["example"] = partial(_typical_outbreak, batches, self.network, shares)
        if self.transmissions:
            names = ("by_person", "between_groups", "generation_times")
            tables |= {name: getattr(self.transmissions, name) for name in names}
        if self.case_tables:
            tables["cases"] = partial(pd.concat(self.case_tables, ignore_index=True).copy, deep=False)
        return tables


def _typical_outbreak(batches: Batches, network: ContactNetwork, shares: Floats) -> pd.DataFrame:
    """An outbreak of the size that the median secondary case is part of. The median outbreak is tiny."""
    cases = np.cumsum(np.arange(len(shares)) * shares)
    secondary = np.searchsorted(cases, cases[-1] / 2)
    return example_outbreak(batches(detail="infectors"), network, lambda batch: batch.secondary == secondary)
