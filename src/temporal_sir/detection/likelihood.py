"""The paper's detector: a candidate's likelihood is the product of its IBA probabilities of the states."""

from functools import reduce

import numpy as np

from temporal_sir.approximations.dynamic import IndividualBased
from temporal_sir.arrays import Floats, Ints
from temporal_sir.detection.observations import UNOBSERVED, Observed, Setting
from temporal_sir.kernels.simd import WIDTH
from temporal_sir.kernels.sources import summed_logs
from temporal_sir.simulation.outbreaks import SUSCEPTIBLE

STARTS = 9


def log_likelihoods(setting: Setting, observed: Observed, candidates: Ints) -> Floats:
    """ln of the IBA's likelihood that each candidate is the source, as [observation, candidate].

    A ``case`` has the probability I + R, and someone unobserved 1. An unknown start is averaged over up to
    STARTS evenly spaced snapshots of its range.
    """
    starts = np.unique(np.linspace(setting.earliest, setting.latest, STARTS).round().astype(int)).tolist()
    logs = (_for_start(setting, start, observed, candidates) for start in starts)
    return reduce(np.logaddexp, logs) - np.log(len(starts))


def _for_start(setting: Setting, start: int, observed: Observed, candidates: Ints) -> Floats:
    model = IndividualBased(setting.network, setting.beta, setting.mu, start, setting.at)
    logs = np.full((len(observed), len(candidates)), -np.inf)
    eligible = observed[:, candidates] != SUSCEPTIBLE
    columns = np.flatnonzero(eligible.any(axis=0))
    lanes = model.lanes(len(candidates) or 1)
    for first in range(0, len(columns), lanes):
        block = columns[first : first + lanes]
        susceptible, infected, recovered = model.log_states(candidates[block])
        by_code = np.zeros((UNOBSERVED + 1, len(infected), -(-len(block) // WIDTH) * WIDTH))
        either = np.logaddexp(infected, recovered)
        by_code[:UNOBSERVED, :, : len(block)] = susceptible, infected, recovered, either
        sums = np.empty((len(observed), by_code.shape[2]))
        summed_logs(np.ascontiguousarray(observed), by_code, sums)
        logs[:, block] = sums[:, : len(block)]
    return np.where(eligible, logs, -np.inf)
