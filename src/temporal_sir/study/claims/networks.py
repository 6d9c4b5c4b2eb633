"""The IBA's error network by network, and whether a simple property of a network predicts it."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.arrays import Floats
from temporal_sir.study import paper
from temporal_sir.study.claims.expectations import checked_expectations
from temporal_sir.study.claims.sample import Sample, estimate, expecting_gaps, mean, samples_of
from temporal_sir.study.claims.statements.reproduction import log_error
from temporal_sir.study.claims.view import View
from temporal_sir.study.tables import Frames

_PROPERTIES = ("nodes", "contacts_per_link", "mean_degree", "contacts_per_person_hour", "spreading_chance")
_PREDICTED = ("iba_error", "iba_error_all", "within_links", "loops")
_FEWEST_NETWORKS = 5  # with fewer, no rank correlation can reach p = 0.05


@expecting_gaps()
def compare_networks(tables: Frames, statements: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The tables ``network_errors``, ``error_predictors`` and ``expectations``."""
    errors = pd.DataFrame(map(_network, samples_of(tables)))
    return {
        "network_errors": errors,
        "error_predictors": _predictors(errors),
        "expectations": checked_expectations(errors, statements),
    }


def _network(sample: Sample) -> dict[str, Any]:
    """A row of ``network_errors``."""
    size, view = sample.network, View(sample)
    cells = view.outbreak_cells()

    def error(model: str, target: str) -> Floats:
        return mean(np.abs(view.omega(model, target) - view.omega("S-DN", target)), cells)

    # The mean absolute value of normal noise, with as few realisations as cost one sweep of the IBA.
    realisations = sample.rows("null_outbreaks")["runs"].iloc[0] / size["index_cases"]
    noise = sample.rows("outbreak_size", model="S-DN")["omega_all_se"].to_numpy(float)
    parts = ("within_links", "loops", "conditioning", "total")
    numbers = {
        "outbreak_cells": cells.sum(axis=1),
        **{part: mean(sample.cells("error_parts", part), cells) for part in parts},
        "iba_error": error("IBA", "omega"),
        "static_error": error("S-SN", "omega"),
        "mixed_error": error("WMT", "omega"),
        "iba_error_all": error("IBA", "omega_all"),
        "cb_error_all": mean(np.abs(sample.cells("error_parts", "loops")), cells),
        "static_error_all": error("S-SN", "omega_all"),
        "simulation_error_all": mean(noise * np.sqrt(2 / np.pi * realisations / paper.SWEEP), cells),
        "iba_reff_error": log_error(view, "IBA"),
        "static_reff_error": log_error(view, "S-SN"),
    }
    row = {
        "dataset": sample.name,
        "nodes": size["nodes"],
        "contacts_per_link": size["contacts"] / size["links"],
        "mean_degree": 2 * size["links"] / size["nodes"],
        "contacts_per_person_hour": 2 * size["contacts"] / size["nodes"] / size["hours"],
        "spreading_chance": sample.rows("focus", **sample.focus)["spreading_chance"].iloc[0],
    }
    for name, draws in numbers.items():
        found = estimate(draws)
        row |= {name: found["value"], f"{name}_se": found["value_se"]}
    return row


def _predictors(errors: pd.DataFrame) -> pd.DataFrame:
    """The rank correlation of each property with each error. Each p-value is for that test alone."""
    rows = []
    for name, error in product(_PROPERTIES, _PREDICTED):
        pairs = errors[[name, error]].dropna()
        if len(pairs) >= _FEWEST_NETWORKS and (pairs.nunique() > 1).all():
            from scipy.stats import spearmanr  # slow to import, and most studies have too few networks

            rows.append((name, error, len(pairs), *spearmanr(pairs[name], pairs[error])))
    return pd.DataFrame(rows, columns=["property", "error", "networks", "spearman", "p_value"])
