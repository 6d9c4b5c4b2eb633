"""Roles from the names in a header."""

from __future__ import annotations

import re
from itertools import pairwise

from temporal_sir.errors import InputError
from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.days import completed, has_clock, of_scale
from temporal_sir.reading.roles.guessing import looks_like_time, overlap, self_contacts
from temporal_sir.reading.roles.spelling import ASK, as_columns_option, unused
from temporal_sir.reading.roles.switches import switch_in
from temporal_sir.reading.table.cells import Column, Roles, Table, is_missing
from temporal_sir.reading.table.forms import is_any_date, is_date, is_time, is_time_of_day
from temporal_sir.reading.table.words import plain


def from_header(columns: list[Column], table: Table, unit: float | None) -> Roles | None:
    """The roles that the names of these columns show, or None if they leave the time or the people open."""
    columns = [column for column in columns if column.name]
    roles = _times(columns, unit)
    timed = bool(roles)
    if weights := _one(_named(columns, "w"), "w"):
        roles["w"] = weights
    if "t" in roles and (switch := switch_in(unused(columns, roles), "links")):
        roles["event"] = [switch]
    people = _people(unused(columns, roles), roles, timed)
    if not people:
        return None
    roles |= people
    if not timed:
        rest = [c for c in unused(columns, roles) if not names.has_own_role(c.name) and looks_like_time(c)]
        if len(rest) != 1:
            example = {"start": rest[:1], "end": rest[1:2]} if len(rest) == 2 else {}
            advice = f"For an interval, set {as_columns_option(roles | example)}." if example else ASK
            raise InputError(f"{table.label}: no column is clearly the time. {table.outline()} {advice}")
        roles["t"] = completed(rest, unused(columns, roles), unit)
    if "place" in roles:
        roles.pop("w", None)  # A patient's weight is no contact's.
        if "t" in roles and (switch := switch_in(unused(columns, roles), "stays")):
            roles["event"] = [switch]
    return roles


def _named(columns: list[Column], *kinds: str) -> list[Column]:
    return [column for column in columns if names.means(column.name, *kinds)]


def _one(found: list[Column], role: str) -> list[Column]:
    if len(found) > 1:
        raise InputError(f"{found[0].places.labels[0]}: {found[0]} or {found[1]} may be {role}. {ASK}")
    return found


def _holds_times(column: Column) -> bool:
    return column.mostly(is_time) or all(map(is_missing, column.texts))


def _times(columns: list[Column], unit: float | None) -> Roles:
    starts, ends = _named(columns, "start"), _named(columns, "end")
    if _named(columns, "t", "other t", "date"):
        starts = [
            c for c in starts if plain(c.name) == "onset" or "onset" not in plain(c.name)
        ]  # of symptoms
    timed = [column for column in columns if _holds_times(column)]
    arrivals, departures = _named(timed, "arrival"), _named(timed, "departure")
    others = [column for column in columns if column not in (*starts, *ends, *arrivals, *departures)]
    durations = [column for column in _named(others, "duration") if column.mostly(is_time)][:1]
    instant = [] if starts and ends else _instant([c for c in others if c not in durations])
    if _mean_times(arrivals, departures, others, bool(instant), bool(starts)):
        starts, ends = starts or arrivals, ends or departures
    if starts and ends:
        start, end = _bound(starts, "start"), _bound(ends, "end")
        whole = completed(start, others, unit)
        shared = whole[:-1] if len(end) == 1 and not end[0].mostly(is_any_date) else []
        return {"start": whole if whole[-1] is start[-1] else start, "end": [*shared, *end]}
    if starts and (durations or not instant):
        instant = _bound(starts, "start")
    if not instant:
        return {}
    time = completed(instant, others, unit)
    if len(ends) == len(time) == 1 and _is_end_of(ends[0], time[0]):
        return {"start": time, "end": ends}
    return {"start": time, "duration": durations} if durations else {"t": time}


def _mean_times(
    arrivals: list[Column], departures: list[Column], others: list[Column], instant: bool, start: bool
) -> bool:
    """Beside another time, admitted and discharged are facts about a person, and from and to are people."""
    paired = names.pair_in([column.name for column in others])
    both = [*arrivals, *departures]
    if any(column.mostly(is_time_of_day) for column in arrivals):
        return True
    if any(column.mostly(is_date) for column in both):
        return not instant or bool(arrivals and departures and _places(others) and not paired)
    if names.pair_in([column.name for column in both]):
        someone = paired or _named(others, "person") or (_named(others, "id") and _places(others))
        return bool(someone) and not (instant or start)
    return not instant


def _is_end_of(end: Column, time: Column) -> bool:
    if end.mostly(is_date):
        return time.mostly(is_date)
    return plain(end.name) in ("end", "endtime", "timeend", "tend", "terminus") and end.mostly(is_time)


