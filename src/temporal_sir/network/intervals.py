"""Runs of snapshots in which two people meet, or one person is there. Both ends of a run are included."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Floats, Ints, Longs

NOWHERE = -1


class Intervals(NamedTuple):
    """When pairs are in contact, sorted by (i, j, first). A pair's intervals share no snapshot."""

    i: Ints
    j: Ints  # i < j
    first: Ints
    last: Ints
    weight: Floats  # in each snapshot
    place: Ints  # a position in the network's places, or NOWHERE


class Spells(NamedTuple):
    """When people are there, and where, sorted by person and time. A transfer's snapshot is in two spells."""

    person: Ints
    first: Ints
    last: Ints
    place: Ints


class Piece(NamedTuple):
    """The snapshots ``first`` to ``last`` of a record, to be moved ``shift`` snapshots later."""

    first: int
    last: int
    shift: int


Table = TypeVar("Table", Intervals, Spells)


def rows_of(table: Table, rows: Any) -> Table:
    """The rows that a mask or a list of positions picks."""
    return type(table)(*(column[rows] for column in table))


def lengths(table: Intervals | Spells) -> Longs:
    """The number of snapshots in each row."""
    return table.last.astype(np.int64) - table.first + 1


def rearranged(table: Table, pieces: Sequence[Piece]) -> Table:
    """What lies within the pieces, each moved to its new time. The pieces come in their new order."""
    parts = []
    for first, last, shift in pieces:
        part = rows_of(table, (table.first <= last) & (table.last >= first))
        parts.append(
            part._replace(first=part.first.clip(first) + shift, last=part.last.clip(max=last) + shift)
        )
    whole = type(table)(*(np.concatenate(column) for column in zip(*parts, strict=True)))
    return rows_of(whole, np.lexsort((whole.j, whole.i) if isinstance(whole, Intervals) else (whole.person,)))


def covered_until(table: Intervals | Spells, snapshots: NDArray[np.integer]) -> Longs:
    """For each of ``snapshots``, the length of all rows up to and including it."""

    def time_since(moments: Ints) -> Longs:
        moments = np.sort(moments)
        passed = np.searchsorted(moments, snapshots)
        return passed * snapshots - np.append(0, np.cumsum(moments, dtype=np.int64))[passed]

    return time_since(table.first - 1) - time_since(table.last)


def from_contacts(t: Ints, i: Ints, j: Ints, weights: Floats | None) -> Intervals:
    """Join a pair's contacts in successive snapshots. The contacts are unique and sorted by time."""
    order = np.argsort(pair_keys(i, j), kind="stable")
    weight = np.ones(len(t)) if weights is None else weights[order]
    return _joined(Intervals(i[order], j[order], t[order], t[order], weight, np.full_like(t, NOWHERE)))


def from_overlaps(i: Ints, j: Ints, first: Ints, last: Ints, place: Ints, add_up: bool) -> Intervals:
    """Intervals from overlaps in any order. With ``add_up``, n in one snapshot give it the weight n."""
    i, j = np.minimum(i, j), np.maximum(i, j)
    order = np.lexsort((first, pair_keys(i, j)))
    i, j, place = i[order], j[order], place[order]
    # Each pair gets its own stretch of one long time line, so that one pass serves them all.
    offset = np.cumsum(np.diff(pair_keys(i, j), prepend=-1) != 0) * (int(last.max()) + 2)
    opens, closes = offset + first[order], offset + last[order] + 1
    edges = np.concatenate([opens, closes])
    merged = np.argsort(edges, kind="stable")  # which is quick on two runs that are nearly in order
    edges, begun = edges[merged], np.cumsum(merged[:-1] < len(opens))
    depth = 2 * begun - np.arange(1, len(edges))  # those that have begun, less those that have ended
    kept = np.flatnonzero((depth > 0) & (edges[1:] > edges[:-1]))
    longest = np.maximum.accumulate(np.arange(len(i)) * (closes == np.maximum.accumulate(closes)))
    row = longest[begun[kept] - 1]  # of the overlaps that have begun, the one that lasts longest
    first, last = ((ends - offset[row]).astype(np.int32) for ends in (edges[kept], edges[kept + 1] - 1))
    weight = depth[kept].astype(np.float64) if add_up else np.ones(len(kept))
    return _joined(Intervals(i[row], j[row], first, last, weight, place[row]))


def _joined(table: Intervals) -> Intervals:
    """One interval in place of successive ones that differ only in time."""
    opens = np.ones(len(table.i), dtype=bool)
    opens[1:] = table.first[1:] != table.last[:-1] + 1
    for column in (table.i, table.j, table.weight, table.place):
        opens[1:] |= column[1:] != column[:-1]
    return rows_of(table, opens)._replace(last=table.last[np.roll(opens, -1)])


def laid_out(first: NDArray[np.integer], last: NDArray[np.integer]) -> tuple[Ints, Longs]:
    """Every snapshot of every row, in order of time and then of row, and the row that each belongs to."""
    rows = len(first)
    keys = runs(first.astype(np.int64) * rows + np.arange(rows), last.astype(np.int64) - first + 1, rows)
    keys.sort()
    t = np.empty(len(keys), dtype=np.int32)
    np.divmod(keys, max(rows, 1), out=(t, keys), casting="unsafe")
    return t, keys


def runs(firsts: Longs, counts: Longs, step: int = 1) -> Longs:
    """For each first, ``count`` numbers that rise from it by ``step``. It needs no array but the result."""
    firsts, counts = firsts[counts > 0], counts[counts > 0]
    numbers = np.full(int(counts.sum()), step, dtype=np.int64)
    lasts = firsts + (counts - 1) * step
    numbers[np.cumsum(counts) - counts] = firsts - np.append(0, lasts[:-1])
    return np.cumsum(numbers, out=numbers)


def pair_keys(i: NDArray[np.integer], j: NDArray[np.integer]) -> Longs:
    """A number for each pair, which sorts as (i, j) does."""
    return i.astype(np.int64) << 32 | j
