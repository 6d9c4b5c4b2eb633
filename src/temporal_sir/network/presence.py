"""Who is there when, and on whom an introduction can therefore fall."""

from functools import cached_property

import numpy as np

from temporal_sir.arrays import Bools, Ints, Longs
from temporal_sir.network.intervals import NOWHERE, Intervals, Spells, lengths, rows_of

_BRIEF = 0.25  # of the record: someone whose contacts all fall within this has not returned


class Presence:
    """When each person is there, within the first cycle. Get it from ``network.presence``.

    On stays, someone is present in each snapshot that one of their rows overlaps. In any other network
    everyone is present throughout, or on the named days of a week: a silent badge is no sign of absence.

    Attributes:
        spells: ``person, first, last, place``, which are attributes too. See ``merged`` for disjoint ones.
        throughout: Whether everyone is taken to be always there.
    """

    def __init__(self, spells: Spells | None, nodes: int, cycle: int, end: int) -> None:
        self.throughout = spells is None
        if spells is None:
            everyone = np.arange(nodes, dtype=np.int32)
            spells = Spells(everyone, *(np.full_like(everyone, value) for value in (1, cycle, NOWHERE)))
        self.spells = spells
        self.person, self.first, self.last, self.place = spells
        self._nodes, self._cycle, self._end = nodes, cycle, end

    @cached_property
    def merged(self) -> Spells:
        """The spells without their places, joined where they touch, so that none share a snapshot."""
        offset = self.person.astype(np.int64) * (self._cycle + 2)
        reach = np.maximum.accumulate(offset + self.last)
        opens = np.flatnonzero(offset + self.first > np.append(-1, reach[:-1]) + 1)
        return rows_of(self.spells, opens)._replace(
            last=np.maximum.reduceat(self.last, opens), place=np.full(len(opens), NOWHERE, np.int32)
        )

    @cached_property
    def snapshots(self) -> Longs:
        """For each person, the number of snapshots of a cycle in which they are present."""
        return np.bincount(self.merged.person, lengths(self.merged), self._nodes).astype(np.int64)

    def at(self, snapshot: int | None = None) -> Bools:
        """Whether each person is present in a snapshot; by default at the end of the record."""
        return np.bincount(self.person[self._covering(snapshot)], minlength=self._nodes) > 0

    def covers(self, people: Ints, snapshots: Ints) -> Bools:
        """Whether each of ``people`` is present in the snapshot beside it. Snapshot 0 counts as the first."""
        within, spells = (np.maximum(snapshots, 1) - 1) % self._cycle + 1, self.merged
        keys = spells.person.astype(np.int64) * (self._cycle + 1) + spells.first
        row = np.searchsorted(keys, people.astype(np.int64) * (self._cycle + 1) + within, "right") - 1
        return (row >= 0) & (spells.person[row] == people) & (within <= spells.last[row])

    def place_at(self, snapshot: int | None = None) -> Ints:
        """Each person's place in a snapshot, or -1; by default at the end. After a transfer, the new one."""
        places, rows = np.full(self._nodes, NOWHERE, np.int32), self._covering(snapshot)
        places[self.person[rows]] = self.place[rows]
        return places

    def usual_day(self, day: int) -> float:
        """For how many of a day's ``day`` snapshots people are there: all on a ward, and few at school.

        It is the upper quartile over each person's days there, so days of arrival and leaving do not set it.
        """
        spells = self.merged
        first_day = (spells.first - 1) // day
        days = (spells.last - 1) // day - first_day + 1
        row = np.repeat(np.arange(len(days)), days)
        number = first_day[row] + np.arange(len(row)) - (np.cumsum(days) - days)[row]
        there = np.minimum(spells.last[row], (number + 1) * day) - np.maximum(
            spells.first[row] - 1, number * day
        )
        _, person_day = np.unique(number * self._nodes + spells.person[row], return_inverse=True)
        return float(np.quantile(np.bincount(person_day, there), 0.75, method="higher"))

    def draw(self, rng: np.random.Generator, count: int) -> tuple[Ints, Ints]:
        """Introductions: people and snapshots of infection, uniform over the pairs that are present."""
        if self.throughout:
            person = rng.integers(self._nodes, size=count, dtype=np.int32)
            return person, self.draw_starts(rng, person)
        return self._nth(rng.integers(self.snapshots.sum(), size=count))

    def draw_starts(self, rng: np.random.Generator, people: Ints) -> Ints:
        """For each of ``people``, a uniformly random snapshot of those in which they are present."""
        if self.throughout:  # snapshot 0, the beginning of the record, stands for the last of a cycle
            return rng.integers(self._cycle, size=len(people), dtype=np.int32)
        own = self.snapshots[people]
        drawn = np.cumsum(self.snapshots)[people] - 1 - rng.integers(np.maximum(own, 1))
        return np.where(own > 0, self._nth(drawn)[1], np.int32(0))

    def _nth(self, numbers: Longs) -> tuple[Ints, Ints]:
        """The pairs of a person and a snapshot present that have these numbers, in order from 0."""
        ends = np.cumsum(lengths(self.merged))
        row = np.searchsorted(ends, numbers, "right")
        return self.merged.person[row], (self.merged.last[row] - (ends[row] - 1 - numbers)).astype(np.int32)

    def _covering(self, snapshot: int | None) -> Bools:
        within = self._end if snapshot is None else (max(snapshot, 1) - 1) % self._cycle + 1
        return (self.first <= within) & (within <= self.last)


def remarks_on_visitors(met: Intervals, nodes: int) -> tuple[str, ...]:
    """A warning if most people's contacts fall within a short time, as those of a museum's visitors do."""
    first, last = np.full(nodes, met.last.max(initial=0), np.int32), np.zeros(nodes, np.int32)
    for people in (met.i, met.j):
        np.minimum.at(first, people, met.first)
        np.maximum.at(last, people, met.last)
    if np.median(last - first + 1) >= _BRIEF * (last.max() - first.min() + 1):
        return ()
    return (
        "Most people appear only briefly and never return. The file does not say when they were there, "
        "so many introductions fall on someone who is away, and infect nobody.",
    )
