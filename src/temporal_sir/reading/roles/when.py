"""The readings of time: instants and intervals, each ranked by the clarity of its names."""

import re
from itertools import combinations, product

import numpy as np

from temporal_sir.arrays import Floats
from temporal_sir.network import DAY
from temporal_sir.reading.roles import contents, names
from temporal_sir.reading.roles.contents import holds_dates
from temporal_sir.reading.roles.days import of_scale
from temporal_sir.reading.roles.names import STARTS, means, named
from temporal_sir.reading.roles.options import best, unused
from temporal_sir.reading.table.cells import Column, Roles
from temporal_sir.reading.table.words import SCALES, plain, scale_of, unit_in


def times(columns: list[Column], stay: bool) -> list[Roles]:
    """The best readings that names give, for rows that are stays or contacts."""
    moments = _instants(columns, stay)
    spans = _intervals(columns, moments, stay)
    moments = [moment for moment in moments if unused(moment[-1:], *spans)]
    instants = [{"t": moment} for moment in moments]
    if not (spans and moments) or (start := spans[0]["start"][-1]).form == "clock":
        return spans or instants
    # Beside a time, an interval may describe a person, as an admission or a contract does.
    time = moments[0][0]
    if not means(start.name, "start", "onset"):
        return spans if stay and (start.form == "date" or is_scale(time)) else instants
    if lasts_days(spans[0]) and _falls_within(time, spans[0]):
        return spans if stay and time.number > start.number else instants + spans
    return spans


def unnamed(columns: list[Column]) -> list[Roles]:
    """Where no name is that of a time: the columns that look like one. Two of them may be an interval."""
    others = named(columns, *names.PERSONS, "partner", "staff", "detail", "duration", "length of stay", "w")
    others += lengths(columns) + [column for pair in names.pairs(columns) for column in pair]
    found = [column for column in columns if column not in others and contents.looks_like_time(column)]
    found = best((c for c in found if not means(c.name, "other date", "end", "departure")), found)
    for a, b in combinations([column for column in found[:10] if column.form == "number"], 2):
        if len(found) > 2 and contents.same_people(a, b) == contents.SURE:  # IDs may be evenly spaced too.
            found = [column for column in found if column not in (a, b)]
    spans = [{"start": [a], "end": [b]} for a, b in combinations(found[:4], 2) if _ends(b, a, stay=True)]
    return spans + [{"t": [column]} for column in found]


def lengths(columns: list[Column]) -> list[Column]:
    """The columns whose names, such as length or minutes, may stand for a duration. A bare m is metres."""
    units = [c for c in columns if unit_in(c.name) not in (None, "m") and not scale_of(c.name)]
    units = [column for column in units if not means(column.name, "length of stay")]
    found = [c for c in columns if (c in units or c.name.lower() == "length") and c.timed]
    return [column for column in found if not (contents.holds_unix_times(column) or _is_dated(column))]


def lasts_days(interval: Roles) -> bool:
    """Whether the intervals are as long as a stay or a contract, rather than a visit."""
    start, end = interval["start"][0], (interval.get("end") or interval["duration"])[0]
    if start.form == end.form == "date":
        return bool(np.mean(_gaps(start, end) >= DAY) >= 0.5)
    return unit_in(end.name) == "day" or (end.dated and not end.has_clock)


def is_scale(column: Column) -> bool:
    """Whether the name is that of a numbered year, week, day or hour."""
    numbered = scale_of(column.name) in ("year", "week", "day", "hour")
    return numbered and not means(column.name, "tag", "user", "place")


def _instants(columns: list[Column], stay: bool) -> list[list[Column]]:
    """The best readings of a time. A clock comes without its day, which ``days.completed`` adds if needed."""
    timed = [column for column in columns if column.timed]
    moments = [column for column in named(timed, "moment", "start") if _is_dated(column)]
    numbered = [c for c in columns if c.mostly(re.compile(r"\d").search) and c.name.lower() != "min"]
    week, day, hour, minute, second = (of_scale(numbered, scale) for scale in [*SCALES][2:])
    minute = minute or [column for column in timed if hour and column.name.lower() == "min"]  # no minimum
    finer = minute + second if hour and minute and hour[0].form != "clock" else []
    found = best(
        named(timed, "t"),
        named(timed, "datetime"),
        (c for c in named(timed, "date") if plain(c.name) != "data" or _is_dated(c)),
        (column for column in moments if column.has_clock),
        *(day, moments, named(timed, "start"), hour, minute, week),
        named(columns, "t", "datetime"),  # whose cells are then reported
    )
    # Animals are grouped within a timegroup, beside each one's own time.
    found = best((c for c in found if (plain(c.name) == "timegroup") == stay), found)
    clocks = best(
        ([c] for c in named(timed, "start") if c.has_clock or not c.dated),
        ([c, *finer] for c in hour),
        ([c] for c in timed if c.form == "clock" and not means(c.name, "duration", "end", "other date")),
        ([c] for c in minute),
    )
    for column in found if clocks else []:
        if (column.dated and not column.has_clock) or column in day:
            return [[column] * means(column.name, "t", "datetime", "start") + clock for clock in clocks]
    return [[column, *finer] if column in hour else [column] for column in found]


