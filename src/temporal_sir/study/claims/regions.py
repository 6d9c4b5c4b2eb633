"""Summaries over a region of the grid: over all its cells, and over those where outbreaks happen."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.study.claims.criteria import threshold
from temporal_sir.study.claims.readings import Reading
from temporal_sir.study.claims.sample import Floats, Sample

Mask = NDArray[np.bool_]

WHOLE_GRID, OUTBREAKS = "whole grid", "where outbreaks happen"
_EMPTY = {
    WHOLE_GRID: "the grid has no cell with a value in this region",
    OUTBREAKS: "outbreaks happen in no cell of this region",
}


class Regions:
    """Which cells have outbreaks is itself simulated, so it changes from draw to draw."""

    def __init__(self, sample: Sample) -> None:
        self.beta, self.mu = (sample.grid[axis].to_numpy(float) for axis in ("beta", "mu"))
        self.omega = sample.cells("outbreak_size", "omega", model="S-DN")
        self.scopes = {WHOLE_GRID: np.array(True), OUTBREAKS: self.omega >= threshold("outbreak")}
        self.large_beta = self.beta >= threshold("large_beta")
        self.small_beta = self.beta <= threshold("small_beta")
        self.large_mu = self.mu >= threshold("large_mu")
        self.small_mu = self.mu <= threshold("small_mu")

    def summary(
        self, measure: str, statistic: Callable[..., Any], values: Floats, region: Mask | bool = True
    ) -> Iterator[Reading]:
        """A statistic that skips NaN, such as ``np.nanmean``. Cells without a value take no part."""
        for scope, cells in self.scopes.items():
            kept = np.where(cells & region, values, np.nan)
            draws = statistic(kept, axis=1)
            # One cell that enters or leaves the region moves a mean, or a share, by about this much.
            finite = np.abs(kept[0, np.isfinite(kept[0])])
            size = 1 if statistic is _share else finite.max(initial=0)
            resolution = size / max(len(finite), 1) if len(draws) > 1 else 0
            yield Reading(measure, scope, draws, resolution, _EMPTY[scope])

    def mean(self, measure: str, values: Floats, region: Mask | bool = True) -> Iterator[Reading]:
        return self.summary(measure, np.nanmean, values, region)

    def share(self, measure: str, holds: Mask, of: Floats, region: Mask | bool = True) -> Iterator[Reading]:
        """The share of cells in which something ``holds``, among those where ``of`` has a value."""
        return self.summary(measure, _share, np.where(np.isnan(of), np.nan, holds), region)

    def worst(self, measure: str, values: Floats) -> Reading:
        return next(self.summary(measure, np.nanmax, values))

    def count(self) -> Iterator[Reading]:
        for scope, cells in self.scopes.items():
            counts = np.atleast_2d(cells * np.ones(len(self.beta))).sum(axis=1)
            yield Reading("Cells", scope, counts, resolution=float(scope == OUTBREAKS))


def _share(holds: Floats, axis: int) -> Floats:
    return np.nanmean(holds, axis=axis)
