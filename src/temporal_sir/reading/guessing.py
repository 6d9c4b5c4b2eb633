"""Telling the time column from the two ID columns by their contents."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.reading.clock import is_time
from temporal_sir.reading.dates import is_date, is_time_of_day
from temporal_sir.reading.numerals import is_numeral
from temporal_sir.reading.table import Column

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
    return {role: profile.column for role, profile in readings[0].items()} if len(readings) == 1 else None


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
        codes = self.column.codes
        sample = [text for text in self.column.texts[codes[:: len(codes) // 100 + 1]] if text]
        if 2 * sum(map(is_numeral, sample)) >= len(sample) > 0:
            return "number"
        if 2 * sum(is_date(text) or is_time_of_day(text) for text in sample) >= len(sample) > 0:
            return "date"
        return "duration" if sample and all(map(is_time, sample)) else "text"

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
        if len(values) > 2:
            return bool(np.gcd.reduce(values - values[0]) >= 5)
        return bool((values % 10 == 0).all() and values.any())


_Reading = dict[str, _Profile]


def _is_possible(reading: _Reading) -> bool:
    t, i, j = reading["t"], reading["i"], reading["j"]
    if "w" in reading and reading["w"].kind != "number":
        return False
    return t.kind != "text" and "date" not in (i.kind, j.kind)


def _best_supported(readings: list[_Reading]) -> list[_Reading]:
    overlaps = [_overlap(reading["i"].column, reading["j"].column) for reading in readings]
    loops = [_self_contacts(reading["i"].column, reading["j"].column) for reading in readings]
    rows = len(readings[0]["t"].column.codes)
    evidence = []
    for reading, overlap, loop in zip(readings, overlaps, loops, strict=True):
        t, i, j = reading["t"], reading["i"], reading["j"]
        numeric = i.kind == j.kind == t.kind == "number"
        low, high = sorted((i.size, j.size))
        tests = {
            "the times are dates": t.kind == "date",
            "only the IDs are text": i.kind == j.kind == "text",
            "only the times are Unix times": t.is_unix and not (i.is_unix or j.is_unix),
            "only the times are on a grid": t.is_gridded and not (i.is_gridded or j.is_gridded),
            "only the times have fractions": t.is_fractional
            and not any(other.is_fractional for role, other in reading.items() if role in "ij")
            and len(reading) == 3 == max(map(len, readings)),
            "the IDs are of one size": numeric and high <= 3 * low and not low / 5 < t.size < 5 * high,
            "both columns hold the same people": overlap >= 0.5 and overlap > max(overlaps) - 0.3,
            "nobody meets themselves": loop == 0
            and all(other >= min(5, rows) for other in loops if other)
            and len({(id(r["i"]), id(r["j"])) for r, n in zip(readings, loops, strict=True) if not n}) == 1,
        }
        evidence.append({name for name, holds in tests.items() if holds})
    everything = set().union(*evidence)
    best = [
        reading for reading, signs in zip(readings, evidence, strict=True) if signs and signs == everything
    ]
    if best:
        return _by_variety(best)
    # Small numbers agree by chance, so one stray sign does not outweigh three.
    for reading, signs in zip(readings, evidence, strict=True):
        if len(signs) >= 3 and len(everything - signs) == 1:
            return [reading]
    return []


def _by_variety(readings: list[_Reading]) -> list[_Reading]:
    """Between ``i j t extra`` and ``i j w t``: the time is the column with far more distinct values."""
    if len(readings) != 2 or readings[0]["j"] is not readings[1]["j"]:
        return readings
    few, many = sorted(readings, key=lambda reading: len(reading["t"].column.texts))
    fewer, more = len(few["t"].column.texts), len(many["t"].column.texts)
    clear = fewer == 1 < more or (more >= 5 * fewer and not many["t"].is_fractional)
    return [many] if clear else readings


def _overlap(first: Column, second: Column) -> float:
    """The Jaccard index of two columns' sets of values."""
    small, large = sorted((first.texts, second.texts), key=len)
    shared = len(set(small.tolist()).intersection(large.tolist()))
    return shared / (len(small) + len(large) - shared)


def _self_contacts(first: Column, second: Column) -> int:
    small, large = sorted((first, second), key=lambda column: len(column.texts))
    twins = pd.Index(small.texts, dtype=object).get_indexer(pd.Index(large.texts, dtype=object))
    return int((twins[large.codes] == small.codes).sum())
