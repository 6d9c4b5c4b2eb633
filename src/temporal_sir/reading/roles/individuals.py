"""From two columns of IDs to numbered individuals."""

from __future__ import annotations

import re
import unicodedata
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.table.cells import SPREADSHEET_ERRORS, Column
from temporal_sir.wording import listed, quoted

Codes = NDArray[np.int32]

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")
_NUMBER = re.compile(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_FLOAT = re.compile(r"-?(0|[1-9][0-9]{0,30})(\.[0-9]+([eE][-+]?[0-9]{1,2})?|[eE]\+[0-9]{2})")


def whole_number(text: str) -> str | None:
    """``7`` for an ID that a program wrote as ``7.0`` or ``7.000e+00``; None if digits may have been lost."""
    if not _FLOAT.fullmatch(text):
        return None
    number = Decimal(text)
    exact = int(number.as_tuple().exponent) <= 0 and abs(number) < 2**53
    return str(int(number)) if exact and number == int(number) else None


def identify(first: Column, second: Column, remarks: list[str]) -> tuple[list[str], Codes, Codes]:
    """The distinct IDs in no particular order, and each row's two positions among them."""
    for column in (first, second):
        for position in np.flatnonzero(column.texts == "")[:1]:
            raise column.error(position, f"the ID in {column} is missing.")
        _check_count(len(column.texts), column)
        for position, text in enumerate(column.texts):
            if text in SPREADSHEET_ERRORS:
                raise column.error(position, f"{text} in {column} is a spreadsheet's error value, not an ID.")
    first, second = _without_decimals([first, second], remarks)
    codes, texts = pd.factorize(np.concatenate([first.texts, second.texts]))
    _check_count(len(texts), first)
    recoded = codes.astype(np.int32)
    return texts.tolist(), recoded[first.codes], recoded[len(first.texts) :][second.codes]


def placeholders(texts: list[str]) -> list[int]:
    """The positions of the one or two negative codes with which scanners log that nobody was near."""
    negative = [position for position, text in enumerate(texts) if text.startswith("-")]
    if 0 < len(negative) <= 2 <= len(texts) - len(negative) and all(map(_INTEGER.fullmatch, texts)):
        return negative
    return []


def number_individuals(
    texts: list[str], i: Codes, j: Codes, remarks: list[str]
) -> tuple[NDArray[Any], Codes, Codes]:
    """The IDs that occur in ``i`` or ``j``, ascending, and both as positions among those."""
    present = np.zeros(len(texts), dtype=bool)
    present[i] = present[j] = True
    used = np.flatnonzero(present)
    labels = [texts[position] for position in used.tolist()]
    ids: NDArray[Any]
    if all(_INTEGER.fullmatch(label) and -(2**63) <= int(label) < 2**63 for label in labels):
        ids = np.array([int(label) for label in labels], dtype=np.int64)
        order = ids.argsort()
    else:
        ids = np.array(labels, dtype=object)
        numeric = all(map(_NUMBER.fullmatch, labels))
        keys: list[Any] = [(Decimal(label), label) for label in labels] if numeric else labels
        order = np.array(sorted(range(len(labels)), key=keys.__getitem__))
        _remark_on_lookalikes(labels, remarks)
    rank = np.zeros(len(texts), dtype=np.int32)
    rank[used[order]] = np.arange(len(used))
    return ids[order], rank[i], rank[j]


def _check_count(count: int, column: Column) -> None:
    if count > limits.MAX_INDIVIDUALS:
        raise InputError(
            f"{column.places.labels[0]}: it has more than the limit of {limits.MAX_INDIVIDUALS:,} "
            "individuals. Check that the columns option names the right IDs."
        )


def _without_decimals(columns: list[Column], remarks: list[str]) -> list[Column]:
    """Undo the floating-point form that NumPy, pandas and spreadsheets give to whole-number IDs."""
    floats = {text for column in columns for text in column.texts if not _INTEGER.fullmatch(text)}
    if not floats or not all(map(_FLOAT.fullmatch, floats)):
        return columns
    if all(re.fullmatch(r"\d{1,3}\.000", text) for text in floats):
        return columns  # The point may group thousands.
    wholes = {text: whole_number(text) for text in floats}
    if any(Decimal(text) != int(Decimal(text)) for text in floats):
        return columns
    for column in columns:
        for position, text in enumerate(column.texts):
            if text in wholes and wholes[text] is None:
                raise column.error(
                    position,
                    f"the ID {quoted(text)} has been rounded, which may merge different people. "
                    "Export the IDs as text or integers.",
                )
    remarks.append(f"IDs such as {min(floats)} were read as whole numbers.")
    return [column.rewritten([wholes.get(text) or text for text in column.texts]) for column in columns]


def _remark_on_lookalikes(labels: list[str], remarks: list[str]) -> None:
    seen: dict[str, str] = {}
    pairs = []
    for label in sorted(labels):
        plain = unicodedata.normalize("NFKC", label).casefold().lstrip("0").rstrip(".")
        if (twin := seen.setdefault(plain, label)) != label:
            pairs.append(f"{twin} and {label}")
    if pairs:
        remarks.append(
            "IDs that differ only in case, leading zeros, a final point or Unicode form are different "
            f"people: {listed(pairs, 3)}."
        )
