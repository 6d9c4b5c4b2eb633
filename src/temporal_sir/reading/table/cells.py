"""A table of text cells that remembers where each row came from.

A column stores each distinct text once, so that checks and conversions cost little however long it is.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.arrays import Bools, Ints
from temporal_sir.errors import InputError
from temporal_sir.reading.table.values import CLOCK_IN_DATE, COMPACT_DATE, form_of
from temporal_sir.wording import listed, quoted

UNCALCULATED = "#UNCALCULATED!"  # stands for a formula whose workbook does not store its value
SPREADSHEET_ERRORS = (*"#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC!".split(), UNCALCULATED)  # noqa: SIM905
_MISSING = frozenset(
    r"|na|n/a|n.a.|#n/a|<na>|nan|nat|null|(null)|\n|none|nil|-|--|–|—|.|?|missing|unknown|undefined|"  # noqa: SIM905
    "nobody|nd|n.d.|n/d|k.a.|ka|s/o|s/d|n.v.t.|nvt|unbekannt|inconnu|desconocido".split("|")
)
_BLANKS = " \t\n\xa0\u2007\u2009\u200b\u200e\u200f\u202f\u3000"


def is_missing(text: str) -> bool:
    """Whether the text is empty, or a mark that programs and people write for a missing value."""
    return text.lower() in _MISSING


@dataclass(frozen=True)
class Lines:
    """For each row, its file as a position in ``labels``, and its line in that file."""

    labels: tuple[str, ...]
    file: NDArray[np.int16]
    line: NDArray[Any]
    noun: str = "line"

    @classmethod
    def of_file(cls, label: str, lines: NDArray[Any], noun: str = "line") -> Lines:
        return cls((label,), np.zeros(len(lines), dtype=np.int16), lines, noun)

    def __getitem__(self, row: int) -> str:
        return f"{self.labels[self.file[row]]}, {self.noun} {self.line[row]}"

    def keep(self, rows: Bools) -> Lines:
        return replace(self, file=self.file[rows], line=self.line[rows])

    def as_column(self) -> Column:
        """Each row's label, as a column with the number 0."""
        codes, used = pd.factorize(self.file)
        return Column(0, "", codes.astype(np.int32), np.array(self.labels, dtype=object)[used], self)

    def among(self, others: Lines) -> Bools:
        """Which of these rows are also among ``others``."""
        mine, theirs = (rows.line.astype(np.int64) * len(rows.labels) + rows.file for rows in (self, others))
        return np.isin(mine, theirs)

    def refuse(self, rows: Bools, problem: str) -> None:
        """Raise :class:`BadRows` if there are any such rows."""
        if rows.any():
            raise BadRows(problem, self.keep(rows))


class BadRows(InputError):
    """A fault in some rows, without which the rest may be read. ``problem`` describes the first."""

    def __init__(self, problem: str, lines: Lines) -> None:
        others = [str(line) for line in np.unique(lines.line[lines.file == lines.file[0]])[:100]]
        others = [line for line in others if line != str(lines.line[0])]
        also = f" Likewise {lines.noun}{'s' * (len(others) > 1)} {listed(others[:5])}"
        also += f", of {len(lines.line):,} in all." if len(lines.line) > 6 else "."
        super().__init__(f"{lines[0]}: {problem}{also * bool(others)}")
        self.lines = lines

    def __reduce__(self) -> Any:
        return InputError, self.args


