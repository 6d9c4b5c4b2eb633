"""The tables of an investigation, from what the chains saw."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.cluster.hierarchy import fcluster, linkage

from temporal_sir.arrays import Bools, Floats, Longs
from temporal_sir.disease.process import Process
from temporal_sir.investigation.chains import ChainDraws
from temporal_sir.kernels.periods import NEVER
from temporal_sir.kernels.posterior import ACTIVE, CLUSTERS, EVER, FIRST, IMPORTED, UNLISTED
from temporal_sir.kernels.posterior_model import CONTACT, Model
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.cases import LineList

LEAST_PROBABILITY = 0.001  # of an infector, for a row in the table


@dataclass(frozen=True, eq=False)
class Findings:
    """The posterior, by people's IDs. Arrays "for each case" follow ``model.cases``.

    ``reff_at`` gives R_eff for a β.
    """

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
        return np.quantile(self.sample.times, 0.5, axis=(0, 1), method="lower").astype(np.int64)

    @cached_property
    def covered(self) -> Bools:
        """For each case, whether it is in the network and was probably infected before the record's end.

        The others are imports only for want of contacts.
        """
        return (self.model.cases < self.network.nodes) & (self.times[:, 0] <= self.network.snapshots)

    @cached_property
    def introductions(self) -> Longs:
        """Draws of the number of imports from which the covered cases stem."""
        return (self.sample.trace[..., CLUSTERS].ravel().astype(np.int64) - (~self.covered).sum()).clip(1)

    @cached_property
    def cases(self) -> pd.DataFrame:
        """For each case: its likeliest link, ``cluster``, date (``when``) and what it is ``dated_by``."""
        evidence, cases = self.model.evidence, self.model.cases
        tested = np.full(len(self.ids), np.nan)
        who, positive = (
            np.repeat(np.arange(len(tested)), np.diff(evidence.test_offsets)),
            evidence.tests[:, 2] > 0,
        )
        tested[who[positive]] = evidence.tests[positive, :2].mean(axis=1)
        known = [evidence.onset[cases, 0] < NEVER, ~np.isnan(tested[cases])]
        when = np.select(known, [evidence.onset[cases].mean(axis=1), tested[cases]], self.times[:, 1])
        table = self.infectors.drop_duplicates("case").reset_index(drop=True)
        dated_by = np.select(known, ["onset", "positive test"], "estimated")
        return table.assign(when=when, dated_by=dated_by, cluster=self._clusters(when), covered=self.covered)

    @cached_property
    def infectors(self) -> pd.DataFrame:
        """Each case's possible infectors, likeliest first, and the ``hours`` that could have done it."""
        links, cases = self.model.links, self.model.cases
        earliest, latest = self.sample.times.min(axis=(0, 1)), self.sample.times.max(axis=(0, 1))
        infectious = np.tile([0, NEVER], (len(self.ids), 1))  # an unlisted person may be so at any time
        infectious[cases] = np.column_stack([earliest[:, 1] + 1, latest[:, 2]])
        sources = np.concatenate(
            [np.append(links.partner[links.offsets[case] : links.offsets[case + 1]], -1) for case in cases]
        )
        owners = np.repeat(cases, np.diff(links.offsets)[cases] + 1)
        table = pd.DataFrame({"case": owners, "id": sources, "probability": self.sample.infectors})
        met = self._meetings(earliest[:, 0], latest[:, 0], infectious)
        together = met.groupby(["case", "id"]).agg(hours=("hours", "sum"), place=("place", "first"))
        table = table.query("probability >= @LEAST_PROBABILITY").join(together, on=["case", "id"])
        table = self._named(table.sort_values(["case", "probability"], ascending=[True, False]))
        return table.rename(columns={"id": "infector"}).drop(columns=[] if self.network.places else "place")

    @cached_property
    def people(self) -> pd.DataFrame:
        shares, groups = self.sample.people, self.process.groups
        table = pd.DataFrame(
            {
                "id": self.ids,
                "group": "" if groups is None else self._for_all(groups.astype(object), ""),
                "listed": self.model.evidence.listed,
                "infected": shares[:, EVER],
                "first": shares[:, FIRST],
                "active": shares[:, ACTIVE],
                "present": self._for_all(self.network.presence.at(), False),
                "cluster": self.cases["cluster"].set_axis(pd.Index(self.model.cases)),
            },
            index=range(len(self.ids)),
        )
        if self.network.places:
            table["place"] = self._places[self._for_all(self.network.presence.place_at(), -1)]
        return table

    @cached_property
    def estimates(self) -> pd.DataFrame:
        columns = {"beta": CONTACT, "reff": CONTACT, "imports": IMPORTED, "unlisted": UNLISTED}
        quantiles = np.quantile(self.sample.trace, [0.5, 0.05, 0.95], axis=(0, 1), method="inverted_cdf")
        values = np.column_stack([quantiles.T, self.sample.diagnostics])[[*columns.values()]]
        values[0, :3] = beta = -np.expm1(-values[0, :3])
        reff = {value: self.reff_at(value) for value in set(beta.tolist())}
        values[1, :3] = [reff[value] for value in beta]  # it rises with β
        names = pd.Index([*columns], name="name")
        return pd.DataFrame(values, names, ["median", "low", "high", "r_hat", "ess"]).reset_index()

    @cached_property
    def exposures(self) -> pd.DataFrame:
        """Who met each case between the medians of the start and the end of its infectious period.

        The snapshot in which it became infectious counts too, since that may be the whole day of its onset.
        """
        met = self._meetings(self.times[:, 1], self.times[:, 2], np.tile([0, NEVER], (len(self.ids), 1)))
        return self._named(met.assign(present=self.people["present"].to_numpy()[met["id"]]))

    @cached_property
    def exposed(self) -> pd.DataFrame:
        """Those exposures, with times in place of snapshots."""
        seconds = self.network.origin + (self.exposures["last_contact"] - 1.0) * self.network.window
        moments = pd.to_datetime(seconds, unit="s") if self.network.dated else seconds
        return self.exposures.assign(last_contact=moments)

    def _clusters(self, when: Floats) -> Any:
        """For each case its cluster, numbered from the earliest; missing if it stands alone.

        The cases that most often stem from one import are joined (average linkage), until as many clusters
        and lone cases are left as there are introductions in the median, and no two probably are one.
        """
        labels, roots = np.arange(len(when)), self.sample.roots.reshape(-1, len(when)).T[self.covered]
        if len(roots) > 1:
            tree = linkage(roots, "average", "hamming")
            median = np.quantile(self.introductions, 0.5, method="inverted_cdf")
            labels[self.covered] = -fcluster(
                tree, min(median, fcluster(tree, 0.5, "distance").max()), "maxclust"
            )
        dates = pd.Series(when).groupby(labels).agg(["min", "size"]).query("size > 1")["min"]
        return pd.Series(labels).map(dates.rank(method="first")).astype("Int64")

    def _meetings(self, firsts: Longs, lasts: Longs, ranges: Longs) -> pd.DataFrame:
        """Whom each case met in its own range of snapshots: a row for each partner and place, longest first.

        A meeting must also lie in the partner's row of ``ranges``. Someone who was isolated on a day may have
        had contacts until its last snapshot.
        """
        met, network, away = self.network.record.intervals, self.network, self.model.evidence.isolated[:, 1]
        side, row = np.nonzero(self.model.evidence.listed[np.array([met.i, met.j])])
        case, partner = np.where(side, [met.j[row], met.i[row]], [met.i[row], met.j[row]])
        k = np.searchsorted(self.model.cases, case)
        until = np.minimum(lasts[k].clip(max=network.snapshots), np.minimum(away[case], away[partner]) - 1)
        since, until = np.maximum(firsts[k], ranges[partner, 0]), np.minimum(until, ranges[partner, 1])
        snapshots, latest = np.zeros((2, len(row)), dtype=np.int64)
        for shift in range(0, network.snapshots, network.cycle):
            end = np.minimum(met.last[row] + shift, until)
            length = (end - np.maximum(met.first[row] + shift, since) + 1).clip(0)
            snapshots, latest = snapshots + length, np.where(length > 0, end, latest)
        table = pd.DataFrame(
            {"case": case, "id": partner, "place": met.place[row], "hours": snapshots, "last_contact": latest}
        )
        pairs = table[snapshots > 0].groupby(["case", "id", "place"], as_index=False)
        table = pairs.agg({"hours": "sum", "last_contact": "max"})
        table = table.assign(hours=table["hours"] * network.window / 3600, place=self._places[table["place"]])
        return table.sort_values(["case", "hours"], ascending=[True, False])

    def _named(self, table: pd.DataFrame) -> pd.DataFrame:
        """With IDs in place of people's positions. The position -1 is nobody."""
        ids = np.array([*self.ids, None], dtype=object)
        table = table.assign(case=ids[table["case"]], id=ids[table["id"]]).reset_index(drop=True)
        return table.astype(dict.fromkeys(("case", "id", "place"), "string"))

    @cached_property
    def _places(self) -> NDArray[Any]:
        return np.array([*self.network.places, None], dtype=object)

    def _for_all(self, values: NDArray[Any], stranger: Any) -> NDArray[Any]:
        return np.append(values, np.full(len(self.ids) - len(values), stranger, dtype=values.dtype))
