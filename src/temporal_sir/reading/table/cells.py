"""A table of text cells that remembers where each row came from.

A column stores each distinct text once, so that checks and conversions cost little however long it is.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.errors import InputError

Mask = NDArray[np.bool_]
Codes = NDArray[np.int32]

SPREADSHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")

_MISSING = frozenset(
    [
        r"",
        r"na",
        r"n/a",
        r"n.a.",
        r"#n/a",
        r"<na>",
        r"nan",
        r"nat",
        r"null",
        r"(null)",
        r"\n",
        r"none",
        r"nil",
        r"-",
        r"--",
        r"–",
        r"—",
        r".",
        r"?",
        r"missing",
        r"unknown",
        r"undefined",
        r"nobody",
        r"nd",
        r"n.d.",
        r"n/d",
        r"k.a.",
        r"ka",
        r"s/o",
        r"s/d",
        r"n.v.t.",
        r"nvt",
        r"unbekannt",
        r"inconnu",
        r"desconocido",
    ]
)
_BLANKS = " \t\n\xa0\u2007\u2009\u200b\u200e\u200f\u202f\u3000"


def is_missing(text: str) -> bool:
    """Whether the text is empty, or a mark that programs and people write for a missing value."""
    return text.lower() in _MISSING


@dataclass(frozen=True)
class Places:
    """For each row, its file as a position in ``labels`` and its line in that file."""

    labels: tuple[str, ...]
    file: NDArray[np.int16]
    line: NDArray[Any]
    noun: str = "line"

    @classmethod
    def within(cls, label: str, lines: NDArray[Any], noun: str = "line") -> Places:
        """The places of rows that all come from one file."""
        return cls((label,), np.zeros(len(lines), dtype=np.int16), lines, noun)

    def __getitem__(self, row: int) -> str:
        return f"{self.labels[self.file[row]]}, {self.noun} {self.line[row]}"

    def keep(self, rows: Mask) -> Places:
        return replace(self, file=self.file[rows], line=self.line[rows])


@dataclass(frozen=True, eq=False)
class Column:
    """Row r holds ``texts[codes[r]]``. Every text occurs in some row. ``number`` counts from 1."""

    number: int
    name: str
    codes: Codes
    texts: NDArray[np.object_]
    places: Places
    title: str = ""

    def __str__(self) -> str:
        return self.title or f"column {self.number}" + (f" ({self.name})" if self.name else "")

    def test(self, flags: Iterable[object]) -> Mask:
        """Spread one truth value for each of ``texts`` over the rows."""
        return np.fromiter(flags, dtype=bool, count=len(self.texts))[self.codes]

    def mostly(self, holds: Callable[[str], object]) -> bool:
        """Whether half of a sample of the rows pass, so that a bad cell is later reported as such."""
        sample = [
            text for text in self.texts[self.codes[:: len(self.codes) // 100 + 1]] if not is_missing(text)
        ]
        return 2 * sum(bool(holds(text)) for text in sample) >= len(sample) > 0

    def keep(self, rows: Mask, places: Places | None = None) -> Column:
        """Only these rows, whose ``places`` may be known already."""
        codes, used = pd.factorize(self.codes[rows])
        places = places or self.places.keep(rows)
        return replace(self, codes=codes.astype(np.int32), texts=self.texts[used], places=places)

    def filled(self) -> Mask:
        """Which rows have anything in this column."""
        return np.asarray(self.texts != "")[self.codes]

    def error(self, position: int, problem: str) -> InputError:
        """An error at the first row that holds ``texts[position]``."""
        return InputError(f"{self.places[int(np.argmax(self.codes == position))]}: {problem}")

    def rewritten(self, texts: Sequence[str]) -> Column:
        """The same rows with new texts, of which some may now coincide."""
        codes, distinct = pd.factorize(np.array(texts, dtype=object))
        return replace(self, codes=codes.astype(np.int32)[self.codes], texts=distinct)

    def stripped(self) -> Column:
        """The same cells without surrounding blanks, and with each accented letter as one code point."""
        before = self.texts.tolist()
        after = [unicodedata.normalize("NFC", text.strip(_BLANKS)) for text in before]
        return self if after == before else self.rewritten(after)

    def followed_by(self, other: Column) -> Column:
        """These cells and then those of ``other``, a column of the same table."""
        file = np.concatenate([self.places.file, other.places.file])
        places = replace(self.places, file=file, line=np.concatenate([self.places.line, other.places.line]))
        codes = np.concatenate([self.codes, other.codes + len(self.texts)])
        both = replace(self, codes=codes, places=places, title=f"{self} or {other}")
        return both.rewritten([*self.texts, *other.texts])

    def joined(self, other: Column, mark: str) -> Column:
        """Each cell followed by ``mark`` and its neighbour in ``other``, or empty if either is."""
        codes, pairs = pd.factorize(self.codes.astype(np.int64) * len(other.texts) + other.codes)
        left, right = self.texts[pairs // len(other.texts)], other.texts[pairs % len(other.texts)]
        both = replace(self, codes=codes.astype(np.int32), title=f"{self} + {other}")
        return both.rewritten(np.where((left == "") | (right == ""), "", left + mark + right).tolist())


Roles = dict[str, list[Column]]  # A time or a person may be spread over several columns.


@dataclass(frozen=True)
class Table:
    """Columns of equal length. ``delimiter`` is empty if the table did not come from text."""

    label: str
    columns: tuple[Column, ...]
    places: Places
    delimiter: str = ""

    def __len__(self) -> int:
        return len(self.places.line)

    @property
    def names(self) -> list[str]:
        """The header, with an empty name for a column that has none."""
        return [column.name for column in self.columns]

    def keep(self, rows: Mask) -> Table:
        """Only these rows."""
        if rows.all():
            return self
        places = self.places.keep(rows)
        return replace(
            self, columns=tuple(column.keep(rows, places) for column in self.columns), places=places
        )

    def own(self, roles: Roles) -> Roles:
        """The same roles, with this table's rows."""
        return {role: [self.columns[part.number - 1] for part in parts] for role, parts in roles.items()}

    def find(self, key: str) -> Column | None:
        """The column with this header name, in any case, or else with this number."""
        key = unicodedata.normalize("NFC", key)
        for fold in (str, str.casefold):
            matches = [
                column
                for column in self.columns
                if key and fold(unicodedata.normalize("NFC", column.name)) == fold(key)
            ]
            if len(matches) > 1:
                raise InputError(f"{self.label}: several columns are named {key!r}. Give a column number.")
            if matches:
                return matches[0]
        return next((column for column in self.columns if str(column.number) == key), None)

    def outline(self) -> str:
        """A sentence that tells a user which columns there are."""
        if any(self.names):
            return f"Its columns are {', '.join(name or '(unnamed)' for name in self.names[:20])}."
        return f"It has {len(self.columns)} columns and no header."


def concatenate(label: str, tables: Sequence[Table]) -> Table:
    """The rows of tables that have the same columns, one after another."""
    if len(tables) == 1:
        return tables[0]
    labels: list[str] = []
    files = []
    for table in tables:
        files.append(table.places.file + np.int16(len(labels)))
        labels += table.places.labels
    lines = np.concatenate([table.places.line for table in tables])
    places = Places(tuple(labels), np.concatenate(files), lines, tables[0].places.noun)
    columns = []
    for parts in zip(*(table.columns for table in tables), strict=True):
        merged, texts = pd.factorize(np.concatenate([part.texts for part in parts]))
        recodings = np.split(merged.astype(np.int32), np.cumsum([len(part.texts) for part in parts])[:-1])
        codes = np.concatenate([new[part.codes] for new, part in zip(recodings, parts, strict=True)])
        columns.append(replace(parts[0], codes=codes, texts=texts, places=places))
    return Table(label, tuple(columns), places, tables[0].delimiter)
