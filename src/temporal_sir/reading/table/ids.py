"""IDs as text: undoing what programs do to whole numbers, and putting IDs in order."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.reading.table.cells import SPREADSHEET_ERRORS, Column, is_missing
from temporal_sir.wording import listed, quoted

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")
_NUMBER = re.compile(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_FLOAT = re.compile(r"-?(0|[1-9][0-9]{0,30})(\.[0-9]+([eE][-+]?[0-9]{1,2})?|[eE]\+[0-9]{2})")


def whole_number(text: str) -> str | None:
    """``70`` for an ID written as ``70.0``, ``7.000e+01`` or R's ``7e+01``; None if digits may be lost."""
    if not _FLOAT.fullmatch(text):
        return None
    number = Decimal(text)
    _, digits, exponent = number.as_tuple()
    exact = (int(exponent) <= 0 or len(digits) == 1) and abs(number) < 2**53
    return str(int(number)) if exact and number == int(number) else None


def no_one(columns: Sequence[Column]) -> set[str]:
    """The texts that stand for no one: the empty one, and among numbers also ``NA`` and the like."""
    words = {text for column in columns for text in column.texts if not text.isdigit()}
    others = {text for text in words if not is_missing(text)} - set(SPREADSHEET_ERRORS)
    numbered = others or any(text.isdigit() for column in columns for text in column.texts)
    if numbered and all(_NUMBER.fullmatch(text.replace(",", ".")) for text in others):
        return {""} | (words - others - set(SPREADSHEET_ERRORS))
    return {""}


def placeholders(texts: Sequence[str]) -> list[int]:
    """The positions of the one or two negative codes with which scanners log that nobody was near."""
    negative = [position for position, text in enumerate(texts) if text.startswith("-")]
    if 0 < len(negative) <= 2 <= len(texts) - len(negative) and all(map(_INTEGER.fullmatch, texts)):
        return negative
    return []


def restored(columns: list[Column], remarks: list[str]) -> list[Column]:
    """Undo the floating-point form that NumPy, pandas, R and spreadsheets give to whole-number IDs."""
    floats = {text for column in columns for text in column.texts if text and not _INTEGER.fullmatch(text)}
    for column in columns if floats.intersection(SPREADSHEET_ERRORS) else []:
        errors = (text in SPREADSHEET_ERRORS for text in column.texts)
        column.refuse(errors, "{} is a spreadsheet's error value, not an ID.")
    if not floats or not all(_FLOAT.fullmatch(text.replace(",", ".")) for text in floats):
        return columns
    if all(re.fullmatch(r"\d{1,3}[.,]000", text) for text in floats):
        return columns  # The mark may group thousands.
    if any((number := Decimal(text.replace(",", "."))) != int(number) for text in floats):
        return columns
    wholes = {text: whole_number(text.replace(",", ".")) for text in floats}
    for column in columns:
        for position, text in enumerate(column.texts):
            if text in wholes and abs(float(wholes[text] or "inf")) >= column.exact_below:
                raise column.error(
                    position,
                    f"the ID {quoted(text)} has been rounded, which may merge different people. Export the "
                    "IDs as text or integers.",
                )
    remarks.append(f"IDs such as {min(floats)} were read as whole numbers.")
    return [column.rewritten([wholes.get(text) or text for text in column.texts]) for column in columns]


def labels_of(parts: list[Column], is_empty: Callable[[str], bool] = is_missing) -> Column:
    """Columns of IDs or groups as one, with labels such as A+1, and empty where a part ``is_empty``."""
    blanked = [part.rewritten(["" if is_empty(text) else text for text in part.texts]) for part in parts]
    return reduce(Column.joined, (restored([part], [])[0] for part in blanked))


def typed(labels: list[str]) -> NDArray[Any]:
    """The IDs as integers if all are plain ones, and otherwise as text."""
    with suppress(OverflowError):
        if all(map(_INTEGER.fullmatch, labels)):
            return np.array(list(map(int, labels)), dtype=np.int64)
    return np.array(labels, dtype=object)


def ascending(labels: list[str], remarks: list[str]) -> tuple[NDArray[Any], NDArray[np.intp]]:
    """The IDs in order, and the position in ``labels`` of each."""
    ids = typed(labels)
    if ids.dtype == object:
        numeric = all(map(_NUMBER.fullmatch, labels))
        keys: list[Any] = [(Decimal(label), label) for label in labels] if numeric else labels
        order = np.array(sorted(range(len(labels)), key=keys.__getitem__))
        remark_on_lookalikes(labels, "people", remarks)
    else:
        order = ids.argsort()
    return ids[order], order


def remark_on_lookalikes(labels: list[str], things: str, remarks: list[str]) -> None:
    """Name the labels that may be one person or place, written in two ways."""
    seen: dict[str, str] = {}
    pairs = []
    for label in sorted(labels):
        plain = unicodedata.normalize("NFKC", label).casefold().lstrip("0").rstrip(".")
        if (twin := seen.setdefault(plain, label)) != label:
            pairs.append(f"{twin} and {label}")
    if pairs:
        remarks.append(
            "IDs that differ only in case, leading zeros, a final point or the width of their letters are "
            f"different {things}: {listed(pairs, 3)}."
        )
