"""Dynamic contact networks and their static aggregates."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from temporal_sir.errors import InputError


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
    _derived: dict[str, Any] = field(default_factory=dict, init=False)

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

    @property
    def links(self) -> int:
        """E, the number of distinct pairs."""
        return len(self._pairs[0])

    @property
    def hours(self) -> float:
        """The length of the observation."""
        return self.snapshots * self.window / 3600

    @property
    def theta(self) -> float:
        """θ, the mean number of contacts per individual and snapshot."""
        return 2 * self.contacts / (self.snapshots * self.nodes)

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
            return np.array([self._position_of[str(label)] for label in ids], dtype=np.int32)
        except KeyError as unknown:
            examples = ", ".join(str(label) for label in self.ids[:3])
            raise InputError(f"ID {unknown} is not in the network, whose IDs begin {examples}") from None

    @cached_property
    def _position_of(self) -> dict[str, int]:
        return {str(label): position for position, label in enumerate(self.ids.tolist())}

    @cached_property
    def _pairs(self) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int32]]:
        """Both ends of each link, and each contact's link."""
        keys, link = np.unique(self.i.astype(np.int64) * self.nodes + self.j, return_inverse=True)
        return (
            (keys // self.nodes).astype(np.int32),
            (keys % self.nodes).astype(np.int32),
            link.astype(np.int32),
        )


@dataclass(frozen=True, eq=False)
class StaticNetwork:
    """The aggregate of ``dynamic``: in every snapshot each pair transmits with its time-averaged chance."""

    dynamic: ContactNetwork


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
