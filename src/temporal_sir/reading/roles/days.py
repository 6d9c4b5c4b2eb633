"""Completing a clock that restarts with its day, and a day or week with its year."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from temporal_sir.durations import SECONDS_PER_UNIT
from temporal_sir.reading.roles.contents import numbers_in, row_numbers
from temporal_sir.reading.roles.names import means, named
from temporal_sir.reading.roles.options import best, time_of
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.reading.table.words import plain, scale_of, unit_in

_WEEKDAY = re.compile(
    r"(?i)(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|(mon|diens|donners|frei|sams|sonn)tag|mittwoch"
    "|(lun|mar|mercre|jeu|vendre|same)di|lunes|martes|mi.rcoles|jueves|viernes|(?-i:(M|Tu?|W|Th|R|F){2,5})"
)
_DAY_IN_NAME = {
    r"\1-\2-\3": r"(?<!\d)((?:19|20)\d\d)[-_.]?(0[1-9]|1[0-2])[-_.]?([0-3]\d)(?!\d)",
    r"\1.\2.\3": r"(?<!\d)(\d\d?)\.(\d\d?)\.(\d{4})(?!\d)",
    r"\1/\2/\3": r"(?<!\d)(\d\d?)[-_](\d\d?)[-_](\d{4})(?!\d)",
    r"\1": r"(?i)(?<![a-z])(?:day|tag|jour|dia)[-_ ]?(\d+)",
}


def of_scale(columns: list[Column], scale: str) -> list[Column]:
    """The first column, if any, whose name is that of this part of a date or clock."""
    # Unless the clock has a German name, a tag is a badge; and hh without mm is a household.
    words = {plain(column.name): column for column in columns}
    german = any(
        re.search("uhrzeit|stunde|monat", word) or ("zeit" in word and column.form == "clock")
        for word, column in words.items()
    )
    others = ("tag",) * (not german) + ("hh", "mm") * (not {"hh", "mm"} <= set(words))
    return [c for c in columns if scale_of(c.name) == scale and not plain(c.name).startswith(others)][:1]


def weekdays(columns: list[Column]) -> list[Column]:
    """The columns that name days of the week."""
    found = [c for c in columns if c.mostly(_WEEKDAY.fullmatch) or means(c.name, "weekday")]
    return [c for c in found if not (plain(c.name).endswith("s") and c.form == "number")]  # 3 days


def with_plain_clocks(table: Table) -> Table:
    """With colons in clocks such as 08.30 and 14.45.10, which must not pass for numbers or dates."""

    def with_colons(column: Column) -> Column:
        timed = scale_of(column.name) == "hour" or means(column.name, "t", "datetime", "start", "end")
        if (
            timed
            and all(re.fullmatch(r"([01]?\d|2[0-4])(\.[0-5]\d){1,2}|", text) for text in column.texts)
            and any(re.fullmatch(r"0\d\.\d\d|\d+\.(00|[45]\d|3[2-9])\.\d+", text) for text in column.texts)
            and any(scale_of(other.name) == "day" or other.form == "date" for other in table.columns)
        ):
            return column.rewritten([text.replace(".", ":") for text in column.texts])
        return column

    return replace(table, columns=tuple(map(with_colons, table.columns)))


def completed(parts: list[Column], columns: list[Column], unit: float | None) -> list[list[Column]]:
    """The parts of a time, after those coarser columns without which it would start again.

    There are several readings if several columns may be the day.
    """
    time = parts[0]
    if time.dated:
        return [parts]
    if scale_of(time.name) in ("day", "week"):
        return [_with_year(parts, columns)]
    within_day = time.form == "clock" or (scale_of(time.name) == "hour" and _highest(time) <= 24)
    days = best(
        (c for c in columns if c.dated and (means(c.name, "date") or scale_of(c.name) == "day")),
        of_scale([time, *columns], "day"),
        (c for c in columns if within_day and c.form == "date" and _may_date_a_clock(c)),
        [*(c for c in named(columns, "date") if plain(c.name) != "data"), *weekdays(columns)][:1],
    )
    return [
        [day] if within_day and day.has_clock else _with_year([day, *parts], columns)
        for day in days
        if (within_day and day.has_clock) or _needs_day(day, time, unit)
    ] or [parts]


def days_of_files(table: Table) -> Column | None:
    """The days in the names of several files or sheets, such as 2024-05-17.csv, as a column numbered -1."""
    if not table.origin:
        return None
    files = replace(table.lines.as_column(), number=-1, name="day", title="the day in each file's name")
    days = files.rewritten([_day_in(label) for label in files.texts])
    return days if all(days.texts) and len(days.texts) > 1 else None


def with_days_of_files(table: Table, roles: Roles, unit: float | None, remarks: list[str]) -> Roles:
    """If each file has a clock of its own, add the days that their names give, or say that they overlap."""
    time, *others = time_of(roles)
    days = days_of_files(table)
    if days and time is table.origin:
        return {role: [days if part is time else part for part in parts] for role, parts in roles.items()}
    if not table.origin or time.dated or (others and scale_of(time.name) != "hour"):
        return roles
    if days and _needs_day(days, time, unit) and _fits_a_day(time, unit):
        return {role: [days] * (role in ("t", "start", "end")) + parts for role, parts in roles.items()}
    files = table.lines.as_column()
    by_name = files.rewritten(
        [re.sub(r"\d+", lambda digits: digits[0].zfill(20), name) for name in files.texts]
    )
    if _highest(time) < 3e8 and (time.form == "clock" or restarts(by_name, time)):  # not Unix times
        remarks.append(
            "The files' times were taken as one clock, on which they may overlap. If the clock restarts in "
            "each file, put the day in its name, as in 2024-05-17.csv or day1.csv."
        )
    return roles


def overruns_day(parts: list[Column], unit: float | None) -> bool:
    """Whether a day is followed by a clock that restarts with it, yet runs for longer than a day."""
    return len(parts) > 1 and scale_of(parts[-1].name) is None and not _fits_a_day(parts[-1], unit)


def _with_year(parts: list[Column], columns: list[Column]) -> list[Column]:
    first = parts[0]
    if first.form != "number" or first.dated:
        return parts
    year, month, week = (of_scale(columns, scale) for scale in ("year", "month", "week"))
    if scale_of(first.name) == "day":
        if year and month and _highest(first) <= 31:
            return year + month + parts
        parts = [column for column in month + week if restarts(column, first)][:1] + parts
    return [column for column in year if restarts(column, parts[0])] + parts


def _day_in(label: str) -> str:
    for form, pattern in _DAY_IN_NAME.items():
        if found := list(re.finditer(pattern, label)):
            return found[-1].expand(form)
    return ""


def _highest(column: Column) -> float:
    return float(np.nanmax(numbers_in(column), initial=0))


def _may_date_a_clock(column: Column) -> bool:
    return not means(column.name, "other date") if column.name else not column.has_clock


def _fits_a_day(time: Column, unit: float | None) -> bool:
    seconds = 1 if time.form in ("clock", "duration") else unit or SECONDS_PER_UNIT[unit_in(time.name) or "s"]
    return _highest(time) * seconds <= 86400


def _needs_day(day: Column, time: Column, unit: float | None) -> bool:
    """Whether the time is one of day, or shows that it starts again with the day."""
    fits, hours = _fits_a_day(time, unit), scale_of(time.name) == "hour"
    of_day = fits and bool(
        time.form in ("clock", "duration") or hours or re.search("(?i)of.?day|midnight|clock", time.name)
    )
    if len(day.texts) == 1:
        return of_day and day.dated
    if not day.mostly(re.compile(r"\d").search):  # Names such as Monday have no order.
        return of_day or day.splits(time)
    plausible = fits or (hours and _highest(time) <= 2400)
    return of_day or (restarts(day, time) and (plausible or day.splits(time)))


def restarts(coarse: Column, fine: Column) -> bool:
    """Whether, from one value of the coarse column to the next, the fine one ever fails to move on."""
    order = numbers_in(coarse)
    if np.isnan(order).all():
        order = np.argsort(np.argsort(coarse.texts)).astype(np.float64)
    spans = pd.Series(row_numbers(fine)).groupby(order[coarse.codes]).agg(["min", "max"])
    return bool((spans["min"].to_numpy()[1:] <= spans["max"].to_numpy()[:-1]).any())
