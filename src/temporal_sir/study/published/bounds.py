"""How far two correct runs can be from each other. docs/verdicts.md gives the reasons in full."""

import re

import numpy as np
import pandas as pd

from temporal_sir.study.claims.sample import DETERMINISTIC
from temporal_sir.study.tables import Frames

RELATIVE = 1e-9
# Values that are differences of probabilities keep the rounding error of those, however small they are.
_ROUNDING = dict.fromkeys(("prevalence_gap", "cumulative_gap", "effect", "within_links"), 1e-13)
_ROUNDING["cases"] = 1e-10
# An outcome that n runs never showed can still have a probability of 3/n. Each run has half the allowance.
_UNSEEN = 3 / 2
# A share of cells moves by whole cells, even if no resample showed it.
_STEP = 0.01
# Another sample may break a tie, or a near tie, for other people, and the error is that of one list's score.
# Sentinels are few, so a list's score on later contacts can hang on how active one of them stays.
_OTHER_PEOPLE, _OTHER_SENTINELS = 0.25, 1.0  # of the mean of the two scores
# The trained detector's errors come from its test outbreaks. Its training sets how sure it is of itself.
_TRAINING = {"stated": 0.02, "set_size": 0.1}  # of the mean of the two values
# An error from the spread of a few shuffles follows Student's t, whose far tail is about this much wider.
_FEW_SHUFFLES = 2.5
# Columns that restate simulated values, or a part of them. Those values are compared where they stand.
RESTATED = re.compile(
    r"tests.*|stability|firmness|evidence|met|note|resolution|simulated|whole_grid|perfect|worthless"
    r"|reading|checks|changed_by|floor.*|spearman|p_value|exceptions|found|.*_half\d|.*_batch\d+"
)


def allowance(tables: Frames, name: str, table: pd.DataFrame, column: str) -> tuple[pd.Series, pd.Series]:
    """For each value of a column in the table ``name``: its standard error, and a slack to add to that."""
    values, none = table[column], pd.Series(0.0, table.index)
    slack = (RELATIVE * values.abs().fillna(0) + _ROUNDING.get(column, 0)) / 2 + table.get("resolution", 0)
    exact = table["model"].isin(DETERMINISTIC) if "model" in table and "rms" not in column else none > 0
    if name == "curves" and column != "spreading_chance":
        # Single curves have no standard error. They are compared through the statements on them.
        return none, slack.where(exact, np.inf)
    if column == "non_null_trials":
        return (values * (1 - values / table["trials"])) ** 0.5, none + _UNSEEN
    if (name, column) == ("varied_detection", "trials"):
        return values**0.5, none + _UNSEEN
    if f"{column}_se" not in table:
        return none, slack
    error = table[f"{column}_se"].astype(float)
    if column == "value":
        if "role" in table:  # a control rests on half of the runs
            slack = slack.mask((table["role"] == "supporting") & table["simulated"], np.inf)
        # Whether there is an order of convergence to measure at all is decided near the rounding error.
        order = table.get("claim", none) == "first-order"
        return error.fillna(0), slack + _STEP * (error.notna() | order) * values.abs().clip(lower=1).fillna(1)
    if name.startswith("null_models"):
        step = _STEP * values if column == "beta_needed" else _STEP
        return _FEW_SHUFFLES * error.fillna(np.inf), slack + step
    if name == "network_errors":  # a mean over cells moves by whole cells, and one of errors is itself noisy
        return error.fillna(0), slack + (1 if column == "outbreak_cells" else 5 * _STEP * values.abs())
    if name == "mechanism":
        return error.fillna(0), slack + ~exact * _STEP * table["spreading_chance"]
    if name == "control":
        # The error of random lists covers the choice already.
        chosen = (table["count"] > 0) & (table["method"] != "random")
        few = (table["task"] == "sentinels") & (table["scored_on"] == "later")
        return error.fillna(0), slack + chosen * np.where(few, _OTHER_SENTINELS, _OTHER_PEOPLE) * values / 2
    if name == "detection_methods":
        slack = slack + (table["method"] == "S-DN") * _TRAINING.get(column, 0) * values / 2
    if name == "rms":
        # A fresh S-DN moves an RMS by at most its distance from the old one, of which the noise floor is a
        # sample. Where few outbreaks spread, a typical cell's floor stands in.
        floors = values.where(table["model"] == "S-DN")
        own = floors.groupby([table[key] for key in ("dataset", "beta", "mu")]).transform("max")
        typical = floors.groupby(table["dataset"]).transform("median")
        return error.fillna(0), slack + (own + typical).fillna(0) / 2
    # A mean of no outbreak or of one may be anything.
    count = _outbreaks(tables, table, column)
    return error.fillna(0), slack + (_UNSEEN / count).fillna(0).mask(count <= 1, np.inf).mask(exact, 0)


def _outbreaks(tables: Frames, table: pd.DataFrame, column: str) -> pd.Series:
    """How many outbreaks each row's mean is over, or NaN if it is no such mean."""
    if "trials" in table:
        return table["non_null_trials" if column.endswith("_non_null") else "trials"]
    if "non_null_outbreaks" in table:
        return table["non_null_outbreaks"].replace(0, np.nan)
    runs = table["dataset"].map(tables["null_outbreaks"].groupby("dataset")["runs"].first())
    cases = table["dataset"].map(tables["networks"].set_index("dataset")["index_cases"])
    if "conditioning" in table:
        cells = ["dataset", "beta", "mu"]
        null_share = table[cells].merge(tables["null_outbreaks"], on=cells)["null_share"].to_numpy()
        counts = {"within_links": runs * np.nan, "loops": runs, "omega_all": runs}
        return counts.get(column, (runs * (1 - null_share)).round())
    if column == "omega_per_case":
        # A mean over the index cases that spread, some in a single outbreak. They are at least this many.
        return cases * (1 - table["null_share"])
    runs = runs / cases if "index_case" in table else runs
    if column.startswith("omega_major"):
        # No fewer than this can reach the highest of the cuts, 2/11.
        return runs * (1 - table["null_share"]) * (table["omega"].fillna(0) - 2 / 11)
    return (runs * (1 - table["null_share"])).round() if column == "omega" else runs
