"""Roles for a table whose header is missing or says too little."""

from __future__ import annotations

import numpy as np

from temporal_sir.errors import InputError
from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.days import completed, of_scale
from temporal_sir.reading.roles.guessing import guess_roles, looks_like_time, overlap
from temporal_sir.reading.roles.spelling import ASK, as_columns_option, unused
from temporal_sir.reading.roles.switches import switch_in
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.reading.table.forms import is_date, is_time, is_time_of_day
from temporal_sir.wording import option


def from_contents(table: Table, unit: float | None) -> Roles:
    columns = list(table.columns)
    if len(columns) > 3 and not columns[0].name and any(table.names):
        del columns[0]  # The row numbers that pandas and R write.
    extra: Roles = {}
    if len(columns) > 3 and (switch := switch_in(columns, "links")):
        extra["event"] = [switch]
        columns.remove(switch)
        # Simulators put a keyword such as CONN in every row.
        constant = [column for column in columns if len(column.texts) == 1 and not is_time(column.texts[0])]
        columns = [column for column in columns if column not in constant[: len(columns) - 3]]
    day = _day_before_clock(columns)
    guess = guess_roles([column for column in columns if column is not day])
    timed = names.named(columns, "t", "other t", "date")
    timed += [column for scale in ("day", "hour", "week") if (column := of_scale(columns, scale))]
    _refuse_split_people(columns, guess, table)
    weights = names.named(columns, "w")
    if (
        guess is None
        or (timed and guess["t"] not in timed and day not in timed)
        or any(guess[role] in weights for role in "tij")
        or (len(columns) > 3 and names.named([guess[role] for role in "tij"], "detail"))
        or (len(columns) > 3 and any(len(guess[role].texts) < 3 and "" in guess[role].texts for role in "ij"))
        or (not timed and names.means(guess["t"].name, "key"))
        or (len(names.named([guess["i"], guess["j"]], "place")) == 1 and not overlap(guess["i"], guess["j"]))
    ):
        row = " ".join(column.texts[column.codes[0]] for column in table.columns[:8])
        raise InputError(
            f"{table.places[0]}: it is not clear which columns of {row[:60]!r} are the time and the two IDs, "
            f"as in t,i,j or i,j,t, or a stay, as in i,place,start,end. {ASK}"
        )
    if "w" in guess and guess["w"].name:
        del guess["w"]  # A header that does not call it a weight.
    roles = (
        {role: [column] for role, column in guess.items()} | extra | ({"w": weights[:1]} if weights else {})
    )
    _refuse_intervals(roles, [column for column in columns if column is not day], table)
    _refuse_list_of_people(guess["t"], guess["i"], guess["j"], table)
    rest = unused(columns, roles)
    roles["t"] = [day, guess["t"]] if day else completed(roles["t"], rest, unit)
    durations = [column for column in rest if names.means(column.name, "duration") and column.mostly(is_time)]
    return roles | ({"duration": durations[:1]} if durations and not extra else {})


def _refuse_split_people(columns: list[Column], guess: dict[str, Column] | None, table: Table) -> None:
    twins = [[columns[k] for k in pair] for pair in names.twins_in([c.name for c in columns]).values()]
    clear = guess and [guess["i"], guess["j"]] in twins and all(guess["t"] not in pair for pair in twins)
    if len(twins) > 1 and not clear:
        i, j = ("+".join(pair[side].name for pair in twins[:2]) for side in (0, 1))
        raise InputError(
            f"{table.label}: a person may be spread over two columns. {table.outline()} Join them with + in "
            f"{option('columns', f't=TIME,i={i},j={j}')}."
        )


def _day_before_clock(columns: list[Column]) -> Column | None:
    """Dates before a time of day, or numbers if they are not one of the two columns of IDs."""
    for column, following in zip(columns, columns[1:], strict=False):  # noqa: RUF007
        if len(columns) > 3 and following.mostly(is_time_of_day):
            if column.mostly(is_date):
                return column
            first, second = [other for other in columns if other not in (column, following)][:2]
            rivals = max(overlap(column, first), overlap(column, second))
            texts = not (first.mostly(is_time) or second.mostly(is_time))
            partner = column is columns[1] and len(columns) == 4  # as in i j t w
            if column.mostly(str.isdigit) and not partner and (texts or overlap(first, second) > rivals):
                return column
    return None


def _refuse_intervals(roles: Roles, columns: list[Column], table: Table) -> None:
    """Two adjacent columns of times may be an interval, which must not pass for a weight or be ignored."""
    if len(columns) < 4 or roles["t"][0].number < roles["j"][0].number or names.has_own_role(columns[2].name):
        return
    if names.means(columns[3].name, "start", "arrival"):
        return
    try:
        third, fourth = (column.texts.astype(np.float64)[column.codes] for column in columns[2:4])
        ordered = (third <= fourth).all() and not names.means(columns[3].name, "duration", "w")
        short = np.median(fourth - third) < np.median(third) - third.min()
        interval = ordered and (short or (not third.all() and not overlap(*columns[:2])))
    except ValueError:
        interval = any(all(c.mostly(form) for c in columns[2:4]) for form in (is_date, is_time_of_day))
    if interval:
        second = "j" if overlap(*columns[:2]) else "place"
        example = {
            role: [column] for role, column in zip(("i", second, "start", "end"), columns, strict=False)
        }
        raise InputError(
            f"{table.label}: {columns[2]} and {columns[3]} may be the ends of an interval. Say what they are "
            f"with {as_columns_option(example)}; the second role is j for a person, and place for a ward or "
            "group."
        )


def _refuse_list_of_people(t: Column, i: Column, j: Column, table: Table) -> None:
    labels = max(len(i.texts), len(j.texts))
    few = len(t.texts) == len(table) >= 4 and 1 < labels <= min(0.75 * len(table), 10 + len(table) / 10)
    if few and not overlap(i, j) and not looks_like_time(t):
        raise InputError(
            f"{table.label}: this looks like a list of people and not of contacts: every value in {t} is "
            f"different, and {i} and {j} hold a few labels each. If it does hold contacts, say so with "
            f"{as_columns_option({'t': [t], 'i': [i], 'j': [j]})}."
        )
