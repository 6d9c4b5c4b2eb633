"""A column as numbers, with a decimal point or comma."""

from contextlib import suppress

import numpy as np

from temporal_sir.arrays import Floats
from temporal_sir.reading.table.cells import Column
from temporal_sir.reading.table.values import GROUPING, NUMERAL
from temporal_sir.wording import argument, one_of, quoted

_TO_PLAIN = {
    mark: str.maketrans({mark: ".", "−": "-"} | dict.fromkeys(other + GROUPING))
    for mark, other in (".,", ",.")
}


def decimal_mark(value: object) -> str | None:
    """The ``decimal`` option as a point or a comma."""
    if value is None:
        return None
    name = {".": "point", "dot": "point", ",": "comma"}.get(str(value).lower(), value)
    return "." if one_of(argument("decimal"), name, ("point", "comma")) == "point" else ","


def to_numbers(column: Column, decimal: str | None, remarks: list[str]) -> Floats:
    """The value of each of the column's texts, or NaN for one that is no number."""
    everything = "".join(column.texts.tolist())
    points_are_decimal = decimal == "." or (decimal is None and column.delimiter != ";")
    if "_" not in everything and (points_are_decimal or "." not in everything):
        with suppress(ValueError):
            return column.texts.astype(np.float64)
    mark = decimal or _infer_mark(column)
    if decimal is None and mark == ",":
        remarks.append(f"Numbers in {column} have a decimal comma.")
    return np.array([_value(text, mark) for text in column.texts], dtype=np.float64)


def _value(text: str, mark: str) -> float:
    if NUMERAL[mark].fullmatch(text) or text.lower() in ("inf", "-inf"):
        return float(text.translate(_TO_PLAIN[mark]))
    return np.nan


def _infer_mark(column: Column) -> str:
    """The mark that the first unambiguous number shows. Only forms like 1,234 can be read both ways."""
    doubtful = None
    for position, text in enumerate(column.texts):
        if "," not in text and "." not in text:
            continue
        marks = [mark for mark, pattern in NUMERAL.items() if pattern.fullmatch(text)]
        if len(marks) == 1:
            return marks[0]
        if marks and doubtful is None and ("," in text or column.delimiter == ";"):
            doubtful = position
    if doubtful is not None:
        raise column.error(
            doubtful,
            f"{quoted(column.texts[doubtful])} in {column} may have a decimal mark or a thousands separator. "
            f"Give {argument('decimal', 'comma')} or {argument('decimal', 'point')} to say which is decimal.",
        )
    return "."