def _intervals(columns: list[Column], instants: list[list[Column]], stay: bool) -> list[Roles]:
    """A start and an end whose names belong together; then any start with an end or with a duration."""
    timed = [c for c in columns if c.form != "text" and (_is_dated(c) or not means(c.name, "other place"))]
    bounds = {
        kind: _bounds(named(timed, kind)) for kind in (*STARTS, "onset", "end", "discharge", "departure")
    }

    def spans(starts: list[list[Column]], ends: list[list[Column]]) -> list[Roles]:
        possible = [(a, b) for a, b in product(starts, ends) if a != b and a[-1].sample]
        possible = [(a, b) for a, b in possible if _is_dated(*a) == _is_dated(*b) or not b[0].sample]
        possible = [(a, b) for a, b in possible if b[0].has_clock or a[0].form != "clock" or not b[0].sample]
        alike = [(a, b) for a, b in possible if a[-1].has_clock == b[-1].has_clock]
        return [{"start": a, "end": b} for a, b in alike or possible]

    def plausible(readings: list[Roles]) -> list[Roles]:
        return [roles for roles in readings if _ends(roles["end"][-1], roles["start"][-1], stay)]

    starts = [start for kind in STARTS for start in bounds[kind]]
    mixed = spans(starts, bounds["end"] + bounds["discharge"] + bounds["departure"])
    length = [c for c in named(timed, "duration", *["length of stay"] * stay) if c.sample][:1]
    timed_starts = [start for start in bounds["start"] if start[-1].has_clock or not start[-1].dated]
    bounds_first = [bounds[kind] for kind in STARTS] if stay else [timed_starts]
    return best(
        # A ward's own times go before those of the admission.
        (r for r in mixed if all(re.search("(?i)ward|room|unit", parts[-1].name) for parts in r.values())),
        spans(bounds["onset"], [end for end in bounds["end"] if plain(end[0].name) == "terminus"]),
        spans(bounds["start"], bounds["end"]),
        spans(bounds["admission"], bounds["discharge"]) + spans(bounds["arrival"], bounds["departure"]),
        mixed if stay else plausible(mixed),
        plausible(spans([time for time in instants if len(time) == 1] or bounds["onset"], bounds["end"])),
        *(
            [{"start": start, "duration": length} for start in rank if length and start != length]
            for rank in (*bounds_first, instants, starts)
        ),
    )


def _bounds(found: list[Column]) -> list[list[Column]]:
    """The readings of one end of an interval: each column, unless a day and a clock make one time."""
    fuller = [plain(column.name) for column in found if column.form == "date"]
    found = [c for c in found if plain(c.name) + "time" not in fuller]  # start_date beside start_datetime
    clocks = [c for c in found if c.form == "clock" or c.name.lower().endswith(("hour", "time"))]
    clocks = [column for column in clocks if not column.dated]
    days = [column for column in found if column not in clocks and not column.has_clock]
    return [days + clocks] if len(found) == 2 and len(days) == len(clocks) == 1 else [[c] for c in found]


def _ends(end: Column, start: Column, stay: bool) -> bool:
    """Whether one column may end what another starts. Only a contract lasts over a month in every row."""
    if end.form != start.form or end.form == "clock":
        return end.form in ("empty", "clock") and start.timed
    gaps = _gaps(start, end)
    soon = np.mean(gaps < 31 * DAY) > (0 if stay else 0.5) and (stay or end.has_clock == start.has_clock)
    return bool(np.mean(gaps < 0) <= 0.5 and (soon or start.form != "date"))


def _falls_within(time: Column, interval: Roles) -> bool:
    """Whether the times may lie within the intervals, rather than being their starts or later notes."""
    start = interval["start"][-1]
    if not time.form == start.form == "date":
        return means(time.name, "t", "datetime")
    end = interval.get("end", [start])[0]
    return bool(np.mean((_gaps(start, time) > 0) & (_gaps(time, end) > 0)) >= 0.5)


def _gaps(first: Column, second: Column) -> Floats:
    """The time from one column to the other, in some hundreds of rows."""
    rows = np.arange(len(first.codes)) % (len(first.codes) // 500 + 1) == 0
    with np.errstate(invalid="ignore"):
        return contents.row_numbers(second.keep(rows)) - contents.row_numbers(first.keep(rows))


def _is_dated(*parts: Column) -> bool:
    return any(holds_dates(part) or part.dated for part in parts)
