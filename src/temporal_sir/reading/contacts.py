"""Reading a contact file or data frame into a network."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.durations import has_unit
from temporal_sir.errors import InputError
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.assigning import assign_roles, column_entries
from temporal_sir.reading.roles.individuals import identify
from temporal_sir.reading.table.cells import Column, Table
from temporal_sir.reading.table.filters import apply_conditions, parse_conditions
from temporal_sir.reading.table.layout import Expectation
from temporal_sir.reading.table.numerals import decimal_mark, to_numbers
from temporal_sir.reading.table.sources import load_table
from temporal_sir.reading.times.clock import SECOND, Clock, Times, is_time, positive_seconds
from temporal_sir.reading.times.dates import checked_order, is_date
from temporal_sir.reading.times.snapshots import Events, build_network
from temporal_sir.reading.times.windows import commonest, gaps_between, in_seconds, regular_step
from temporal_sir.wording import listed, option, quoted


def read_contacts(
    source: str | os.PathLike[str] | pd.DataFrame,
    *,
    columns: str | Sequence[str | int | None] | Mapping[str, str | int] | None = None,
    window: float | str | timedelta | None = None,
    member: str | None = None,
    where: str | Sequence[str] | None = None,
    begin: float | str | date | None = None,
    end: float | str | date | None = None,
    time_unit: float | str | timedelta | None = None,
    date_order: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    repeats_as_weights: bool = False,
) -> ContactNetwork:
    """Read a list of timed contacts. Whatever is inferred, merged or left out is noted in ``remarks``.

    Args:
        source: A text table, perhaps compressed (gz, bz2, xz) or in a zip or tar archive; or a DataFrame.
        columns: Roles by position (``"i,j,t"``), header names (``"time,id1,id2"``) or ``role=name`` pairs.
            The roles are t, i, j, w, start, end, duration and date; ``_`` skips a column.
        window: The length of a snapshot, in seconds or as in ``"5min"``. By default the regular time step.
        member: A name or glob pattern in an archive. By default all data members are read as one.
        where: Conditions that a row must meet, such as ``"rssi > -80"``, by header name or column number.
        begin: The time, on the file's clock, at which snapshot 1 begins. By default the first contact.
        end: The time at which the observation ends, exclusive. By default the last contact's snapshot.
        time_unit: What 1 means in a numeric time column, such as ``"ms"``, ``"day"`` or ``"5min"``.
        date_order: ``"dmy"``, ``"mdy"`` or ``"ymd"``, for dates such as 01/02/2024.
        encoding: The text encoding, if it is not UTF-8, UTF-16 or Windows-1252.
        delimiter: One character, or ``"tab"``, ``"space"``, ``"comma"``, ``"semicolon"`` or ``"pipe"``.
        decimal: ``"point"`` or ``"comma"``, for numbers such as 1,234.
        repeats_as_weights: Give a contact the weight n if its pair meets at n times within the snapshot.

    Raises:
        InputError: The input is broken, ambiguous or too large. The message says where, and what settles it.
    """
    entries, conditions, mark = column_entries(columns), parse_conditions(where), decimal_mark(decimal)
    unit = None if time_unit is None else positive_seconds(time_unit, "time_unit")
    order, weigh_repeats = checked_order(date_order), _flag(repeats_as_weights, "repeats_as_weights")
    step = None if window is None else _given_window(window)

    remarks: list[str] = []
    expected = _expectation([*entries, *(condition.column for condition in conditions)])
    unfiltered = load_table(source, expected, remarks, member=member, encoding=encoding, delimiter=delimiter)
    roles = assign_roles(unfiltered, entries, remarks)
    table, tested = apply_conditions(unfiltered, conditions, roles, mark, remarks)
    _remark_on_unused(table, {*roles.values(), *tested}, remarks)

    time = _time_column(table, roles, "t" if "t" in roles else "start")
    clock = Clock(unit, order, mark, table.delimiter).calibrated(time, remarks)
    events = _events(table, roles, clock, remarks)
    opening, closing = _period(clock, begin, end, events)
    if step is None:
        # Rows that a filter left out still show the sampling step, which the rest may be too sparse to do.
        if table is not unfiltered:
            with suppress(InputError):
                step = regular_step(gaps_between(*_times(unfiltered, roles, clock, [])))
        step = _inferred_window(
            events, step, time, bounded=(opening, closing) != (None, None), remarks=remarks
        )
    else:
        if clock.unit is None and names.counts_steps(time.name) and has_unit(window):
            raise InputError(
                f"{table.label}: {time} counts steps, so a window of {window} needs the length of a step. "
                f"Give it with {option('time_unit', '5min')}."
            )
        remarks.append(f"The window is {in_seconds(step)}, as given.")
    del unfiltered, table, time
    network = build_network(events, step, opening, closing, weigh_repeats, remarks)
    return replace(network, remarks=tuple(dict.fromkeys(remarks)))


def _flag(value: object, name: str) -> bool:
    text = str(value).lower()
    if text not in ("true", "yes", "1", "false", "no", "0", "none"):
        raise InputError(f"The {name} option is true or false, not {quoted(value)}.")
    return text in ("true", "yes", "1")


def _given_window(window: object) -> int:
    step = round(positive_seconds(window, "window") * SECOND)
    if step == 0:
        raise InputError(f"The window option must be at least a microsecond, not {quoted(window)}.")
    return step


def _expectation(mentioned: list[str]) -> Expectation:
    words = {re.sub(r".*=\s*", "", word).casefold() for word in mentioned}
    return Expectation(
        row="a time and two IDs",
        fields=3,
        is_value=is_time,
        is_name=lambda name: names.is_known(name) or (name.casefold() in words and name[:1].isalpha()),
    )


def _remark_on_unused(table: Table, used: set[int], remarks: list[str]) -> None:
    unused = [str(c) for c in table.columns if c.number - 1 not in used and (c.name or c.texts.any())]
    if unused:
        remarks.append(f"Ignored {listed(unused)}.")


def _time_column(table: Table, roles: dict[str, int], role: str) -> Column:
    column = table.columns[roles[role]]
    if "date" not in roles:
        return column
    for position in np.flatnonzero(column.texts == "")[:1]:
        raise column.error(position, f"the time in {column} is missing.")
    return table.columns[roles["date"]].joined(column)


def _times(table: Table, roles: dict[str, int], clock: Clock, remarks: list[str]) -> list[Times]:
    """Each row's time, or the two ends of its interval."""
    if "t" in roles:
        return [clock.read(_time_column(table, roles, "t"), remarks)]
    opening = _time_column(table, roles, "start")
    if "end" in roles:
        # Read as one column, both ends get the same date order and decimal mark.
        both = opening.followed_by(_time_column(table, roles, "end"))
        start, stop = np.split(clock.read(both, remarks, unbounded=True), 2)
    else:
        start = clock.read(opening, remarks)
        stop = start + clock.lengths(table.columns[roles["duration"]], remarks)
    for row in np.flatnonzero(stop < start)[:1]:
        raise InputError(f"{table.places[row]}: the interval ends before it starts.")
    return [start, stop]


