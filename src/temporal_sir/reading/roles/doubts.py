"""What a careful person would ask or mention about the columns that a reading leaves out."""

import re

from temporal_sir.errors import InputError
from temporal_sir.reading.roles import contents, days, names, when
from temporal_sir.reading.roles.names import means, named
from temporal_sir.reading.roles.options import as_argument, recast, time_of
from temporal_sir.reading.roles.switches import switch_in
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.reading.table.words import YES_OR_NO, plain, scale_of
from temporal_sir.wording import argument, listed

_ABSENT = "(un)?(excused|authori[sz]ed|entschuldigt)|a[bsu]sente?|abwesend|fehlt|afwezig|no.?show"
_THERE = r"[/\\]|presente?|anwesend|aanwezig|on.duty|work(ing|ed)"
_LATE = ("l", "late", "tardy", "verspätet", "retard")
_SHIFT = re.compile("(?i)early|late|day|night|morning|afternoon|evening|[ap]m|früh|spät|nacht|matin|soir")


def rival_of(roles: Roles, rest: list[Column], unit: float | None) -> tuple[str, Roles] | None:
    """A doubt about a reading, and the other reading that it suggests. ``rest`` are the unused columns."""
    time, place = time_of(roles), roles.get("place", [])
    if days.overruns_day(time, unit):
        doubt = f"{time[-1]} restarts with {time[-2]}, yet exceeds a day. Is {argument('time_unit')} missing?"
        return doubt, {role: parts[-1:] if parts[0] is time[0] else parts for role, parts in roles.items()}
    if "t" in roles and "event" not in roles and means(time[-1].name, *names.STARTS):
        for column in when.lengths(rest):
            return f"{column} may be how long a contact lasts.", roles | {"duration": [column]}
    if "t" in roles and len(time) == 1 and scale_of(time[0].name) in ("week", "day"):
        weekly = scale_of(time[0].name) == "week"
        for column in (c for c in rest if not means(c.name, "other date")):
            finer = column.form == "date" and (weekly or column.has_clock)
            finer |= weekly and contents.holds_unix_times(column)
            if finer and time[0].form == "number" and not days.restarts(time[0], column):
                return f"{column} may be the time, and finer than {time[0]}.", roles | {"t": [column]}
    for column in named(rest, "asked time") if "t" in roles else []:  # A form stamps when it was sent.
        return f"{column} may be the time.", roles | {"t": [column]}
    if "j" in roles and (rival := _other_kind(roles) or _whole_class(roles, rest)):
        return rival
    for column in filter(contents.may_hold_labels, rest if place else []):
        session = means(column.name, "session") or column.mostly(_SHIFT.fullmatch) or days.weekdays([column])
        in_time = session and not means(time[0].name, "admission") and column.splits(*place, *time)
        if in_time or (means(column.name, "part of a site") and column.splits(*place)):
            doubt = f"{column} may keep apart people who share {place[-1]}."
            return doubt, roles | {"place": [column, *place]}
    return None


def _other_kind(roles: Roles) -> tuple[str, Roles] | None:
    """Whether the second column may hold people with numbers of their own, or places."""
    i, j = roles["i"][-1], roles["j"][-1]
    if means(j.name, "partner") or names.pairs([i, j]) or names.twins([i, j]):
        return None
    person = means(i.name, "person")
    staff = means(j.name, "staff") or (person and means(j.name, "keeper"))
    keys = means(i.name, "key") and means(j.name, "key") and not names.rhyme(i, j)
    share, agreeing, by_chance = contents.overlap(i, j)
    # People do not meet themselves, so rows with one number twice suggest two lists of numbers.
    if share and j.form == "number" and (staff or ((person or keys) and agreeing > by_chance / 3)):
        return f"some numbers are in both {i} and {j}. Has each its own numbers?", recast(roles, "j", "staff")
    if (
        person
        and not (share or staff)
        and set(roles) == {"start", "end", "i", "j"}
        and when.lasts_days(roles)
    ):
        return f"{j} may hold places.", recast(roles, "j", "place")
    return None


