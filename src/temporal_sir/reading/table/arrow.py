"""Parquet and Feather files, and the tables of Arrow and polars."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.bytes.budget import Budget
from temporal_sir.reading.table.cells import Table
from temporal_sir.reading.table.frames import from_frame


def from_file(data: bytes, kind: str, label: str, budget: Budget) -> Table:
    """The table of a Parquet or Feather file. It is read in batches, so that a limit stops it early."""
    batches, rows = [], 0
    try:
        for batch in (_parquet if kind == "Parquet" else _feather)(data, label, budget):
            rows += batch.num_rows
            limits.check_shape(label, rows, batch.num_columns)
            budget.spend(batch.nbytes)
            batch.validate(full=True)  # Damaged offsets would crash the process.
            batches.append(batch)
        return _converted(pa.Table.from_batches(batches) if batches else pa.table({}), label)
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError, LookupError, TypeError) as error:
        raise InputError(
            f"{label}: the {kind} file is truncated or damaged ({error}). Copy or export it again."
        ) from None


def from_object(source: Any) -> Table:
    """The table of a polars frame, which may be lazy, or of an Arrow table or batch."""
    source = source.collect() if hasattr(source, "collect") else source
    return _converted(
        pa.table(source.to_arrow() if hasattr(source, "to_arrow") else source), "the data frame"
    )


def _converted(table: Any, label: str) -> Table:
    limits.check_shape(label, *table.shape)
    # Integers with gaps would otherwise become floats, which round large IDs.
    return from_frame(table.to_pandas(integer_object_nulls=True), label, numbered=True)


def _parquet(data: bytes, label: str, budget: Budget) -> Iterator[Any]:
    from pyarrow import parquet

    file = parquet.ParquetFile(pa.BufferReader(data))
    limits.check_shape(label, file.metadata.num_rows, file.metadata.num_columns)
    budget.expect(sum(file.metadata.row_group(k).total_byte_size for k in range(file.num_row_groups)))
    yield from file.iter_batches(use_threads=False)


def _feather(data: bytes, label: str, budget: Budget) -> Iterator[Any]:
    from pyarrow import feather, ipc

    if data.startswith(b"ARROW1"):
        file = ipc.open_file(data)
        yield from map(file.get_batch, range(file.num_record_batches))
    elif data.startswith(b"FEA1"):  # The first version has no batches, and no compression.
        yield from feather.read_table(pa.BufferReader(data)).to_batches()
    else:
        yield from ipc.open_stream(data)
