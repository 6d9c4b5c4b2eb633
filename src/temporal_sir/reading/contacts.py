"""Reading contacts, or stays in places, into a network."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.network import ContactNetwork
from temporal_sir.reading import limits, rows
from temporal_sir.reading.roles import doubts, names
from temporal_sir.reading.roles.choosing import choose_roles
from temporal_sir.reading.roles.days import with_days_of_files, with_plain_clocks
from temporal_sir.reading.roles.options import column_entries, described, recast, time_of, unused
from temporal_sir.reading.table.cells import BadRows, Table
from temporal_sir.reading.table.filters import apply_conditions, parse_conditions
from temporal_sir.reading.table.frames import are_graphs
from temporal_sir.reading.table.layout import Expectation
from temporal_sir.reading.table.numerals import decimal_mark
from temporal_sir.reading.table.sources import Loader
from temporal_sir.reading.table.values import is_time
from temporal_sir.reading.times import period, windows
from temporal_sir.reading.times.clock import Clock
from temporal_sir.reading.times.dates import checked_order
from temporal_sir.reading.times.snapshots import build_network
from temporal_sir.reading.times.timing import read_timing
from temporal_sir.reading.times.units import SECOND, in_seconds, positive_seconds
from temporal_sir.wording import argument, counted, quoted


@forgiving
def read_contacts(
    source: Any,
    *,
    columns: str | Sequence[str | int | None] | Mapping[str, Any] | None = None,
    window: float | str | timedelta | None = None,
    member: str | None = None,
    sheet: str | int | None = None,
    where: str | Sequence[str] | None = None,
    begin: float | str | date | None = None,
    end: float | str | date | None = None,
    end_inclusive: bool | None = None,
    time_unit: float | str | timedelta | None = None,
    date_order: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    repeats_as_weights: bool = False,
    skip_bad_rows: bool = False,
    progress: bool = False,
) -> ContactNetwork:
    """Read timed contacts, or stays in places. What is inferred, merged or left out is noted in ``remarks``.

    Args:
        source: A text table, a workbook, or a Parquet or Feather file, perhaps compressed or in an archive; a
            folder, glob pattern or list of such files; a pandas, polars or Arrow table; or a list of networkx
            graphs, one for each snapshot.
        columns: Roles by position (``"i,j,t"``), header names (``"time,id1,id2"``) or ``role=name`` pairs, in
            which ``+`` joins columns (``"t=day+hour,i=a,j=b"``). The roles are t, i, j, place, w, start, end,
            duration, date, event, group_i, group_j, and staff for a j with its own numbers. ``_`` skips one.
        window: The length of a snapshot, in seconds or as in ``"5min"``. By default the regular time step.
        member: A name or glob pattern in an archive or folder. By default all data members are read as one.
        sheet: A workbook's sheet, by name, number from 1 or glob pattern. By default the one with the table.
        where: Conditions that a row must meet, such as ``"rssi > -80"``, by header name or column number.
        begin: The time, on the file's clock, at which snapshot 1 begins. By default that of the first row.
        end: The time at which the observation ends, exclusive. By default the last row's snapshot.
        end_inclusive: Whether an interval includes its last day or step. A header with ``last`` implies it.
        time_unit: What 1 means in a numeric time column, such as ``"ms"``, ``"day"`` or ``"5min"``.
        date_order: ``"dmy"``, ``"mdy"`` or ``"ymd"``, for dates such as 01/02/2024.
        encoding: The text encoding, if it is not UTF-8, UTF-16 or Windows-1252.
        delimiter: One character, or ``"tab"``, ``"space"``, ``"comma"``, ``"semicolon"`` or ``"pipe"``.
        decimal: ``"point"`` or ``"comma"``, for numbers such as 1,234.
        repeats_as_weights: Give a contact the weight n if its pair meets at n times within the snapshot.
        skip_bad_rows: Leave out rows that cannot be read, such as a discharge before its admission.
        progress: Show a bar while a long text file is read.

    Returns:
        The network. β and μ are per snapshot, so check its ``window``.

    Raises:
        InputError: The input is broken, ambiguous or too large. The message says where, and what settles it.

    Example:
        >>> import pandas as pd
        >>> rows = pd.DataFrame({"time": [0, 20, 60], "id1": [1, 2, 1], "id2": [2, 3, 3]})
        >>> network = ts.read_contacts(rows)
        >>> network.nodes, network.snapshots, network.window
        (3, 4, 20.0)
    """
    entries, conditions, mark = column_entries(columns), parse_conditions(where), decimal_mark(decimal)
    unit = None if time_unit is None else positive_seconds(time_unit, "time_unit")
    order, weigh_repeats = checked_order(date_order), _flag(repeats_as_weights, "repeats_as_weights")
    inclusive = None if end_inclusive is None else _flag(end_inclusive, "end_inclusive")
    step = None if window is None else _given_window(window)
    if are_graphs(source):
        unit = unit or (step and step / SECOND)
        step = step or round((unit or 1) * SECOND)
        begin, end = 0 if begin is None else begin, len(source) if end is None else end

    remarks: list[str] = []
    expected = _expectation([*entries, *(condition.column for condition in conditions)])
    skip = _flag(skip_bad_rows, "skip_bad_rows")
    whole = Loader(expected, remarks, member, sheet, encoding, delimiter, skip, progress).load(source)
    with limits.within_memory(whole.label):
        whole = with_plain_clocks(whole)
        tested = [whole.find(condition.column) for condition in conditions]
        rest = [column for column in whole.columns if column not in tested]
        chosen, basis = choose_roles(whole, entries, unit, rest)
        chosen = with_days_of_files(whole, chosen, unit, remarks)
        made = [part for parts in chosen.values() for part in parts if part.number < 1]
        whole = replace(whole, columns=(*whole.columns, *made))
        remarks.append(reading := f"Columns, {basis}: {described(chosen)}.")
        remarks += doubts.remarks_on(whole, chosen, unused(rest, chosen), bool(entries))
        staff, chosen = "staff" in chosen, recast(chosen, "staff", "j")
        while True:  # once more for each kind of bad row
            notes: list[str] = []
            try:
                table = apply_conditions(whole, conditions, chosen, mark, notes)
                table = table.keep(rows.with_everyone(table, table.own(chosen), notes))
                roles = table.own(chosen)
                time = time_of(roles)
                clock = Clock(unit, order, mark, step).calibrated(time, notes)
                timing = read_timing(roles, clock, inclusive, notes)
                events = rows.events_of(table, roles, timing, staff, mark, notes)
                groups = rows.groups_of(table, roles, events, bool(entries), notes)
                events = rows.real_events(table, roles, events, notes)
                break
            except BadRows as bad:
                whole = _without(whole, bad, skip, remarks)
        remarks += notes
        observed = period.bounds(table.label, clock, begin, end, timing.start)
        record = period.record_of(events, observed, timing.slack, remarks)
        if step is None:
            grids = timing.grids
            # Rows that were left out still show the sampling step, which the rest may be too sparse to do.
            with suppress(InputError):
                if table is not whole:
                    grids = read_timing(whole.own(chosen), clock, inclusive, []).grids + grids
            step, record = windows.inferred_window(grids, record, time[-1], observed, remarks)
            del grids
        else:
            windows.check_given_window(table.label, window, clock, time, timing.start)
            remarks.append(f"The window is {in_seconds(step)}{'' if window is None else ', as given'}.")
        if inclusive is None:
            period.remark_on_ends(timing, step, remarks)
        dated = timing.start.absolute
        del whole, table, chosen, tested, rest, roles, time, timing, events
        try:
            network = build_network(record, step, weigh_repeats, remarks)
        except InputError as error:  # The wrong columns are a likely cause.
            raise InputError(f"{error} {reading}") from None
    labels = np.array([groups.get(str(id_), "") for id_ in network.ids.tolist()], object) if groups else None
    return replace(network, remarks=tuple(dict.fromkeys(remarks)), groups=labels, dated=dated)


def _without(table: Table, bad: BadRows, skip: bool, remarks: list[str]) -> Table:
    """The table without its bad rows, if the user allows that and they are not most of it."""
    are_bad = table.lines.among(bad.lines)
    if not 0 < are_bad.mean() <= 0.5:
        raise InputError(str(bad)) from None
    if not skip:
        raise InputError(
            f"{bad} Correct such rows, or give {argument('skip_bad_rows', True)} to leave them out."
        ) from None
    remarks.append(f"Left out {counted(int(are_bad.sum()), 'bad row')}. {bad}")
    return table.keep(~are_bad)


def _flag(value: object, name: str) -> bool:
    text = str(value).lower()
    if text not in ("true", "yes", "1", "false", "no", "0", "none"):
        raise InputError(f"{argument(name)} is true or false, not {quoted(value)}.")
    return text in ("true", "yes", "1")


def _given_window(window: object) -> int:
    step = round(positive_seconds(window, "window") * SECOND)
    if step == 0:
        raise InputError(f"{argument('window')} must be at least a microsecond, not {quoted(window)}.")
    return step


def _expectation(mentioned: list[str]) -> Expectation:
    words = {part.strip().casefold() for word in mentioned for part in re.sub(r".*=", "", word).split("+")}

    def is_name(name: str) -> bool:
        return names.is_known(name) or (name.casefold() in words and name[:1].isalpha())

    def fit(header: Sequence[str]) -> int:
        timed = any(names.means(name, *names.TIMES, "admission", "arrival") for name in header)
        return sum(map(is_name, header)) >= 3 and (timed or bool(words))

    return Expectation("a time and two IDs", is_time, is_name, fit)
