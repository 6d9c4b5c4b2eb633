"""Reading a table of people: their groups, and how easily they catch and pass on an infection."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.reading.roles.assigning import column_entries, given_roles
from temporal_sir.reading.roles.names import means
from temporal_sir.reading.roles.spelling import unused
from temporal_sir.reading.table.cells import Column, Roles, Table, is_missing
from temporal_sir.reading.table.ids import no_one, restored, typed
from temporal_sir.reading.table.layout import Expectation
from temporal_sir.reading.table.numerals import decimal_mark, is_numeral, to_numbers
from temporal_sir.reading.table.sources import Loader
from temporal_sir.reading.table.words import plain
from temporal_sir.wording import counted, listed, nearest, quoted

_FACTORS = {
    "susceptibility": "(rel|relative)?(susceptibility|suscept|susc|sus)(factor)?",
    "infectiousness": "(rel|relative)?(infectiousness|infectivity|transmissibility|contagiousness)(factor)?",
}
_ROLES = ("id", "group", *_FACTORS)


@forgiving
def read_people(
    source: Any,
    *,
    columns: str | Sequence[str | int | None] | Mapping[str, Any] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    """Read people as a frame with ``id`` and any of ``group``, ``susceptibility`` and ``infectiousness``.

    An unknown group is empty, and a missing factor is 1. ``attrs["remarks"]`` says how the table was read.

    Args:
        source: Any table that :func:`read_contacts` takes. With no header, it begins with ID and group.
        columns: Roles by position (``"id,_,group"``) or ``role=name`` pairs (``"id=badge,group=job"``).
        sheet: As for :func:`read_contacts`, like ``encoding``, ``delimiter`` and ``decimal``.

    Raises:
        InputError: An ID is missing, a factor is not a number of 0 or more, or two rows of one ID disagree.
    """
    entries, mark = column_entries(columns), decimal_mark(decimal)
    remarks: list[str] = []
    expected = Expectation(
        "an ID and a group or factor",
        2,
        is_numeral,
        lambda name: means(name, "id", "person", "group") or bool(_factor(name)),
        lambda header: (
            any(means(name, "group") or _factor(name) for name in header)
            and not any(means(name, "t", "date", "start", "arrival") for name in header)
        ),
        optional_last=True,
        lone_column=True,
        sheet_flag="--people-sheet",
    )
    table = _headed(Loader(expected, remarks, None, sheet, encoding, delimiter).load(source))
    roles = given_roles(table, entries, {role: role for role in _ROLES}) if entries else _roles(table)
    if not roles or "id" not in roles:
        raise InputError(
            f"{table.label}: it needs a header with id and any of group, susceptibility and infectiousness. "
            f"{table.outline()} In Python the columns option names them too, as in 'id=badge,group=job'."
        )
    meanings = ", ".join(f"{role} is {' + '.join(map(str, roles[role]))}" for role in _ROLES if role in roles)
    rest = [str(column) for column in unused(list(table.columns), roles) if column.texts.any()]
    remarks.append(f"People: {meanings}." + f" Ignored {listed(rest)}." * bool(rest))
    ids = _labels(roles["id"], no_one(roles["id"]).__contains__)
    for position in np.flatnonzero(ids.texts == "")[:1]:
        raise ids.error(position, f"the ID in {ids} is missing.")
    frame = pd.DataFrame({"id": typed(ids.texts.tolist())})
    for role in filter(roles.__contains__, _ROLES[1:]):
        column = _labels(roles[role], is_missing) if role == "group" else roles[role][0]
        values = column.texts if role == "group" else _factors(column, role, mark, table.delimiter, remarks)
        frame[role] = _one_each(ids, column, values, role)
    frame.attrs["remarks"] = tuple(dict.fromkeys(remarks))
    return frame


def _factor(name: str) -> str | None:
    named = (factor for factor, pattern in _FACTORS.items() if re.fullmatch(pattern, plain(name)))
    return next(named, None)


def _headed(table: Table) -> Table:
    """Among rows of text, a header with one known name is taken for data at first."""
    first = [column.texts[column.codes[0]] for column in table.columns]
    # Beyond the first column, "ID" may be a ward for infectious diseases.
    named = means(first[0], "id") or "id" in first or any(map(_factor, first))
    if any(table.names) or len(table) < 2 or not named:
        return table
    columns = tuple(replace(column, name=name) for column, name in zip(table.columns, first, strict=True))
    return replace(table, columns=columns).keep(np.arange(len(table)) > 0)


def _roles(table: Table) -> Roles:
    columns = [column for column in table.columns if column.name or column.texts.any()]
    if not any(table.names):
        if (
            len(columns) > 1
            and all(map(is_numeral, columns[1].texts))
            and any(re.fullmatch(r"0?[.,]\d*[1-9]\d*", text) for text in columns[1].texts)
        ):
            return {}  # factors, but which?
        return {role: [column] for role, column in zip(("id", "group"), columns, strict=False)}
    columns = [column for column in columns if column.name] if len(columns) > 2 else columns
    roles: Roles = {}
    for column in columns:
        if factor := _factor(column.name):
            if roles.setdefault(factor, [column]) != [column]:
                raise InputError(
                    f"{table.label}: {roles[factor][0]} or {column} may be the {factor}. Remove one."
                )
        elif len(column.name) > 9 and (near := nearest(column.name, _FACTORS)) and column.mostly(is_numeral):
            raise InputError(
                f"{table.label}: {column} may mean {near}. Give it that name, or another if it does not."
            )
    rest = unused(columns, roles)
    people = [column for column in rest if means(column.name, "person", "partner")]
    ids = [c for c in rest if means(c.name, "id")] or [c for c in people if "id" in plain(c.name)] or people
    roles["id"] = (ids or [c for c in rest if not means(c.name, "group")])[:1]
    rest = unused(rest, roles)
    groups = [c for c in rest if plain(c.name) == "group"] or [c for c in rest if means(c.name, "group")]
    roles["group"] = (groups or [c for c in rest if len(columns) == 2 and not c.mostly(is_numeral)])[:1]
    return {role: parts for role, parts in roles.items() if parts}


def _labels(parts: list[Column], is_empty: Any) -> Column:
    blanked = [part.rewritten(["" if is_empty(text) else text for text in part.texts]) for part in parts]
    return reduce(lambda left, right: left.joined(right, "+"), (restored([part], [])[0] for part in blanked))


def _factors(column: Column, role: str, mark: str | None, delimiter: str, remarks: list[str]) -> np.ndarray:
    absent = np.array([is_missing(text) and text != "#N/A" for text in column.texts])
    numbers = np.where(absent, 1.0, to_numbers(column, mark, delimiter, remarks))
    for position in np.flatnonzero(~((numbers >= 0) & (numbers < 1e100)))[:1]:
        raise column.error(
            position,
            f"the {role} {quoted(column.texts[position])} is not a number of 0 or more, such as 0.5.",
        )
    if absent.any():
        remarks.append(f"A missing {role} is 1: {counted(int(column.test(absent).sum()), 'row')}.")
    return numbers


def _one_each(ids: Column, column: Column, values: np.ndarray, role: str) -> np.ndarray:
    """Each ID's value. Rows of one ID must agree."""
    first = np.unique(ids.codes, return_index=True)[1]
    rows = values[column.codes]
    for row in np.flatnonzero(rows != rows[first][ids.codes])[:1]:
        other = first[ids.codes[row]]
        here, there = (quoted(column.texts[column.codes[k]]) for k in (row, other))
        raise InputError(
            f"{ids.places[row]}: ID {quoted(ids.texts[ids.codes[row]])} has the {role} {here} here but "
            f"{there} at {ids.places.noun} {ids.places.line[other]}. Give each person one row."
        )
    return np.asarray(rows[first])
