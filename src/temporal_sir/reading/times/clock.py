"""A file's time column, and moments on its clock, as whole microseconds.

Integers keep the test for a regular step and the division into snapshots exact.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from temporal_sir.durations import SECONDS_PER_UNIT, has_unit, parse_duration
from temporal_sir.errors import InputError
from temporal_sir.reading.roles.names import counts_steps, unit_in
from temporal_sir.reading.table.cells import Column, Places
from temporal_sir.reading.table.numerals import is_numeral, to_numbers
from temporal_sir.reading.times import dates
from temporal_sir.wording import option, quoted

SECOND = 1_000_000
FOREVER = 4 * 10**18
Times = NDArray[np.int64]

_UNIX_UNITS = {"milliseconds": 1e-3, "microseconds": 1e-6, "nanoseconds": 1e-9}
_WITH_UNIT = re.compile(r"[\d.]+ ?[a-zµμ]+( ?[\d.]+ ?[a-z]+)*")


def is_time(text: str) -> bool:
    """Whether the text is a time in any form that is read."""
    if is_numeral(text) or dates.is_date(text) or dates.is_time_of_day(text) or dates.is_compact_date(text):
        return True
    return text.lower() in ("inf", "-inf") or not np.isnan(_duration(text))


def positive_seconds(value: object, name: str) -> float:
    """An option that is a length of time. A unit alone, such as ``ms``, is one of it."""
    try:
        seconds = SECONDS_PER_UNIT.get(str(value).strip().lower()) or parse_duration(value)
    except InputError as error:
        raise InputError(f"The {name} option: {error}") from None
    if not 0 < seconds < FOREVER / SECOND:
        raise InputError(
            f"The {name} option must be above zero and below 100,000 years, not {quoted(value)}."
        )
    return seconds


@dataclass(frozen=True)
class Clock:
    """How a file writes time. ``unit`` is the seconds in one unit of a bare number, if that is known."""

    unit: float | None
    date_order: str | None
    decimal: str | None
    delimiter: str

    def calibrated(self, column: Column, remarks: list[str]) -> Clock:
        """With the unit that the column's name or the size of its numbers shows, unless one was given."""
        if self.unit is not None or _kind(column, compact=True) != "number":
            return self
        if unit := unit_in(column.name):
            remarks.append(f"Times are in {unit}, as the name of {column} says.")
            return replace(self, unit=SECONDS_PER_UNIT[unit])
        sample = to_numbers(column, self.decimal, self.delimiter, [])
        sample = sample[np.isfinite(sample)]
        if not len(sample):
            return self
        low, high = float(sample.min()), float(sample.max())
        for name, seconds in _UNIX_UNITS.items():
            if low * seconds > 3e8 and high * seconds < 5e9:
                remarks.append(f"Times are Unix {name}, judging by their size.")
                return replace(self, unit=seconds)
        if (
            low > 30_000
            and high < min(60_000, low + 1000)
            and (np.abs(sample - sample.round(3)) > 1e-9).any()
        ):
            raise column.error(
                0,
                f"times such as {quoted(column.texts[0])} may be a spreadsheet's day numbers or seconds. "
                f"Say which with {option('time_unit', 'day')}.",
            )
        kind = "steps, taken as 1 s each" if counts_steps(column.name) else "taken as seconds"
        remarks.append(f"Times are {kind}; the time_unit option changes that.")
        return self

    def read(self, column: Column, remarks: list[str], *, unbounded: bool = False) -> Times:
        """Each row's time. With ``unbounded``, Inf and -Inf become ±FOREVER."""
        for position in np.flatnonzero(column.texts == "")[:1]:
            raise column.error(position, f"the time in {column} is missing.")
        kind = _kind(column, compact=self.unit is None)
        if kind == "date":
            return dates.to_microseconds(column, self.date_order, remarks)[column.codes]
        if kind == "number":
            seconds = self._seconds(column, remarks)
        else:
            convert = dates.seconds_since_midnight if kind == "time of day" else _duration
            seconds = np.array([convert(text) for text in column.texts])
        endless = np.isinf(seconds) & unbounded
        for position in np.flatnonzero(~(np.abs(seconds) < FOREVER / SECOND) & ~endless)[:1]:
            text = quoted(column.texts[position])
            if np.isfinite(seconds[position]):
                raise column.error(
                    position, f"the time {text} is too large. Set {option('time_unit', 'ns')}."
                )
            raise column.error(position, f"{text} in {column} is not a time like those in the other rows.")
        fraction, whole = np.modf(np.where(endless, np.sign(seconds) * (FOREVER / SECOND), seconds))
        times = (whole.astype(np.int64) * SECOND + np.rint(fraction * SECOND).astype(np.int64))[column.codes]
        if kind == "time of day":
            _refuse_midnight(column, times)
            remarks.append("Times are hours, minutes and any seconds on one clock, with no date.")
        return np.asarray(times)

    def lengths(self, column: Column, remarks: list[str]) -> Times:
        """Each row's duration, in the unit that the column's name gives or else in that of the times."""
        unit = unit_in(column.name)
        return replace(self, unit=SECONDS_PER_UNIT[unit] if unit else self.unit or 1.0).read(column, remarks)

    def moment(self, value: object, name: str) -> int:
        """The ``begin`` or ``end`` option, which is written as the file's times are or as an ISO date."""
        text = f"{parse_duration(value)}s" if hasattr(value, "total_seconds") else str(value).strip()
        if not is_time(text) or text.lower().endswith("inf"):
            raise InputError(f"The {name} option {quoted(value)} is not a number, a time of day or a date.")
        places = Places.within(f"The {name} option", np.array([1]), "value")
        column = Column(1, name, np.zeros(1, dtype=np.int32), np.array([text], dtype=object), places, name)
        return int(replace(self, decimal=".").read(column, [])[0])

    def _seconds(self, column: Column, remarks: list[str]) -> NDArray[np.float64]:
        numbers = to_numbers(column, self.decimal, self.delimiter, remarks)
        with np.errstate(over="ignore"):
            seconds = numbers * (self.unit or 1.0)
        if (self.unit or 1.0) >= 60 and (np.isfinite(seconds) & (seconds != np.rint(seconds))).any():
            # Twenty seconds written as 0.005556 hours must not slip into the previous snapshot.
            remarks.append("Times were rounded to whole seconds.")
            return np.rint(seconds)
        return seconds


