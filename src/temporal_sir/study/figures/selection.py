"""Picking the numbers of a panel out of the tables."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.plotting import canvas, heat_maps
from temporal_sir.plotting.log_axis import rounded
from temporal_sir.plotting.scales import Scale
from temporal_sir.plotting.sheet import Box

TableSet = Mapping[str, pd.DataFrame]
Maps = dict[str, pd.DataFrame]  # each panel's cells, by its title


def where(table: pd.DataFrame, **wanted: Any) -> pd.DataFrame:
    chosen = np.ones(len(table), dtype=bool)
    for name, value in wanted.items():
        chosen &= np.asarray(table[name]) == value
    return table[chosen]


def on_grid(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    """A column laid out with a row for each μ and a column for each β."""
    (mus, down), (betas, across) = (np.unique(rows[name], return_inverse=True) for name in ("mu", "beta"))
    values = np.full((len(mus), len(betas)), np.nan)
    values[down, across] = rows[column]
    return pd.DataFrame(values, mus, betas)


def values_of(maps: Iterable[Maps]) -> list[float]:
    return [value for row in maps for cells in row.values() for value in cells.to_numpy().flat]


def cell_name(beta: float, mu: float) -> str:
    return f"β = {rounded(beta)}, μ = {rounded(mu)}"


class DataSet:
    """One data set's part of the tables."""

    def __init__(self, name: str, tables: TableSet) -> None:
        self._tables = {table: where(rows, dataset=name) for table, rows in tables.items()}
        self.facts = self._tables["networks"].iloc[0]
        self.name = canvas.label(name)

    @property
    def heading(self) -> str:
        """The name, with what a reader must know before trusting its panels."""
        sampled, nodes = self.facts["index_cases"], self.facts["nodes"]
        remarks = ["synthetic data"] if self.facts["synthetic"] else []
        if sampled < nodes:
            remarks.append(f"{sampled:,} of {nodes:,} index cases sampled")
        return self.name + (f" ({'; '.join(remarks)})" if remarks else "")

    @property
    def focus(self) -> list[dict[str, float]]:
        """β and μ of each focus cell, in the config's order."""
        cells = dict.fromkeys(zip(self.rows("focus")["beta"], self.rows("focus")["mu"], strict=True))
        return [{"beta": beta, "mu": mu} for beta, mu in cells]

    def rows(self, table: str, **wanted: Any) -> pd.DataFrame:
        return where(self._tables[table], **wanted)

    def cells(self, table: str, column: str, **wanted: Any) -> pd.DataFrame:
        return on_grid(self.rows(table, **wanted), column)

    def by_model(self, table: str, column: str, models: Iterable[str]) -> Maps:
        return {model: self.cells(table, column, model=model) for model in models}

    def errors(self, table: str, column: str, models: Iterable[str]) -> Maps:
        simulated = self.cells(table, column, model="S-DN")
        return {f"{model} − S-DN": self.cells(table, column, model=model) - simulated for model in models}

    def beside_simulation(
        self, table: str, models: Iterable[str], **wanted: Any
    ) -> tuple[pd.DataFrame, dict[str, pd.DataFrame]]:
        """S-DN's rows, and each model's rows for the same cells, index cases or times, in that order."""
        rows = self.rows(table, **wanted)
        rows = rows.set_index([key for key in ("beta", "mu", "index_case", "hours") if key in rows])
        simulated = where(rows, model="S-DN")
        return simulated, {model: where(rows, model=model).reindex(simulated.index) for model in models}

    def draw(self, box: Box, maps: Maps, scale: Scale, unlettered: tuple[str, ...] = ()) -> None:
        heat_maps.draw(box, maps, scale, self.facts["window"], unlettered)
