"""One outbreak to show, picked from lists of cases as they pass."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    import pandas as pd


class Specimens:
    """Keeps one outbreak, drawn at random, of each size to within 5%."""

    def __init__(self) -> None:
        self._rng = np.random.default_rng(0)
        self._kept: dict[int, tuple[float, pd.DataFrame]] = {}

    def add(self, cases: pd.DataFrame) -> None:
        firsts = np.flatnonzero(cases["generation"].to_numpy() == 0)
        sizes, lots = np.diff(firsts, append=len(cases)), self._rng.random(len(firsts))
        classes = (20 * np.log(sizes)).astype(int)
        order = np.lexsort((lots, classes))
        for k in order[np.flatnonzero(np.diff(classes[order], prepend=-1))]:
            if classes[k] not in self._kept or lots[k] < self._kept[classes[k]][0]:
                self._kept[classes[k]] = lots[k], cases.iloc[firsts[k] : firsts[k] + sizes[k]].copy()

    def typical(self, sizes: pd.DataFrame) -> pd.DataFrame:
        """An outbreak of the size that the median secondary case belongs to; the median outbreak has few."""
        secondary = np.cumsum(((sizes["size"] - 1) * sizes["share"]).to_numpy())
        size = sizes["size"].iloc[int(np.searchsorted(secondary, secondary[-1] / 2))]
        return min((cases for _, cases in self._kept.values()), key=lambda cases: abs(len(cases) - size))
