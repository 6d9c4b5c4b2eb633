"""How far two correct runs can be from each other. docs/verdicts.md gives the reasons in full."""

from statistics import NormalDist

import numpy as np
import pandas as pd

from temporal_sir.study.published.columns import keys_of, sample_sizes
from temporal_sir.study.table_files import Tables

RELATIVE = 1e-9
# The chance that two correct runs differ anywhere, were the errors normal.
FALSE_ALARM = 1e-3
# An outcome that n runs never showed can still have a probability of 3/n.
UNSEEN = 3
# A typical standard error may differ by this factor between runs, in a column with enough of them to tell.
ERROR_RATIO, ENOUGH_ERRORS = 1.5, 30
# Values that are differences of probabilities keep the rounding error of those, however small they are.
_ROUNDING = 1e-13
_DIFFERENCES = ("prevalence_gap", "cumulative_gap", "effect")


def standard_errors_allowed(comparisons: int) -> float:
    """Bonferroni's bound, which holds however the comparisons are correlated."""
    return -NormalDist().inv_cdf(FALSE_ALARM / (2 * max(comparisons, 1)))


def deterministic(table: pd.DataFrame, column: str) -> pd.Series:
    bound = RELATIVE * table[column].abs() + (_ROUNDING if column in _DIFFERENCES else 0)
    return bound + table["resolution"] if column == "value" else bound


def error_and_slack(
    tables: Tables, name: str, table: pd.DataFrame, column: str
) -> tuple[pd.Series, pd.Series]:
    """One run's standard error, and the allowance for what a standard error misses."""
    values = table[column]
    if column == "non_null_trials":
        return (values * (1 - values / table["trials"])) ** 0.5, pd.Series(UNSEEN / 2, table.index)
    error = table[f"{column}_se"].astype(float)
    if name == "rms":
        # By the triangle inequality, a fresh S-DN moves an RMS by at most its distance from the old one, of
        # which the noise floor is a sample. Where few outbreaks spread, a typical cell's floor stands in.
        floors = table[table["model"] == "S-DN"].drop(columns="model")
        cell = [key for key in keys_of(table) if key != "model"]
        own = table[cell].merge(floors, how="left", on=cell)[column].fillna(0).to_numpy()
        typical = table["dataset"].map(floors.groupby("dataset")[column].median()).fillna(0)
        return error.fillna(0), (own + typical) * np.where(table["model"] == "S-DN", 0.4, 0.5)
    if column == "value":
        # Without a standard error, the two values may differ by a factor of 2.
        return error.fillna(0), table["resolution"] + values.abs().where(error.isna(), 0) / 3
    # Either run's allowance is half of the whole. A mean of no outbreak or of one may be anything.
    sizes = sample_sizes(tables, name, table, column)
    return error.fillna(0), (UNSEEN / 2 / sizes).fillna(0).mask(sizes <= 1, np.inf)
