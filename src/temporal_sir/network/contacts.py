"""Dynamic contact networks and their static aggregates."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields, replace
from datetime import UTC, datetime, timedelta
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.machine import require_memory
from temporal_sir.network import intervals, week
from temporal_sir.network.intervals import Intervals, Piece, Spells, pair_keys
from temporal_sir.network.presence import Presence, remarks_on_visitors
from temporal_sir.network.shuffling import SHUFFLES
from temporal_sir.network.week import DAY
from temporal_sir.wording import argument, one_of, quoted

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
        places: The names of the places, if the file had stays or group lists.
        spells: Who is there when, or None if everyone always is. Ask ``presence`` about it.
    """

    ids: NDArray[Any]
    t: Ints
    i: Ints
    j: Ints
    weights: Floats | None
    snapshots: int
    window: float
    origin: float = 0.0
    remarks: tuple[str, ...] = ()
    groups: NDArray[Any] | None = None
    dated: bool = False
    places: tuple[str, ...] = ()
    spells: Spells | None = None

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
        met = self.record.intervals
        return int(np.count_nonzero(np.diff(pair_keys(met.i, met.j), prepend=-1)))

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

    @property
    def observed(self) -> ContactNetwork:
        """The contacts as they were recorded: the ``record``, before any days were made into a week."""
        return self

    @property
    def days(self) -> tuple[int, ...]:
        """The days of the week that :meth:`repeated` was given, with Monday as 0."""
        return ()

    @cached_property
    def position_of(self) -> dict[str, int]:
        """Each person's position in ``ids``, by the text of their ID."""
        return {text_of(label): position for position, label in enumerate(self.ids.tolist())}

    @cached_property
    def pairs(self) -> tuple[Ints, Ints, Ints]:
        """The i and the j of each link, and each contact's link."""
        keys, link = np.unique(pair_keys(self.i, self.j), return_inverse=True)
        return (keys >> 32).astype(np.int32), keys.astype(np.int32), link.astype(np.int32)

    @cached_property
    def intervals(self) -> Intervals:
        """The contacts as runs of snapshots. Those of a repeated network's ``record`` are enough for it."""
        return intervals.from_contacts(self.t, self.i, self.j, self.weights)

    @cached_property
    def presence(self) -> Presence:
        """Who is there when."""
        end = int(self.spells.last.max()) if self.days and self.spells else self.record.snapshots
        return Presence(self.spells, self.nodes, self.cycle, end)

    @cached_property
    def person_day(self) -> float:
        """The snapshots that count as one person-day: 24 hours, or a usual day of lessons or shifts."""
        day = DAY / self.window
        if self.places and 2 <= day <= self.cycle:
            return day * self.presence.usual_day(round(day)) / round(day)
        return day

    @cached_property
    def presence_remarks(self) -> tuple[str, ...]:
        """A warning for random introductions, if everyone counts as present though most never return."""
        return () if self.places else remarks_on_visitors(self.record.intervals, self.nodes)

    def date_at(self, elapsed: float) -> datetime:
        """The moment at which that many snapshots have elapsed, if the network is ``dated``."""
        return datetime.fromtimestamp(0, UTC) + timedelta(seconds=self.origin + elapsed * self.window)

    def contacts_until(self, snapshots: ArrayLike) -> Longs:
        """The number of contacts up to and including each of these snapshots."""
        return np.searchsorted(self.t, np.asarray(snapshots, dtype=np.int32), "right")

    def repeated(
        self, until: object, every: object = None, days: str | Iterable[str] | None = None
    ) -> ContactNetwork:
        """Repeat the record, for a disease that outlasts it.

        Args:
            until: How long the result lasts, such as ``"60d"``.
            every: The time after which the record begins again, no shorter than the record. The rest of a
                cycle has no contacts. Default: its length rounded up to whole days, which keeps the nights.
            days: The days of the week with contacts, such as ``"mon-fri"`` or ``"mon,tue,thu,fri"``. The
                record's days fill them in turn, and the result starts on the first.

        Returns:
            The longer network, or the beginning of this one if ``until`` is shorter than the record.

        Example:
            >>> ts.read_contacts("contacts.csv").repeated("28d", days="mon-fri").hours
            672.0
        """
        snapshots = math.floor(min(parse_duration(until) / self.window + 1e-6, 2.0**62))
        if not 1 <= snapshots <= _MOST_SNAPSHOTS:
            raise InputError(
                f"a record can be repeated for 1 to {_MOST_SNAPSHOTS:,} snapshots of {self.window:g} s, "
                f"and {quoted(until)} is {snapshots:,}"
            )
        if days is not None and every is not None and parse_duration(every) != 7 * DAY:
            raise InputError(f"named days begin again every week, so they cannot every {quoted(every)}")
        named = () if days is None else week.weekdays(days)
        record = self._as_week(named) if named else self._unrolled()
        length = record.snapshots * self.window
        seconds = math.ceil(length / DAY - 1e-9) * DAY if every is None else parse_duration(every)
        if seconds < length * (1 - 1e-9):
            raise InputError(
                f"the record cannot begin again every {quoted(every)}: it lasts {self.hours:.5g} h. Choose a "
                f"longer cycle, such as {math.ceil(length / DAY)}d"
            )
        if snapshots < record.snapshots:
            record = record.part(1, snapshots)
            if not record.contacts:
                raise InputError(f"the record has no contact in its first {quoted(until)}")
            if not named:
                cut = (
                    f"The record lasts {self.hours:.5g} h, so it is cut at {quoted(until)} and not repeated."
                )
                return replace(record, remarks=(*self.remarks, cut))
        cycle = min(max(round(seconds / self.window), record.snapshots), snapshots)
        same = {
            own.name: getattr(record, own.name)
            for own in fields(RepeatedNetwork)
            if own.init and not own.kw_only
        }
        same.update(snapshots=snapshots, as_read=self._unrolled() if named else record, named_days=named)
        return RepeatedNetwork(**same, repeats=record, every=cycle)

    def shuffled(self, kind: str, random_seed: int | None = None) -> ContactNetwork:
        """A null model, with the same people, length and number of contacts, but no places or absences.

        Args:
            kind: ``"times"`` keeps the number of contacts of each link and of each snapshot, ``"uniform"``
                only of each link, and ``"partners"`` only of each snapshot.
            random_seed: The same seed gives the same network.

        Returns:
            A network in which a pair still meets at most once in a snapshot.

        Example:
            >>> network = ts.read_contacts("contacts.csv")
            >>> network.shuffled("times", random_seed=1).describe() == network.describe()
            True
        """
        kind = one_of("the kind of shuffle", kind, list(SHUFFLES))
        if random_seed is not None and not (isinstance(random_seed, int | np.integer) and random_seed >= 0):
            raise InputError(f"{argument('random_seed')} must be a whole number of 0 or more")
        rng = np.random.default_rng(random_seed)
        t, i, j = SHUFFLES[kind]((self.t, self.i, self.j), self.nodes, self.snapshots, rng)
        plain = assemble(self.ids, t, i, j, self.weights, window=self.window, snapshots=self.snapshots)
        remarks = (*self.remarks, f"The contacts are shuffled ({kind}).")
        return replace(plain, origin=self.origin, remarks=remarks, groups=self.groups, dated=self.dated)

    def part(self, first: int, last: int) -> ContactNetwork:
        """Snapshots ``first`` to ``last``, numbered from 1. Everyone stays in it, present or not."""
        piece = self._unrolled()._rearranged([Piece(first, last, 1 - first)], last - first + 1)
        return replace(piece, origin=self.origin + (first - 1) * self.window)

    def describe(self) -> dict[str, int | float]:
        """The sizes: nodes, contacts, links, snapshots, hours and theta."""
        names = ("nodes", "contacts", "links", "snapshots", "hours", "theta")
        return {name: getattr(self, name) for name in names}

    def static(self) -> StaticNetwork:
        """The static aggregate, on which :func:`simulate` runs S-SN."""
        return StaticNetwork(self)

    def positions(self, ids: Iterable[Any]) -> Ints:
        """Where these IDs stand in ``ids``. An ID may be given as a number or as its text."""
        try:
            return np.array([self.position_of[text_of(label)] for label in ids], dtype=np.int32)
        except KeyError as unknown:
            examples = ", ".join(str(label) for label in self.ids[:3])
            raise InputError(f"ID {unknown} is not in the network, whose IDs begin {examples}") from None

    def _unrolled(self) -> ContactNetwork:
        """The same contacts, as a record that does not repeat."""
        return self

    def _as_week(self, days: tuple[int, ...]) -> ContactNetwork:
        per_day, record = week.snapshots_per_day(self.window), self._unrolled()
        contacts = np.diff(record.contacts_until(np.arange(self.snapshots + 1)))
        pieces, origin, remarks = week.week_of(contacts, self.window, self.origin, days)
        if record.spells is None:  # everyone is there for the whole of each named day
            whole = record.presence.spells
            record = replace(
                record, spells=whole._replace(first=whole.first - per_day, last=whole.last + per_day)
            )
        return replace(
            record._rearranged(pieces, 7 * per_day),
            origin=week.on_weekday(origin, days[0]) if self.dated else origin,
            remarks=(*self.remarks, *remarks),
        )

    def _rearranged(self, pieces: Sequence[Piece], snapshots: int) -> ContactNetwork:
        """A record of this length, made of pieces of this one."""
        rows = [np.arange(*self.contacts_until([first - 1, last])) for first, last, _ in pieces]
        t = np.concatenate([self.t[own] + piece.shift for own, piece in zip(rows, pieces, strict=True)])
        kept = np.concatenate(rows)
        return replace(
            self,
            t=t,
            i=self.i[kept],
            j=self.j[kept],
            weights=None if self.weights is None else self.weights[kept],
            snapshots=snapshots,
            spells=self.spells and intervals.rearranged(self.spells, pieces),
        )


