"""Reading the study's tables back: all of them, or one data set's rows."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from operator import itemgetter
from pathlib import Path
from typing import Any

import pandas as pd

from temporal_sir.writing import FORMULA

Row = dict[str, Any]  # by column
Frames = Mapping[str, pd.DataFrame]  # tables by name

_TEXT = pd.Index(["dataset", "index_case", "file", "sha256", "reading", "exceptions", "found"])


def read_table(path: str | Path) -> pd.DataFrame:
    """Names and IDs stay text, even ``007`` and ``NA``. In other columns an empty field is missing."""
    table = pd.read_csv(path, dtype=dict.fromkeys(_TEXT, str), keep_default_na=False, na_values=[""])
    for name in table.columns.intersection(_TEXT):
        table[name] = table[name].fillna("").str.replace(f"^'(?={FORMULA})", "", regex=True)
    return table


class Tables(Frames):
    """The tables among these files, each read when it is first asked for. A file may be compressed."""

    def __init__(self, files: Iterable[str | Path]) -> None:
        tables = (path for path in map(Path, files) if path.name.endswith((".csv", ".csv.gz")))
        self._files = {path.name.partition(".")[0]: path for path in tables}
        self._read: dict[str, pd.DataFrame] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._read:
            self._read[name] = read_table(self._files[name])
        return self._read[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)


def where(table: pd.DataFrame, **wanted: Any) -> pd.DataFrame:
    """The rows that have these values."""
    for column, value in wanted.items():
        table = table[table[column] == value]
    return table


def select(rows: Iterable[Row], **where: Any) -> list[Row]:
    """The same for a list of rows."""
    return [row for row in rows if where.items() <= row.items()]


def grouped(rows: Iterable[Row], *columns: str) -> dict[Any, list[Row]]:
    """The rows by their values in these columns, in the order of first appearance."""
    groups: dict[Any, list[Row]] = {}
    for row in rows:
        groups.setdefault(itemgetter(*columns)(row), []).append(row)
    return groups


class DataSet:
    """One data set's part of the tables."""

    def __init__(self, tables: Frames, name: str) -> None:
        self.tables, self.name = tables, name
        self._own: dict[str, pd.DataFrame] = {}

    def rows(self, table: str, **wanted: Any) -> pd.DataFrame:
        """Its rows of ``table`` that have these values."""
        if table not in self._own:
            self._own[table] = where(self.tables[table], dataset=self.name)
        return where(self._own[table], **wanted)

    @cached_property
    def network(self) -> pd.Series:
        """Its row of ``networks``."""
        return self.rows("networks").iloc[0]

    @cached_property
    def focus_cells(self) -> list[dict[str, Any]]:
        """Each one's ``beta`` and ``mu``, in the config's order."""
        cells = self.rows("focus")[["beta", "mu"]].drop_duplicates().to_numpy(float).tolist()
        return [{"beta": beta, "mu": mu} for beta, mu in cells]

    @property
    def focus(self) -> dict[str, Any]:
        """The first focus cell."""
        return self.focus_cells[0]
