"""The tables as the templates read them: plain rows, and a number for each data set."""

import math
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

from temporal_sir.study import paper
from temporal_sir.study.figures.catalogue import MANY
from temporal_sir.study.tables import Row, Tables, select
from temporal_sir.study.vocabulary import CONCLUSIONS

Numbers = dict[str, tuple[float, float]]  # a value and its standard error, by data set


class Results:
    """``results("focus", model="IBA")`` gives the matching rows; none if the table is not in ``files``.

    Attributes:
        datasets: All of them.
        shown: Those of a summary.
        many: The results in which to compare networks: these if they have enough, or else the study on more
            networks whose tables are the files ``wider``, if any.
    """

    def __init__(self, files: Iterable[str | Path], wider: Iterable[str | Path] = ()) -> None:
        self._tables, self._rows = Tables(files), dict[str, list[Row]]()
        self.datasets: list[str] = [row["dataset"] for row in self("networks")]
        self.shown, wider = paper.main_datasets(self.datasets), list(wider)
        self.many: Results | None = self if len(self.shown) >= MANY else Results(wider) if wider else None

    def __call__(self, table: str, **where: Any) -> list[Row]:
        if table not in self._rows:
            self._rows[table] = self._tables[table].to_dict("records") if table in self._tables else []  # type: ignore[assignment]
        return select(self._rows[table], **where)

    def numbers(self, table: str, column: str = "value", **where: Any) -> Numbers:
        """A column of the matching rows, one for each data set that is shown and has a value."""
        rows = [row for row in self(table, **where) if math.isfinite(row[column])]
        found = {row["dataset"]: (row[column], row.get(f"{column}_se", math.nan)) for row in rows}
        return {name: found[name] for name in self.shown if name in found}

    @cached_property
    def design(self) -> dict[str, Any]:
        """The first data set's number of ``cells``, and its grid and effort under the config's names."""
        network = self("networks")[0]
        cells = self("null_outbreaks", dataset=network["dataset"])
        periods = {1 / row["mu"] if row["mu"] else math.inf for row in cells}
        return {
            "cells": len(cells),
            "grid": {
                key: {"min": float(f"{min(axis):.9g}"), "max": float(f"{max(axis):.9g}"), "points": len(axis)}
                for key, axis in (("beta", {row["beta"] for row in cells}), ("infectious_period", periods))
            },
            "realisations": cells[0]["runs"] / network["index_cases"],
            "detection_trials": self("source_detection")[0]["trials"],
        }

    @cached_property
    def conclusions(self) -> dict[str, list[Row]]:
        """The rows of each of the paper's main conclusions that has a number, in the article's order."""
        judged = [row for row in self("statements", headline=True) if "conclusion" in row]  # not in 1.1's
        rows = [row for row in judged if row["dataset"] in self.shown]
        return {name: own for name in CONCLUSIONS if (own := select(rows, statement=name))}
