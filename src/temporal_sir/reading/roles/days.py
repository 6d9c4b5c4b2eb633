"""Completing a clock that restarts with its day, and a day or week with its year."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.durations import SECONDS_PER_UNIT
from temporal_sir.errors import InputError
from temporal_sir.reading.roles.names import named
from temporal_sir.reading.roles.spelling import ASK
from temporal_sir.reading.table import forms
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.reading.table.numerals import is_numeral
from temporal_sir.reading.table.words import plain, scale_of, unit_in
from temporal_sir.reading.times.dates import to_microseconds
from temporal_sir.wording import option, quoted

OTHER_DATE = re.compile("(?i)birth|dob|onset|admi|disch|last|creat|updat|modif|export|upload")
_IN_NAME = {
    r"\1-\2-\3": r"(?<!\d)((?:19|20)\d\d)[-_.]?(0[1-9]|1[0-2])[-_.]?([0-3]\d)(?!\d)",
    r"\1.\2.\3": r"(?<!\d)(\d\d?)\.(\d\d?)\.(\d{4})(?!\d)",
    r"\1/\2/\3": r"(?<!\d)(\d\d?)[-_](\d\d?)[-_](\d{4})(?!\d)",
    r"\1": r"(?i)(?<![a-z])(?:day|tag|jour|dia)[-_ ]?(\d+)",
}


def of_scale(columns: list[Column], scale: str) -> Column | None:
    """The first column whose name is that of this part of a date or clock."""
    # Unless the clock has a German name, a tag is a badge; and hh without mm is a household.
    words = [plain(column.name) for column in columns]
    german = any(
        re.search("uhrzeit|stunde|monat", word) or ("zeit" in word and column.mostly(forms.is_time_of_day))
        for word, column in zip(words, columns, strict=True)
    )
    others = ("tag",) * (not german) + ("hh", "mm") * (not {"hh", "mm"} <= set(words))
    return next(
        (c for c in columns if scale_of(c.name) == scale and not plain(c.name).startswith(others)), None
    )


def with_plain_clocks(table: Table) -> Table:
    """With colons in clocks such as 08.30 and 14.45.10, which must not pass for numbers or dates."""

    if not any(scale_of(c.name) == "day" or c.mostly(forms.is_date) for c in table.columns):
        return table

    def is_dotted(column: Column) -> bool:
        if not (scale_of(column.name) == "hour" or named([column], "t", "other t", "start", "end")):
            return False
        texts = column.texts
        dotted = all(re.fullmatch(r"([01]?\d|2[0-4])(\.[0-5]\d){1,2}|", text) for text in texts)
        return dotted and any(re.fullmatch(r"0\d\.\d\d|\d+\.(00|[45]\d|3[2-9])\.\d+", text) for text in texts)

    columns = (
        c.rewritten([t.replace(".", ":") for t in c.texts]) if is_dotted(c) else c for c in table.columns
    )
    return replace(table, columns=tuple(columns))


def has_clock(dates: Column) -> bool:
    """Whether a column of dates has times of day too."""
    return any(
        re.search(r"(?<![-+\d:])(?!00:00(?!:(?!00)))\d\d?:\d\d|^\d{12}", text) for text in dates.texts[:200]
    )


def completed(parts: list[Column], columns: list[Column], unit: float | None) -> list[Column]:
    """The parts of a time, after those coarser columns without which it would start again."""
    if parts[0].mostly(forms.is_any_date):
        return parts
    if scale_of(parts[0].name) not in ("day", "week"):
        day = _day_column(parts[0], columns)
        if day is not None and _is_within_day(parts[0]) and has_clock(day):
            return [day]
        if day is None or not _needs_day(day, parts[0], unit):
            return parts
        parts = [day, *parts]
    first = parts[0]
    if not first.mostly(is_numeral) or first.mostly(forms.is_any_date):
        return parts
    year, month, week = (of_scale(columns, scale) for scale in ("year", "month", "week"))
    if scale_of(first.name) == "day":
        if year and month and np.nanmax(_values(first)) <= 31:
            return [year, month, *parts]
        if coarser := next((c for c in (month, week) if c and _restarts(c, first)), None):
            parts = [coarser, *parts]
    return [year, *parts] if year and year is not parts[0] and _restarts(year, parts[0]) else parts


def with_days_of_files(
    table: Table, roles: Roles, unit: float | None, remarks: list[str]
) -> tuple[Table, Roles]:
    """If each file has a clock of its own, add the days that their names give, or say that they overlap."""
    time, *others = roles.get("t") or roles["start"]
    labels = table.places.labels
    if len(set(labels)) < 2 or time.mostly(forms.is_any_date) or (others and scale_of(time.name) != "hour"):
        return table, roles
    number = len(table.columns) + 1
    codes, used = pd.factorize(table.places.file)
    files = Column(number, "", codes.astype(np.int32), np.array(labels, dtype=object)[used], table.places)
    days = replace(
        files.rewritten([_day_in(label) for label in files.texts]), title="the day in each file's name"
    )
    if all(days.texts) and len(days.texts) > 1 and _needs_day(days, time, unit, strict=False):
        roles = {
            role: [days, *parts] if role in ("t", "start", "end") else parts for role, parts in roles.items()
        }
        return replace(table, columns=(*table.columns, days)), roles
    by_name = [re.sub(r"\d+", lambda digits: digits[0].zfill(20), label) for label in files.texts]
    restarts = time.mostly(forms.is_time_of_day) or _restarts(files.rewritten(by_name), time)
    if restarts and not (_values(time) > 3e8).any():  # Unix times never restart.
        remarks.append(
            "The files' times were taken as one clock, on which they may overlap. If the clock restarts in "
            "each file, put the day in its name, as in 2024-05-17.csv or day1.csv."
        )
    return table, roles


def _day_in(label: str) -> str:
    for form, pattern in _IN_NAME.items():
        if found := list(re.finditer(pattern, label)):
            return found[-1].expand(form)
    return ""


def _is_within_day(time: Column) -> bool:
    hours = scale_of(time.name) == "hour" and np.nanmax(_values(time), initial=0) <= 24
    return bool(hours) or time.mostly(forms.is_time_of_day)


def _day_column(time: Column, columns: list[Column]) -> Column | None:
    others = [column for column in columns if column is not time]
    dates = [column for column in others if named([column], "date") or scale_of(column.name) == "day"]
    dates = [column for column in dates if column.mostly(forms.is_any_date)]
    if not dates and _is_within_day(time) and not of_scale(columns, "day"):
        dates = [c for c in others if c.mostly(forms.is_date) and not OTHER_DATE.search(c.name)]
        dates = [column for column in dates if column.name or not has_clock(column)]
    if len(dates) > 1:
        raise InputError(f"{time.places.labels[0]}: {dates[0]} or {dates[1]} may be the date. {ASK}")
    days = (c for c in others if named([c], "date") or plain(c.name) in ("weekday", "dayofweek"))
    return dates[0] if dates else of_scale(columns, "day") or next(days, None)


def _needs_day(day: Column, time: Column, unit: float | None, strict: bool = True) -> bool:
    is_clock = time.mostly(forms.is_time_of_day) or time.mostly(lambda text: forms.duration_in(text) >= 0)
    name = unit_in(time.name)
    seconds = _values(time) * (1 if is_clock else unit or (SECONDS_PER_UNIT[name] if name else 1))
    highest = np.nanmax(seconds, initial=0)
    hours = scale_of(time.name) == "hour"
    of_day = (
        bool(is_clock or re.search("(?i)of.?day|midnight|clock", time.name) or hours) and highest <= 86400
    )
    if len(day.texts) == 1:
        return bool(of_day) and forms.is_any_date(day.texts[0])
    day_at = np.zeros(len(time.texts), dtype=day.codes.dtype)
    day_at[time.codes] = day.codes
    recurring = np.flatnonzero(day_at[time.codes] != day.codes)
    numbered = day.mostly(lambda text: re.search(r"\d", text))  # Names such as Monday have no order.
    if not (of_day or (_restarts(day, time) if numbered else len(recurring))):
        return False
    if highest <= 86400 or (hours and highest <= 2400 * 3600):
        if not numbered:
            raise day.error(
                0,
                f"{time} restarts each day, but {quoted(day.texts[0])} in {day} is no date or day number. "
                "Write one.",
            )
        return True
    for row in recurring[:1] if strict else []:
        raise InputError(
            f"{time.places[row]}: this time recurs with another value in {day}, so it seems to restart each "
            f"day, yet it exceeds a day. Give its unit with {option('time_unit', 'ms')}, or leave the day "
            f"out with {option('columns', 't=time,i=a,j=b')}."
        )
    return False


def _restarts(coarse: Column, fine: Column) -> bool:
    """Whether, from one value of the coarse column to the next, the fine one ever fails to move on."""
    order = _values(coarse)
    if np.isnan(order).all():
        order = np.argsort(np.argsort(coarse.texts)).astype(np.float64)
    spans = pd.Series(_values(fine)[fine.codes]).groupby(order[coarse.codes]).agg(["min", "max"])
    return bool((spans["min"].to_numpy()[1:] <= spans["max"].to_numpy()[:-1]).any())


def _values(column: Column) -> NDArray[np.float64]:
    """A number for each text that is a time, and NaN for the rest, which are reported later."""
    if column.mostly(forms.is_time_of_day):
        return np.array([forms.seconds_since_midnight(text) for text in column.texts])
    if column.mostly(lambda text: forms.duration_in(text) >= 0):
        return np.array([forms.duration_in(text) for text in column.texts])
    if column.mostly(forms.is_date):
        for order in (None, "dmy"):
            with suppress(InputError):
                return to_microseconds(column, order, [])[0].astype(np.float64)
        return np.arange(len(column.texts), dtype=np.float64)  # in the order of the rows
    texts = pd.Series([text.replace(",", ".") for text in column.texts], dtype=object)
    return pd.to_numeric(texts, errors="coerce").to_numpy(dtype=np.float64)
