"""One table from whatever a user passes: paths, a data frame or graphs."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.bytes.budget import Budget
from temporal_sir.reading.bytes.decoding import to_utf8
from temporal_sir.reading.bytes.formats import binary_format, refuse_other_formats
from temporal_sir.reading.bytes.unpacking import unpack
from temporal_sir.reading.table import layout
from temporal_sir.reading.table.cells import Table, concatenate
from temporal_sir.reading.table.delimited import parse
from temporal_sir.reading.table.frames import are_graphs, from_frame, from_graphs
from temporal_sir.wording import counted, listed, option


@dataclass
class Loader:
    """Loads one table. It holds the options that say how, and counts the lines that are not data."""

    expected: layout.Expectation
    remarks: list[str]
    member: str | None = None
    sheet: str | int | None = None
    encoding: str | None = None
    delimiter: str | None = None
    tally: Counter[str] = field(default_factory=Counter)

    def load(self, source: Any) -> Table:
        """The source's rows, of which there is at least one. Several files are read as one table."""
        several = isinstance(source, list | tuple | Iterator) and not hasattr(source, "read")
        items = list(source) if several else [source]
        if items and all(isinstance(item, str | os.PathLike) for item in items):
            table = self._files([os.fspath(item) for item in items])
        else:
            table = from_graphs(items) if several and are_graphs(items) else _frames(items)
            for name in ("member", "sheet"):
                if getattr(self, name) is not None:
                    raise InputError(f"The {name} option needs a file, but the source is {table.label}.")
        if not len(table):
            raise InputError(f"{table.label}: it is empty: there is no row of {self.expected.row}.")
        return table

    def _files(self, paths: list[str]) -> Table:
        budget = Budget(listed(paths, 2))
        tables: list[Table] = []
        rows = 0
        member = None if self.member is None else str(self.member)
        for label, data in unpack(paths, member, budget, self.remarks):
            try:
                for part in self._tables(data, label, budget):
                    tables.append(_aligned(part, tables[0]) if tables else part)
                    rows += len(part)
            except InputError as error:
                is_member = any(label.startswith((f"{path},", os.path.join(path, ""))) for path in paths)  # noqa: PTH118
                if member is not None or not is_member or "option (" in str(error):
                    raise
                raise InputError(f"{error} Choose what to read with {option('member', 'NAME')}.") from None
            limits.check_shape(budget.label, rows, len(tables[0].columns))
        self.remarks += [f"Skipped {counted(number, kind)}." for kind, number in self.tally.items() if number]
        return concatenate(budget.label, tables)

    def _tables(self, data: bytes, label: str, budget: Budget) -> Iterator[Table]:
        kind = binary_format(data)
        if kind == "workbook":
            from temporal_sir.reading.table.workbooks import sheets

            flag = self.expected.sheet_flag
            for name, text in sheets(data, label, self.sheet, self._merit, flag, self.remarks):
                shape = layout.detect(text, name, ",", self.expected, self.remarks, noun="row")
                yield parse(text, name, shape, self.tally)
        elif self.sheet is not None:
            raise InputError(f"{label}: this is not a workbook, so leave out the sheet option.")
        elif kind:
            from temporal_sir.reading.table.arrow import from_file

            yield from_file(data, kind, label, budget)
        else:
            text = to_utf8(data, label, self.encoding, self.remarks)
            refuse_other_formats(text, label)
            shape = layout.detect(text, label, self.delimiter, self.expected, self.remarks)
            yield parse(text, label, shape, self.tally)

    def _merit(self, text: bytes) -> int:
        """How much a sheet looks like the expected table: not at all, by its shape, or by its header."""
        try:
            names = layout.detect(text, "", ",", self.expected, []).names
        except InputError:
            return 0
        return 1 + self.expected.is_header(names)


def _frames(items: list[Any]) -> Table:
    tables: list[Table] = []
    for item in items or [items]:
        if isinstance(item, pd.DataFrame):
            table = from_frame(item)
        elif hasattr(item, "collect_schema") or (
            hasattr(item, "schema") and hasattr(item, "__arrow_c_stream__")
        ):
            from temporal_sir.reading.table.arrow import from_object

            table = from_object(item)
        else:
            raise InputError(
                "The source must be a path, a data frame, or a list of paths, frames or networkx graphs, "
                f"not {type(item).__name__ if items else 'an empty list'}."
            )
        tables.append(_aligned(table, tables[0]) if tables else table)
    return concatenate(tables[0].label, tables)


def _aligned(table: Table, first: Table) -> Table:
    """A later file with its columns in the order of the first."""
    names, wanted = ([name.casefold() for name in part.names] for part in (table, first))
    if len(names) == len(wanted) and (names == wanted or not any(names)):
        return table
    if sorted(names) == sorted(wanted) and len(set(names)) == len(names):
        return replace(table, columns=tuple(table.columns[names.index(name)] for name in wanted))
    raise InputError(f"{table.label}: its columns differ from those of {first.label}. {table.outline()}")
