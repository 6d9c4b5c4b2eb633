"""The weight of contact that each pair accumulates over time, and the two look-ups on it.

A pair's hazard is its weight times a constant. So the chance of escaping infection over any stretch of time,
and the snapshot of the next transmission, each take one search, however many snapshots the stretch has.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from temporal_sir.arrays import Ints, Longs
from temporal_sir.kernels.jit import Kernel, shared
from temporal_sir.kernels.periods import NEVER
from temporal_sir.kernels.simd import choose, signed, unsigned

# Snapshots `first` to `last`, each of this `weight`. `before` is the weight of its timeline's earlier spans.
SPAN = np.dtype(
    [("first", "i4"), ("last", "i4"), ("place", "i4"), ("weight", "f8"), ("before", "f8")], align=True
)


class Timelines(NamedTuple):
    """Rows of disjoint spans in time order, which begin again every ``cycle`` snapshots without end.

    Row k has ``spans[offsets[k] : offsets[k + 1]]``.
    """

    offsets: Longs
    spans: NDArray[Any]
    cycle: int


class Links(NamedTuple):
    """Each person's partners, and a timeline for each pair.

    For k from ``offsets[person]`` to before ``offsets[person + 1]``, the contacts with ``partner[k]`` are
    the row ``link[k]`` of ``timelines``.
    """

    offsets: Longs
    partner: Ints
    link: Ints
    timelines: Timelines


def offsets_of(rows: NDArray[Any], count: int) -> Longs:
    """Where each of ``count`` rows begins, and the last ends, among entries that are sorted by row."""
    return np.concatenate([[0], np.cumsum(np.bincount(rows, minlength=count))])


def timelines_of(
    offsets: Longs, first: ArrayLike, last: ArrayLike, weight: ArrayLike, place: ArrayLike, cycle: int
) -> Timelines:
    """Timelines from the columns of their spans. Weights are positive."""
    spans = np.zeros(offsets[-1], dtype=SPAN)
    spans["first"], spans["last"], spans["weight"], spans["place"] = first, last, weight, place
    _accumulate(offsets, spans)
    return Timelines(offsets, spans, cycle)


def links_of(intervals: Any, nodes: int, cycle: int) -> Links:
    """The links of a record's ``intervals``, which are sorted by pair and then by time."""
    i, j = intervals.i, intervals.j
    begins = np.flatnonzero(np.diff(i, prepend=-1) | np.diff(j, prepend=-1))
    offsets = np.append(begins, len(i))
    timelines = timelines_of(
        offsets, intervals.first, intervals.last, intervals.weight, intervals.place, cycle
    )
    person, partner = np.concatenate([j[begins], i[begins]]), np.concatenate([i[begins], j[begins]])
    order = np.argsort(person, kind="stable")
    link = (order % max(len(begins), 1)).astype(np.int32)
    return Links(offsets_of(person, nodes), partner[order].astype(np.int32), link, timelines)


@Kernel
def _accumulate(offsets: Longs, spans: NDArray[Any]) -> None:
    for row in range(len(offsets) - 1):
        for k in range(offsets[row] + 1, offsets[row + 1]):
            spans[k].before = _through(spans[k - 1])


@shared
def _through(span: Any) -> float:
    return span.before + span.weight * (span.last - span.first + 1)


@shared
def _by(span: Any, t: int) -> float:
    """The weight in a timeline's cycle up to ``t``, given the last span that has begun, or else the first."""
    return span.before + span.weight * max(min(t, span.last) - span.first + 1, 0)


@shared
def first_above(column: NDArray[Any], begin: int, end: int, value: float) -> int:
    """The first position from ``begin`` at which an ascending column exceeds the value, or else ``end``."""
    size = end - begin
    while size > 1:
        half = size >> 1
        begin = choose(column[unsigned(begin + half - 1)] <= value, begin + half, begin)
        size -= half
    return begin + signed(size > 0 and column[unsigned(begin)] <= value)


@shared
def weight_between(timelines: Timelines, row: int, after: int, until: int) -> float:
    """A row's weight in the snapshots ``after`` + 1 to ``until``; 0 if there are none. ``after`` ≥ 0."""
    offsets, spans, cycle = timelines
    begin, end = offsets[unsigned(row)], offsets[unsigned(row + 1)]
    if until <= after or begin == end:
        return 0.0
    skipped, begun = signed(unsigned(after) // unsigned(cycle)), signed(unsigned(until) // unsigned(cycle))
    after, until = after - skipped * cycle, until - begun * cycle
    # Both ends are searched for at once, so that one's wait for memory hides the other's.
    early, late, size = begin, begin, end - begin
    while size > 1:
        half = size >> 1
        early = choose(spans[unsigned(early + half)].first <= after, early + half, early)
        late = choose(spans[unsigned(late + half)].first <= until, late + half, late)
        size -= half
    weight = (begun - skipped) * _through(spans[unsigned(end - 1)]) + _by(spans[unsigned(late)], until)
    return max(weight - _by(spans[unsigned(early)], after), 0.0)


@shared
def snapshot_reaching(timelines: Timelines, row: int, after: int, weight: float) -> tuple[int, int]:
    """The first snapshot by whose end a row has had more than this weight since ``after``, and its span.

    With a weight of 0 that is the row's next snapshot. It is NEVER if there is none before then.
    """
    offsets, spans, cycle = timelines
    begin, end = offsets[row], offsets[row + 1]
    if begin == end:
        return NEVER, begin
    cycles, t = divmod(signed(after), cycle)
    k = first_above(spans["last"], begin, end, t)
    if k == end:
        k, cycles, t = begin, cycles + 1, 0
    # This span is taken by itself, so that no rounding of the sums can lead back into it.
    since = max(signed(spans[k].first), t + 1)
    left = spans[k].weight * (spans[k].last - since + 1)
    if weight >= left:
        total, weight = _through(spans[end - 1]), weight - left + _through(spans[k])
        if weight >= total:
            more = np.floor(min(weight / total, NEVER))
            k, cycles, weight = begin, cycles + int(more), min(max(weight - more * total, 0.0), total)
        k = first_above(spans["before"], k, end, weight) - 1
        since, weight = signed(spans[k].first), weight - spans[k].before
    t = min(since + int(min(weight / spans[k].weight, NEVER)), spans[k].last)
    return min(cycles * cycle + t, NEVER), k
