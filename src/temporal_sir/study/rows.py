"""Small tables inside a stored result, as arrays named ``table/column``."""

from collections import defaultdict
from typing import Any

import numpy as np

from temporal_sir.study.storage import Arrays


class Rows:
    """Collects rows for several tables. A column that some rows lack is missing there."""

    def __init__(self) -> None:
        self._tables: dict[str, list[Arrays]] = defaultdict(list)

    def add(self, table: str, **columns: Any) -> None:
        """One row, or several if some columns are arrays."""
        values = np.broadcast_arrays(*map(np.atleast_1d, columns.values()))
        self._tables[table].append(dict(zip(columns, values, strict=True)))

    def arrays(self) -> Arrays:
        arrays = {}
        for table, parts in self._tables.items():
            blanks = [np.full(len(next(iter(part.values()))), np.nan) for part in parts]
            for column in dict.fromkeys(name for part in parts for name in part):
                pieces = [part.get(column, blank) for part, blank in zip(parts, blanks, strict=True)]
                arrays[f"{table}/{column}"] = np.concatenate(pieces)
        return arrays


def columns_of(arrays: Arrays, table: str) -> Arrays:
    return {name.split("/")[1]: values for name, values in arrays.items() if name.startswith(f"{table}/")}
