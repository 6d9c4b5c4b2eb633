"""The ways in which outbreaks begin: who is infected first, and when.

``run_outbreaks`` takes any of these classes. Each has:

- ``count``, the number of outbreaks. They are numbered from 0, and each is called a run.
- ``draw(rng, network, runs)``, the index case of each of these runs and the snapshot of its infection.
- ``stream_name(run)``, plain values that go into the seed of the batch that begins with this run.
"""

from dataclasses import dataclass

import numpy as np

from temporal_sir.arrays import Floats, Ints
from temporal_sir.network import ContactNetwork


@dataclass(frozen=True, eq=False)
class EachPerson:
    """``realisations`` outbreaks from each of ``people`` in turn, as in the paper.

    Attributes:
        people: Positions in the network.
        starts: The first and last snapshot of infection, between which it is uniform. With None it is
            uniform over the snapshots of the first cycle in which the person is present.
        companions: Positions that are infected together with each of ``people``.
    """

    people: Ints
    realisations: int
    starts: tuple[int, int] | None = (0, 0)
    companions: tuple[int, ...] = ()

    @property
    def count(self) -> int:
        return len(self.people) * self.realisations

    def stream_name(self, run: int) -> tuple[object, ...]:
        return self.starts, int(self.people[run // self.realisations]), run % self.realisations

    def draw(self, rng: np.random.Generator, network: ContactNetwork, runs: range) -> tuple[Ints, Ints]:
        """With companions, each run has a row of people, which begins with its index case."""
        rows = np.arange(runs[0] // self.realisations, runs[-1] // self.realisations + 2)
        people = self.people[rows[:-1]].repeat(
            np.diff((rows * self.realisations).clip(runs.start, runs.stop))
        )
        if self.starts is None:
            starts = network.presence.draw_starts(rng, people)
        else:
            starts = _uniform(rng, self.starts, len(runs))
        if self.companions:
            people = np.column_stack([people, np.tile(self.companions, (len(runs), 1))])
        return people, starts


@dataclass(frozen=True, eq=False)
class RandomPerson:
    """``count`` outbreaks, each from one of ``people`` at random, in proportion to any ``weights``."""

    people: Ints
    count: int
    starts: tuple[int, int] = (0, 0)
    weights: Floats | None = None

    def stream_name(self, run: int) -> tuple[object, ...]:
        return "random person", self.starts, run

    def draw(self, rng: np.random.Generator, network: ContactNetwork, runs: range) -> tuple[Ints, Ints]:
        chances = None if self.weights is None else self.weights / self.weights.sum()
        return rng.choice(self.people, len(runs), p=chances), _uniform(rng, self.starts, len(runs))


@dataclass(frozen=True)
class Introductions:
    """``count`` infections from outside, each of a random person at a random time.

    All pairs of a person and a snapshot of the first cycle in which they are present are equally likely.
    One that falls on an immune person starts no outbreak.
    """

    count: int

    def stream_name(self, run: int) -> tuple[object, ...]:
        return "introductions", run

    def draw(self, rng: np.random.Generator, network: ContactNetwork, runs: range) -> tuple[Ints, Ints]:
        return network.presence.draw(rng, len(runs))


@dataclass(frozen=True, eq=False)
class Given:
    """Outbreaks that the caller lists: run k begins with ``people[k]``, infected in snapshot ``at[k]``."""

    people: Ints
    at: Ints

    @property
    def count(self) -> int:
        return len(self.people)

    def stream_name(self, run: int) -> tuple[object, ...]:
        return "given", run

    def draw(self, rng: np.random.Generator, network: ContactNetwork, runs: range) -> tuple[Ints, Ints]:
        own = slice(runs.start, runs.stop)
        return self.people[own].astype(np.int32), self.at[own].astype(np.int32)


@dataclass(frozen=True)
class ImportsAlone:
    """``count`` runs from the beginning of the record with no index case, so all cases stem from imports."""

    count: int

    def stream_name(self, run: int) -> tuple[object, ...]:
        return "imports", run

    def draw(self, rng: np.random.Generator, network: ContactNetwork, runs: range) -> tuple[Ints, Ints]:
        return np.full(len(runs), -1, dtype=np.int32), np.zeros(len(runs), dtype=np.int32)


FirstCases = EachPerson | RandomPerson | Introductions | Given | ImportsAlone


def _uniform(rng: np.random.Generator, starts: tuple[int, int], count: int) -> Ints:
    earliest, latest = starts
    if earliest == latest:
        return np.full(count, earliest, dtype=np.int32)
    return rng.integers(earliest, latest + 1, size=count, dtype=np.int32)
