"""Which columns hold the time, the people, the place and the rest."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from temporal_sir.errors import InputError
from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.contents import from_contents
from temporal_sir.reading.roles.guessing import guess_roles, looks_like_time
from temporal_sir.reading.roles.header import from_header
from temporal_sir.reading.roles.spelling import ASK, ROLES, as_columns_option, unused
from temporal_sir.reading.roles.switches import switch_in, switches_links
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.reading.table.forms import is_time
from temporal_sir.reading.table.words import scale_of, unit_in
from temporal_sir.wording import listed, quoted, suggestion

_SYNONYMS = {role: role for role in ROLES} | {
    "time": "t",
    "day": "date",
    "weight": "w",
    "onset": "start",
    "terminus": "end",
}
_SKIPS = ("_", "-", "", "skip")
_TIME_FORMS = ({"t"}, {"t", "event"}, {"start", "end"}, {"start", "duration"})


def column_entries(columns: Any) -> list[str]:
    """The ``columns`` option as a list of words, each a role, a header name or ``role=name``."""
    if columns is None:
        return []
    if isinstance(columns, Mapping):
        joined = {role: name if isinstance(name, list | tuple) else [name] for role, name in columns.items()}
        return [f"{role}={'+'.join(map(str, parts))}" for role, parts in joined.items()]
    if isinstance(columns, str):
        return [entry.strip() for entry in (columns.split(",") if "," in columns else columns.split())]
    if not np.iterable(columns):
        raise InputError(f"The columns option is a list such as t,i,j, not {quoted(columns)}.")
    return ["_" if entry is None else str(entry).strip() for entry in columns]


def assign_roles(table: Table, entries: list[str], unit: float | None) -> tuple[Roles, str]:
    """The roles, and whence they come: the user, the header, or the contents."""
    if entries:
        roles, basis = given_roles(table, entries, _SYNONYMS) or _from_names(table, entries, unit), "as given"
    elif found := from_header(list(table.columns), table, unit):
        roles, basis = found, "from the header"
    else:
        roles, basis = from_contents(table, unit), "guessed from their contents"
    if (
        not entries
        and {"event", "j"} <= set(roles)
        and not switches_links(*(roles[r][0] for r in ("event", "i", "j")))
    ):
        del roles["event"]
    day = roles.pop("date", [])
    if not {"t", "start"} & set(roles) and day:
        roles["t"], day = day, []
    if "t" in roles and {"duration", "end"} & set(roles) and "start" not in roles:
        roles["start"] = roles.pop("t")
    _check(roles, table, bool(entries))
    return {
        role: day + parts if role in ("t", "start", "end") else parts for role, parts in roles.items()
    }, basis


def given_roles(table: Table, entries: list[str], known: Mapping[str, str]) -> Roles | None:
    """Roles that are listed by position or as ``role=name``; None if the entries are other words."""
    if any("=" in entry for entry in entries):
        pairs = [re.split(r"\s*=\s*", entry, maxsplit=1) for entry in entries]
        for pair in pairs:
            if len(pair) != 2 or pair[0].lower() not in known:
                raise InputError(
                    f"{quoted('='.join(pair))} in the columns option is not role=name with one of the roles "
                    f"{', '.join(dict.fromkeys(known.values()))}."
                    + suggestion(pair[0], known)
                    * (len(pair) == 2)
                )
        return _distinct([(role, _find(table, name)) for role, name in pairs], known)
    if not all(entry.lower() in known or entry.lower() in _SKIPS for entry in entries):
        return None
    if all(entry.lower() not in _SKIPS and table.find(entry) for entry in entries):
        return _distinct([(entry, _find(table, entry)) for entry in entries], known)
    if len(entries) > len(table.columns):
        raise InputError(f"{table.label}: the columns option lists {len(entries)} columns. {table.outline()}")
    by_position = zip(entries, table.columns, strict=False)
    return _distinct(
        [(entry, [column]) for entry, column in by_position if entry.lower() not in _SKIPS], known
    )


def remark_on_unused(table: Table, roles: Roles, tested: set[int], given: bool, remarks: list[str]) -> None:
    """Name the columns that are ignored, and say which of them might have changed the result."""
    rest = [
        c for c in unused(list(table.columns), roles) if c.number not in tested and (c.name or c.texts.any())
    ]
    if rest:
        remarks.append(f"Ignored {listed(list(map(str, rest)))}.")
    for column in [] if given else rest:
        # A bare m is more often metres than minutes.
        is_length = (
            unit_in(column.name) not in (None, "m") and not scale_of(column.name)
        ) or column.name.lower() == "length"
        if "t" in roles and is_length and column.mostly(is_time) and "event" not in roles:
            example = as_columns_option(roles | {"duration": [column]})
            remarks.append(f"If {column} is how long a contact lasts, use it with {example}.")
        elif "t" in roles and names.means(column.name, "duration"):
            remarks.append(f"The durations in {column} are no numbers, so each row is one contact.")
        elif "t" in roles and names.means(roles["t"][-1].name, "start") and column.mostly(is_time):
            example = as_columns_option(roles | {"end": [*roles["t"][:-1], column]})
            remarks.append(f"Each row is an instant. If {column} is its end, say so with {example}.")
        elif "t" in roles and _is_finer_time(column, roles["t"]):
            example = as_columns_option(roles | {"t": [column]})
            remarks.append(f"The times in {column} are finer than those in use. Choose them with {example}.")
        elif "t" in roles and "event" not in roles and switch_in([column], "links"):
            example = as_columns_option(roles | {"event": [column]})
            remarks.append(f"If {column} says when links go up and down, use it with {example}.")
        elif "end" in roles and "contact" in column.name.lower() and names.named([column], "t", "date"):
            example = as_columns_option(
                {r: roles[r] for r in roles if r not in ("start", "end")} | {"t": [column]}
            )
            remarks.append(f"If start and end only say when a form was filled in, set {example}.")


def _is_finer_time(column: Column, parts: list[Column]) -> bool:
    coarse = len(parts) == 1 and parts[0].name and not names.means(parts[0].name, "t", "other t")
    return bool(coarse) and len(column.texts) > len(parts[0].texts) and looks_like_time(column)


def _check(roles: Roles, table: Table, given: bool) -> None:
    times = set(roles) - {"i", "j", "place", "w", "group_i", "group_j"}
    if "i" not in roles or ("j" in roles) == ("place" in roles) or times not in _TIME_FORMS:
        raise InputError(
            f"{table.label}: the columns must include i, either j or place, and either t, or start with end "
            f"or duration, but they are {', '.join(roles) or 'all skipped'}. {ASK}"
        )
    if "place" in roles and {"w", "group_j"} & set(roles):
        raise InputError(f"{table.label}: a stay has one person and no weight, so leave out w and group_j.")
    for role in {"w", "duration", "event"} & {role for role, parts in roles.items() if len(parts) > 1}:
        raise InputError(f"{table.label}: {role} in the columns option is one column, so it takes no +.")
    # A household may be part of both people and their group, and a date part of both ends.
    main = [tuple(c.number for c in parts) for role, parts in roles.items() if not role.startswith("group")]
    if given and len(set(main)) < len(main):
        raise InputError(f"{table.label}: the columns option gives one column two roles.")


def _distinct(pairs: Sequence[tuple[str, list[Column]]], known: Mapping[str, str]) -> Roles:
    roles = {known[word.lower()]: parts for word, parts in pairs}
    if len(roles) < len(pairs):
        raise InputError("The columns option names a role twice. Join two columns with +, as in t=day+hour.")
    return roles


def _find(table: Table, key: str) -> list[Column]:
    parts = []
    for part in [key] if table.find(key) else [part.strip() for part in key.split("+")]:
        if not (column := table.find(part)):
            raise InputError(
                f"{table.label}: {quoted(part)} in the columns option is not a column, or a role among "
                f"roles. {table.outline()}{suggestion(part, [*filter(None, table.names), *ROLES])}"
            )
        parts.append(column)
    return parts


def _from_names(table: Table, entries: list[str], unit: float | None) -> Roles:
    """Roles for columns that the user listed: by what their names or contents show, else as t, i, j, w."""
    found = [_find(table, entry) for entry in entries]
    chosen = [column for parts in found for column in parts]
    if len(found) < 3:
        raise InputError(f"{table.label}: at least a time and two IDs are needed. {ASK}")
    roles = from_header(chosen, table, unit) if len(chosen) == len(found) else None
    if not roles and len(chosen) == 3 and (guess := guess_roles(chosen)):
        roles = {role: [column] for role, column in guess.items()}
    roles = roles or dict(zip("tij", found, strict=False))
    rest = unused(chosen, roles)
    if len(rest) == 1 and (scale_of(rest[0].name) == "day" or names.means(rest[0].name, "date")):
        return roles | {"date": rest}
    if len(rest) > ("w" not in roles):
        raise InputError(f"{table.label}: the role of {rest[-1]} is not clear. {ASK}")
    return roles | ({"w": rest} if rest else {})
