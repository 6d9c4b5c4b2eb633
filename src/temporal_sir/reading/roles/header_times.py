"""The columns of a time or an interval, from the names in a header."""

from __future__ import annotations

import re

from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.days import completed, has_clock, of_scale
from temporal_sir.reading.roles.names import named, places_in
from temporal_sir.reading.roles.spelling import only
from temporal_sir.reading.table.cells import Column, Roles, is_missing
from temporal_sir.reading.table.forms import is_any_date, is_date, is_time, is_time_of_day
from temporal_sir.reading.table.numerals import is_numeral
from temporal_sir.reading.table.words import plain


def time_roles(columns: list[Column], unit: float | None) -> Roles:
    starts, ends = named(columns, "start"), named(columns, "end")
    if not ends or named(columns, "t", "other t", "date"):
        starts = [
            c for c in starts if plain(c.name) == "onset" or "onset" not in plain(c.name)
        ]  # of symptoms
    timed = [column for column in columns if _holds_times(column)]
    # Dates and bare numbers are not the two ends of one interval.
    if starts and all(c.mostly(is_numeral) and not c.mostly(is_any_date) for c in starts):
        timed = [c for c in timed if not c.mostly(is_date)]
    elif any(c.mostly(is_date) for c in named(timed, "start", "arrival", "departure")):
        timed = [c for c in timed if not (plain(c.name) in ("from", "to") and c.mostly(is_numeral))]
    arrivals, departures = named(timed, "arrival"), named(timed, "departure")
    others = [column for column in columns if column not in (*starts, *ends, *arrivals, *departures)]
    durations = [column for column in named(others, "duration") if column.mostly(is_time)][:1]
    instant = [] if starts and ends else _instant([c for c in others if c not in durations])
    if _mean_times(arrivals, departures, others, bool(instant), bool(starts)):
        starts = starts or (arrivals if ends or departures or durations else [])
        ends = ends or departures
    if starts and ends:
        start, end = _bound(starts, "start"), _bound(ends, "end")
        whole = completed(start, others, unit)
        shared = whole[:-1] if len(end) == 1 and not end[0].mostly(is_any_date) else []
        return {"start": whole if whole[-1] is start[-1] else start, "end": [*shared, *end]}
    coarse = instant and not named(instant, "t", "other t")  # such as a date beside a start time
    if starts and (durations or not instant or (coarse and _is_finer(starts[0], instant[-1]))):
        instant = _bound(starts, "start")
    if not instant:
        return {}
    time = completed(instant, others, unit)
    if len(ends) == len(time) == 1 and _is_end_of(ends[0], time[0]):
        return {"start": time, "end": ends}
    return {"start": time, "duration": durations} if durations else {"t": time}


def _holds_times(column: Column) -> bool:
    return column.mostly(is_time) or all(map(is_missing, column.texts))


def _mean_times(
    arrivals: list[Column], departures: list[Column], others: list[Column], instant: bool, start: bool
) -> bool:
    """Beside another time, admitted and discharged are facts about a person, and from and to are people."""
    paired = names.pair_in([column.name for column in others])
    both = [*arrivals, *departures]
    if any(column.mostly(is_time_of_day) for column in arrivals):
        return True
    if any(column.mostly(is_date) for column in both):
        return not instant or bool(arrivals and departures and places_in(others) and not paired)
    if names.pair_in([column.name for column in both]):
        someone = paired or named(others, "person") or (named(others, "id") and places_in(others))
        return bool(someone) and not (instant or start)
    return not instant


def _is_finer(column: Column, other: Column) -> bool:
    return column.mostly(is_time_of_day) or len(column.texts) > len(other.texts)


def _is_end_of(end: Column, time: Column) -> bool:
    if end.mostly(is_date):
        return time.mostly(is_date)
    return plain(end.name) in ("end", "endtime", "timeend", "tend", "terminus") and end.mostly(is_time)


def _bound(found: list[Column], role: str) -> list[Column]:
    """One column, or a day and a clock such as start_date and start_time."""
    found = [c for c in found if re.search("(?i)ward|room|unit", c.name)] or found  # rather than the hospital
    if len(found) == 2 and all(c.mostly(is_date) for c in found):
        found = [c for c in found if plain(c.name) + "time" not in [plain(other.name) for other in found]]
    days = [
        c for c in found if (c.mostly(is_any_date) and not has_clock(c)) or c.name.lower().endswith("day")
    ]
    clocks = [c for c in found if c.mostly(is_time_of_day) or c.name.lower().endswith(("hour", "time"))]
    clocks = [column for column in clocks if not column.mostly(is_any_date)]
    return days + clocks if len(found) == 2 and len(days) == len(clocks) == 1 else only(found, role)


def _instant(columns: list[Column]) -> list[Column]:
    """The finest columns of the time. The day that they may need comes later."""
    found = named(columns, "t") or named(columns, "other t")
    if len(found) > 1:  # Animals are grouped within a timegroup, beside each one's own time.
        grouped = bool(places_in(columns)) and not names.pair_in([column.name for column in columns])
        found = [column for column in found if (plain(column.name) == "timegroup") == grouped] or found
    dates = [column for column in found if column.mostly(is_any_date) and not has_clock(column)]
    if found and not dates:
        return only(found, "t")
    dates = dates or [column for column in named(columns, "date") if _holds_times(column)]
    if dates and has_clock(dates[0]):
        return only(dates, "t")
    hour, minute, second, day, week = (
        of_scale(columns, s) for s in ("hour", "minute", "second", "day", "week")
    )
    lead = dates if dates and dates[0].mostly(is_any_date) else []
    if hour and hour.mostly(is_time):
        finer = [minute, second] if minute and not hour.mostly(is_time_of_day) else []
        return [*(lead if found else []), hour, *filter(None, finer)]
    if (dates or day) and (
        clock := only([c for c in columns if c.mostly(is_time_of_day)], "the time of day")
    ):
        return [*(lead if found else []), *clock]
    if not found and (minute := of_scale([c for c in columns if len(c.name) > 3], "minute")):  # not a minimum
        return [minute]
    return (
        only(dates, "t")
        or [column for column in (day, week) if column and column.mostly(re.compile(r".*\d").match)][:1]
    )
