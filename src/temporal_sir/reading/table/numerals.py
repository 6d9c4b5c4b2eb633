"""Numbers as text, with either decimal mark and with digit grouping."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import Column
from temporal_sir.wording import option, quoted, suggestion

_GROUPING = " '’\xa0\u2009\u202f"
_NUMERAL = {
    mark: re.compile(
        rf"[-+−]?((\d+|[1-9]\d{{0,2}}([{other}{_GROUPING}]\d{{3}})+)([{mark}]\d*)?|[{mark}]\d+)([eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_TO_PLAIN = {
    mark: str.maketrans({mark: ".", "−": "-"} | dict.fromkeys(other + _GROUPING))
    for mark, other in (".,", ",.")
}


def is_numeral(text: str) -> bool:
    """Whether the text is a number under either decimal mark."""
    return text.isdigit() or any(pattern.fullmatch(text) for pattern in _NUMERAL.values())


def decimal_mark(value: object) -> str | None:
    """The ``decimal`` option as a point or a comma."""
    if value is None:
        return None
    mark = {"point": ".", "dot": ".", "comma": ","}.get(str(value).lower(), str(value))
    if mark not in _NUMERAL:
        raise InputError(
            "The decimal option is 'point' or 'comma', not "
            f"{quoted(value)}.{suggestion(value, ('point', 'comma'))}"
        )
    return mark


def to_numbers(
    column: Column, decimal: str | None, delimiter: str, remarks: list[str]
) -> NDArray[np.float64]:
    """The value of each of the column's texts, or NaN for one that is no number."""
    everything = "".join(column.texts.tolist())
    points_are_decimal = decimal == "." or (decimal is None and delimiter != ";")
    if "_" not in everything and (points_are_decimal or "." not in everything):
        try:
            return column.texts.astype(np.float64)
        except ValueError:
            pass
    mark = decimal or _infer_mark(column, delimiter)
    if decimal is None and mark == ",":
        remarks.append(f"Numbers in {column} have a decimal comma.")
    return np.array([_value(text, mark) for text in column.texts], dtype=np.float64)


def _value(text: str, mark: str) -> float:
    if _NUMERAL[mark].fullmatch(text) or text.lower() in ("inf", "-inf"):
        return float(text.translate(_TO_PLAIN[mark]))
    return np.nan


def _infer_mark(column: Column, delimiter: str) -> str:
    """The mark that the first unambiguous number shows. Only forms like 1,234 can be read both ways."""
    doubtful = None
    for position, text in enumerate(column.texts):
        if "," not in text and "." not in text:
            continue
        marks = [mark for mark, pattern in _NUMERAL.items() if pattern.fullmatch(text)]
        if len(marks) == 1:
            return marks[0]
        if marks and doubtful is None and ("," in text or delimiter == ";"):
            doubtful = position
    if doubtful is not None:
        raise column.error(
            doubtful,
            f"{quoted(column.texts[doubtful])} in {column} may have a decimal mark or a thousands separator. "
            f"Say which mark is decimal with {option('decimal', 'comma')}.",
        )
    return "."
