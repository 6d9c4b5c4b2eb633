"""The RMS of each model's time courses from S-DN's, with its standard error and the noise floor.

The difference between the means of two halves of the realisations, rescaled, is distributed like the noise
in the mean of all. Its size gives the floor, and its part along a model's gap gives that distance's error.
"""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels import distances as kernel
from temporal_sir.network import ContactNetwork
from temporal_sir.study.histories import Histories, halves

Floats = NDArray[np.float64]


def sums_of_squares(dynamic: Histories, static: Histories, incidence: Floats, mu: float) -> Floats:
    """The kernel's sums for some index cases, whose IBA ``incidence`` is given as [index case, t]."""
    cases, times = incidence.shape
    sums = np.empty((cases, 2, kernel.SUMS))
    counts = np.empty((times + 1) * kernel.COUNTS, dtype=np.int32)
    events = _events(dynamic, cases)
    kernel.sums_of_squares(events, _events(static, cases), incidence, mu, counts, sums)
    # Where only one half spreads, the variance is from a quarter of the halves' squared gap, if outbreaks are
    # common, to all of it, if they are so rare that twice the runs would still find one at most. Take half.
    sums[~events.weights[:, 0].all(axis=1), :, kernel.FLOOR] *= 2
    return sums


def _events(histories: Histories, cases: int) -> kernel.Events:
    infected = histories.infected.reshape(cases, -1)
    parts = halves(infected.shape[1])
    spread = np.stack([np.count_nonzero(infected[:, half], axis=1) for half in parts], axis=1)
    # A mean is over the non-null realisations, or over the null ones if there is no other.
    runs = [half.stop - half.start for half in parts]
    counted = np.where(spread > 0, spread, runs)
    in_mean = np.where(spread.any(axis=1, keepdims=True), spread, runs)
    total = in_mean.sum(axis=1, keepdims=True)
    scale = np.sqrt(counted.prod(axis=1, keepdims=True)) / counted.sum(axis=1, keepdims=True)
    scale = np.where(in_mean.all(axis=1, keepdims=True), scale, 1 / 2)
    weights = np.stack([(in_mean > 0) / total, scale * [1, -1] / np.maximum(counted, 1)], axis=1)
    left_out = (infected == 0) & np.repeat(spread > 0, runs, axis=1)
    sizes = np.stack([infected[:, half].sum(axis=1) for half in parts], axis=1)
    recovery = np.where(left_out, np.int32(0), histories.index_recovery.reshape(cases, -1))
    return kernel.Events(histories.times, np.r_[0, sizes.cumsum()], recovery, weights)


def rms(sums: Floats, network: ContactNetwork, realisations: int) -> dict[str, dict[str, float]]:
    """Each model's distance. S-DN's is the distance to be expected between two full runs of its own."""
    terms = sums.T / (network.snapshots * network.nodes**2)  # [sum, measure, index case]
    known = 1 if realisations > 1 else np.nan
    floor = 2 * terms[kernel.FLOOR] * known
    found = {}
    for model, squares, errors in (
        ("IBA", terms[kernel.IBA], 2 * terms[kernel.IBA_NOISE]),
        ("S-SN", terms[kernel.STATIC], 2 * np.hypot(terms[kernel.STATIC_NOISE], terms[kernel.OWN_NOISE])),
        ("S-DN", floor, np.sqrt(2 / 3) * floor),  # as if each index case's had one degree of freedom
        ("none", terms[kernel.NONE], 2 * terms[kernel.NONE_NOISE]),
    ):
        root = np.sqrt(squares.mean(axis=1))
        error = known * np.linalg.norm(errors, axis=1) / len(sums) / np.where(root > 0, 2 * root, 1)
        found[model] = {
            "rms": root[0],
            "rms_se": error[0],
            "rms_cumulative": root[1],
            "rms_cumulative_se": error[1],
        }
    return found