def _bound(found: list[Column], role: str) -> list[Column]:
    """One column, or a day and a clock such as start_date and start_time."""
    days = [
        c for c in found if (c.mostly(is_any_date) and not has_clock(c)) or c.name.lower().endswith("day")
    ]
    clocks = [c for c in found if c.mostly(is_time_of_day) or c.name.lower().endswith(("hour", "time"))]
    clocks = [column for column in clocks if not column.mostly(is_any_date)]
    return days + clocks if len(found) == 2 and len(days) == len(clocks) == 1 else _one(found, role)


def _instant(columns: list[Column]) -> list[Column]:
    """The finest columns of the time. The day that they may need comes later."""
    named = _named(columns, "t") or _named(columns, "other t")
    dates = [column for column in named if column.mostly(is_any_date) and not has_clock(column)]
    if named and not dates:
        return _one(named, "t")
    dates = dates or [column for column in _named(columns, "date") if _holds_times(column)]
    if dates and has_clock(dates[0]):
        return _one(dates, "t")
    hour, minute, second, day, week = (
        of_scale(columns, s) for s in ("hour", "minute", "second", "day", "week")
    )
    lead = dates if dates and dates[0].mostly(is_any_date) else []
    if hour and hour.mostly(is_time):
        finer = [minute, second] if minute and not hour.mostly(is_time_of_day) else []
        return [*(lead if named else []), hour, *filter(None, finer)]
    if (dates or day) and (
        clock := _one([c for c in columns if c.mostly(is_time_of_day)], "the time of day")
    ):
        return [*(lead if named else []), *clock]
    if minute and plain(minute.name) != "min":
        return [minute]
    return (
        _one(dates, "t")
        or [column for column in (day, week) if column and column.mostly(re.compile(r".*\d").match)][:1]
    )


def _people(rest: list[Column], roles: Roles, timed: bool) -> Roles:
    twins = {stem: [rest[k] for k in pair] for stem, pair in names.twins_in([c.name for c in rest]).items()}
    persons = _named(rest, "person") or _named(rest, "id")
    persons = [column for column in persons if "id" in plain(column.name)] or persons
    partners = [column for column in _named(rest, "partner") if column not in persons]
    found = names.pair_in([column.name for column in rest])
    pair = [rest[k] for k in found] if found else []
    if not pair and not persons:
        likely = [both for stem, both in twins.items() if names.means(stem, "person", "id", "premises")]
        pair = likely[0] if len(likely) == 1 else []
    if not pair and persons and len(partners) == 1 and not _named(partners, "detail"):
        shared = overlap(persons[0], partners[0]) > 0
        pair = [persons[0], partners[0]] if shared or len(partners[0].texts) > 2 or _places(rest) else []
    if not pair and (stays := _stays(rest, persons or partners, roles)):
        return stays
    if not pair and timed and len(rest) == 2 and not any(names.has_own_role(column.name) for column in rest):
        pair = rest
    if not pair:
        return {}
    people = {"i": pair[:1], "j": pair[1:]}
    groups = [both for stem, both in twins.items() if names.means(stem, "group") or stem in ("c", "s")]
    groups = [both for both in groups if both[0] not in pair]
    groups = [both for both in groups if "group" in both[0].name.lower()] or groups
    return people | ({"group_i": groups[0][:1], "group_j": groups[0][1:]} if groups else {})


def _places(columns: list[Column]) -> list[Column]:
    return _named(columns, "place") or _named(columns, "service") or _named(columns, "premises")


def _stays(rest: list[Column], persons: list[Column], roles: Roles) -> Roles:
    """A person and a place, if no column may be a second person."""
    places = [column for column in _places(rest) if column is not switch_in([column], "stays")]
    others = [column for column in rest if column not in places and not names.means(column.name, "detail")]
    person = (persons or (others if len(others) == 1 else []))[:1]
    if not person or not places:
        return {}
    if any(names.is_directed(first.name, second.name) for first, second in pairwise(places)):
        if not persons:
            return {}
        raise InputError(
            f"{person[0].places.labels[0]}: these are moves from {places[0]} to {places[1]}. Write a row for "
            "each stay, with the columns patient, ward, start and end."
        )
    named = names.means(person[0].name, "person", "id")
    if not named and plain(places[0].name) in plain(person[0].name):
        return {}  # such as farm and other_farm
    for column in [c for c in others if c not in persons] if named else places:
        if (
            column is not person[0]
            and overlap(person[0], column) >= 0.3
            and not self_contacts(person[0], column)
        ):
            return {}
    distinct: list[Column] = []
    for place in [column for column in places if len(column.texts) > 1] or places[:1]:
        if not any(len(c.texts) == len(place.texts) == len(c.joined(place, "\0").texts) for c in distinct):
            distinct.append(place)
    if len(distinct) > 1:
        example = {role: parts for role, parts in roles.items() if role != "w"} | {
            "i": person,
            "place": distinct[:1],
        }
        raise InputError(
            f"{person[0].places.labels[0]}: people may meet in {distinct[0]} or in {distinct[1]}. Choose "
            f"with {as_columns_option(example)}; join two columns with +."
        )
    # Ward 1 of one hospital is not ward 1 of another.
    premises = [c for c in _named(rest, "premises") if c not in places and len(c.texts) > 1]
    return {"i": person, "place": premises + distinct}