@dataclass(frozen=True, eq=False, repr=False)
class LaidOutOnDemand(ContactNetwork):
    """A network whose single contacts are made only for a model that reads them, such as the IBA."""

    t: Ints = field(init=False)
    i: Ints = field(init=False)
    j: Ints = field(init=False)
    weights: Floats | None = field(init=False)

    @cached_property
    def contacts(self) -> int:
        return int(self.contacts_until(self.snapshots))

    def __getattr__(self, name: str) -> Any:
        if name not in _COLUMNS:
            raise AttributeError(name)
        if name == "weights" and (self.record.intervals.weight == 1).all():
            return vars(self).setdefault(name, None)
        vars(self).update(zip(_COLUMNS, self._lay_out(), strict=True))
        return vars(self)[name]

    def _lay_out(self) -> tuple[Ints, Ints, Ints, Floats | None]:
        raise NotImplementedError


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RepeatedNetwork(LaidOutOnDemand):
    """A record that begins again after each cycle. Make one with :meth:`ContactNetwork.repeated`."""

    repeats: ContactNetwork
    every: int  # snapshots
    as_read: ContactNetwork
    named_days: tuple[int, ...]

    @property
    def record(self) -> ContactNetwork:
        return self.repeats

    @property
    def cycle(self) -> int:
        return self.every

    @property
    def observed(self) -> ContactNetwork:
        return self.as_read

    @property
    def days(self) -> tuple[int, ...]:
        return self.named_days

    def contacts_until(self, snapshots: ArrayLike) -> Longs:
        cycles, rest = np.divmod(np.asarray(snapshots, dtype=np.int64), self.cycle)
        return cycles * self.record.contacts + self.record.contacts_until(rest)

    def _unrolled(self) -> ContactNetwork:
        shifts = range(0, self.snapshots, self.cycle)
        pieces = [Piece(1, min(self.cycle, self.snapshots - shift), shift) for shift in shifts]
        return self.record._rearranged(pieces, self.snapshots)

    def _lay_out(self) -> tuple[Ints, Ints, Ints, Floats | None]:
        record, count = self.record, self.contacts
        require_memory(40.0 * count, "repeat the record for less long, or use the model S-DN")
        t, i, j = (np.resize(column, count) for column in (record.t, record.i, record.j))
        t += (np.arange(count) // record.contacts * self.cycle).astype(np.int32)
        return t, i, j, None if record.weights is None else np.resize(record.weights, count)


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