@dataclass(frozen=True, eq=False)
class Column:
    """Row r holds ``texts[codes[r]]``. Every text occurs in some row. ``number`` counts from 1."""

    number: int
    name: str
    codes: Ints
    texts: NDArray[np.object_]
    lines: Lines
    title: str = ""  # what messages call it, if it is no plain column of the file
    delimiter: str = ""  # of its file, if that is text
    exact_below: int = 2**53  # larger whole numbers may have been rounded, if they were stored as floats

    def __str__(self) -> str:
        return self.title or f"column {self.number}" + (f" ({self.name})" if self.name else "")

    @property
    def key(self) -> str:
        """How to name it in an option."""
        is_plain = re.fullmatch(r"(?!\d)(?!.* and )\w[\w .()-]*", self.name, re.IGNORECASE)
        return self.name if is_plain else str(self.number)

    @property
    def cells(self) -> NDArray[np.object_]:
        """The text of each row."""
        return self.texts[self.codes]

    @cached_property
    def sample(self) -> list[str]:
        """The texts of up to a hundred rows that have a value, spread evenly over the table."""
        spread = self.texts[self.codes[:: len(self.codes) // 100 + 1]]
        found = [text for text in spread if not is_missing(text)]
        return found or [text for text in self.texts[:100] if not is_missing(text)]

    @cached_property
    def form(self) -> str:
        """What most of the sample are, by :func:`form_of`, or ``empty``. An odd cell is reported later."""
        votes = Counter(map(form_of, self.sample))
        return max(votes, key=lambda form: (votes[form], form != "text"), default="empty")

    @property
    def timed(self) -> bool:
        """Whether it may hold times."""
        return self.form not in ("text", "empty")

    @cached_property
    def dated(self) -> bool:
        """Whether it holds dates, perhaps as numbers such as 20240517."""
        return self.form == "date" or self.mostly(COMPACT_DATE.fullmatch)

    @cached_property
    def has_clock(self) -> bool:
        """Whether it holds times of day, alone or with dates."""
        return any(map(CLOCK_IN_DATE.search, self.texts[:200]))

    def mostly(self, holds: Callable[[str], object]) -> bool:
        """Whether half of the sample pass, so that a bad cell is later reported as such."""
        return 2 * sum(bool(holds(text)) for text in self.sample) >= len(self.sample) > 0

    def test(self, flags: Iterable[object]) -> Bools:
        """Spread one truth value for each of ``texts`` over the rows."""
        return np.fromiter(flags, dtype=bool, count=len(self.texts))[self.codes]

    def refuse(self, flags: Iterable[object], problem: str) -> None:
        """Raise :class:`BadRows` for any flagged ``texts``. The first goes to the ``{}`` in ``problem``."""
        bad = np.asarray(flags if isinstance(flags, np.ndarray) else list(flags), dtype=bool)
        if bad.any():
            rows = bad[self.codes]
            self.lines.refuse(rows, problem.replace("{}", quoted(self.texts[self.codes[rows.argmax()]]), 1))

    def error(self, position: int, problem: str) -> InputError:
        """An error about the whole column, shown at the first row that holds ``texts[position]``."""
        return InputError(f"{self.lines[int(np.argmax(self.codes == position))]}: {problem}")

    def keep(self, rows: Bools, lines: Lines | None = None) -> Column:
        """Only these rows, whose ``lines`` may be known already."""
        codes, used = pd.factorize(self.codes[rows])
        lines = lines or self.lines.keep(rows)
        return replace(self, codes=codes.astype(np.int32), texts=self.texts[used], lines=lines)

    def filled(self) -> Bools:
        """Which rows have anything in this column."""
        return np.asarray(self.texts != "")[self.codes]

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
        file = np.concatenate([self.lines.file, other.lines.file])
        lines = replace(self.lines, file=file, line=np.concatenate([self.lines.line, other.lines.line]))
        codes = np.concatenate([self.codes, other.codes + len(self.texts)])
        both = replace(self, codes=codes, lines=lines, title=f"{self} or {other}")
        return both.rewritten([*self.texts, *other.texts])

    def joined(self, other: Column, mark: str = "+") -> Column:
        """Each cell followed by ``mark`` and its neighbour in ``other``, or empty if either is."""
        codes, pairs = pd.factorize(self.codes.astype(np.int64) * len(other.texts) + other.codes)
        left, right = self.texts[pairs // len(other.texts)], other.texts[pairs % len(other.texts)]
        both = replace(self, codes=codes.astype(np.int32), title=f"{self} + {other}")
        return both.rewritten(np.where((left == "") | (right == ""), "", left + mark + right).tolist())

    def splits(self, *others: Column) -> bool:
        """Whether some rows differ in this column although they agree in all of ``others``."""
        groups: NDArray[Any] = others[0].codes
        for other in others[1:]:
            groups = pd.factorize(groups.astype(np.int64) * len(other.texts) + other.codes)[0]
        one_of_each = np.zeros(int(groups.max()) + 1, dtype=np.int32)
        one_of_each[groups] = self.codes
        return bool((one_of_each[groups] != self.codes).any())


Roles = dict[str, list[Column]]  # a list, since a time or a person may be spread over several columns


@dataclass(frozen=True)
class Table:
    """Columns of equal length."""

    label: str
    columns: tuple[Column, ...]
    lines: Lines

    def __len__(self) -> int:
        return len(self.lines.line)

    @property
    def names(self) -> list[str]:
        """The header, with an empty name for a column that has none."""
        return [column.name for column in self.columns]

    def row(self, row: int) -> list[str]:
        return [column.texts[column.codes[row]] for column in self.columns]

    def keep(self, rows: Bools) -> Table:
        """Only these rows."""
        if rows.all():
            return self
        lines = self.lines.keep(rows)
        return replace(self, columns=tuple(column.keep(rows, lines) for column in self.columns), lines=lines)

    def own(self, roles: Roles) -> Roles:
        """The same roles, with this table's rows."""
        columns = {column.number: column for column in self.columns}
        return {role: [columns[part.number] for part in parts] for role, parts in roles.items()}

    @cached_property
    def origin(self) -> Column | None:
        """The name of each row's sheet or file, if there are several, as a column ``sheet`` or ``file``."""
        if len(set(self.lines.labels)) < 2:
            return None
        files, name = self.lines.as_column(), "sheet" if ", sheet " in self.lines.labels[0] else "file"
        files = replace(files, name=name, title=f"the name of each {name}")
        return files.rewritten([label.rpartition(", sheet ")[2] for label in files.texts])

    def find(self, key: str) -> Column | None:
        """The column with this header name, in any case, or else with this number."""
        key = unicodedata.normalize("NFC", key)
        names = {column: unicodedata.normalize("NFC", column.name) for column in self.columns if column.name}
        for fold in (str, str.casefold):
            found = [column for column, name in names.items() if fold(name) == fold(key)]
            if len(found) > 1:
                raise InputError(f"{self.label}: several columns are named {key!r}. Give a column number.")
            if found:
                return found[0]
        if key in ("file", "sheet"):
            return self.origin
        return next((column for column in self.columns if str(column.number) == key), None)

    def outline(self) -> str:
        """A sentence that shows a user the header and the first row."""
        header = listed([name or "(unnamed)" for name in self.names], 20)
        header = f"Its columns are {header}" if any(self.names) else "It has no header"
        row = listed([text[:25] or "(empty)" for text in self.row(0)], 20) if len(self) else "missing"
        return f"{header}, and its first row is {row}."


def concatenate(label: str, tables: Sequence[Table]) -> Table:
    """The rows of tables that have the same columns, one after another."""
    if len(tables) == 1:
        return tables[0]
    labels: list[str] = []
    files = []
    for table in tables:
        files.append(table.lines.file + np.int16(len(labels)))
        labels += table.lines.labels
    numbers = np.concatenate([table.lines.line for table in tables])
    lines = Lines(tuple(labels), np.concatenate(files), numbers, tables[0].lines.noun)
    columns = []
    for parts in zip(*(table.columns for table in tables), strict=True):
        merged, texts = pd.factorize(np.concatenate([part.texts for part in parts]))
        recodings = np.split(merged.astype(np.int32), np.cumsum([len(part.texts) for part in parts])[:-1])
        codes = np.concatenate([new[part.codes] for new, part in zip(recodings, parts, strict=True)])
        exact_below = min(part.exact_below for part in parts)
        columns.append(replace(parts[0], codes=codes, texts=texts, lines=lines, exact_below=exact_below))
    return Table(label, tuple(columns), lines)
