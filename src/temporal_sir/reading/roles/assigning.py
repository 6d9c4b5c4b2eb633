"""Which column holds the time, the two individuals and the weight."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from temporal_sir.errors import InputError
from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.guessing import guess_roles, looks_like_time
from temporal_sir.reading.table.cells import Column, Table
from temporal_sir.reading.times.dates import is_date, is_time_of_day
from temporal_sir.wording import option, quoted

Roles = dict[str, Column]

_ROLES = ("date", "t", "start", "end", "duration", "i", "j", "w")
_SYNONYMS = {role: role for role in _ROLES} | {
    "time": "t",
    "weight": "w",
    "onset": "start",
    "terminus": "end",
}
_SKIPS = ("_", "-", "", "skip")
_TIME_FORMS = ({"t"}, {"start", "end"}, {"start", "duration"})
_ASK = (
    f"Name them with {option('columns', 't,i,j')}: roles by position, or header names as in t=time,i=a,j=b."
)


def column_entries(columns: Any) -> list[str]:
    """The ``columns`` option as a list of words, each a role, a header name or ``role=name``."""
    if columns is None:
        return []
    if isinstance(columns, Mapping):
        return [f"{role}={name}" for role, name in columns.items()]
    if isinstance(columns, str):
        return [entry.strip() for entry in (columns.split(",") if "," in columns else columns.split())]
    if not np.iterable(columns):
        raise InputError(f"The columns option is a list such as t,i,j, not {quoted(columns)}.")
    return ["_" if entry is None else str(entry).strip() for entry in columns]


def assign_roles(table: Table, entries: list[str], remarks: list[str]) -> dict[str, int]:
    """Each role's position in the table: as the user says, or from the header, or from the contents."""
    if entries:
        roles, basis = _as_given(table, entries), "as given"
    elif found := _from_header(table.columns, table):
        roles, basis = found, "from the header"
        _refuse_daily_clock(roles, table)
    else:
        roles, basis = _from_contents(table), "guessed from their contents"
    if "t" in roles and "duration" in roles:
        roles["start"] = roles.pop("t")
    _check(roles, table)
    meanings = ", ".join(f"{role} is {roles[role]}" for role in _ROLES if role in roles)
    remarks.append(f"Columns, {basis}: {meanings}.")
    return {role: column.number - 1 for role, column in roles.items()}


def _check(roles: Roles, table: Table) -> None:
    if not {"i", "j"} <= set(roles) or set(roles) - {"i", "j", "w", "date"} not in _TIME_FORMS:
        raise InputError(
            f"{table.label}: the columns must include i, j and either t, or start with end or duration, "
            f"but they are {', '.join(roles) or 'all skipped'}. {_ASK}"
        )
    if len({column.number for column in roles.values()}) < len(roles):
        raise InputError(f"{table.label}: the columns option gives one column two roles.")


def _as_given(table: Table, entries: list[str]) -> Roles:
    if any("=" in entry for entry in entries):
        pairs = [re.split(r"\s*=\s*", entry, maxsplit=1) for entry in entries]
        for pair in pairs:
            if len(pair) != 2 or pair[0].lower() not in _SYNONYMS:
                raise InputError(
                    f"{quoted('='.join(pair))} in the columns option is not role=name with one of the "
                    f"roles {', '.join(_ROLES)}."
                )
        return _distinct([(role, _find(table, name)) for role, name in pairs])
    if not all(entry.lower() in _SYNONYMS or entry.lower() in _SKIPS for entry in entries):
        return _from_names([_find(table, entry) for entry in entries], table)
    if all(entry.lower() not in _SKIPS and table.find(entry) for entry in entries):
        return _distinct([(entry, _find(table, entry)) for entry in entries])
    if len(entries) > len(table.columns):
        raise InputError(f"{table.label}: the columns option lists {len(entries)} columns. {table.outline()}")
    return _distinct(
        [pair for pair in zip(entries, table.columns, strict=False) if pair[0].lower() not in _SKIPS]
    )


def _distinct(pairs: Sequence[tuple[str, Column]]) -> Roles:
    roles = {_SYNONYMS[word.lower()]: column for word, column in pairs}
    if len(roles) < len(pairs):
        raise InputError("The columns option names a role twice.")
    return roles


def _find(table: Table, key: str) -> Column:
    if column := table.find(key):
        return column
    raise InputError(
        f"{table.label}: {quoted(key)} in the columns option is not a column, and the roles are "
        f"{', '.join(_ROLES)} and _ to skip. {table.outline()}"
    )


def _from_names(chosen: list[Column], table: Table) -> Roles:
    """Roles for columns that the user listed: by what their names or contents show, else as t, i, j, w."""
    if len(chosen) < 3:
        raise InputError(f"{table.label}: at least a time and two IDs are needed. {_ASK}")
    roles = _from_header(chosen, table) or (guess_roles(chosen) if len(chosen) == 3 else None)
    roles = roles or dict(zip("tij", chosen, strict=False))
    rest = [column for column in chosen if all(column is not used for used in roles.values())]
    if len(rest) > ("w" not in roles):
        raise InputError(f"{table.label}: the role of {rest[-1]} is not clear. {_ASK}")
    return roles | dict(zip("w", rest, strict=False))


