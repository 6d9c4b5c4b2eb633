"""What all lists of people share: finding their columns, matching their IDs, and reading their dates."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from temporal_sir.arrays import Floats
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.roles import contents
from temporal_sir.reading.roles.names import PERSONS, TIMES, clarity, means, named
from temporal_sir.reading.roles.options import best, column_entries, described, given_roles, question, unused
from temporal_sir.reading.table.cells import Column, Roles, Table, is_missing
from temporal_sir.reading.table.ids import labels_of, whole_number
from temporal_sir.reading.table.layout import Expectation
from temporal_sir.reading.table.sources import Loader
from temporal_sir.reading.table.values import is_numeral
from temporal_sir.reading.table.words import plain
from temporal_sir.reading.times.clock import Clock
from temporal_sir.reading.times.dates import ORDERS, UnknownOrder, checked_order
from temporal_sir.reading.times.units import DAY, SECOND, positive_seconds
from temporal_sir.wording import listed

Finder = Callable[[str], Any]
Fits = Mapping[str, Callable[[Column], bool]]
_IDS = (*PERSONS, "staff", "partner")


def read_list(
    source: Any,
    names: Mapping[str, Sequence[str]],
    remarks: list[str],
    *,
    network: ContactNetwork | None = None,
    fits: Fits | None = None,
    columns: Any = None,
    **options: Any,
) -> dict[str, Column]:
    """The column of each role in a list of people: ``id``, and those of ``names`` that it has.

    As for contacts, ``columns`` decides; or else the clearest name; or else, with no header, the order of
    ``names``. Contents rule columns out, and a tie leads to a question.

    Args:
        names: For each role, the patterns of its names from the clearest to the vaguest.
        network: Its IDs help to find the column of IDs.
        fits: For some roles, whether a column's contents allow it. A lone spare column may take one.
        options: ``sheet``, ``encoding`` and ``delimiter``.
    """
    find = person_finder(network) if network else lambda text: None

    def has_role(name: str) -> bool:
        return any(re.fullmatch(pattern, plain(name)) for patterns in names.values() for pattern in patterns)

    def fit(row: Sequence[str]) -> int:
        cells = [cell for cell in row if cell]
        if not cells or any(map(is_value, cells)):
            return 0
        ids, roles = [cell for cell in cells if means(cell, *_IDS)], any(map(has_role, cells))
        if not (means(cells[0], *PERSONS) or "id" in cells or (ids and (roles or len(cells) == 1))):
            return 0
        return 1 + roles * (1 + (not any(means(cell, *TIMES, "admission") for cell in cells)))

    def is_value(text: str) -> bool:
        return is_numeral(text) or find(text) is not None

    def is_name(text: str) -> bool:
        return find(text) is None and (means(text, *PERSONS) or has_role(text))

    expected = Expectation("people", is_value, is_name, fit, is_list=True)
    notes: list[str] = []
    table = Loader(expected, notes, **options).load(source)
    remarks += [note for note in notes if not note.startswith("Fields")]
    if entries := column_entries(columns):
        roles = given_roles(table, entries, {role: role for role in ("id", *names)}) or {}
        if "id" not in roles:
            raise question(table, f"the roles are id, which is needed, and any of {listed([*names])}.", [])
    else:
        roles = _roles(table, names, fits or {}, find)
    if rest := [str(column) for column in unused(table.columns, roles) if column.texts.any()]:
        remarks.append(f"In {table.label}, {described(roles)}. Ignored {listed(rest)}.")
    return {role: parts[0] if len(parts) == 1 else labels_of(parts) for role, parts in roles.items()}


def person_finder(network: ContactNetwork) -> Finder:
    """A function from an ID's text to the network's own ID, or to None."""
    exact = {str(person): person for person in network.ids.tolist()}
    # macOS writes an accented letter as two code points where other systems write one.
    composed = {unicodedata.normalize("NFC", text): person for text, person in exact.items()}
    return lambda text: exact.get(
        text, composed.get(whole_number(text) or unicodedata.normalize("NFC", text))
    )


def times_in(
    column: Column, network: ContactNetwork, remarks: list[str], date_order: str | None, time_unit: object
) -> tuple[Floats, Floats]:
    """Each row's seconds on the clock of ``network.origin`` or NaN, and its length if it is a whole day."""
    seconds, grain = np.full(len(column.codes), np.nan), np.zeros(len(column.codes))
    if (filled := ~column.test(map(is_missing, column.texts))).any():
        unit = None if time_unit is None else positive_seconds(time_unit, "time_unit")
        parts = [column.keep(filled)]
        clock = Clock(unit, checked_order(date_order), None, round(network.window * SECOND))
        try:
            stamps = clock.calibrated(parts, remarks).read(parts, remarks)
        except UnknownOrder:
            readings = {order: replace(clock, date_order=order).read(parts, []) for order in ("dmy", "mdy")}
            fitting = [order for order in readings if _is_within(readings[order].times / SECOND, network)]
            if len(fitting) != 1:
                raise
            remarks.append(f"Dates are {ORDERS[fitting[0]]}, since only then are they within the record.")
            stamps = readings[fitting[0]]
        seconds[filled] = stamps.times / SECOND
        grain[filled] = stamps.whole * (stamps.grain >= DAY) * (stamps.grain / SECOND)
    return seconds, grain


