"""From timed rows to contacts in snapshots. They are counted before any is made."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from temporal_sir.errors import InputError
from temporal_sir.network import ContactNetwork, assemble
from temporal_sir.reading import limits
from temporal_sir.reading.table.ids import ascending
from temporal_sir.reading.times import stays
from temporal_sir.reading.times.events import Events
from temporal_sir.reading.times.units import SECOND, Times, as_option, in_seconds
from temporal_sir.reading.times.windows import ROUND_WINDOWS
from temporal_sir.wording import counted, option


@dataclass(frozen=True)
class Record:
    """Events that are observed from ``origin`` to ``end``. Stays are merged."""

    events: Events
    origin: int
    end: int

    def snapshots(self, window: int) -> int:
        return -((self.origin - self.end) // window)

    def contacts(self, window: int) -> int:
        """The snapshots that the intervals cover, summed over pairs. For stays it does not list the pairs."""
        first, last = (numbers.astype(np.float64) for numbers in self.covered(self.events, window))
        opening, closing = self._overlap_counts
        return int((closing * last).sum() - (opening * (first - 1)).sum())

    def covered(self, events: Events, window: int) -> tuple[Times, Times]:
        """Each row's first and last snapshot."""
        return (events.start - self.origin) // window + 1, -((self.origin - events.until) // window)

    def fitting(self, window: int) -> int | None:
        """This window if it keeps within the limits, or else the shortest round one that does."""
        for length in (window, *(length for length in ROUND_WINDOWS if length > window)):
            if self.snapshots(length) <= limits.MAX_SNAPSHOTS and self.contacts(length) <= limits.MAX_ROWS:
                return length
        return None

    @cached_property
    def _overlap_counts(self) -> tuple[Times | int, Times | int]:
        return stays.overlap_counts(self.events) if self.events.stays else (1, 1)


def build_network(
    record: Record, window: int, repeats_as_weights: bool, remarks: list[str]
) -> ContactNetwork:
    """The network of a record, in snapshots of ``window`` microseconds."""
    events, snapshots = record.events, record.snapshots(window)
    total = _checked_size(record, window)
    if events.stays:
        events = stays.overlaps(events)
        remarks.append(
            f"People in one place at one time are in contact: {counted(len(events.i), 'overlap')}."
        )
    if record.events.stop is not None and total > len(events.i):
        remarks.append(
            f"Spread {counted(len(events.i), 'interval')} [start, end) over {counted(total, 'contact')}."
        )
    present = np.zeros(len(events.ids), dtype=bool)
    present[events.i] = present[events.j] = True
    used = np.flatnonzero(present)
    ids, order = ascending([events.ids[position] for position in used.tolist()], remarks)
    if absent := len(events.ids) - record.events.nobodies - len(ids):
        remarks.append(f"Left out {counted(absent, 'individual')} with no remaining contact.")
    rank = np.zeros(len(events.ids), dtype=np.int32)
    rank[used[order]] = np.arange(len(used))
    i, j, weights = rank[events.i], rank[events.j], events.weights
    if weights is None and repeats_as_weights:
        weights = np.ones(len(i))
    first, last = record.covered(events, window)
    seconds, origin = window / SECOND, record.origin / SECOND
    if total > len(i) and weights is None:
        t, i, j = _spread(first, last, np.minimum(i, j), np.maximum(i, j), len(ids))
        network = ContactNetwork(ids, t, i, j, None, snapshots, seconds, origin)
    else:
        if total > len(i) and weights is not None:
            lengths = last - first + 1
            first, i, j, weights = (
                stays.runs(first, lengths),
                i.repeat(lengths),
                j.repeat(lengths),
                weights.repeat(lengths),
            )
        network = assemble(ids, first, i, j, weights, window=seconds, snapshots=snapshots, origin=origin)
    if repeats := total - network.contacts:
        how = "; the repeats_as_weights option keeps them" if weights is None else ", adding up the weights"
        remarks.append(f"Merged {counted(repeats, 'repeat')} of a pair within a snapshot{how}.")
    return network


def _checked_size(record: Record, window: int) -> int:
    label, snapshots, total = record.events.label, record.snapshots(window), record.contacts(window)
    if not total:
        raise InputError(
            f"{label}: no two people are ever in one place at the same time, so there is no contact."
        )
    if snapshots <= limits.MAX_SNAPSHOTS and total <= limits.MAX_ROWS:
        return total
    fitting = record.fitting(window)
    advice = (
        f"A window of {as_option(fitting)} fits: set {option('window', as_option(fitting))}."
        if fitting
        else "No window fits: choose smaller places, or fewer rows with the where, begin and end options."
    )
    if snapshots > limits.MAX_SNAPSHOTS:
        raise InputError(
            f"{label}: times from {in_seconds(record.origin)} to {in_seconds(record.end - 1)} make "
            f"{snapshots:,} snapshots of {in_seconds(window)}, more than the limit of "
            f"{limits.MAX_SNAPSHOTS:,}. Look for a stray time, or a wrong time_unit. {advice}"
        )
    raise InputError(
        f"{label}: the {'stays make' if record.events.stays else 'intervals cover'} {total:,} contacts at a "
        f"window of {as_option(window)}, more than the limit of {limits.MAX_ROWS:,}. {advice}"
    )


def _spread(first: Times, last: Times, i: np.ndarray, j: np.ndarray, people: int) -> list[np.ndarray]:
    """The sorted t, i and j of unweighted intervals, with 8 bytes of working memory for each contact."""
    pairs, link = np.unique(i.astype(np.int64) * people + j, return_inverse=True)
    keys = stays.runs(first * len(pairs) + link, last - first + 1, len(pairs))
    keys.sort()
    keys = keys[np.append(True, keys[1:] != keys[:-1])]
    t = np.empty(len(keys), dtype=np.int32)
    np.divmod(keys, len(pairs), out=(t, keys), casting="unsafe")
    return [t, *(ends.astype(np.int32)[keys] for ends in np.divmod(pairs, people))]
