"""A disease on a contact network, and the simulated introductions that lists are chosen and scored on."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from temporal_sir.arrays import Bools, Floats, Ints
from temporal_sir.disease.process import Process
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.cases import case_list
from temporal_sir.simulation.first_cases import EachPerson, Introductions
from temporal_sir.simulation.outbreaks import Outbreaks
from temporal_sir.simulation.run import Detail, run_outbreaks

_REFF_EFFORT = 4  # times the usual introductions, which are cheap if only direct infections count


class Trees(NamedTuple):
    """Who infected whom: a row per case, by outbreak and then in order of infection."""

    case: Ints
    parent: Ints  # the infector's row, or −1
    infected: Ints


@dataclass(frozen=True)
class Scenario:
    """A disease on a contact network, from which outbreaks are drawn.

    Each ``name`` and purpose has its own random numbers, so that no simulation both chooses and scores.
    """

    network: ContactNetwork
    process: Process
    realisations: int
    random_seed: int
    name: str
    threads: int = 1
    progress: bool = False

    @property
    def present(self) -> Bools:
        """Who is still there at the end of the record. In a week of named days, everyone comes back."""
        return self.network.presence.at() | bool(self.network.days)

    def at_beta(self, beta: float) -> "Scenario":
        """The same disease at another β, with its own random numbers."""
        process = replace(self.process, beta=min(beta, 1.0))
        return replace(self, process=process, name=f"{self.name} at {beta}")

    def immunised(self, people: Ints) -> "Scenario":
        """The same introductions, with these people immune too."""
        immune = np.union1d(self.process.immune, people).astype(np.int32)
        return replace(self, process=replace(self.process, immune=immune))

    def outbreaks(self, purpose: str, detail: Detail = "sizes", share: float = 1) -> Iterator[Outbreaks]:
        """Simulate ``share`` · ``realisations`` introductions. One on an immune person starts no outbreak."""
        return self._run(Introductions(self._count(share)), purpose, detail)

    def sizes(self, purpose: str, share: float = 1) -> Ints:
        """The cases of each introduction. Callers run many of these side by side, so it takes one thread."""
        sizes = np.zeros(self._count(share), dtype=np.int32)
        for batch in replace(self, threads=1, progress=False).outbreaks(purpose, share=share):
            sizes[batch.run] = batch.size
        return sizes

    def trees(self, purpose: str, share: float = 1, least: int = 2) -> Trees:
        """Who infected whom, in the simulated outbreaks that have at least ``least`` cases."""
        pieces, rows = [], 0
        for batch in self.outbreaks(purpose, "infectors", share):
            cases = case_list(batch)
            kept = batch.size[cases.outbreak] >= least
            moved_to = rows + np.cumsum(kept, dtype=np.int32) - 1
            parent = cases.parent[kept]
            parent = np.where(parent < 0, -1, moved_to[parent])
            pieces.append((cases.case[kept], parent, cases.infected[kept]))
            rows += len(parent)
        return Trees(*(np.concatenate(column, dtype=np.int32) for column in zip(*pieces, strict=True)))

    def reproduction_numbers(self) -> Floats:
        """R_eff(i): the people whom i infects directly, when an introduction falls on i."""
        nodes = self.network.nodes
        each = -(-_REFF_EFFORT * self.realisations // nodes)
        batches = self._run(EachPerson(np.arange(nodes, dtype=np.int32), each, None), "reff", "direct")
        return np.concatenate([batch.direct for batch in batches]).reshape(nodes, each).mean(axis=1)

    def _count(self, share: float) -> int:
        return max(round(self.realisations * share), 2)

    def _run(
        self, first_cases: Introductions | EachPerson, purpose: str, detail: Detail
    ) -> Iterator[Outbreaks]:
        return run_outbreaks(
            self.network,
            self.process,
            first_cases,
            self.random_seed,
            purpose=(self.name, purpose),
            detail=detail,
            threads=self.threads,
            progress=self.progress and "simulating",
        )
