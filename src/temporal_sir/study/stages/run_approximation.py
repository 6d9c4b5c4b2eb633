"""The deterministic models over a job's cells."""

from typing import Any

import numpy as np

from temporal_sir.models.approximations import contact_based, iba
from temporal_sir.models.result import Result
from temporal_sir.models.well_mixed import well_mixed
from temporal_sir.network import ContactNetwork
from temporal_sir.study.sampling import chosen_cases
from temporal_sir.study.storage import Arrays


def approximate(network: ContactNetwork, model: str, beta: float, mu: float, **options: Any) -> Result:
    if model == "WMT":
        return well_mixed(network, beta, mu, **options)
    return {"IBA": iba, "CB": contact_based}[model](network, beta, mu, threads=1, **options)


def run(
    network: ContactNetwork, model: str, cells: list[tuple[float, float]], settings: dict[str, Any]
) -> Arrays:
    """``omega`` and ``reff`` as [cell, index case]; for the IBA also ``_unrounded``."""
    ids = network.ids[chosen_cases(network, settings)]
    arrays = {"cells": np.array(cells), "index_cases": ids}
    variants = {"": {}, **({"_unrounded": {"rounded": False}} if model == "IBA" else {})}
    for suffix, options in variants.items():
        results = [approximate(network, model, beta, mu, index_cases=ids, **options) for beta, mu in cells]
        arrays |= {
            name + suffix: np.array([result[name] for result in results]) for name in ("omega", "reff")
        }
    return arrays
