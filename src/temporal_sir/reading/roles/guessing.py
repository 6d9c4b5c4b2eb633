"""Telling the time column from the two ID columns by their contents."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.reading.table.cells import Column
from temporal_sir.reading.table.forms import is_date, is_time, is_time_of_day
from temporal_sir.reading.table.numerals import is_numeral

_SAMPLE = 5000
_ORDERS = (("t", "i", "j"), ("i", "j", "t"), ("i", "t", "j"), ("i", "j", "w", "t"))


def guess_roles(columns: Sequence[Column]) -> dict[str, Column] | None:
    """The one usual order that has evidence for it and more than any other, or None.

    No evidence depends on the order of the rows: a list sorted by its first ID looks like one sorted by time.
    """
    profiles = [_Profile(column) for column in columns[:4]]
    readings = [dict(zip(order, profiles, strict=False)) for order in _ORDERS if len(order) <= len(profiles)]
    readings = [reading for reading in readings if _is_possible(reading)]
    if len(readings) > 1:
        readings = _best_supported(readings)
    if len(readings) != 1:
        return None
    reading = readings[0]
    if reading["t"] is profiles[1] and reading["i"].kind == reading["t"].kind:
        return None  # This order is too rare to be believed of three numeric columns.
    return {role: profile.column for role, profile in reading.items()}


def looks_like_time(column: Column) -> bool:
    """Whether the column holds dates, Unix times, or numbers on a coarse regular grid."""
    profile = _Profile(column)
    return profile.kind == "date" or (profile.kind == "number" and (profile.is_unix or profile.is_gridded))


class _Profile:
    def __init__(self, column: Column) -> None:
        self.column = column

    @cached_property
    def kind(self) -> str:
        """By the majority of rows, so that a bad cell is later reported as such."""
        if self.column.mostly(is_numeral):
            return "number"
        if self.column.mostly(lambda text: is_date(text) or is_time_of_day(text)):
            return "date"
        return "duration" if self.column.mostly(is_time) else "text"

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        texts = self.column.texts[:: len(self.column.texts) // _SAMPLE + 1]
        try:
            values = texts.astype(np.float64)
        except ValueError:
            plain = pd.Series([text.replace(",", ".") for text in texts], dtype=object)
            values = pd.to_numeric(plain, errors="coerce").to_numpy(dtype=np.float64)
        return np.asarray(values[np.abs(values) < 2.0**62])

    @cached_property
    def size(self) -> float:
        return float(np.abs(self.numbers).max(initial=1))

    @cached_property
    def is_fractional(self) -> bool:
        return self.kind == "number" and bool((self.numbers % 1 != 0).any())

    @cached_property
    def is_unix(self) -> bool:
        if not len(self.numbers):
            return False
        low, high = self.numbers.min(), self.numbers.max()
        return any(low > 3e8 * scale and high < 2.5e9 * scale for scale in (1, 1e3, 1e6, 1e9))

    @cached_property
    def is_gridded(self) -> bool:
        """Whether a step of 5 or more divides the gaps, and is unlikely to do so by chance."""
        values = self.numbers.astype(np.int64)
        if self.is_fractional or not len(values):
            return False
        if len(values) > 3:
            return bool(np.gcd.reduce(values - values[0]) >= 5)
        return bool((values % 10 == 0).all() and values.max() >= 20)


_Reading = dict[str, _Profile]


def _is_possible(reading: _Reading) -> bool:
    t, i, j = reading["t"], reading["i"], reading["j"]
    if "w" in reading and reading["w"].kind != "number":
        return False
    return t.kind != "text" and "date" not in (i.kind, j.kind)


def _best_supported(readings: list[_Reading]) -> list[_Reading]:
    """First choose the pair of ID columns, then the time among the columns that remain."""
    groups: dict[tuple[_Profile, _Profile], list[_Reading]] = {}
    for reading in readings:
        groups.setdefault((reading["i"], reading["j"]), []).append(reading)
    rows = len(readings[0]["t"].column.codes)
    overlaps = {(i, j): overlap(i.column, j.column) for i, j in groups}
    loops = {(i, j): self_contacts(i.column, j.column) for i, j in groups}
    evidence = {}
    for pair, group in groups.items():
        signs = set().union(*map(_signs_of_time, group))
        if rows >= 20 and overlaps[pair] >= max(0.5, max(overlaps.values()) - 0.3):
            signs.add("both columns hold the same people")
        rivals = [count for other, count in loops.items() if other != pair]
        if rivals and loops[pair] == 0 and min(rivals) >= (3 if rows > 50 else 5):
            signs.add("only here nobody meets themselves")
        evidence[pair] = signs
    everything = set().union(*evidence.values())
    best = [pair for pair, signs in evidence.items() if signs == everything]
    # Numbers can agree by chance, so one stray sign does not outweigh three.
    best = best or [pair for pair, signs in evidence.items() if len(signs) >= max(3, len(everything) - 1)]
    return _best_time(groups[best[0]]) if len(best) == 1 else []


def _signs_of_time(reading: _Reading) -> set[str]:
    t, i, j = reading["t"], reading["i"], reading["j"]
    low, high = sorted((i.size, j.size))
    apart = t.size >= max(20, 5 * high) or low >= max(20, 5 * t.size)
    # A fourth column with fractions is more often a weight or a distance than a time.
    fractions = t.is_fractional and not (i.is_fractional or j.is_fractional)
    tests = {
        "the times are dates": t.kind == "date",
        "only the IDs are text": i.kind == j.kind == "text",
        "only the times are Unix times": t.is_unix and not (i.is_unix or j.is_unix),
        "only the times are on a grid": t.is_gridded and not (i.is_gridded or j.is_gridded),
        "only the times have fractions": fractions and len(reading) == 3,
        "only the IDs are of one size": i.kind == j.kind == t.kind == "number" and high <= 3 * low and apart,
    }
    return {sign for sign, holds in tests.items() if holds}


def _best_time(readings: list[_Reading]) -> list[_Reading]:
    """Between ``i j t extra`` and ``i j w t``."""
    distinct = [len(reading["t"].column.texts) for reading in readings]
    tests: list[Callable[[_Profile], bool]] = [
        lambda t: t.kind == "date" or t.is_unix,
        lambda t: len(t.column.texts) > 1,
        lambda t: t.is_gridded,
        lambda t: len(t.column.texts) >= 5 * min(distinct) and not t.is_fractional,
    ]
    for test in tests:
        readings = [reading for reading in readings if test(reading["t"])] or readings
    return readings


def overlap(first: Column, second: Column) -> float:
    """The Jaccard index of two columns' sets of values."""
    small, large = sorted((first.texts, second.texts), key=len)
    shared = len(set(small.tolist()).intersection(large.tolist()))
    return shared / (len(small) + len(large) - shared)


def self_contacts(first: Column, second: Column) -> int:
    """The number of rows in which two columns hold the same value."""
    small, large = sorted((first, second), key=lambda column: len(column.texts))
    twins = pd.Index(small.texts, dtype=object).get_indexer(pd.Index(large.texts, dtype=object))
    return int((twins[large.codes] == small.codes).sum())
