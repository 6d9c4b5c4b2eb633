"""From timed rows to contacts in snapshots."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.errors import InputError
from temporal_sir.network import ContactNetwork, assemble
from temporal_sir.reading import limits
from temporal_sir.reading.roles.individuals import Codes, number_individuals, placeholders
from temporal_sir.reading.table.cells import Mask
from temporal_sir.reading.times.clock import FOREVER, SECOND, Times
from temporal_sir.reading.times.windows import in_seconds
from temporal_sir.wording import counted, listed, option


@dataclass(frozen=True)
class Events:
    """A file's rows as numbers: ``i`` and ``j`` are positions in ``ids``; ``stop`` is None for instants."""

    label: str
    ids: list[str]
    start: Times
    stop: Times | None
    i: Codes
    j: Codes
    weights: NDArray[np.float64] | None

    def take(self, rows: NDArray[Any]) -> Events:
        """The rows that a mask or a list of positions picks."""
        return replace(
            self,
            start=self.start[rows],
            stop=None if self.stop is None else self.stop[rows],
            i=self.i[rows],
            j=self.j[rows],
            weights=None if self.weights is None else self.weights[rows],
        )

    def without(self, rows: Mask, reason: str, remarks: list[str]) -> Events:
        """The other rows. Those left out are reported."""
        if not rows.any():
            return self
        if rows.all():
            raise InputError(f"{self.label}: no contact is left without the rows {reason}.")
        remarks.append(f"Left out {counted(int(rows.sum()), 'row')} {reason}.")
        return self.take(~rows)


def build_network(
    events: Events,
    window: int,
    begin: int | None,
    end: int | None,
    repeats_as_weights: bool,
    remarks: list[str],
) -> ContactNetwork:
    """The network of the events in [begin, end). All times are microseconds."""
    events = _real_contacts(events, remarks)
    events = _without_duplicates(_within(events, begin, end, remarks), remarks)
    origin = int(events.start.min()) if begin is None else begin
    first = (events.start - origin) // window + 1
    last = first if events.stop is None else np.maximum(first, -((origin - events.stop) // window))
    snapshots = int(last.max()) if end is None else -((origin - end) // window)
    if snapshots > limits.MAX_SNAPSHOTS:
        raise InputError(
            f"{events.label}: times from {in_seconds(origin)} to {in_seconds(origin + snapshots * window)} "
            f"make {snapshots:,} snapshots of {in_seconds(window)}, more than the limit of "
            f"{limits.MAX_SNAPSHOTS:,}. Look for a stray time, or set {option('window', '5min')}, "
            "time_unit, or begin and end."
        )
    if events.stop is not None:
        events, first = _one_per_snapshot(events, first, last, remarks)
    ids, i, j = number_individuals(events.ids, events.i, events.j, remarks)
    if absent := len(events.ids) - len(placeholders(events.ids)) - len(ids):
        remarks.append(f"Left out {counted(absent, 'individual')} with no remaining contact.")
    weights = events.weights
    if weights is None and repeats_as_weights:
        weights = np.ones(len(i))
    network = assemble(
        ids, first, i, j, weights, window=window / SECOND, snapshots=snapshots, origin=origin / SECOND
    )
    if repeats := len(i) - network.contacts:
        how = "; the repeats_as_weights option keeps them" if weights is None else ", adding up the weights"
        remarks.append(f"Merged {counted(repeats, 'repeat')} of a pair within a snapshot{how}.")
    return network


def _real_contacts(events: Events, remarks: list[str]) -> Events:
    if nobody := placeholders(events.ids):
        codes = listed([events.ids[position] for position in nobody])
        rows = np.isin(events.i, nobody) | np.isin(events.j, nobody)
        events = events.without(rows, f"with a negative ID ({codes}), taken as empty scans", remarks)
    events = events.without(events.i == events.j, "with i = j (self-contacts)", remarks)
    if events.weights is not None:
        events = events.without(events.weights == 0, "of weight 0", remarks)
    return replace(events, weights=None) if np.all(events.weights == 1) else events


def _within(events: Events, begin: int | None, end: int | None, remarks: list[str]) -> Events:
    stop = events.start if events.stop is None else events.stop
    finite = np.concatenate([times[np.abs(times) < FOREVER] for times in (events.start, stop)])
    if not len(finite) and (begin is None or end is None):
        raise InputError(f"{events.label}: no time is finite. Set {option('begin', '0')} and end.")
    low = int(finite.min()) if begin is None else begin
    high = int(finite.max()) if end is None else end
    if begin is not None or end is not None:
        outside = (
            (events.start < low) & (stop <= low) if begin is not None else np.zeros(len(stop), dtype=bool)
        )
        if end is not None:
            outside |= events.start >= high
        if outside.all():
            raise InputError(
                f"{events.label}: no contact lies between the begin and end options. On the file's clock the "
                f"contacts run from {in_seconds(finite.min())} to {in_seconds(finite.max())}."
            )
        events = events.without(outside, "outside the observation period", remarks)
    if events.stop is None:
        return events
    if cut := int(((events.start < low) | (events.stop > high)).sum()):
        remarks.append(f"Cut {counted(cut, 'interval')} to the observation period.")
    return replace(events, start=events.start.clip(low, high), stop=events.stop.clip(low, high))


def _without_duplicates(events: Events, remarks: list[str]) -> Events:
    """One of each set of rows that differ at most in direction, so that a mirrored row adds no weight."""
    pair = np.minimum(events.i, events.j).astype(np.int64) * len(events.ids) + np.maximum(events.i, events.j)
    keys = [key for key in (events.weights, events.stop, pair, events.start) if key is not None]
    order = np.lexsort(keys)
    same = np.ones(len(order) - 1, dtype=bool)
    for key in keys:
        ordered = key[order]
        same &= ordered[1:] == ordered[:-1]
    if same.any():
        remarks.append(
            f"Merged {counted(int(same.sum()), 'duplicate row')}: the same pair and time, in either order."
        )
    return events.take(order[np.append(True, ~same)])


def _one_per_snapshot(events: Events, first: Times, last: Times, remarks: list[str]) -> tuple[Events, Times]:
    lengths = last - first + 1
    total = int(lengths.sum())
    if total > limits.MAX_ROWS:
        raise InputError(
            f"{events.label}: the intervals cover {total:,} contacts, more than the limit of "
            f"{limits.MAX_ROWS:,}. Choose longer snapshots with {option('window', '5min')}."
        )
    remarks.append(f"Spread {counted(len(first), 'interval')} [start, end) over {counted(total, 'contact')}.")
    rows = np.repeat(np.arange(len(first)), lengths)
    return events.take(rows), np.arange(total) + (first - (np.cumsum(lengths) - lengths))[rows]
