"""A pandas DataFrame as a table, so that it meets the same checks as a file."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.table.cells import Column, Places, Table


def from_frame(frame: pd.DataFrame, label: str = "the data frame") -> Table:
    """The frame's cells as text, with missing values empty. Named index levels become the last columns."""
    if len(frame) > limits.MAX_ROWS:
        raise InputError(f"{label}: it has more than the limit of {limits.MAX_ROWS:,} rows.")
    places = Places.within(label, frame.index.to_numpy(), "row")
    headed = not all(isinstance(name, int | np.integer) for name in frame.columns)
    contents: list[tuple[str, Any]] = [
        (str(name).strip() if headed else "", cells) for name, cells in frame.items()
    ]
    for level, name in enumerate(frame.index.names):
        if name not in frame.columns and (name is not None or isinstance(frame.index, pd.DatetimeIndex)):
            contents.append((str(name or "datetime"), frame.index.get_level_values(level)))
    columns = []
    for number, (name, cells) in enumerate(contents, 1):
        try:
            codes, distinct = pd.factorize(cells)
        except TypeError:  # Cells such as lists cannot be hashed.
            codes, distinct = pd.factorize(cells.map(str))
        texts = _as_text(pd.Index(distinct)) + [""] * bool((codes < 0).any())
        codes = np.where(codes < 0, len(texts) - 1, codes).astype(np.int32)
        column = Column(number, name, codes, np.array(texts, dtype=object), places)
        columns.append(column.rewritten(texts).stripped())
    return Table(label, tuple(columns), places)


def _as_text(values: pd.Index[Any]) -> list[str]:
    if isinstance(values, pd.DatetimeIndex):
        utc = values if values.tz is None else values.tz_convert(None)
        zone = "" if values.tz is None else "Z"
        return [text + zone for text in np.datetime_as_string(utc.to_numpy(), unit="us").tolist()]
    if isinstance(values, pd.TimedeltaIndex):
        return [f"{seconds:.6f}s" for seconds in values.total_seconds()]
    return [str(value) for value in values.tolist()]
