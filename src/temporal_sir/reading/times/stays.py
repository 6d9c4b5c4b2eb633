"""From stays in places to the intervals in which two people share one."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from temporal_sir.reading.times.events import Events
from temporal_sir.reading.times.units import Times
from temporal_sir.wording import listed


def merged(stays: Events) -> Events:
    """Each person's stays in one place, joined where they touch, and sorted by place and start."""
    stays = stays.take(np.lexsort((stays.start, stays.pair)))
    start, stop = _keys(stays.pair, stays.start, stays.until)
    firsts = np.flatnonzero(np.append(True, start[1:] > np.maximum.accumulate(stop)[:-1]))
    stays = replace(stays.take(firsts), stop=np.maximum.reduceat(stays.until, firsts))
    return stays.take(np.lexsort((stays.start, stays.j)))


def overlap_counts(stays: Events) -> tuple[Times, Times]:
    """For each of the merged stays, how many overlaps begin at its start and how many end at its stop."""
    start, stop = _keys(stays.j, stays.start, stays.until)
    by_stop = np.argsort(stop, kind="stable")
    position = np.arange(len(start))
    closing = np.empty_like(position)
    closing[by_stop] = np.searchsorted(start, stop[by_stop]) - position - 1
    return position - np.searchsorted(stop[by_stop], start, side="right"), closing


def overlaps(stays: Events) -> Events:
    """An interval for each two of the merged stays that overlap."""
    start, stop = _keys(stays.j, stays.start, stays.until)
    position = np.arange(len(start))
    # A stay overlaps those after it that start before it stops.
    partners = np.searchsorted(start, stop) - position - 1
    earlier = np.repeat(position, partners)
    later = runs(position + 1, partners)
    until = stays.until
    stop = np.minimum(until[earlier], until[later])
    return Events(stays.label, stays.ids, stays.start[later], stop, stays.i[earlier], stays.i[later], None)


def remark_on_double_stays(stays: Events, slack: int, remarks: list[str]) -> None:
    """Someone who is in two places for longer than ``slack`` probably has a stay that was never closed."""
    stays = stays.take(np.lexsort((stays.start, stays.i)))
    start, stop = _keys(stays.i, stays.start + slack, stays.until)
    twice = np.unique(stays.i[1:][start[1:] < np.minimum(np.maximum.accumulate(stop)[:-1], stop[1:])])
    if len(twice):
        names = listed([stays.ids[person] for person in twice], 3)
        remarks.append(f"Some people are in two places at once, and meet those in both: {names}.")


def runs(firsts: Times, lengths: Times, step: int = 1) -> Times:
    """For each first, ``length`` numbers that rise from it by ``step``. It needs no array but the result."""
    firsts, lengths = firsts[lengths > 0], lengths[lengths > 0]
    numbers = np.full(int(lengths.sum()), step, dtype=np.int64)
    lasts = firsts + (lengths - 1) * step
    numbers[np.cumsum(lengths) - lengths] = firsts - np.append(0, lasts[:-1])
    return np.cumsum(numbers, out=numbers)


def _keys(groups: np.ndarray, start: Times, stop: Times) -> tuple[Times, Times]:
    """Starts and stops as numbers that compare by group first, and then by time."""
    times, rank = np.unique(np.concatenate([start, stop]), return_inverse=True)
    base = np.unique(groups, return_inverse=True)[1] * len(times)
    return base + rank[: len(start)], base + rank[len(start) :]
