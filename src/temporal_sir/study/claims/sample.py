"""One data set's results, with resamples of them.

Every array has the draws on its first axis. Draw 0 is what the study found, and a deterministic value has no
other. So a number is written once, and broadcasting tells whether it has a sampling error.
"""

import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, wraps
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd

from temporal_sir.arrays import Bools, Floats
from temporal_sir.study.claims.readings import FIRST_SNAPSHOT
from temporal_sir.study.tables import DataSet, Frames, Row

Method = TypeVar("Method", bound=Callable[..., Any])

RESAMPLES = 200
DETERMINISTIC = ("IBA", "WMT", "CB")
# The tables that have further rows, for outbreaks that start later or for μ = 0, and where those are.
_VARIED = {
    "outbreak_size": "varied_cells",
    "reff": "varied_cells",
    "non_null_detection": "varied_detection",
    "by_index_case": "varied_people",
}
_CURVE = ["beta", "mu", "index_case"]


class NotSimulatedError(LookupError):
    """The study does not have this measure under this reading."""


def _kept(method: Method) -> Method:
    """Cache a method's results in its own sample, so that they are freed with it."""

    @wraps(method)
    def cached(sample: "Sample", *arguments: Any, **keywords: Any) -> Any:
        if (key := (method, *arguments, *keywords.items())) not in sample.cache:
            sample.cache[key] = method(sample, *arguments, **keywords)
        return sample.cache[key]

    return cast(Method, cached)


class Sample(DataSet):
    """One data set's columns, each with its resamples."""

    @cached_property
    def cache(self) -> dict[tuple[Any, ...], Any]:
        return {}

    @_kept
    def rows(self, table: str, **wanted: Any) -> pd.DataFrame:
        if table not in self.tables:
            raise NotSimulatedError(table)
        return super().rows(table, **wanted)

    def varied(self, start: str, no_recovery: bool = False) -> "Sample":
        """The results for outbreaks with this ``start``, and perhaps with the added cells at μ = 0."""
        return self if start == FIRST_SNAPSHOT and not no_recovery else self._varied(start, no_recovery)

    @_kept
    def _varied(self, start: str, no_recovery: bool) -> "Sample":
        tables = {}
        for table, source in _VARIED.items():
            rows = self.rows(source, start=start)
            rows = rows[no_recovery | ~rows["added"].astype(bool)]
            tables[table] = pd.concat([self.rows(table), rows]) if start == FIRST_SNAPSHOT else rows
        return Sample(tables, self.name)

    @cached_property
    def axes(self) -> Floats:
        """The grid, as [β or μ, cell]."""
        return self.rows("outbreak_size", model="S-DN")[["beta", "mu"]].to_numpy(float).T

    @_kept
    def cells(self, table: str, column: str, **where: Any) -> Floats:
        """A column with its resamples, as [draw, cell] in the order of ``axes``."""
        return self._drawn(self._on_grid(table, **where), table, column, where)

    @_kept
    def _on_grid(self, table: str, **where: Any) -> pd.DataFrame:
        cells = pd.MultiIndex.from_arrays(list(self.axes))
        return self.rows(table, **where).set_index(["beta", "mu"]).reindex(cells)

    @_kept
    def values(self, table: str, column: str, **where: Any) -> Floats:
        """A column with its resamples, as [draw, row], for rows whose errors are independent."""
        return self._drawn(self.rows(table, **where), table, column, where)

    @_kept
    def curves(self, column: str, model: str) -> Floats:
        """A column of ``curves`` as [draw, curve]. That table holds its own resamples."""
        rows = self.rows("curves", model=model).sort_values(["resample", *_CURVE])
        return rows[column].to_numpy(float).reshape(rows["resample"].nunique() or 1, -1)

    @cached_property
    def curve_owners(self) -> pd.DataFrame:
        """For each curve, its index case's row of ``by_index_case``."""
        curves = self.rows("curves", model="S-DN", resample=0)[_CURVE].sort_values(_CURVE)
        people = self.rows("by_index_case", model="S-DN")
        return curves.merge(people) if len(curves) else people[:0]

    @_kept
    def course(self, column: str, model: str, **cell: float) -> Floats:
        """R_eff as [draw, time]. Resampling whole batches of realisations keeps the correlation in time."""
        rows = self.rows("reff_course", model=model, **cell)
        batches = rows.filter(like="reff_batch").dropna(axis=1).to_numpy(float).T
        if len(batches) < 2:
            return self.values("reff_course", column, model=model, **cell)
        count, found = len(batches), rows[column].to_numpy(float)
        random = self._random(model, column, cell)
        weights = random.multinomial(count, np.full(count, 1 / count), RESAMPLES) / count
        scale = np.sqrt(count / (count - 1) * (2 if "_half" in column else 1))
        return np.vstack([found, found + scale * weights @ (batches - batches.mean(axis=0))])

    def _random(self, *what: Any) -> np.random.Generator:
        """A generator seeded by what is read, so that every statement sees the same resamples of it."""
        return np.random.default_rng(zlib.crc32(repr((self.name, *what)).encode()))

    def _drawn(self, rows: pd.DataFrame, table: str, column: str, where: dict[str, Any]) -> Floats:
        """Gamma draws with the value's mean and standard error: nearly normal, but never below 0."""
        found = rows[column].to_numpy(float)
        if where.get("model") in DETERMINISTIC and table != "rms":
            return found[None]
        whole, half, _ = column.partition("_half")
        errors = rows[f"{whole}_se"].to_numpy(float) * np.sqrt(2 if half else 1)
        # A mean of one outbreak has no standard error, and counts as uncertain by its own size.
        errors = np.where(np.isnan(errors), np.abs(found), errors)
        random = self._random(table, column, where)
        if (found < 0).any():
            return np.vstack([found, found + errors * random.standard_normal((RESAMPLES, len(found)))])
        varies = (errors > 0) & (found > 0)
        shape = np.where(varies, found / np.where(varies, errors, 1), 1) ** 2
        factors = random.standard_gamma(shape, (RESAMPLES, len(found))) / shape
        return np.vstack([found, found * np.where(varies, factors, 1)])


