"""Reading a table of people: their groups, and how easily they catch and pass on an infection."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.arrays import Floats
from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.reading.lists import read_list
from temporal_sir.reading.roles.names import KINDS, means
from temporal_sir.reading.table.cells import Column, is_missing
from temporal_sir.reading.table.ids import labels_of, no_one, typed
from temporal_sir.reading.table.numerals import decimal_mark, to_numbers
from temporal_sir.wording import argument, counted, quoted

_FACTOR = "(rel|relative)?({})(factor|pct|percent|inpercent)?"
_NAMES = {
    "group": ["group", f"(?!status$)(?:{KINDS['group']})", "status"],
    "susceptibility": [_FACTOR.format("su.{1,4}t[ia]?b.{1,4}ty|suscept|susc|sus")],
    "infectiousness": [
        _FACTOR.format("infecti?o?us+nes+|infectivity|transmis+[ia]bility|contagiousness") + "|reltrans"
    ],
}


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
    """Read a table of people, for a disease that tells them apart.

    Args:
        source: Any table that :func:`read_contacts` takes. With no header, it begins with ID and group.
        columns: Roles by position (``"id,_,group"``) or ``role=name`` pairs (``"id=badge,group=job"``).
        sheet, encoding, delimiter, decimal: As for :func:`read_contacts`.

    Returns:
        A frame with ``id`` and any of ``group``, ``susceptibility`` and ``infectiousness``. An unknown group
        is empty, and a missing factor is 1. ``attrs["remarks"]`` says how the table was read.

    Raises:
        InputError: An ID is missing, a factor is not a number of 0 or more, or two rows of one ID disagree.

    Example:
        >>> import pandas as pd
        >>> ts.read_people(pd.DataFrame({"badge": [7, 9], "role": ["nurse", "patient"]})).to_dict("list")
        {'id': [7, 9], 'group': ['nurse', 'patient']}
    """
    mark = decimal_mark(decimal)
    remarks: list[str] = []
    fits = {"group": _may_be_group} | dict.fromkeys([*_NAMES][1:], lambda column: False)  # only by name
    options: dict[str, Any] = {"sheet": sheet, "encoding": encoding, "delimiter": delimiter}
    found = read_list(source, _NAMES, remarks, fits=fits, columns=columns, **options)
    ids = labels_of([found["id"]], no_one([found.pop("id")]).__contains__)
    ids.refuse(ids.texts == "", f"the ID in {ids} is missing. Correct or remove the row.")
    frame = pd.DataFrame({"id": typed(ids.texts.tolist())})
    for role in filter(found.__contains__, _NAMES):
        column = labels_of([found[role]]) if role == "group" else found[role]
        values = column.texts if role == "group" else _factors(column, role, mark, remarks)
        frame[role] = _one_each(ids, column, values, role)
    frame.attrs["remarks"] = tuple(dict.fromkeys(remarks))
    return frame


def _may_be_group(column: Column) -> bool:
    fractions = any(re.match(r"0?[.,]\d*[1-9]", text) for text in column.texts)
    if not column.name and column.form == "number" and fractions:
        raise column.error(
            0,
            f"{column} seems to hold factors, so the table needs a header. If they are susceptibilities, "
            f"{argument('columns', 'id,susceptibility')} says so.",
        )
    return not column.name or means(column.name, "group") or column.form != "number"


def _factors(column: Column, role: str, mark: str | None, remarks: list[str]) -> Floats:
    absent = np.array([is_missing(text) and text != "#N/A" for text in column.texts])
    signed = np.array([text.endswith("%") for text in column.texts])
    percent = signed | bool(re.search("(?i)%|pct|per.?cent", column.name))
    bare = replace(column, texts=np.array([text.rstrip(" %") for text in column.texts], dtype=object))
    numbers = np.where(absent, 1.0, to_numbers(bare, mark, remarks) / np.where(percent, 100, 1))
    wrong = ~((numbers >= 0) & (numbers < 1e100))
    column.refuse(wrong, f"the {role} {{}} is not a number of 0 or more, such as 0.5.")
    if percent.any():
        remarks.append(f"The {role} is in per cent, so 100 is a factor of 1.")
    if absent.any():
        remarks.append(f"A missing {role} is 1: {counted(int(column.test(absent).sum()), 'row')}.")
    return numbers


def _one_each(ids: Column, column: Column, values: np.ndarray, role: str) -> np.ndarray:
    """Each ID's value. Rows of one ID must agree."""
    first = np.unique(ids.codes, return_index=True)[1]
    rows = values[column.codes]
    for row in np.flatnonzero(rows != rows[first][ids.codes])[:1]:
        other = first[ids.codes[row]]
        here, there = quoted(column.cells[row]), quoted(column.cells[other])
        raise InputError(
            f"{ids.lines[row]}: ID {quoted(ids.cells[row])} has the {role} {here} here but {there} at "
            f"{ids.lines.noun} {ids.lines.line[other]}. Give each person one row."
        )
    return np.asarray(rows[first])
