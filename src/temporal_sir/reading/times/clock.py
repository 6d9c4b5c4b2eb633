"""A file's time columns, and moments on its clock, as whole microseconds."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from temporal_sir.arrays import Bools, Floats
from temporal_sir.durations import SECONDS_PER_UNIT, parse_duration
from temporal_sir.errors import InputError
from temporal_sir.reading.table import values
from temporal_sir.reading.table.cells import Column, Lines
from temporal_sir.reading.table.numerals import to_numbers
from temporal_sir.reading.table.words import counts_steps, scale_of, unit_in
from temporal_sir.reading.times import dates
from temporal_sir.reading.times.parts import composed
from temporal_sir.reading.times.units import DAY, FOREVER, HOUR, SECOND, Times
from temporal_sir.wording import argument, quoted

_UNIX_UNITS = {"milliseconds": 1e-3, "microseconds": 1e-6, "nanoseconds": 1e-9}


@dataclass(frozen=True)
class Stamps:
    """Each row's time. ``whole`` marks those that name a whole ``grain``: a day, a week, or 1 in a number.

    ``zones`` holds the offsets from UTC if times follow the local calendar; all were moved to the first.
    """

    times: Times
    grain: int
    whole: Bools
    dated: bool = False
    zones: tuple[int, ...] = ()

    @property
    def absolute(self) -> bool:
        """Whether the times are dates or Unix times."""
        return self.dated or bool(3e8 * SECOND < np.median(self.times[:1001]) < 5e9 * SECOND)


@dataclass(frozen=True)
class Clock:
    """How a file writes time. ``unit`` is the seconds in one unit of a bare number, if that is known."""

    unit: float | None
    date_order: str | None
    decimal: str | None
    window: int | None

    def calibrated(self, parts: list[Column], remarks: list[str]) -> Clock:
        """With the unit that a lone column's name or the size of its numbers shows, unless one was given."""
        column = composed(parts, True)[0][0]
        if len(parts) > 1 or self.unit is not None or column.form != "number" or self._reads_dates(column):
            return self
        if unit := unit_in(column.name):
            remarks.append(f"Times are in {unit}, as the name of {column} says.")
            return replace(self, unit=SECONDS_PER_UNIT[unit])
        sample = to_numbers(column, self.decimal, [])
        sample = sample[np.isfinite(sample)]
        if not len(sample):
            return self
        low, high = float(sample.min()), float(sample.max())
        for name, seconds in _UNIX_UNITS.items():
            if low * seconds > 3e8 and high * seconds < 5e9:
                remarks.append(f"Times are Unix {name}, judging by their size.")
                return replace(self, unit=seconds)
        if low > 30_000 and high < min(60_000, low + 1000):
            doubt = (
                f"such as {quoted(column.texts[0])} may be a spreadsheet's day numbers or seconds. "
                f"Give {argument('time_unit', 'day')} or {argument('time_unit', 's')} to say which."
            )
            named = re.search("(?i)dat[eu]|fecha|admi|discharge", str(column))
            if (np.abs(sample - sample.round(3)) > 1e-9).any() or (named and (self.window or 0) >= HOUR):
                raise column.error(0, f"times {doubt}")
            remarks += [f"Times {doubt}"] * bool(named)
        kind = "steps, taken as 1 s each" if counts_steps(column.name) else "taken as seconds"
        remarks.append(f"Times are {kind}; {argument('time_unit')} changes that.")
        return self

    def read(self, parts: list[Column], remarks: list[str], *, unbounded: bool = False) -> Stamps:
        """The time that the columns give together. With ``unbounded``, Inf and -Inf become ±FOREVER."""
        for part in parts:
            part.refuse(part.texts == "", f"the time in {part} is missing.")
        if self.unit == SECONDS_PER_UNIT["week"] and len(parts) == 1 and not scale_of(parts[0].name):
            parts = [replace(parts[0], name="week", title=str(parts[0]))]  # so that 202401 follows 202352
        (first, *rest), weekly = composed(parts, self.unit is not None)
        if len(parts) > 1:
            unit = None if first.dated else SECONDS_PER_UNIT[unit_in(first.name) or "day"]
            stamps = replace(self, unit=unit)._read(first, remarks)
        else:
            stamps = self._read(first, remarks, unbounded)
        for row in np.flatnonzero(~stamps.whole)[:1] if rest and stamps.dated else []:
            raise InputError(
                f"{first.lines[row]}: {first} has a time of day already, so leave out {rest[0]}."
            )
        for part in rest:
            later = replace(self, unit=self._unit_within_day(part, remarks))._read(part, remarks)
            stamps = replace(stamps, times=stamps.times + later.times, grain=later.grain, whole=later.whole)
        return replace(stamps, grain=7 * DAY) if weekly else stamps

    def lengths(self, column: Column, remarks: list[str]) -> Times:
        """Each row's duration, in the unit that the column's name gives or else in that of the times."""
        unit = unit_in(column.name)
        seconds = SECONDS_PER_UNIT[unit] if unit else self.unit or 1.0
        return replace(self, unit=seconds)._read(column, remarks, unbounded=True).times

    def moment(self, value: object, name: str, zones: tuple[int, ...]) -> int:
        """The ``begin`` or ``end`` option, which is written as the file's times are or as an ISO date."""
        text = f"{parse_duration(value)}s" if hasattr(value, "total_seconds") else str(value).strip()
        if not values.is_time(text) or text.lower().endswith("inf"):
            raise InputError(f"{quoted(value)} in {argument(name)} is not a number, a time of day or a date.")
        lines = Lines.of_file(argument(name), np.array([1]), "value")
        column = Column(1, name, np.zeros(1, dtype=np.int32), np.array([text], dtype=object), lines, name)
        if zones and values.match_date(text):
            (moment,), offsets = dates.to_microseconds(column, self.date_order, [])
            offset = 0 if offsets is None else int(offsets[0])
            return int(moment) + (offset - zones[0] if offsets is None or offset in zones else 0)
        clock = replace(self, decimal=".", unit=None if values.is_date(text) else self.unit)
        return int(clock.read([column], []).times[0])

    def _read(self, column: Column, remarks: list[str], unbounded: bool = False) -> Stamps:
        if self._reads_dates(column):
            return self._dates(column, remarks)
        convert = values.TO_SECONDS.get(column.form)
        seconds = np.array([*map(convert, column.texts)]) if convert else self._seconds(column, remarks)
        endless = np.isinf(seconds) & unbounded
        wrong = ~np.isfinite(seconds) & ~endless
        column.refuse(wrong, f"{{}} in {column} is not a time like those in the other rows.")
        wrong = (np.abs(seconds) >= FOREVER / SECOND) & ~endless
        column.refuse(wrong, f"the time {{}} is too large, unless {argument('time_unit')} is missing.")
        fraction, whole = np.modf(np.where(endless, np.sign(seconds) * (FOREVER / SECOND), seconds))
        times = whole.astype(np.int64) * SECOND + np.rint(fraction * SECOND).astype(np.int64)
        grain = 1 if convert else max(1, round((self.unit or 1.0) * SECOND))
        return Stamps(times[column.codes], grain, ((times % grain == 0) | endless)[column.codes])

    def _reads_dates(self, column: Column) -> bool:
        """Numbers such as 20240517 are dates only if all are, and have no unit."""
        compact = self.unit is None and all(map(values.COMPACT_DATE.fullmatch, column.texts))
        return compact or column.form == "date"

    def _dates(self, column: Column, remarks: list[str]) -> Stamps:
        times, offsets = dates.to_microseconds(column, self.date_order, remarks)
        clock = (times if offsets is None else times + offsets) % DAY
        zones: tuple[int, ...] = ()
        # A local day has 23 or 25 hours when summer time begins or ends, and is one day all the same.
        daily = np.ptp(clock) == 0 if self.window is None else self.window % DAY == 0
        if offsets is not None and np.ptp(offsets) <= HOUR and daily and (np.ptp(offsets) or not clock.any()):
            zones = (int(offsets[times.argmin()]), *np.unique(offsets).tolist())
            times = times + offsets - zones[0]
            remarks += ["Days follow the local calendar across summer time."] * bool(np.ptp(offsets))
        return Stamps(times[column.codes], DAY, (clock == 0)[column.codes], True, zones)

    def _unit_within_day(self, part: Column, remarks: list[str]) -> float:
        if unit := unit_in(part.name):
            return SECONDS_PER_UNIT[unit]
        if self.unit is not None or part.form != "number":
            return self.unit or 1.0
        small = not (to_numbers(part, self.decimal, []) > 24).any()
        if counts_steps(part.name) or (small and self.window is None):
            raise part.error(
                0,
                f"{part} counts within each day, in no stated unit. "
                f"Give {argument('time_unit', 'h')} if it is hours.",
            )
        unit = "hours" if small and (self.window or 0) >= HOUR else "seconds"
        remarks.append(
            f"Times in {part} are taken as {unit} within the day; {argument('time_unit')} changes that."
        )
        return SECONDS_PER_UNIT[unit]

    def _seconds(self, column: Column, remarks: list[str]) -> Floats:
        numbers = to_numbers(column, self.decimal, remarks)
        with np.errstate(over="ignore"):
            seconds = numbers * (self.unit or 1.0)
        if (self.unit or 1.0) >= 60 and (np.isfinite(seconds) & (seconds != np.rint(seconds))).any():
            # Twenty seconds written as 0.005556 hours must not slip into the previous snapshot.
            remarks.append("Times were rounded to whole seconds.")
            return np.rint(seconds)
        return seconds
