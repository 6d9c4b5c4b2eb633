"""What the contents of a column allow it to be. They rule readings out, and settle what names leave open."""

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from temporal_sir.arrays import Floats
from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import Column
from temporal_sir.reading.table.values import TO_SECONDS, is_date
from temporal_sir.reading.table.words import YES_OR_NO
from temporal_sir.reading.times.dates import to_microseconds

UNLIKELY, LIKELY, SURE = range(3)


def numbers_in(column: Column) -> Floats:
    """Each of the texts as a number, in seconds if it is a time, and NaN if it is neither."""
    texts = column.texts
    if column.form in TO_SECONDS:
        return np.array([*map(TO_SECONDS[column.form], texts)])
    if column.form == "date":
        valid = np.array([text if is_date(text) else "9999-12-31" for text in texts], object)
        for order in (None, "dmy"):
            with suppress(InputError):
                return to_microseconds(replace(column, texts=valid), order, [])[0] / 1e6
        return np.arange(len(texts), dtype=np.float64)  # in the order of the rows
    with suppress(ValueError):
        return texts.astype(np.float64)
    plain = pd.Series([text.replace(",", ".") for text in texts], dtype=object)
    return pd.to_numeric(plain, errors="coerce").to_numpy(dtype=np.float64)


def row_numbers(column: Column) -> Floats:
    return numbers_in(column)[column.codes]


def finite_sample(column: Column) -> Floats:
    """Some thousands of the column's distinct numbers, or none if it holds no numbers."""
    if column.form != "number":
        return np.empty(0)
    texts = column.texts[:: len(column.texts) // 5000 + 1]
    numbers = numbers_in(replace(column, texts=texts, codes=np.arange(len(texts), dtype=np.int32)))
    return numbers[np.abs(numbers) < 2.0**62]


def holds_dates(column: Column) -> bool:
    """Whether it holds dates or times of day."""
    return column.form in ("date", "clock")


def holds_fractions(column: Column) -> bool:
    return bool((finite_sample(column) % 1 != 0).any())


def holds_unix_times(column: Column) -> bool:
    numbers = finite_sample(column)
    scales = (1, 1e3, 1e6, 1e9) if len(numbers) else ()
    return any(3e8 * scale < numbers.min() and numbers.max() < 2.5e9 * scale for scale in scales)


def is_on_grid(column: Column) -> bool:
    """Whether a step of 5 or more divides the gaps, and is unlikely to do so by chance."""
    numbers = finite_sample(column).astype(np.int64)
    if not len(numbers) or holds_fractions(column):
        return False
    if len(numbers) > 3:
        return bool(np.gcd.reduce(numbers - numbers[0]) >= 5)
    return bool((numbers % 10 == 0).all() and numbers.max() >= 20)


def looks_like_time(column: Column) -> bool:
    return holds_dates(column) or holds_unix_times(column) or is_on_grid(column)


def may_hold_labels(column: Column) -> bool:
    """Whether it may hold people or places: it is not empty, and holds neither times nor yes and no."""
    words = {text.lower() for text in column.sample}
    yes_or_no = set(YES_OR_NO) - {"0", "1", "0.0", "1.0", "t", "f"}
    answers = bool(words) and words <= yes_or_no and set(column.sample) != {"y"}
    return bool(column.texts.any()) and not (holds_dates(column) or answers)


def counts_rows(column: Column) -> bool:
    """Whether it numbers the rows 1, 2, 3."""
    first = column.texts[column.codes[:99]]
    return is_distinct(column) and all(text == str(k) for k, text in enumerate(first, 1))


def is_distinct(column: Column) -> bool:
    """Whether every row has a value of its own."""
    return len(column.texts) == len(column.codes)


def overlap(first: Column, second: Column) -> tuple[float, int, float]:
    """The share of values that are in both; the rows in which they agree; and how many would by chance."""
    small, large = sorted((first, second), key=lambda column: len(column.texts))
    twins = pd.Index(small.texts, dtype=object).get_indexer(pd.Index(large.texts, dtype=object))
    shared = (twins >= 0) & (large.texts != "")
    chance = np.bincount(large.codes)[shared] @ np.bincount(small.codes)[twins[shared]].astype(np.float64)
    share = shared.sum() / (len(small.texts) + len(large.texts) - shared.sum())
    agreeing = (np.where(shared, twins, -1)[large.codes] == small.codes).sum()
    return float(share), int(agreeing), chance / len(small.codes)


def same_people(first: Column, second: Column) -> int:
    """How likely two columns hold the same people: many values are in both, but hardly ever in one row.

    Small numbers may be so by chance, and give certainty only if rows would have agreed many times.
    """
    share, agreeing, by_chance = overlap(first, second)
    if share < 0.2 or agreeing > len(first.codes) / 20:
        return UNLIKELY
    numbers = np.union1d(finite_sample(first), finite_sample(second))
    scattered = share >= 0.5 and len(numbers) > 5 and np.ptp(numbers) > 5 * len(numbers)
    improbable = by_chance >= 8 + 5 * agreeing and first.splits(second) and second.splits(first)
    return SURE if scattered or improbable or not len(numbers) else LIKELY


def likeliest_pair(pairs: list[list[Column]]) -> list[list[Column]]:
    """The one pair of columns that must be the two people, or else all that may be.

    That is the only pair that surely holds the same people, or the first if it is more alike than any other.
    """

    def form(column: Column) -> tuple[bool, bool]:
        return column.form == "number", column.mostly(re.compile(r"\d").search)

    if len(pairs) < 2:
        return pairs
    scores = [
        (same_people(a, b), form(a) == form(b), min(len(a.texts), len(b.texts)) > 1, overlap(a, b)[0])
        for a, b in pairs
    ]
    sure = [pair for pair, score in zip(pairs, scores, strict=True) if score[0] == SURE]
    return sure or (pairs[:1] if scores[0] > max(scores[1:]) else pairs)
