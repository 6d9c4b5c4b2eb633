"""Picking the numbers of a panel out of the tables."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

TableSet = Mapping[str, pd.DataFrame]

_LONGEST_NAME = 32


def where(table: pd.DataFrame, **wanted: Any) -> pd.DataFrame:
    for name, value in wanted.items():
        table = table[table[name] == value]
    return table


def cells(table: pd.DataFrame, column: str, **wanted: Any) -> pd.DataFrame:
    """A column laid out on the grid: a row for each μ and a column for each β."""
    return where(table, **wanted).pivot(index="mu", columns="beta", values=column).astype(float)


def network(tables: TableSet, dataset: str) -> "pd.Series[Any]":
    return where(tables["networks"], dataset=dataset).iloc[0]


def shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[:20]}…{name[21 - _LONGEST_NAME :]}"


def heading(tables: TableSet, dataset: str) -> str:
    """The data set's name, with what a reader must know before trusting its panels."""
    facts = network(tables, dataset)
    remarks = ["synthetic data"] if facts["synthetic"] else []
    if facts["index_cases"] < facts["nodes"]:
        remarks.append(f"{facts['index_cases']:,} of {facts['nodes']:,} index cases sampled")
    return shortened(dataset) + (f" ({'; '.join(remarks)})" if remarks else "")


def in_pairs(datasets: Sequence[str]) -> Iterator[Sequence[str]]:
    return (datasets[first : first + 2] for first in range(0, len(datasets), 2))
