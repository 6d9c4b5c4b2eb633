"""What each column of each table is: a key, a deterministic value, or a simulated one."""

import numpy as np
import pandas as pd

from temporal_sir.study.claims.sample import SIMULATED_MODELS, SIMULATED_TABLES
from temporal_sir.study.table_files import Tables

_KEYS = "claim topic dataset model method observed form counted_from beta mu individual index_case snapshot"
_MORE_KEYS = ["measure", "scope"]
# Words and counts that restate simulated values, which are compared where they stand.
RESTATED = {
    "claims": ["tests", "tests_met", "tests_left_out", "stability", "firmness", "evidence"],
    "evidence": ["met", "note", "resolution"],
    "choices": ["note", "resolution"],
    "extension_summary": ["note", "resolution"],
}
# Simulated columns that have no standard error beside them.
_WITHOUT_ERROR = ("non_null_trials",)


def keys_of(table: pd.DataFrame) -> list[str]:
    return [column for column in (*_KEYS.split(), *_MORE_KEYS) if column in table]


def simulated(name: str, table: pd.DataFrame, column: str) -> pd.Series:
    """Which rows of a column come from random numbers."""
    if f"{column}_se" not in table and column not in _WITHOUT_ERROR:
        return pd.Series(False, table.index)
    if "simulated" in table:
        return table["simulated"].astype(bool)
    if "model" in table and name not in SIMULATED_TABLES:
        return table["model"].isin(SIMULATED_MODELS)
    return pd.Series(True, table.index)


def sample_sizes(tables: Tables, name: str, table: pd.DataFrame, column: str) -> pd.Series:
    """How many outbreaks each row's mean is over, or NaN if it is no such mean."""
    if "trials" in table:
        return table["non_null_trials" if column.endswith("_non_null") else "trials"]
    if name not in (
        "outbreak_size",
        "reff",
        "null_outbreaks",
        "focus",
        "by_index_case",
        "prevalence",
        "reff_course",
    ):
        return pd.Series(np.nan, table.index)
    runs = table["dataset"].map(tables["null_outbreaks"].groupby("dataset")["runs"].first())
    if "index_case" in table:
        runs = runs / table["dataset"].map(tables["networks"].set_index("dataset")["index_cases"])
    if name == "prevalence":
        keys = ["dataset", "model", "beta", "mu", "index_case"]
        null = table[keys].merge(tables["by_index_case"].drop_duplicates(keys), how="left")["null_share"]
        return (runs * (1 - null.fillna(0).to_numpy())).round()
    return (runs * (1 - table["null_share"])).round() if column in ("omega", "omega_per_case") else runs
