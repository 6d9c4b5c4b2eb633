"""The tables of an investigation, from what the chains saw."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.arrays import Bools, Floats, Longs
from temporal_sir.disease.process import Process
from temporal_sir.investigation.chains import ChainDraws
from temporal_sir.investigation.meetings import Meetings
from temporal_sir.kernels import posterior
from temporal_sir.kernels.periods import NEVER
from temporal_sir.kernels.posterior_model import CONTACT, Model
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.cases import LineList

LEAST_PROBABILITY = 0.001  # of an infector, for a row in the table


@dataclass(frozen=True, eq=False)
class Findings:
    """The posterior, by people's IDs. ``reff_at`` gives R_eff for a β."""

    network: ContactNetwork
    process: Process
    line_list: LineList
    model: Model
    sample: ChainDraws
    reff_at: Callable[[float], float]

    @cached_property
    def ids(self) -> NDArray[Any]:
        """Everyone's ID as text: those of the network, and then those who are only on the list."""
        strangers = self.line_list.ids[self.line_list.person >= self.network.nodes]
        return np.array([*map(str, self.network.ids.tolist()), *strangers], dtype=object)

    @cached_property
    def times(self) -> Longs:
        """For each case, the medians of when it was infected, became infectious, and last was."""
        return np.quantile(np.vstack(list(self.sample.times)), 0.5, axis=0, method="lower")

    @cached_property
    def dates(self) -> Floats:
        """For each case, the middle of its onset, or else of its positive test; NaN if it has neither."""
        evidence, dates = self.model.evidence, np.full(len(self.ids), np.nan)
        tested = np.repeat(np.arange(len(dates)), np.diff(evidence.test_offsets))
        positive, known = evidence.tests[:, 2] > 0, evidence.onset[:, 0] < NEVER
        dates[tested[positive]] = evidence.tests[positive, :2].mean(axis=1)
        dates[known] = evidence.onset[known].mean(axis=1)
        return dates[self.model.cases]

    @cached_property
    def covered(self) -> Bools:
        """For each case, whether it is in the network. The others are imports only for want of contacts."""
        return self.model.cases < self.network.nodes

    @cached_property
    def when(self) -> Floats:
        """Those dates, and for a case with none the estimated start of being infectious."""
        return np.where(np.isnan(self.dates), self.times[:, 1], self.dates)

    @cached_property
    def present(self) -> Bools:
        return self._for_all(self.network.presence.at(), False)

    @cached_property
    def infectors(self) -> pd.DataFrame:
        """Each case's possible infectors, likeliest first. ``hours`` fall within its possible infections."""
        links = self.model.links
        chances = np.split(self.sample.infectors, np.cumsum(np.diff(links.offsets)[self.model.cases] + 1))
        infected = self.sample.times[..., 0]
        rows: list[tuple[Any, ...]] = []
        for k, case in enumerate(self.model.cases):
            met = self._meetings.of(case, infected[..., k].min(), infected[..., k].max())
            own: list[tuple[Any, ...]] = [(None, chances[k][-1], np.nan, None)]
            for partner, chance in zip(links.partner[links.offsets[case] :], chances[k][:-1], strict=False):
                if chance >= LEAST_PROBABILITY:
                    together = met.snapshots * (met.partner == partner)
                    place = met.place[together.argmax()] if together.any() else -1
                    own.append((self.ids[partner], chance, self._hours(together.sum()), self._places[place]))
            rows += [(self.ids[case], *row) for row in sorted(own, key=lambda row: -row[1])]
        table = self._table(rows, ["case", "infector", "probability", "hours", "place"])
        table = table[table["probability"] >= LEAST_PROBABILITY].reset_index(drop=True)
        return table if self.network.places else table.drop(columns="place")

    @cached_property
    def people(self) -> pd.DataFrame:
        shares, groups = self.sample.people, self.process.groups
        table = pd.DataFrame(
            {
                "id": self.ids,
                "group": "" if groups is None else self._for_all(groups.astype(object), ""),
                "listed": self.model.evidence.listed,
                "infected": shares[:, posterior.EVER],
                "first": shares[:, posterior.FIRST],
                "active": shares[:, posterior.ACTIVE],
                "present": self.present,
            }
        )
        if self.network.places:
            table["place"] = self._places[self._for_all(self.network.presence.place_at(), -1)]
        return table

    @cached_property
    def estimates(self) -> pd.DataFrame:
        trace, (r_hat, ess) = np.vstack(list(self.sample.trace)), self.sample.diagnostics.T
        quantiles = np.quantile(trace, [0.5, 0.05, 0.95], axis=0, method="inverted_cdf").T
        beta = -np.expm1(-quantiles[CONTACT])
        reff = {value: self.reff_at(value) for value in set(beta.tolist())}
        rows = [
            ("beta", beta, CONTACT),
            ("reff", [reff[value] for value in beta], CONTACT),  # it rises with β
            ("imports", quantiles[posterior.IMPORTED], posterior.IMPORTED),
            ("unlisted", quantiles[posterior.UNLISTED], posterior.UNLISTED),
        ]
        return pd.DataFrame(
            [(name, *values, r_hat[column], ess[column]) for name, values, column in rows],
            columns=["name", "median", "low", "high", "r_hat", "ess"],
        )

    @cached_property
    def exposed(self) -> pd.DataFrame:
        """Who met each case between the medians of the start and the end of its infectious period."""
        rows: list[tuple[Any, ...]] = []
        for case, (_, start, end) in zip(self.model.cases, self.times, strict=True):
            met = self._meetings.of(case, start + 1, end)
            for k in np.argsort(-met.snapshots, kind="stable"):
                who, where, hours = met.partner[k], self._places[met.place[k]], self._hours(met.snapshots[k])
                rows.append((self.ids[case], self.ids[who], where, hours, met.last[k], self.present[who]))
        table = self._table(rows, ["case", "id", "place", "hours", "last_contact", "present"])
        seconds = self.network.origin + (table["last_contact"].astype(float) - 1) * self.network.window
        moments = pd.to_datetime(seconds, unit="s") if self.network.dated else seconds
        return table.assign(last_contact=moments).astype({"hours": float, "present": bool})

    @cached_property
    def _meetings(self) -> Meetings:
        """Someone who was isolated on a day may have had contacts until its last snapshot."""
        return Meetings(self.network, self.model.evidence.isolated[:, 1])

    @cached_property
    def _places(self) -> NDArray[Any]:
        return np.array([*self.network.places, None], dtype=object)

    def _hours(self, snapshots: int) -> float:
        return snapshots * self.network.window / 3600

    def _for_all(self, values: NDArray[Any], stranger: Any) -> NDArray[Any]:
        return np.append(values, np.full(len(self.ids) - len(values), stranger, dtype=values.dtype))

    @staticmethod
    def _table(rows: list[tuple[Any, ...]], columns: list[str]) -> pd.DataFrame:
        texts = [name for name in columns if name in ("case", "infector", "id", "place")]
        return pd.DataFrame(rows, columns=columns).astype(dict.fromkeys(texts, "string"))
