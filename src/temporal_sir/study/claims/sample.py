"""A data set's results, together with resamples of them within their standard errors.

Every array has the draws on its first axis. Draw 0 is what the study found. Deterministic values have no
other, so a measure is written once, and broadcasting tells whether it has a sampling error.
"""

import zlib
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.study.table_files import Tables

Floats = NDArray[np.float64]

RESAMPLES = 400
SIMULATED_MODELS = ("S-DN", "S-SN")
SIMULATED_TABLES = ("rms", "source_detection", "detection_methods")
_NOT_SHARES = {"reff": (0, np.inf), "set_size": (0, np.inf), "gain": (-1, 1)}


class Sample:
    """``errors_known`` turns false once a simulated column without any standard error has been read."""

    def __init__(self, tables: Tables, dataset: str) -> None:
        self.tables, self.dataset, self.errors_known = tables, dataset, True

    def start_afresh(self) -> None:
        """Declare that the readings from here on use nothing that was read before."""
        self.errors_known = True

    def rows(self, table: str, **where: Any) -> pd.DataFrame:
        rows = self.tables[table]
        for column, value in {"dataset": self.dataset, **where}.items():
            rows = rows[rows[column] == value]
        return rows

    @cached_property
    def network(self) -> pd.Series:
        return self.rows("networks").iloc[0]

    @cached_property
    def realisations(self) -> int:
        return int(self.rows("null_outbreaks")["runs"].iloc[0] // self.network["index_cases"])

    @cached_property
    def grid(self) -> pd.DataFrame:
        """Each cell's ``beta`` and ``mu``."""
        return self.rows("outbreak_size", model="S-DN")[["beta", "mu"]]

    def cells(self, table: str, column: str, **where: Any) -> Floats:
        """[draw, cell], in the order of ``grid``."""
        rows = self.grid.merge(self.rows(table, **where), how="left", on=["beta", "mu"])
        return self._drawn(rows, table, column, where)

    def values(self, table: str, column: str, **where: Any) -> Floats:
        """[draw, row], for rows whose errors are independent."""
        return self._drawn(self.rows(table, **where), table, column, where)

    def course(self, table: str, column: str, **where: Any) -> Floats:
        """[draw, time]. A curve's errors persist for as long as an infection does, 1/μ snapshots."""
        rows = self.rows(table, **where)
        memory = (1 - where["mu"]) ** np.diff(rows["snapshot"].to_numpy(float))
        return self._drawn(rows, table, column, where, memory)

    def _drawn(
        self, rows: pd.DataFrame, table: str, column: str, where: dict[str, Any], memory: Floats | None = None
    ) -> Floats:
        found = rows[column].to_numpy(float)
        if table not in SIMULATED_TABLES and where.get("model") not in SIMULATED_MODELS:
            return found[None]
        errors = rows[f"{column}_se"].to_numpy(float)
        if np.isnan(errors).all() and not np.isnan(found).all():
            self.errors_known = False
        # A mean of one outbreak has no standard error, and takes the largest in its column.
        errors = np.nan_to_num(errors, nan=np.nan_to_num(errors).max(initial=0))
        # Seeded by what is read, so that every measure sees the same resamples of it.
        seed = zlib.crc32(repr((self.dataset, table, column, sorted(where.items()))).encode())
        noise = np.random.default_rng(seed).standard_normal((RESAMPLES, len(found)))
        for step, kept in enumerate(() if memory is None else memory, start=1):
            noise[:, step] = kept * noise[:, step - 1] + np.sqrt(1 - kept**2) * noise[:, step]
        return np.vstack([found, np.clip(found + noise * errors, *_NOT_SHARES.get(column, (0, 1)))])