def _events(table: Table, roles: dict[str, int], clock: Clock, remarks: list[str]) -> Events:
    start, *stop = _times(table, roles, clock, remarks)
    ids, i, j = identify(table.columns[roles["i"]], table.columns[roles["j"]], remarks)
    weights = _weights(table.columns[roles["w"]], clock, remarks) if "w" in roles else None
    return Events(table.label, ids, start, stop[0] if stop else None, i, j, weights)


def _weights(column: Column, clock: Clock, remarks: list[str]) -> NDArray[np.float64]:
    numbers = to_numbers(column, clock.decimal, clock.delimiter, remarks)
    for position in np.flatnonzero(~((numbers >= 0) & (numbers < 1e100)))[:1]:
        raise column.error(
            position,
            f"the weight {quoted(column.texts[position])} in {column} is not a number of 0 or more. "
            f"If that column is no weight, skip it with {option('columns', 'i,j,_,t')}.",
        )
    return numbers[column.codes]


def _period(clock: Clock, begin: object, end: object, events: Events) -> tuple[int | None, int | None]:
    opening = None if begin is None else clock.moment(begin, "begin")
    closing = None if end is None else clock.moment(end, "end")
    if opening is not None and closing is not None and closing <= opening:
        raise InputError(f"The end option ({end}) must be later than the begin option ({begin}).")
    # Mixing dates with a relative clock would add decades of empty snapshots.
    modern = 10**8 * SECOND
    typical = np.median(events.start[:1001])
    for name, value, moment in (("begin", begin, opening), ("end", end, closing)):
        if moment is not None and typical > 3 * modern and moment < modern:
            raise InputError(
                f"{events.label}: its times are dates or Unix times, so the {name} option must be one too, "
                f"not {quoted(value)}."
            )
        if moment is not None and abs(typical) < modern < moment and is_date(str(value)):
            raise InputError(
                f"{events.label}: the {name} option is a date, but the times count from a zero of their own. "
                "Give a number on that clock."
            )
    return opening, closing


def _inferred_window(
    events: Events, step: int | None, time: Column, *, bounded: bool, remarks: list[str]
) -> int:
    gaps = gaps_between(events.start, *([] if events.stop is None else [events.stop]))
    if step := step or regular_step(gaps):
        remarks.append(f"The window is {in_seconds(step)}, the regular step of the times.")
        return step
    if not len(gaps) and not bounded:
        remarks.append("All contacts are at one time, so the window is unknown and taken as 1 s.")
        return SECOND
    detail = ""
    if len(gaps):
        usual = commonest(gaps)
        phases = events.start % usual
        stray = phases != commonest(phases)
        detail = f" The commonest gap is {in_seconds(usual)}"
        detail += f", but {time.places[int(stray.argmax())]} is off that grid." if stray.any() else "."
    raise InputError(
        f"{events.label}: the times have no regular step, so the length of a snapshot cannot be inferred."
        f"{detail} Choose it with {option('window', '20s')}."
    )
