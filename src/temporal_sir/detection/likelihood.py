"""The paper's detector: a candidate's likelihood is the product of its IBA probabilities of the states."""

from functools import reduce

import numpy as np
from numpy.typing import NDArray

from temporal_sir.detection.observations import Observed
from temporal_sir.detection.setting import Setting
from temporal_sir.models.approximations import IndividualBased
from temporal_sir.models.outbreaks import SUSCEPTIBLE

STARTS = 9


def log_likelihoods(
    setting: Setting, observed: Observed, candidates: NDArray[np.int32]
) -> NDArray[np.float64]:
    """As [observation, candidate]. A ``case`` has probability I + R, and an unobserved individual 1.

    An unknown start is averaged over up to STARTS evenly spaced snapshots of its range.
    """
    starts = np.unique(np.linspace(setting.earliest, setting.latest, STARTS).round().astype(int)).tolist()
    models = (
        IndividualBased(setting.network, setting.beta, setting.mu, start, setting.at) for start in starts
    )
    return reduce(np.logaddexp, (_for_start(model, observed, candidates) for model in models)) - np.log(
        len(starts)
    )


def _for_start(
    model: IndividualBased, observed: Observed, candidates: NDArray[np.int32]
) -> NDArray[np.float64]:
    logs = np.full((len(observed), len(candidates)), -np.inf)
    eligible = observed[:, candidates] != SUSCEPTIBLE
    columns, everyone = np.flatnonzero(eligible.any(axis=0)), np.arange(observed.shape[1])
    lanes = model.lanes(len(candidates) or 1)
    for first in range(0, len(columns), lanes):
        block = columns[first : first + lanes]
        susceptible, infected, recovered = model.log_states(candidates[block])
        by_code = np.stack(
            [susceptible, infected, recovered, np.logaddexp(infected, recovered), np.zeros_like(infected)]
        )
        for lane, column in enumerate(block):
            rows = eligible[:, column]
            logs[rows, column] = by_code[observed[rows], everyone, lane].sum(axis=1)
    return logs