def _is_within(seconds: Floats, network: ContactNetwork) -> bool:
    """Whether all are within a fortnight of the record."""
    half = network.snapshots * network.window / 2
    return bool((np.abs(seconds - network.origin - half) <= half + 14 * 86400).all())


def _roles(table: Table, names: Mapping[str, Sequence[str]], fits: Fits, find: Finder) -> Roles:
    columns = [column for column in table.columns if column.name or not any(table.names)]
    if len(table.columns) == 2:  # R and pandas give the names of rows no header.
        columns = [column for column in table.columns if column.name or column.texts.any()]
    found: Roles = {}
    for role, patterns in names.items():
        rest = unused(columns, found)
        ranks = [[c for c in rest if c.name and re.fullmatch(pattern, plain(c.name))] for pattern in patterns]
        fitting = [[c for c in rank if c.sample and fits.get(role, bool)(c)] for rank in ranks]
        if choices := best(*fitting, *ranks):
            found[role] = choices[:1] if role in ("group", "dates") else choices  # For these any will do.
    ids = _id_columns([column for column in unused(columns, found) if column.texts.any()], find)
    found = {"id": ids or unused(columns, found)[:1]} | found
    rest = [column for column in unused(columns, found) if column.texts.any()]
    if not any(table.names):
        found |= {role: [c] for role, c in zip(names, rest, strict=False) if fits.get(role, bool)(c)}
    elif len(found) == len(rest) == 1:
        found |= dict([(role, rest) for role in fits if fits[role](rest[0])][:1])
    if not found["id"]:
        raise question(table, "no column holds the IDs.", [])
    firsts = {role: choices[:1] for role, choices in found.items()}
    for role in (role for role in found if len(found[role]) > 1):
        doubt = f"{' or '.join(map(str, found[role][:4]))} may be the {role}."
        raise question(table, doubt, [firsts | {role: [column]} for column in found[role]])
    return found


def _id_columns(columns: list[Column], find: Finder) -> list[Column]:
    """The columns that may hold the IDs: the best named among those that hold the network's people."""
    known = {c: int(c.test(find(text) is not None for text in c.texts).sum()) for c in columns[:50]}
    headed = any(column.name for column in columns)
    pool = named(known, *_IDS) or [c for c in known if not means(c.name, "detail", "group")] or [*known]
    most = max((known[column] for column in pool), default=0)
    pool = [column for column in pool if 2 * known[column] >= most]
    ranks = {column: (not means(column.name, "id"), *clarity(column), -known[column]) for column in pool}
    found = [column for column in pool if ranks[column] == min(ranks.values())]
    if found and not means(found[0].name, *_IDS):
        found = [column for column in found if means(column.name, "key")] or found[:1]
    # A column that numbers the rows may stand before the one that numbers the people.
    if headed and len(found) == 1 and contents.counts_rows(found[0]) and len(found[0].codes) > 2:
        found += [c for c in named(pool, "key", "person") if c not in found and c.form == "number"]
    return found
