"""Row filters such as ``rssi > -80``. They are parsed, never evaluated as code."""

import operator
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from temporal_sir.arrays import Bools
from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import Column, Roles, Table, is_missing
from temporal_sir.reading.table.numerals import to_numbers
from temporal_sir.reading.table.values import is_numeral
from temporal_sir.wording import argument, counted, quoted

_COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_CONDITION = re.compile(rf"""([^<>=!]+?)\s*({"|".join(_COMPARISONS)})\s*("[^"]*"|'[^']*'|[^<>=!]+)""")
_AND = re.compile(r"(?:\s+and\s+|&&?|,)(?=[^<>=!,&]+[<>=!])", re.IGNORECASE)


@dataclass(frozen=True)
class Condition:
    """A comparison of one column with a constant."""

    column: str
    comparison: str
    value: str

    def __str__(self) -> str:
        return f"{self.column} {self.comparison} {self.value}"


def parse_conditions(where: Any) -> list[Condition]:
    """The ``where`` option: one condition, several joined by ``and``, or a list of them."""
    if where is None:
        return []
    conditions = []
    for entry in where if isinstance(where, list | tuple) else [where]:
        for text in _AND.split(unicodedata.normalize("NFC", str(entry))):
            match = _CONDITION.fullmatch(text.strip())
            if not match:
                raise InputError(
                    f"{quoted(text)} in {argument('where')} is not a column, one of < <= > >= == != "
                    "and a value, as in 'rssi > -80'."
                )
            conditions.append(Condition(match[1].strip("\"'`"), match[2], match[3]))
    return conditions


def apply_conditions(
    table: Table, conditions: list[Condition], roles: Roles, decimal: str | None, remarks: list[str]
) -> Table:
    """The rows that meet every condition. One may name a role in place of a column."""
    for condition in conditions:
        column = table.find(condition.column)
        if column is None and condition.column in roles:
            column = table.columns[roles[condition.column][0].number - 1]
        if column is None:
            raise InputError(
                f"{table.label}: {argument('where')} names {quoted(condition.column)}, which is not a "
                f"column. {table.outline()}"
            )
        is_id = any(column.number == part.number for role in "ij" for part in roles.get(role, []))
        keep = _meets(column, condition, is_id, decimal, remarks)
        if not keep.any():
            raise InputError(f"{table.label}: no row meets {condition}, which {argument('where')} asks for.")
        remarks.append(f"The filter {condition} left out {counted(int((~keep).sum()), 'row')}.")
        table = table.keep(keep)
    return table


def _meets(
    column: Column, condition: Condition, is_id: bool, decimal: str | None, remarks: list[str]
) -> Bools:
    compare = _COMPARISONS[condition.comparison]
    equality = compare in (operator.eq, operator.ne)
    bound = None
    with suppress(ValueError):
        bound = float(condition.value) if is_numeral(condition.value) else None
    if equality and (bound is None or is_id):
        return column.test(compare(column.texts, condition.value.strip("\"'")))
    if bound is None:
        raise InputError(
            f"The condition '{condition}' needs a number, with a decimal point if any. "
            f"To choose a period, {argument('begin')} and {argument('end')} take times."
        )
    numbers = to_numbers(column, decimal, remarks)
    if not equality and (absent := np.isnan(numbers)).any():
        wrong = absent & ~np.array([is_missing(text) for text in column.texts])
        column.refuse(wrong, f"{{}} in {column} is not a number, as {condition} needs.")
        missing = counted(int(column.test(absent).sum()), "row")
        remarks.append(f"A missing value fails the filter {condition} in {missing}.")
    return column.test(compare(numbers, bound))
