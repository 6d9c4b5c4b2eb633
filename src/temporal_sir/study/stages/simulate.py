"""The simulations over a job's cells."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.models.experiment import Experiment
from temporal_sir.models.first_transmission import null_probabilities
from temporal_sir.models.process import Process
from temporal_sir.network import ContactNetwork
from temporal_sir.study.sampling import chosen_cases
from temporal_sir.study.storage import Arrays


def experiment(
    network: ContactNetwork,
    model: str,
    cell: tuple[float, float],
    settings: dict[str, Any],
    index: NDArray[np.int32],
    repeat: int = 0,
) -> Experiment:
    """The study's runs of S-DN or S-SN in one cell. Every job that asks for them gets the same outbreaks."""
    stage = network.static() if model == "S-SN" else network
    realisations, random_seed = settings["realisations"], settings["random_seed"]
    return Experiment(stage, Process.sir(*cell), realisations, random_seed, network.ids[index], repeat=repeat)


def run(
    network: ContactNetwork, model: str, cells: list[tuple[float, float]], settings: dict[str, Any]
) -> Arrays:
    """``tallies`` as [cell, sum, index case], and for S-DN each one's exact ``null_probability``."""
    index = chosen_cases(network, settings)
    tallies = [experiment(network, model, cell, settings, index).run(time_courses=False)[0] for cell in cells]
    arrays = {"cells": cells, "index_cases": network.ids[index], "tallies": tallies}
    if model == "S-DN":
        arrays["null_probability"] = [null_probabilities(network, *cell, index) for cell in cells]
    sizes = {"nodes": network.nodes, "realisations": settings["realisations"]}
    return {name: np.asarray(values) for name, values in {**arrays, **sizes}.items()}
