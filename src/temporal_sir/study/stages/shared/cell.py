"""The study's five models in one cell, which is one pair of β and μ."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from temporal_sir.approximations.dynamic import ContactBased, IndividualBased
from temporal_sir.approximations.well_mixed import well_mixed_courses
from temporal_sir.arrays import Floats, Ints
from temporal_sir.disease.process import Process
from temporal_sir.network import ContactNetwork, StaticNetwork
from temporal_sir.simulation.first_cases import EachPerson, FirstCases
from temporal_sir.simulation.non_null import log_chances_of_spreading
from temporal_sir.simulation.outbreaks import Outbreaks
from temporal_sir.simulation.run import run_outbreaks
from temporal_sir.simulation.streams import stream

Settings = dict[str, Any]  # those keys of the config that a job depends on

VALUES_AT_ONCE = 4_000_000  # of courses or logs; beyond it the index cases are taken in groups


class Solution(NamedTuple):
    """What a deterministic model gives: for each index case, or as time courses [index case, t]."""

    prevalence: Floats
    cumulative: Floats  # at the end, this is Ω
    reff: Floats


@dataclass(frozen=True)
class Cell:
    """Plain SIR with this β and μ on a network. ``index`` has the positions of the index cases."""

    network: ContactNetwork
    beta: float
    mu: float
    index: Ints
    random_seed: int = 0

    @property
    def key(self) -> dict[str, float]:
        """The columns that name this cell in a table."""
        return {"beta": self.beta, "mu": self.mu}

    def solve(self, model: str, start: int = 0, courses: bool = False, rounded: bool = True) -> Solution:
        """Run ``IBA``, ``CB`` or ``WMT`` from each index case. ``rounded`` is as in :func:`iba`."""
        arguments, step = (self.network, self.beta, self.mu, start, self.network.snapshots), int(courses)
        if model == "WMT":
            found = well_mixed_courses(*arguments, self.index, step)
        else:
            solver = ContactBased(*arguments) if model == "CB" else IndividualBased(*arguments, rounded)
            found = solver.run(self.index, step, threads=1, progress=False)
        return Solution(*(found if courses else found[..., -1]))

    def simulate(self, model: str, first_cases: FirstCases, **options: Any) -> Iterator[Outbreaks]:
        """Run ``S-DN`` or ``S-SN``, with the ``options`` of :func:`run_outbreaks`.

        Every job that asks the same gets the same outbreaks.
        """
        process = Process.sir(self.beta, self.mu)
        return run_outbreaks(self._contacts(model), process, first_cases, self.random_seed, **options)

    def from_each(self, realisations: int) -> EachPerson:
        """The paper's first cases: this many outbreaks from each index case, infected at t = 0."""
        return EachPerson(self.index, realisations)

    def spreading_chances(self, model: str = "S-DN") -> Floats:
        """Each index case's exact chance of infecting someone."""
        process = Process.sir(self.beta, self.mu)
        return np.exp(log_chances_of_spreading(self._contacts(model), process, self.index))

    def of(self, people: Any) -> "Cell":
        """The same cell with other index cases: one position, or several."""
        return Cell(self.network, self.beta, self.mu, np.array(people, np.int32, ndmin=1), self.random_seed)

    def _contacts(self, model: str) -> ContactNetwork | StaticNetwork:
        return self.network.static() if model == "S-SN" else self.network


def cells_on(network: ContactNetwork, pairs: Iterable[tuple[float, float]], settings: Settings) -> list[Cell]:
    """A cell for each (β, μ). The index cases are everyone, or one uniform sample for all cells."""
    size, seed = min(settings.get("index_cases", network.nodes), network.nodes), settings["random_seed"]
    sample = stream(seed, "index cases").choice(network.nodes, size, replace=False)
    return [Cell(network, beta, mu, np.sort(sample).astype(np.int32), seed) for beta, mu in pairs]


def counts_of(batches: Iterable[Outbreaks]) -> Ints:
    """The cases of each outbreak, as [secondary or direct, run]."""
    return np.hstack([[batch.secondary, batch.direct] for batch in batches])
