"""WMT, the well-mixed theory: everyone meets everyone, at the network's mean rate."""

import math

import numpy as np

from temporal_sir.arrays import Floats, Ints
from temporal_sir.disease.hazards import contact_chances
from temporal_sir.kernels.courses import well_mixed
from temporal_sir.network import ContactNetwork
from temporal_sir.time_courses import sampled_snapshots


def well_mixed_courses(
    network: ContactNetwork, beta: float, mu: float, start: int, stop: int, index: Ints, step: int
) -> Floats:
    """Prevalence, cumulative and R_eff, alike for each index case: every ``step``, or with 0 at the end."""
    # β′: the sum of a person's chances of transmission, averaged over people and snapshots.
    rate, steps = network.theta * float(contact_chances(network, beta).mean()), stop - start
    shares = np.empty((2, steps + 1 if step else 0))
    omega = well_mixed(rate, mu, 1 / network.nodes, steps, shares)
    shares = shares[:, sampled_snapshots(0, steps, step)] if step else np.array([[np.nan], [omega]])
    reff = rate * (1 - 1 / network.nodes) / mu if mu else math.inf if rate else 0.0
    course = np.vstack([shares, np.full(shares.shape[1], reff)])
    return np.broadcast_to(course[:, None], (3, len(index), course.shape[1]))
