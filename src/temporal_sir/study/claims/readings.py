"""One measured number with its resamples, and its row in a table."""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from temporal_sir.study.claims.criteria import spelled_out
from temporal_sir.study.claims.sample import Floats, Sample


@dataclass(frozen=True)
class Reading:
    measure: str
    scope: str
    draws: Floats  # the value first, then its resamples if it is simulated
    resolution: float = 0  # the smallest step that it can take, such as one cell in a share of cells
    if_missing: str = "the tables hold no value for it"
    error: float | None = None  # for a simulated value that is not resampled; NaN if it has none

    @property
    def missing(self) -> bool:
        return bool(np.isnan(self.draws[0]))

    @property
    def simulated(self) -> bool:
        return len(self.draws) > 1 or self.error is not None

    @property
    def error_unknown(self) -> bool:
        return self.error is not None and bool(np.isnan(self.error))

    def row(self) -> dict[str, Any]:
        error, resamples = self.error, self.draws[1:][np.isfinite(self.draws[1:])]
        if error is None and len(resamples) > 1:
            error = float((resamples - resamples[0]).std(ddof=1))
        return {
            "measure": spelled_out(self.measure),
            "scope": self.scope,
            "value": float(self.draws[0]),
            "value_se": error if error is not None and np.isfinite(self.draws[0]) else np.nan,
            "simulated": self.simulated,
            "resolution": self.resolution,
            "note": self.if_missing if self.missing else "",
        }


Measures = Callable[[Sample], Iterable[Reading]]


def exact(measure: str, scope: str, value: Any, resolution: float = 0) -> Reading:
    return Reading(measure, scope, np.array([value], dtype=float), resolution)


def unavailable(measure: str, scope: str, why: str) -> Reading:
    return Reading(measure, scope, np.array([np.nan]), if_missing=why)


def taken(measures: Measures, sample: Sample) -> list[Reading]:
    """Empty regions and 0/0 are expected, and come out as missing values."""
    with np.errstate(divide="ignore", invalid="ignore"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Mean of empty slice|All-NaN", RuntimeWarning)
        return [_centred(reading, sample.errors_known) for reading in measures(sample)]


def _centred(reading: Reading, errors_known: bool) -> Reading:
    """Resamples add noise to values that already have it, which biases such measures as an absolute error.
    So they are shifted until their median is the value found, and only their spread counts.
    """
    found, resamples = reading.draws[0], reading.draws[1:]
    if len(resamples) and not errors_known:
        return replace(reading, error=np.nan)
    if not (np.isfinite(found) and np.isfinite(resamples).any()):
        return reading
    median = np.quantile(resamples[np.isfinite(resamples)], 0.5, method="lower")
    return replace(reading, draws=np.r_[found, resamples - median + found])


def cell_name(beta: float, mu: float) -> str:
    return f"β = {beta:g}, μ = {mu:g}"