def _from_header(columns: Sequence[Column], table: Table) -> Roles | None:
    header = [column.name for column in columns]

    def named(role: str) -> Column | None:
        found = names.columns_named_for(role, header)
        if len(found) > 1:
            raise InputError(
                f"{table.label}: {columns[found[0]]} or {columns[found[1]]} may be {role}. {_ASK}"
            )
        return columns[found[0]] if found else None

    roles: Roles = {}
    start = named("start")
    if start and (end := named("end")):
        roles = {"start": start, "end": end}
    elif start and (duration := named("duration")):
        roles = {"start": start, "duration": duration}
    elif time := named("t") or start:
        roles = {"t": time}
    timed = bool(roles)
    if timed and is_time_of_day(next(iter(roles.values())).texts[0]):
        dated = [column for column in columns if is_date(column.texts[0])]
        if len(dated) > 1:
            raise InputError(f"{table.label}: {dated[0]} or {dated[1]} may be the date. {_ASK}")
        roles |= dict(zip(["date"], dated, strict=False))
    if weight := named("w"):
        roles["w"] = weight
    pair = names.pair_in(header)
    if pair:
        roles |= {"i": columns[pair[0]], "j": columns[pair[1]]}
    rest = [c for c in columns if c.name and all(c is not used for used in roles.values())]
    if timed and not pair and len(rest) == 2 and not any(map(names.is_known, (c.name for c in rest))):
        return roles | {"i": rest[0], "j": rest[1]}
    if pair and not timed:
        times = [column for column in rest if not names.is_known(column.name) and looks_like_time(column)]
        if len(times) != 1:
            raise InputError(f"{table.label}: no column is clearly the time. {table.outline()} {_ASK}")
        return roles | {"t": times[0]}
    return roles if timed and pair else None


def _refuse_daily_clock(roles: Roles, table: Table) -> None:
    """Ignoring a day column would lay the days on top of each other if the time restarts on each."""
    day = table.find("day") or table.find("date")
    time = roles.get("t") or roles["start"]
    if day is None or any(day is column for column in roles.values()):
        return
    day_at = np.zeros(len(time.texts), dtype=day.codes.dtype)
    day_at[time.codes] = day.codes
    for row in np.flatnonzero(day_at[time.codes] != day.codes)[:1]:
        raise InputError(
            f"{table.places[row]}: this time recurs with another value in {day}, so it seems to restart each "
            f"day. Write one running time, or ignore the day with {option('columns', 't=time,i=a,j=b')}."
        )


def _from_contents(table: Table) -> Roles:
    columns = list(table.columns)
    extra: Roles = {}
    for column, following in zip(table.columns, table.columns[1:], strict=False):
        if not extra and is_date(column.texts[0]) and is_time_of_day(following.texts[0]):
            extra = {"date": columns.pop(column.number - 1)}
    if len(columns) > 3 and not columns[0].name and any(table.names):
        del columns[0]  # The row numbers that pandas and R write.
    roles = guess_roles(columns)
    header = [column.name for column in columns]
    timed = [columns[k].number for k in names.columns_named_for("t", header)]
    weights = [columns[k] for k in names.columns_named_for("w", header)]
    if (
        roles is None
        or (timed and roles["t"].number not in timed)
        or any(roles[role] is weight for role in "tij" for weight in weights)
    ):
        row = " ".join(column.texts[column.codes[0]] for column in table.columns[:8])
        raise InputError(
            f"{table.places[0]}: it is not clear which columns of {quoted(row)} are the time and the "
            f"two IDs, as in t,i,j or i,j,t. {_ASK}"
        )
    if "w" in roles and roles["w"].name:
        del roles["w"]  # A header that does not call it a weight.
    elif not any(header):
        _refuse_intervals(roles, columns, table)
    if weights:
        roles["w"] = weights[0]
    return roles | extra


def _refuse_intervals(roles: Roles, columns: list[Column], table: Table) -> None:
    """Two adjacent columns of times may be an interval, which must not pass for a weight or be ignored."""
    if len(columns) < 4 or roles["t"].number < roles["j"].number:
        return
    try:
        third, fourth = (column.texts.astype(np.float64)[column.codes] for column in columns[2:4])
        interval = (third <= fourth).all() and np.median(fourth - third) < np.median(third) - third.min()
    except ValueError:
        interval = all(is_date(column.texts[0]) for column in columns[2:4])
    if interval:
        raise InputError(
            f"{table.label}: {columns[2]} and {columns[3]} may be the ends of an interval. "
            f"Say what they are with {option('columns', 'i,j,start,end')}."
        )
