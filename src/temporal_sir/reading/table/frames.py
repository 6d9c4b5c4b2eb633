"""Data frames and lists of graphs as tables, so that they meet the same checks as a file."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.reading import limits
from temporal_sir.reading.table.cells import Column, Places, Table


def from_frame(frame: pd.DataFrame, label: str = "the data frame", *, numbered: bool = False) -> Table:
    """The frame's cells as text, with missing values empty. Named index levels become the last columns.

    Messages call a row by its index, or if ``numbered`` by its number from 1.
    """
    limits.check_shape(label, *frame.shape)
    places = Places.within(label, np.arange(1, len(frame) + 1) if numbered else frame.index.to_numpy(), "row")
    headed = not all(isinstance(name, int | np.integer) for name in frame.columns)
    contents: list[tuple[str, Any]] = [
        (str(name).strip() if headed else "", cells) for name, cells in frame.items()
    ]
    dated = isinstance(frame.index, pd.DatetimeIndex | pd.PeriodIndex)
    for level, name in enumerate(frame.index.names):
        if name not in frame.columns and (name is not None or dated):
            contents.append((str(name or "datetime"), frame.index.get_level_values(level)))
    columns = []
    for number, (name, cells) in enumerate(contents, 1):
        try:
            codes, distinct = pd.factorize(cells)
        except (TypeError, NotImplementedError):  # Cells such as lists cannot be hashed.
            codes, distinct = pd.factorize(cells.map(str))
        texts = _as_text(pd.Index(distinct)) + [""] * bool((codes < 0).any())
        codes = np.where(codes < 0, len(texts) - 1, codes).astype(np.int32)
        column = Column(number, name, codes, np.array(texts, dtype=object), places)
        columns.append(column.rewritten(texts).stripped())
    return Table(label, tuple(columns), places)


def are_graphs(source: object) -> bool:
    """Whether this is a list of networkx graphs."""
    return (
        isinstance(source, list | tuple) and bool(source) and all(hasattr(g, "is_directed") for g in source)
    )


def from_graphs(graphs: Sequence[Any]) -> Table:
    """A row for each edge, whose step is the position of its graph."""
    ends = ["source", "target"] if any(graph.is_directed() for graph in graphs) else ["i", "j"]
    rows = [
        (step, str(i), str(j), weight)
        for step, graph in enumerate(graphs)
        for i, j, weight in graph.edges(data="weight", default=1)
    ]
    frame = pd.DataFrame(rows, columns=["step", *ends, "weight"])
    return from_frame(frame, "the graphs", numbered=True)


def cell_text(value: object) -> str:
    """A value in the form that a text file would have."""
    if isinstance(value, timedelta):
        return f"{value.total_seconds():.6f}s"
    return value.decode(errors="backslashreplace") if isinstance(value, bytes) else str(value)


def _as_text(values: pd.Index[Any]) -> list[str]:
    if isinstance(values, pd.CategoricalIndex):
        values = values.astype(values.categories.dtype)
    if isinstance(values, pd.PeriodIndex):
        values = values.to_timestamp()
    if isinstance(values, pd.DatetimeIndex) and values.tz is None:
        whole_days = (values == values.normalize()).all()
        return list(np.datetime_as_string(values.to_numpy(), unit="D" if whole_days else "us").tolist())
    if values.dtype.kind in "iuf":
        return list(map(str, values.tolist()))
    return list(map(cell_text, values.tolist()))
