"""A run's tables against the published ones."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.study.published import bounds
from temporal_sir.study.published.columns import RESTATED, keys_of, simulated
from temporal_sir.study.table_files import Tables

_SHOWN = 10  # differences of one kind in one column


def check(files: Sequence[str], published: Path) -> str:
    """A line that says what was compared, or else an error that lists the differences."""
    if not any(published.glob("*.csv")):
        raise InputError(f"there are no published tables in {published}; the target publish makes them")
    names = sorted(Path(file).stem for file in files)
    comparison = Comparison(Tables(Path(files[0]).parent), Tables(published), names)
    if differences := list(comparison.differences()):
        raise InputError("\n  ".join([f"the run differs from {published}:", *differences]))
    return (
        f"All {len(names)} tables agree with {published}: verdicts exactly, deterministic values to "
        f"{bounds.RELATIVE:g}, and {comparison.simulated_values:,} simulated values within "
        f"{comparison.allowed:.1f} standard errors."
    )


class Comparison:
    def __init__(self, run: Tables, published: Tables, names: Sequence[str]) -> None:
        self.run, self.published = run, published
        self.names, self.published_names = set(names), {file.stem for file in published.folder.glob("*.csv")}
        self.simulated_values = sum(
            int(published[name].filter(regex="_se$").count().sum()) for name in self.published_names
        )
        self.allowed = bounds.standard_errors_allowed(self.simulated_values)

    def differences(self) -> Iterator[str]:
        """Values are compared once the tables and columns agree, since their bounds draw on other tables."""
        layout = list(_unmatched("table", self.names, self.published_names))
        for name in sorted(self.names & self.published_names):
            columns = _unmatched("column", set(self.run[name]), set(self.published[name]))
            layout += [f"{name}.csv: {difference}" for difference in columns]
        yield from layout
        for name in () if layout else sorted(self.names):
            yield from (f"{name}.csv: {difference}" for difference in self.in_table(name))

    def in_table(self, name: str) -> Iterator[str]:
        keys = keys_of(self.published[name])
        run, published = (
            tables[name].set_axis(_labels(tables[name], keys)) for tables in (self.run, self.published)
        )
        repeated = [*run.index[run.index.duplicated()], *published.index[published.index.duplicated()]]
        yield from _shortened([f"row {label} is repeated" for label in repeated])
        yield from _shortened(list(_unmatched("row", set(run.index), set(published.index))))
        run, published = (table[~table.index.duplicated()] for table in (run, published))
        shared = published.index.intersection(run.index, sort=False)
        run, published = run.loc[shared], published.loc[shared]
        for column in published.columns.difference([*keys, *RESTATED.get(name, [])], sort=False):
            if column.endswith("_se"):
                yield from _errors(column, run, published)
                continue
            ours, theirs = run[column], published[column]
            bound, wrong = None, (ours != theirs) & (ours.notna() | theirs.notna())
            if ours.dtype.kind in "if" and theirs.dtype.kind in "if":
                bound = self._bound(name, column, run, published)
                wrong &= ~(((ours - theirs).abs() <= bound) | (np.isinf(bound) & ~np.isinf(theirs)))
                wrong |= (ours != theirs) & np.isinf(theirs)
            lines = [
                f"{column} of {label} is {ours[label]}, published {theirs[label]}"
                + ("" if bound is None else f" (allowed ±{bound[label]:.2g})")
                for label in shared[wrong]
            ]
            yield from _shortened(lines)

    def _bound(self, name: str, column: str, run: pd.DataFrame, published: pd.DataFrame) -> pd.Series:
        bound, random = bounds.deterministic(published, column), simulated(name, published, column)
        if not random.any():
            return bound
        error, slack = bounds.error_and_slack(self.run, name, run, column)
        other_error, other_slack = bounds.error_and_slack(self.published, name, published, column)
        sampling = self.allowed * (error**2 + other_error**2) ** 0.5 + slack + other_slack
        return bound.mask(random, bound.fillna(0) + sampling)


def _labels(table: pd.DataFrame, keys: list[str]) -> pd.Index:
    """Each row's key as text. A whole number is the same key whether its column was read as float or not."""
    columns = [
        [
            f"{key}={value:.12g}" if isinstance(value, int | float) else str(value)
            for value in table[key].tolist()
        ]
        for key in keys
    ]
    return pd.Index([f"({', '.join(parts)})" for parts in zip(*columns, strict=True)], dtype=object)


def _errors(column: str, run: pd.DataFrame, published: pd.DataFrame) -> Iterator[str]:
    """A single standard error is too noisy to compare, but a wrong scale would loosen every bound."""
    ours, theirs = (table.loc[table[column] > 0, column] for table in (run, published))
    if max(len(ours), len(theirs)) >= bounds.ENOUGH_ERRORS:
        ratio = (ours / theirs).median()
        if not 1 / bounds.ERROR_RATIO <= ratio <= bounds.ERROR_RATIO:
            yield f"{column} is typically {ratio:.3g} times the published one"


def _unmatched(kind: str, run: set, published: set) -> Iterator[str]:
    yield from (f"{kind} {name} is missing from the run" for name in sorted(published - run))
    yield from (f"{kind} {name} is not published" for name in sorted(run - published))


def _shortened(lines: list[str]) -> list[str]:
    return lines if len(lines) <= _SHOWN else [*lines[:_SHOWN], f"and {len(lines) - _SHOWN} more like these"]
