"""The ``columns`` option: reading what a user wrote, and writing one for them to paste."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np

from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.wording import argument, quoted, suggestion

Item = TypeVar("Item")
_ORDER = "date t start end duration i j staff place w group_i group_j event".split()  # noqa: SIM905
_ALIASES = {"time": "t", "day": "date", "weight": "w", "onset": "start", "terminus": "end"}
ROLES = {role: role for role in _ORDER} | _ALIASES
NEEDS = "A row needs a time (t, or start with end or duration), a person (i), and a second (j) or a place."
_TIME_FORMS = ({"t"}, {"t", "event"}, {"start", "end"}, {"start", "duration"})
_SKIPS = ("_", "-", "", "skip")


def column_entries(columns: Any) -> list[str]:
    """The option as a list of words, each a role, a header name or ``role=name``."""
    if columns is None:
        return []
    if isinstance(columns, Mapping):
        joined = {role: name if isinstance(name, list | tuple) else [name] for role, name in columns.items()}
        return [f"{role}={'+'.join(map(str, parts))}" for role, parts in joined.items()]
    if isinstance(columns, str):
        return [entry.strip() for entry in (columns.split(",") if "," in columns else columns.split())]
    if not np.iterable(columns):
        raise InputError(f"{argument('columns')} takes a list of roles or names, not {quoted(columns)}.")
    return ["_" if entry is None else str(entry).strip() for entry in columns]


def given_roles(table: Table, entries: list[str], known: Mapping[str, str]) -> Roles | None:
    """Roles that are listed by position or as ``role=name``; None if the entries are other words."""
    if any("=" in entry for entry in entries):
        pairs = [re.split(r"\s*=\s*", entry, maxsplit=1) for entry in entries]
        for word, *name in pairs:
            if not name or word.lower() not in known:
                entry, roles_known = quoted("=".join([word, *name])), ", ".join(dict.fromkeys(known.values()))
                raise InputError(
                    f"{entry} in {argument('columns')} is not role=name with one of the roles {roles_known}."
                    + (suggestion(word, known) if name else "")
                )
        found = [(role, find_columns(table, name)) for role, name in pairs]
    elif not all(entry.lower() in (*known, *_SKIPS) for entry in entries):
        return None
    elif all(entry.lower() not in _SKIPS and table.find(entry) for entry in entries):
        found = [(entry, find_columns(table, entry)) for entry in entries]
    elif len(entries) > len(table.columns):
        raise InputError(
            f"{table.label}: {argument('columns')} lists {len(entries)} columns. {table.outline()}"
        )
    else:
        found = [(word, [table.columns[k]]) for k, word in enumerate(entries) if word.lower() not in _SKIPS]
    roles = {known[word.lower()]: parts for word, parts in found}
    if len(roles) < len(found):
        raise InputError(
            f"{argument('columns')} names a role twice. Join two columns with +, as in t=day+hour."
        )
    return roles


def checked(roles: Roles, table: Table) -> Roles:
    """The roles of contacts that a user gave, if they are complete. A date joins each time."""
    day = roles.pop("date", [])
    if day and not {"t", "start"} & set(roles):
        roles["t"], day = day, []
    roles = in_order(roles)
    people = set(roles) - {"t", "event", "start", "end", "duration"}
    complete = people - {"w", "group_i", "group_j"} in ({"i", "j"}, {"i", "staff"})
    complete |= people - {"group_i"} == {"i", "place"}
    if not complete or set(roles) - people not in _TIME_FORMS:
        raise question(table, f"the roles are {', '.join(roles) or 'all skipped'}. {NEEDS}", [])
    for role in (role for role in ("w", "duration", "event") if roles.get(role, [])[1:]):
        raise InputError(f"{table.label}: {role} in {argument('columns')} is one column, so it takes no +.")
    # A household may be part of both people and their group, and a date part of both ends.
    main = [tuple(parts) for role, parts in roles.items() if not role.startswith("group")]
    if len(set(main)) < len(main):
        raise InputError(f"{table.label}: {argument('columns')} gives one column two roles.")
    return {role: day * (role in ("t", "start", "end")) + parts for role, parts in roles.items()}


def in_order(roles: Roles) -> Roles:
    """The roles in their usual order. A time with a duration or an end is a start."""
    if "t" in roles and "start" not in roles and {"duration", "end"} & set(roles):
        roles = recast(roles, "t", "start")
    return dict(sorted(roles.items(), key=lambda item: _ORDER.index(item[0]) if item[0] in _ORDER else 0))


def recast(roles: Roles, old: str, new: str) -> Roles:
    """With one role in place of another. A place leaves out the weights and groups of pairs."""
    dropped = ("w", "group_i", "group_j") if new == "place" else ()
    return {new if role == old else role: parts for role, parts in roles.items() if role not in dropped}


def find_columns(table: Table, key: str) -> list[Column]:
    """The columns that a name, a number, or several of them joined by + stand for."""
    parts = []
    for part in [key] if table.find(key) else [part.strip() for part in key.split("+")]:
        if not (column := table.find(part)):
            raise InputError(
                f"{table.label}: {quoted(part)} in {argument('columns')} is not a column, or a role among "
                f"roles. {table.outline()}{suggestion(part, filter(None, table.names))}"
            )
        parts.append(column)
    return parts


def as_argument(roles: Roles, table: Table) -> str:
    """The option that gives these roles, as the user would type it."""

    def key(column: Column) -> str:
        return column.key if table.names.count(column.name) < 2 else str(column.number)

    # The days in the files' names have no key: they are added again to the columns that are given.
    entries = (
        f"{role}={'+'.join(key(c) for c in of if c.number >= 0)}" for role, of in in_order(roles).items()
    )
    return argument("columns", ",".join(entries))


def question(table: Table, doubt: str, readings: Sequence[Roles]) -> InputError:
    """An error that shows the header and a row, and each reading on a line of its own, ready to be pasted."""
    choices = list(dict.fromkeys(as_argument(roles, table) for roles in readings))[:8]
    advice = f"Give the option {argument('columns')} with pairs of role=name."
    if choices:
        advice = "\n  ".join(
            ["Choose one of these:" if len(choices) > 1 else "If so, say it with:", *choices]
        )
    return InputError(f"{table.label}: {doubt} {table.outline()} {advice}")


def described(roles: Roles) -> str:
    return ", ".join(f"{role} is {' + '.join(map(str, parts))}" for role, parts in roles.items())


def time_of(roles: Roles) -> list[Column]:
    """The columns of an instant, or of an interval's start."""
    return roles.get("t") or roles["start"]


def best(*ranks: Iterable[Item]) -> list[Item]:
    """The first of these ranks that holds anything."""
    return next(filter(None, map(list, ranks)), [])


def unused(columns: Iterable[Column], *readings: Roles) -> list[Column]:
    """The columns that have no role in any of the readings."""
    used = {column.number for roles in readings for parts in roles.values() for column in parts}
    return [column for column in columns if column.number not in used]