def _whole_class(roles: Roles, rest: list[Column]) -> tuple[str, Roles] | None:
    """Whether the second person is the one teacher of a class, whose pupils also meet each other."""
    time, i, j = time_of(roles), roles["i"][-1], roles["j"][-1]
    for group in named(rest, "class") if means(j.name, "staff") else []:
        if i.splits(group, *time) and not j.splits(group, *time):
            doubt = f"all in {group} may meet each other, and not only {j}."
            return doubt, recast(roles, "j", "place") | {"place": [group]}
    return None


def as_places(roles: Roles) -> list[Roles]:
    """The reading with places in its second column, if no name and no shared ID speaks against that."""
    if "j" not in roles or means(roles["j"][-1].name, "staff", "partner", *names.PERSONS):
        return []
    i, j = roles["i"][-1], roles["j"][-1]
    shared = i.splits(j, *(roles.get("t") or []))
    return [recast(roles, "j", "place")] if j.name and shared and not contents.overlap(i, j)[0] else []


def refuse_other_rows(table: Table, readings: list[Roles]) -> None:
    """Refuse a table whose rows are moves between places, or hold several stays each."""
    marked = (re.subn(r"(?i)2(?!\d)|\Asecond|[ _]b\Z", "", name) for name in table.names)
    seconds = [stem for stem, marks in marked if marks]
    several = all(any(means(name, *kinds) for name in seconds) for kinds in (names.STARTS, ["place"]))
    ends = named(table.columns, "other place")
    moves = any("t" in roles and set(roles.get("place", [])) & set(ends) for roles in readings)
    if several or (moves and names.is_directed(*(column.name for column in ends))):
        raise InputError(
            f"{table.label}: a row holds {'several stays' if several else 'a move between places'}. "
            f"{table.outline()} Write a row for each stay, with the columns patient, ward, start and end."
        )


def absences(rest: list[Column]) -> str:
    """A sentence with the condition that leaves out the rows of absent people, if a column marks any."""
    for column in (column for column in rest if len(column.texts) < 12):
        away = bool(re.search("abs|abw|ausen", plain(column.name)))  # absent=yes, or present=no
        lettered = plain(column.name) == "mark" or {"A"} <= {*column.texts} <= {*"PALE", ""}
        is_register = means(column.name, "attendance") or (lettered and "P" in column.texts)
        codes = {"a": away, "p": not away} | YES_OR_NO if is_register else {}
        words = {text: text.lower() for text in column.texts if text}
        there = [
            t for t, word in words.items() if re.fullmatch(_THERE, word) or codes.get(word) is (not away)
        ]
        # Beside a word for present, any other but late is a reason to be away.
        marks = [t for t, word in words.items() if re.fullmatch(_ABSENT, word) or codes.get(word) is away]
        if marks := [t for t in words if t not in there and words[t] not in _LATE] if there else marks:
            where = argument("where", " and ".join(f"{column.key} != {mark}" for mark in marks))
            return f"{column} seems to mark people as absent, and {where} leaves them out."
    return ""


def remarks_on(table: Table, roles: Roles, rest: list[Column], given: bool) -> list[str]:
    """Name the columns that are ignored, and say how to use those that may bear on the contacts."""
    rest = [column for column in rest if column.name or column.texts.any()]
    remarks = [f"Ignored {listed(list(map(str, rest)))}."] if rest else []
    if absent := absences(rest):
        remarks.append(absent[0].upper() + absent[1:])
    for column in rest if "t" in roles and "event" not in roles and not given else []:
        *day, time = roles["t"]
        coarse = time.name and not day and not means(time.name, "t", "datetime", "moment")
        for meaning, role, holds in (
            ("how long a contact lasts", "duration", when.lengths([column])),
            ("when a contact ends", "end", means(time.name, "start") and not day and column.timed),
            ("a finer time", "t", coarse and (column.has_clock or contents.holds_unix_times(column))),
            ("when links go up and down", "event", switch_in([column], "links")),
        ):
            if holds:
                advice = as_argument(roles | {role: [column]}, table)
                remarks.append(f"If {column} is {meaning}, {advice} uses it.")
    return remarks
