"""What introductions do when nothing is done about them."""

import numpy as np
import pandas as pd

from temporal_sir.control.rules import degrees, strengths
from temporal_sir.control.scenario import Scenario
from temporal_sir.network import DAY
from temporal_sir.simulation.cases import case_list, example_outbreak
from temporal_sir.simulation.transmissions import Transmissions

_PURPOSE = "baseline"


class Baseline:
    """One pass over a scenario's introductions, which keeps their sums and no list of cases.

    Attributes:
        runs: A row for each introduction that fell on someone who is not immune.
        spread: Those of them that infected anyone.
        by_place: Each place's share of the transmissions.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.scenario, network = scenario, scenario.network
        self.sums = Transmissions(network, scenario.process.groups)
        pieces, by_place = [], np.zeros(len(network.places))
        for batch in scenario.outbreaks(_PURPOSE, "infectors"):
            cases = case_list(batch)
            self.sums.add(cases, None)
            if network.places:
                by_place += np.bincount(cases.place[cases.parent >= 0], minlength=len(by_place))
            last = cases.infected[np.cumsum(batch.size) - 1]
            pieces.append((batch.index, batch.size, batch.direct, last - batch.start, batch.going))
        names, columns = ("person", "size", "direct", "days", "going"), zip(*pieces, strict=True)
        self.runs = pd.DataFrame(dict(zip(names, map(np.concatenate, columns), strict=True)))
        self.runs["days"] *= network.window / DAY
        self.spread = self.runs[self.runs["size"] > 1]
        self.by_place = by_place / max(by_place.sum(), 1)
        # One on an immune person has no case.
        self._sizes = pd.Series(np.pad(self.runs["size"], (0, scenario.realisations - len(self.runs))))

    def summary(self) -> dict[str, float]:
        """Sizes and days are of the introductions that spread, and days run to the last infection."""
        runs, nodes = self.runs, self.scenario.network.nodes
        luck = min(1 / np.sqrt(max(len(self.spread), 1)), 0.5)  # two standard errors of the median's rank
        shares = {"median": 0.5, "90": 0.9}
        return {
            "beta": self.scenario.process.beta,
            "reff": runs["direct"].mean(),
            "reff_se": runs["direct"].sem(),
            "dies_out": (runs["size"] == 1).mean(),
            "reaches_a_tenth": (runs["size"] >= max(nodes / 10, 2)).mean(),
            "still_going": runs["going"].mean(),
            "cases": self._sizes.mean(),
            "cases_se": self._sizes.sem(),
            **{
                f"{column}_{name}": self.spread[column].quantile(share, interpolation="lower")
                for column in ("size", "days")
                for name, share in shares.items()
            },
            "size_median_low": self.spread["size"].quantile(0.5 - luck, interpolation="lower"),
            "size_median_high": self.spread["size"].quantile(0.5 + luck, interpolation="higher"),
        }

    def sizes(self) -> pd.DataFrame:
        size, outbreaks = np.unique(self._sizes, return_counts=True)
        return pd.DataFrame({"size": size, "outbreaks": outbreaks, "share": outbreaks / len(self._sizes)})

    def durations(self) -> pd.DataFrame:
        """Up to 30 classes, each of whole snapshots."""
        if self.spread.empty:
            return pd.DataFrame(columns=["from_days", "to_days", "share"])
        snapshot = self.scenario.network.window / DAY
        lengths = (self.spread["days"] / snapshot).round().astype(int)
        width = -(-lengths.max() // 30)
        shares = np.bincount((lengths - 1) // width) / len(lengths)
        edges = np.arange(len(shares) + 1) * width * snapshot
        return pd.DataFrame({"from_days": edges[:-1], "to_days": edges[1:], "share": shares})

    def people(self) -> pd.DataFrame:
        """``risk`` is per introduction on someone else; ``reff`` and ``cases`` per one on the person."""
        record, own = self.scenario.network.observed, self.runs.groupby("person")
        means, errors = (table.reindex(range(record.nodes)) for table in (own.mean(), own.sem()))
        caused = self.sums.passed_on + np.bincount(self.runs["person"], self.runs["direct"], record.nodes)
        others = np.maximum(len(self._sizes) - self.sums.as_first_case, 1)
        risk = self.sums.caught / others
        return pd.DataFrame(
            {
                "id": record.ids,
                "group": self.sums.groups,
                "partners": degrees(record),
                "contacts": strengths(record),
                "reff": means["direct"],
                "reff_se": errors["direct"],
                "cases": means["size"],
                "cases_se": errors["size"],
                "share_of_transmissions": caused / max(caused.sum(), 1),
                "risk": risk,
                "risk_se": np.sqrt(risk * (1 - risk) / others),
                "present": self.scenario.present,
            }
        )

    def groups(self) -> pd.DataFrame:
        how = {"id": "size", "reff": "mean", "share_of_transmissions": "sum", "risk": "mean"}
        table = self.people().groupby("group", as_index=False).agg(how).rename(columns={"id": "people"})
        return table[:0] if self.scenario.process.groups is None else table

    def transmissions(self) -> pd.DataFrame:
        table = self.sums.between_groups().drop(columns="transmissions")
        return table[(table["share"] > 0) & (self.scenario.process.groups is not None)]

    def typical(self) -> pd.DataFrame:
        """The cases of an outbreak of the median size, and over if any is. It is simulated again."""
        columns = ["case", "infector", "infected", "infectious", "recovered", "generation", "place"]
        if self.spread.empty:
            return pd.DataFrame(columns=columns)
        median = self.summary()["size_median"]
        going = self.runs["going"][self.runs["size"] == median].all()
        batches, network = self.scenario.outbreaks(_PURPOSE, "infectors"), self.scenario.network
        table = example_outbreak(
            batches, network, lambda batch: (batch.size == median) & (batch.going == going)
        )
        table = table.reindex(columns=columns).astype(dict.fromkeys(("case", "infector", "place"), object))
        return table.where(table.notna(), None)
