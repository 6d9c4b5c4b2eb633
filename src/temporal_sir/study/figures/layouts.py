"""What every figure begins with: the data sets, and a row or a panel for each."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd
from matplotlib.figure import Figure, SubFigure

from temporal_sir.plotting import canvas, heat_maps, panels
from temporal_sir.study.tables import DataSet, where


class Plotted(DataSet):
    """A data set, with its tables in the shapes that plots need."""

    @property
    def label(self) -> str:
        return canvas.label(self.name)

    @property
    def heading(self) -> str:
        """The name, with what a reader must know before trusting its panels."""
        sampled, nodes = self.network["index_cases"], self.network["nodes"]
        remarks = ["synthetic"] if self.network["synthetic"] else []
        if sampled < nodes:
            remarks.append(f"{sampled:,} of {nodes:,} index cases")
        return self.label + (f" ({'; '.join(remarks)})" if remarks else "")

    def cells(self, table: str, column: str, **wanted: Any) -> pd.DataFrame:
        """A column laid out for a heat map."""
        return self.rows(table, **wanted).pivot(index="mu", columns="beta", values=column)

    def by_model(self, table: str, column: str, models: Iterable[str]) -> dict[str, pd.DataFrame]:
        return {model: self.cells(table, column, model=model) for model in models}

    def beside_simulation(
        self, table: str, models: Iterable[str], **wanted: Any
    ) -> tuple[pd.DataFrame, dict[str, pd.DataFrame]]:
        """S-DN's rows, and each model's rows for the same cells or index cases, in the same order."""
        rows = self.rows(table, **wanted)
        rows = rows.set_index([key for key in ("beta", "mu", "index_case") if key in rows])
        simulated = where(rows, model="S-DN")
        return simulated, {model: where(rows, model=model).reindex(simulated.index) for model in models}

    def draw(self, part: SubFigure, maps: heat_maps.Maps, scale: heat_maps.Scale, columns: int = 4) -> None:
        """Heat maps, with this data set's snapshots in real time."""
        heat_maps.draw(part, maps, scale, self.network["window"], columns)


def a_row_each(datasets: Sequence[Plotted], height: float) -> tuple[Figure, list[tuple[Plotted, SubFigure]]]:
    """A figure with a row for each data set, under its heading."""
    figure, parts = panels.rows([data.heading for data in datasets], height)
    return figure, list(zip(datasets, parts, strict=True))


def a_panel_each(
    datasets: Sequence[Plotted], *labels: tuple[str, str]
) -> tuple[Figure, list[tuple[Any, ...]]]:
    """A figure with a panel for each data set and pair of axis labels; and each data set with its panels."""
    columns = 4 if len(datasets) == 4 else 3
    height = 48 * -(-len(datasets) // columns)
    figure, parts = panels.rows([""] * len(labels), height + 6 / len(labels))
    figure.set_figwidth((100 + 20 * columns) / canvas.INCH)
    titles = [data.heading.replace(" (", "\n(") for data in datasets]
    grids = [panels.grid(part, titles, columns, x, y) for part, (x, y) in zip(parts, labels, strict=True)]
    return figure, list(zip(datasets, *grids, strict=True))
