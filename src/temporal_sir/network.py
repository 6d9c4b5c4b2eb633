"""Dynamic contact networks and their static aggregates."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.machine import require_memory
from temporal_sir.wording import quoted

DAY = 86400.0
_MOST_SNAPSHOTS = 1 << 29
_COLUMNS = ("t", "i", "j", "weights")


@dataclass(frozen=True, eq=False, repr=False)
class ContactNetwork:
    """Undirected contacts in snapshots 1..``snapshots``. Make one with :func:`read_contacts`.

    Attributes:
        ids: The individuals' own IDs, ascending: integers, or text.
        t: Each contact's snapshot. Contacts are unique and sorted by (t, i, j).
        i: Each contact's first individual, as a position in ``ids``.
        j: Its second individual; i < j.
        weights: Each contact's positive weight, or None if all are 1.
        snapshots: t_max. Empty snapshots count.
        window: The length of a snapshot in seconds.
        origin: The clock time in seconds at which snapshot 1 begins; Unix time if the file had dates.
        remarks: How the file was read: all that was inferred, merged or left out.
        groups: Each individual's group, as text and empty where unknown, or None if the file named none.
        dated: Whether the file had dates, so that ``origin`` is a moment in the calendar.
    """

    ids: NDArray[Any]
    t: NDArray[np.int32]
    i: NDArray[np.int32]
    j: NDArray[np.int32]
    weights: NDArray[np.float64] | None
    snapshots: int
    window: float
    origin: float = 0.0
    remarks: tuple[str, ...] = ()
    groups: NDArray[Any] | None = None
    dated: bool = False

    def __repr__(self) -> str:
        return (
            f"<ContactNetwork: {self.nodes} individuals, {self.contacts} contacts, "
            f"{self.snapshots} snapshots of {self.window:g} s>"
        )

    @property
    def nodes(self) -> int:
        """N, the number of individuals."""
        return len(self.ids)

    @property
    def contacts(self) -> int:
        """C, the number of contacts."""
        return len(self.t)

    @cached_property
    def links(self) -> int:
        """E, the number of distinct pairs."""
        keys = np.sort(self.record.i.astype(np.int64) * self.nodes + self.record.j)
        return int(np.count_nonzero(keys[1:] != keys[:-1])) + (len(keys) > 0)

    @property
    def hours(self) -> float:
        """The length of the observation."""
        return self.snapshots * self.window / 3600

    @property
    def theta(self) -> float:
        """θ, the mean number of contacts per individual and snapshot."""
        return 2 * self.contacts / (self.snapshots * self.nodes)

    @property
    def record(self) -> ContactNetwork:
        """The network that this one repeats, or itself."""
        return self

    @property
    def cycle(self) -> int:
        """The snapshots after which the record begins again; all of them, if it is not repeated."""
        return self.snapshots

    def repeated(self, until: object, every: object = None) -> ContactNetwork:
        """The record, begun again at each multiple of ``every`` and ended at ``until``.

        Args:
            until: A duration from the beginning of the record, such as ``"60d"``.
            every: A duration no shorter than the record; the rest of a cycle has no contacts. ``"7d"`` keeps
                weekends. Default: the record's length rounded up to whole days, which keeps the nights.
        """
        length = self.snapshots * self.window
        snapshots = math.floor(min(parse_duration(until) / self.window + 1e-6, 2.0**62))
        if not 1 <= snapshots <= _MOST_SNAPSHOTS:
            raise InputError(
                f"a record can be repeated for 1 to {_MOST_SNAPSHOTS:,} snapshots of {self.window:g} s, "
                f"and {quoted(until)} is {snapshots:,}"
            )
        seconds = math.ceil(length / DAY - 1e-9) * DAY if every is None else parse_duration(every)
        if seconds < length * (1 - 1e-9):
            raise InputError(
                f"the record cannot begin again every {quoted(every)}: it lasts {self.hours:.5g} h. Choose a "
                f"longer cycle, such as {math.ceil(length / DAY)}d"
            )
        described = {field.name: getattr(self, field.name) for field in fields(self)}
        if snapshots >= self.snapshots:
            cycle = min(max(round(seconds / self.window), self.snapshots), snapshots)
            return RepeatedNetwork(
                ContactNetwork(**described) if self.record is not self else self, cycle, snapshots
            )
        kept = np.searchsorted(self.t, snapshots, side="right")
        if not kept:
            raise InputError(f"the record has no contact in its first {quoted(until)}")
        described |= {name: described[name][:kept] for name in _COLUMNS if described[name] is not None}
        remark = f"The record lasts {self.hours:.5g} h, so it is cut at {quoted(until)} and not repeated."
        described.update(snapshots=snapshots, remarks=(*self.remarks, remark))
        return ContactNetwork(**described)

    def describe(self) -> dict[str, int | float]:
        """The sizes: nodes, contacts, links, snapshots, hours and theta."""
        names = ("nodes", "contacts", "links", "snapshots", "hours", "theta")
        return {name: getattr(self, name) for name in names}

    def static(self) -> StaticNetwork:
        """The static aggregate, on which :func:`simulate` runs S-SN."""
        return StaticNetwork(self)

    def positions(self, ids: Iterable[Any]) -> NDArray[np.int32]:
        """Where these IDs stand in ``ids``. An ID may be given as a number or as its text."""
        try:
            return np.array([self._position_of[text_of(label)] for label in ids], dtype=np.int32)
        except KeyError as unknown:
            examples = ", ".join(str(label) for label in self.ids[:3])
            raise InputError(f"ID {unknown} is not in the network, whose IDs begin {examples}") from None

    @cached_property
    def _position_of(self) -> dict[str, int]:
        return {text_of(label): position for position, label in enumerate(self.ids.tolist())}

    @cached_property
    def _pairs(self) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int32]]:
        """Both ends of each link, and each contact's link."""
        keys, link = np.unique(self.i.astype(np.int64) * self.nodes + self.j, return_inverse=True)
        return (
            (keys // self.nodes).astype(np.int32),
            (keys % self.nodes).astype(np.int32),
            link.astype(np.int32),
        )


class RepeatedNetwork(ContactNetwork):
    """S-DN reads only ``record`` and ``cycle``. For other models the contacts are laid out on first use."""

    _record: ContactNetwork
    _cycle: int

    def __init__(self, record: ContactNetwork, cycle: int, snapshots: int) -> None:
        same = {
            field.name: getattr(record, field.name) for field in fields(record) if field.name not in _COLUMNS
        }
        vars(self).update(same, snapshots=snapshots, _record=record, _cycle=cycle)

    @property
    def record(self) -> ContactNetwork:
        return self._record

    @property
    def cycle(self) -> int:
        return self._cycle

    @property
    def contacts(self) -> int:
        cycles, rest = divmod(self.snapshots, self.cycle)
        return cycles * self.record.contacts + int(np.searchsorted(self.record.t, np.int32(rest), "right"))

    def __getattr__(self, name: str) -> Any:
        if name not in _COLUMNS:
            raise AttributeError(name)
        if (column := getattr(self.record, name)) is not None:
            require_memory(40.0 * self.contacts, "repeat the record for less long, or use the model S-DN")
            column = np.resize(column, self.contacts)
            if name == "t":
                column += (np.arange(self.contacts) // self.record.contacts * self.cycle).astype(np.int32)
        return vars(self).setdefault(name, column)


@dataclass(frozen=True, eq=False)
class StaticNetwork:
    """The aggregate of ``dynamic``: in every snapshot each pair transmits with its time-averaged chance."""

    dynamic: ContactNetwork


def text_of(label: object) -> str:
    """An ID or a group's name, in the form in which they are compared."""
    return unicodedata.normalize("NFC", str(label))


def assemble(
    ids: ArrayLike,
    t: ArrayLike,
    i: ArrayLike,
    j: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    window: float,
    snapshots: int | None = None,
    origin: float = 0.0,
    remarks: tuple[str, ...] = (),
) -> ContactNetwork:
    """Build a network from contacts in any order and direction.

    ``i`` and ``j`` are positions in ``ids``. Self-contacts are left out, and a pair's repeats within a
    snapshot become one contact, whose weight is their sum if there are weights.
    """
    labels = np.asarray(ids)
    times, first, second = (np.asarray(column, dtype=np.int64) for column in (t, i, j))
    pair = np.minimum(first, second) * len(labels) + np.maximum(first, second)
    order = np.lexsort((pair, times))
    order = order[(first != second)[order]]
    times, pair = times[order], pair[order]
    distinct = np.ones(len(order), dtype=bool)
    distinct[1:] = (times[1:] != times[:-1]) | (pair[1:] != pair[:-1])
    summed = None
    if weights is not None and len(order):
        summed = np.add.reduceat(np.asarray(weights, dtype=np.float64)[order], np.flatnonzero(distinct))
    times, pair = times[distinct], pair[distinct]
    return ContactNetwork(
        ids=labels,
        t=times.astype(np.int32),
        i=(pair // len(labels)).astype(np.int32),
        j=(pair % len(labels)).astype(np.int32),
        weights=None if summed is None or (summed == 1).all() else summed,
        snapshots=int(times.max() if snapshots is None else snapshots),
        window=float(window),
        origin=float(origin),
        remarks=remarks,
    )