def samples_of(tables: Frames) -> Iterator[Sample]:
    """Each data set's sample. One at a time, since the resamples of a fine grid are large."""
    return (Sample(tables, name) for name in tables["networks"]["dataset"])


def mean(values: Floats, where: Bools | bool = True) -> Floats:
    """The mean over the last axis. Missing values take no part, and a mean of nothing is missing."""
    kept = where & ~np.isnan(values)
    return np.where(kept, values, 0).sum(axis=-1) / kept.sum(axis=-1)


def share(holds: Bools, of: Floats, where: Bools | bool = True) -> Floats:
    """How often something ``holds``, among the places where ``of`` has a value."""
    return mean(np.where(np.isnan(of), np.nan, holds), where)


def measured(value: float, error: float = np.nan, resolution: float = 0) -> Row:
    """A number as columns of a table.

    Its standard ``error`` is missing if it is exact, and infinite if that is unknown. ``resolution`` is its
    step, if it moves in steps as a count does.
    """
    return {"value": value, "value_se": error, "simulated": not np.isnan(error), "resolution": resolution}


def estimate(draws: Any) -> Row:
    """Draw 0 as :func:`measured`, with the spread of the other draws as its standard error."""
    draws = np.atleast_1d(np.asarray(draws, dtype=float))
    found, resamples = float(draws[0]), draws[1:][np.isfinite(draws[1:])]
    if len(draws) == 1 or not np.isfinite(found):
        return measured(found)
    if len(resamples) < 2:
        return measured(found, np.inf)
    steps = np.diff(np.unique(resamples.round(9)))
    resolution = float(steps.min()) if 0 < len(steps) < len(resamples) / 4 else 0
    return measured(found, round(float(resamples.std(ddof=1)), 12), resolution)


@contextmanager
def expecting_gaps() -> Iterator[None]:
    """Empty regions and 0/0 are expected, and come out as missing values."""
    with np.errstate(divide="ignore", invalid="ignore"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Mean of empty slice|All-NaN", RuntimeWarning)
        yield
