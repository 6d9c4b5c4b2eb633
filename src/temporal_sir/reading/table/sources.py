"""One table from whatever a user passes: a path or a data frame."""

from __future__ import annotations

import os
from collections import Counter
from dataclasses import replace

import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.bytes.decoding import to_utf8
from temporal_sir.reading.bytes.unpacking import unpack
from temporal_sir.reading.table import layout
from temporal_sir.reading.table.cells import Table, concatenate
from temporal_sir.reading.table.delimited import parse
from temporal_sir.reading.table.frames import from_frame
from temporal_sir.wording import counted, option


def load_table(
    source: object,
    expected: layout.Expectation,
    remarks: list[str],
    *,
    member: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
) -> Table:
    """The source's rows, of which there is at least one. An archive's members are read as one table."""
    if isinstance(source, pd.DataFrame):
        if member is not None:
            raise InputError("The member option needs an archive, but the source is a data frame.")
        table = from_frame(source)
    elif isinstance(source, str | os.PathLike):
        tally: Counter[str] = Counter()
        tables: list[Table] = []
        cells = 0
        for label, data in unpack(source, None if member is None else str(member), remarks):
            try:
                text = to_utf8(data, label, encoding, remarks)
                part = parse(text, label, layout.detect(text, label, delimiter, expected, remarks), tally)
                tables.append(_aligned(part, tables[0]) if tables else part)
            except InputError as error:
                if label == os.fspath(source) or member is not None:
                    raise
                raise InputError(f"{error} Choose what to read with {option('member', 'NAME')}.") from None
            cells += len(part) * len(part.columns)
            if cells > limits.MAX_CELLS:
                raise InputError(f"{label}: it has more than the limit of {limits.MAX_CELLS:,} cells.")
        remarks += [f"Skipped {counted(number, kind)}." for kind, number in tally.items() if number]
        table = concatenate(os.fspath(source), tables)
    else:
        raise InputError(f"The source must be a path or a pandas DataFrame, not {type(source).__name__}.")
    if not len(table):
        raise InputError(f"{table.label}: it is empty: there is no row of {expected.row}.")
    return table


def _aligned(table: Table, first: Table) -> Table:
    """A later member with its columns in the order of the first."""
    names, wanted = ([name.casefold() for name in part.names] for part in (table, first))
    if len(names) == len(wanted) and (names == wanted or not any(names)):
        return table
    if sorted(names) == sorted(wanted) and len(set(names)) == len(names):
        return replace(table, columns=tuple(table.columns[names.index(name)] for name in wanted))
    raise InputError(f"{table.label}: its columns differ from those of {first.label}. {table.outline()}")
