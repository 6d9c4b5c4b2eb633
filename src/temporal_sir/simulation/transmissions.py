"""Sums over the cases of many outbreaks: each person's risk, the flows between groups, generation times."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.machine import require_memory
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.cases import CaseList
from temporal_sir.simulation.tally import mean_and_error

_BINS = 4096


class Transmissions:
    """Running sums of who infects whom, over batches of cases.

    Attributes:
        as_first_case: For each person, the outbreaks in which they were a first case.
        caught: Those in which they were infected later.
        squares: The same with squared weights, for the standard error.
        passed_on: The people whom they infected in those outbreaks.
        flows: The transmissions from each group to each, flattened.
    """

    def __init__(self, network: ContactNetwork, groups: NDArray[Any] | None) -> None:
        self.network, self.groups = network, np.full(network.nodes, "", object) if groups is None else groups
        self.names, self.group_of = np.unique(self.groups.astype(str), return_inverse=True)
        require_memory(16.0 * len(self.names) ** 2, "put the people in fewer groups")
        self.as_first_case, self.caught, self.squares, self.passed_on = np.zeros((4, network.nodes))
        self.outbreaks = 0
        self.flows = np.zeros(len(self.names) ** 2)
        # Generations' weights and weighted lengths, in bins of 2^shift snapshots that widen as needed.
        self.generations, self.shift = np.zeros((2, _BINS)), 0

    def add(self, cases: CaseList, weights: NDArray[np.float64] | None) -> None:
        """If only non-null outbreaks are drawn, ``weights`` has for each its index case's chance of one."""
        secondary, nodes = np.flatnonzero(cases.parent >= 0), self.network.nodes
        case, infector = cases.case.take(secondary), cases.infector.take(secondary)
        weight = None if weights is None else weights.take(cases.outbreak.take(secondary))
        roots = np.flatnonzero(cases.parent < 0)  # first cases, and those imported later
        opens = np.diff(cases.outbreak[roots], prepend=-1) > 0
        imported = cases.infected[roots] > cases.infected[roots[opens]][np.cumsum(opens) - 1]
        self.outbreaks += int(opens.sum())
        self.as_first_case += np.bincount(cases.case[roots[~imported]], minlength=nodes)
        caught = np.bincount(case, weight, nodes) + np.bincount(cases.case[roots[imported]], minlength=nodes)
        self.caught += caught
        self.squares += caught if weight is None else np.bincount(case, weight**2, nodes)
        first = np.zeros(len(cases.case), dtype=bool)
        first[roots[~imported]] = True
        onward = ~first.take(cases.parent.take(secondary))
        self.passed_on += np.bincount(infector, onward if weight is None else onward * weight, nodes)
        pair = self.group_of.take(infector) * len(self.names) + self.group_of.take(case)
        np.add.at(self.flows, pair, 1.0 if weight is None else weight)
        lengths = cases.infected.take(secondary) - cases.infected.take(cases.parent.take(secondary))
        while lengths.max(initial=0) >> self.shift >= _BINS:
            merged = self.generations.reshape(2, -1, 2).sum(axis=2)
            self.generations, self.shift = np.hstack([merged, np.zeros_like(merged)]), self.shift + 1
        bins = lengths >> self.shift
        self.generations[0] += np.bincount(bins, weight, _BINS)
        self.generations[1] += np.bincount(bins, lengths if weight is None else lengths * weight, _BINS)

    def by_person(self) -> pd.DataFrame:
        """This table and the two below are described in ``Result``."""
        risk, error = mean_and_error(self.caught, self.squares, self.outbreaks - self.as_first_case)
        with np.errstate(invalid="ignore"):
            infects = self.passed_on / self.caught
        columns = {"risk": risk, "risk_se": error, "infects": infects}
        return pd.DataFrame({"id": self.network.ids, "group": self.groups, **columns})

    def between_groups(self) -> pd.DataFrame:
        count = len(self.names)
        names = {"from_group": self.names.repeat(count), "to_group": np.tile(self.names, count)}
        with np.errstate(invalid="ignore"):
            share = self.flows / self.flows.sum()
        return pd.DataFrame({**names, "transmissions": self.flows / self.outbreaks, "share": share})

    def generation_times(self) -> pd.DataFrame:
        weight, length = self.generations[:, self.generations[0] > 0]
        hours = length / weight * self.network.window / 3600
        return pd.DataFrame({"hours": hours, "share": weight / weight.sum()})
