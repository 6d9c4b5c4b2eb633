"""The paper's detector: a candidate's likelihood is the product of its IBA probabilities of the states."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.detection.observations import Observed
from temporal_sir.kernels.iba import LANES
from temporal_sir.machine import in_parallel
from temporal_sir.models.approximations import IndividualBased
from temporal_sir.models.outbreaks import SUSCEPTIBLE


def log_likelihoods(
    model: IndividualBased, observed: Observed, candidates: NDArray[np.int32], threads: int = 1
) -> NDArray[np.float64]:
    """As [observation, candidate]. A ``case`` has probability I + R, and an unobserved individual 1."""
    logs = np.full((len(observed), len(candidates)), -np.inf)
    eligible = observed[:, candidates] != SUSCEPTIBLE
    columns, everyone = np.flatnonzero(eligible.any(axis=0)), np.arange(observed.shape[1])

    def work(first: int) -> None:
        block = columns[first : first + LANES]
        susceptible, infected, recovered = model.log_states(candidates[block])
        by_code = np.stack(
            [susceptible, infected, recovered, np.logaddexp(infected, recovered), np.zeros_like(infected)]
        )
        for lane, column in enumerate(block):
            rows = eligible[:, column]
            logs[rows, column] = by_code[observed[rows], everyone, lane].sum(axis=1)

    for _ in in_parallel(work, range(0, len(columns), LANES), threads):
        pass
    return logs