def _duration(text: str) -> float:
    sign, text = (-1, text[1:]) if text.startswith("-") else (1, text)
    if not (_WITH_UNIT.fullmatch(text) and has_unit(text)):
        return np.nan
    try:
        return sign * parse_duration(text)
    except InputError:
        return np.nan


def _kind(column: Column, *, compact: bool) -> str:
    """The form that most of the first rows have, so that an odd row is the one reported."""
    sample = column.texts[column.codes[:51]].tolist()
    if compact and all(map(dates.is_compact_date, column.texts)):
        return "date"
    votes = {
        "number": sum(map(is_numeral, sample)),
        "date": sum(map(dates.is_date, sample)),
        "time of day": sum(map(dates.is_time_of_day, sample)),
        "duration": sum(not np.isnan(_duration(text)) for text in sample),
    }
    return max(votes, key=votes.__getitem__)


def _refuse_midnight(column: Column, times: Times) -> None:
    """A list in time order that jumps back by half a day has run into the next day."""
    gaps = np.diff(times)
    jumps = gaps < -12 * 3600 * SECOND
    if jumps.any() and jumps.sum() == (gaps < 0).sum() <= (gaps > 0).sum():
        raise InputError(
            f"{column.places[int(jumps.argmax()) + 1]}: the time of day goes back, so the rows seem to pass "
            f"midnight. Add the date, or name its column with {option('columns', 'date,t,i,j')}."
        )
