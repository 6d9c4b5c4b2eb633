"""The differences between a run's tables and the published ones."""

from collections.abc import Iterator
from statistics import NormalDist

import numpy as np
import pandas as pd

from temporal_sir.study.claims.judging import UNDECIDED, conclusion, verdict
from temporal_sir.study.claims.readings import CHOICES
from temporal_sir.study.published.bounds import RESTATED, allowance
from temporal_sir.study.tables import Frames

_KEYS = (
    "statement claim topic dataset model task method observed form counted_from beta mu individual "
    "index_case snapshot resample measure scope count scored_on realisations shuffle start "
    "property expectation"
)
# Columns that are keys in one table and values in others.
_OWN_KEYS = {"specifications": list(CHOICES), "null_models_matched": ["omega"], "error_predictors": ["error"]}
# Whether another row exists can hang on a few borderline cells, or on a level of Ω that is barely reached.
_NEEDED_ROWS = {
    "evidence": "role == 'main'",
    "specifications": "released",
    "null_models_matched": "omega == 0.5",
}
_FROM_READINGS = ("readings", "support", "conclusion", "depends_on")
_FALSE_ALARM = 1e-3  # the chance that two correct runs differ anywhere, were the errors normal
# A typical standard error may differ by this factor between runs, in a column with enough of them to tell.
_ERROR_RATIO, _ENOUGH_ERRORS = 1.5, 30
_SHOWN = 10  # differences of one kind in one column


class TableComparison:
    """Two sets of tables, which should differ by no more than the noise of their simulations."""

    def __init__(self, run: Frames, published: Frames) -> None:
        self.run, self.published = run, published
        self.simulated = sum(int(table.filter(regex="_se$").count().sum()) for table in published.values())
        # Bonferroni's bound, which holds however the comparisons are correlated.
        self.allowed = -NormalDist().inv_cdf(_FALSE_ALARM / (2 * max(self.simulated, 1)))

    def differences(self) -> list[str]:
        """Values are compared once the tables and columns agree, since their bounds draw on other tables."""
        found = _unmatched("table", set(self.run), set(self.published))
        for name in sorted(self.run.keys() & self.published.keys()):
            columns = (set(tables[name].columns) for tables in (self.run, self.published))
            found += [f"{name}.csv: {line}" for line in _unmatched("column", *columns)]
        return found or [f"{name}.csv: {line}" for name in sorted(self.run) for line in self.in_table(name)]

    def in_table(self, name: str) -> Iterator[str]:
        keys = _keys(name, self.published[name])
        run, published = (_labelled(tables[name], keys) for tables in (self.run, self.published))
        repeated = [label for table in (run, published) for label in table.index[table.index.duplicated()]]
        yield from _shortened([f"row {label} is repeated" for label in repeated])
        needed = (t.query(_NEEDED_ROWS[name]) if name in _NEEDED_ROWS else t for t in (run, published))
        yield from _shortened(_unmatched("row", *(set(table.index) for table in needed)))
        shared = published.index.intersection(run.index, sort=False)
        run, published = (table[~table.index.duplicated()].loc[shared] for table in (run, published))
        for column in published.columns.difference(keys, sort=False):
            if column.endswith("_se"):
                yield from _errors(column, run[column], published[column])
            elif not RESTATED.fullmatch(column):
                ours, theirs = run[column], published[column]
                wrong = (ours != theirs) & (ours.notna() | theirs.notna())
                wrong &= ~self._may_differ(name, column, run, published) if wrong.any() else False
                lines = [
                    f"{column} of {row} is {ours[row]}, published {theirs[row]}" for row in shared[wrong]
                ]
                yield from _shortened(lines)

    def _may_differ(self, name: str, column: str, run: pd.DataFrame, published: pd.DataFrame) -> pd.Series:
        if name == "claims" and column == "verdict":
            return self._moved("statements", ["verdict"], ["claim", "dataset"], run)
        if column in _FROM_READINGS:
            # The readings are compared one by one, and any of them that may move can move these.
            moved = self._moved("specifications", ["verdict", "informative"], ["statement", "dataset"], run)
            follows = [table["support"].map(conclusion) == table["conclusion"] for table in (run, published)]
            return moved & follows[0] & follows[1]
        if column == "verdict":
            # Noise can carry a value across its limit. So each need only follow from its own value.
            follows = [table.apply(verdict, axis=1) == table[column] for table in (run, published)]
            return follows[0] & follows[1]
        if column == "informative":
            control = run["worthless_verdict"]
            control_moved = control.notna() & (control != published["worthless_verdict"])
            return control_moved | (run["verdict"] != published["verdict"])
        if column.endswith("_verdict"):
            return (run[column] == UNDECIDED) | (published[column] == UNDECIDED)
        if not {run[column].dtype.kind, published[column].dtype.kind} <= set("if"):
            return pd.Series(False, run.index)
        error, slack = allowance(self.run, name, run, column)
        other_error, other_slack = allowance(self.published, name, published, column)
        bound = self.allowed * np.hypot(error, other_error) + slack + other_slack
        gap = (run[column] - published[column]).abs()
        return ~np.isinf(gap) & ((gap <= bound) | np.isinf(bound))

    def _moved(self, name: str, columns: list[str], keys: list[str], rows: pd.DataFrame) -> pd.Series:
        """For each row: whether those of table ``name`` with its ``keys`` differ in ``columns``."""
        compared = [*_keys(name, self.published[name]), *columns]
        both = pd.concat([tables[name][compared] for tables in (self.run, self.published)])
        moved = _labelled(both.drop_duplicates(keep=False), keys).index
        return pd.Series(_labelled(rows, keys).index.isin(moved), rows.index)


def _keys(name: str, table: pd.DataFrame) -> list[str]:
    return list(dict.fromkeys([*(key for key in _KEYS.split() if key in table), *_OWN_KEYS.get(name, [])]))


def _labelled(table: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """With each row's key as text. A whole number is the same whether its column was read as float or not."""
    columns = [[x if isinstance(x, str) else f"{key}={x:.12g}" for x in table[key].tolist()] for key in keys]
    labels = [f"({', '.join(parts)})" for parts in zip(*columns, strict=True)]
    return table.set_axis(pd.Index(labels, dtype=object))


def _errors(column: str, ours: pd.Series, theirs: pd.Series) -> Iterator[str]:
    """A single standard error is too noisy to compare, but a wrong scale would loosen every bound."""
    ours, theirs = ours[ours > 0], theirs[theirs > 0]
    ratio = (ours / theirs).median()
    if max(len(ours), len(theirs)) >= _ENOUGH_ERRORS and not 1 / _ERROR_RATIO <= ratio <= _ERROR_RATIO:
        yield f"{column} is typically {ratio:.3g} times the published one"


def _unmatched(kind: str, run: set[str], published: set[str]) -> list[str]:
    missing = [f"{kind} {name} is missing from the run" for name in sorted(published - run)]
    return missing + [f"{kind} {name} is not published" for name in sorted(run - published)]


def _shortened(lines: list[str]) -> list[str]:
    return lines if len(lines) <= _SHOWN else [*lines[:_SHOWN], f"and {len(lines) - _SHOWN} more like these"]
