"""Squared distances between the models' time courses, for the RMS.

Courses are by far the largest thing that the study computes. So none is ever stored: this stage replays the
simulations from their seeds, a cell at a time, and keeps one number per index case and pair of models.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.models.approximations import iba
from temporal_sir.network import ContactNetwork
from temporal_sir.study.sampling import chosen_cases
from temporal_sir.study.stages.simulate import experiment
from temporal_sir.study.storage import Arrays

Floats = NDArray[np.float64]

_VALUES_AT_ONCE = 4_000_000  # index cases × snapshots; beyond it they are taken in groups


def run(network: ContactNetwork, cells: list[tuple[float, float]], settings: dict[str, Any]) -> Arrays:
    """Each model's mean squared distance from S-DN, as [cell, repeat, prevalence or cumulative, index case].

    Repeat 0 is the study's run. Repeat 1 is an independent one, which gives the standard error; the distance
    between S-DN's two repeats is the noise floor.
    """
    index = chosen_cases(network, settings)
    size = max(_VALUES_AT_ONCE // network.snapshots, 1)
    groups = [index[first : first + size] for first in range(0, len(index), size)]
    squares = np.array(
        [
            np.concatenate([_cell(network, cell, settings, group) for group in groups], axis=-1)
            for cell in cells
        ]
    )
    by_model = {"IBA": squares[:, :2], "S-SN": squares[:, 2:4], "S-DN": squares[:, 4:]}
    return {"cells": np.array(cells), "index_cases": network.ids[index], **by_model}


def _cell(
    network: ContactNetwork, cell: tuple[float, float], settings: dict[str, Any], index: NDArray[np.int32]
) -> Floats:
    def simulated(model: str, repeat: int) -> Floats:
        return experiment(network, model, cell, settings, index, repeat).run(time_courses=True)[1][:2]

    dynamic = [simulated("S-DN", repeat) for repeat in range(2)]
    courses = iba(network, *cell, index_cases=network.ids[index], time_courses=True, threads=1).time_courses
    return np.array(
        [
            *(mean_squares((courses.prevalence, courses.cumulative), repeat) for repeat in dynamic),
            *(mean_squares(simulated("S-SN", repeat), dynamic[repeat]) for repeat in range(2)),
            mean_squares(*dynamic),
        ]
    )


def mean_squares(first: Any, second: Any) -> Floats:
    """The mean over t = 1..t_max of the squared difference, for courses [measure, index case, t]."""
    gaps = (
        (one[1:] - other[1:] for one, other in zip(*pair, strict=True))
        for pair in zip(first, second, strict=True)
    )
    return np.array([[np.einsum("t,t", gap, gap) / len(gap) for gap in measure] for measure in gaps])
