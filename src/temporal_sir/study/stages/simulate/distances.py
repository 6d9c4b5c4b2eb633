"""The RMS of each model's time courses from S-DN's, with its standard error and the noise floor.

The difference between the means of two halves of the realisations, rescaled, is distributed like the noise
in the mean of all. Its size gives the floor, and its part along a model's gap gives that distance's error.
"""

import numpy as np

from temporal_sir.arrays import Floats
from temporal_sir.kernels import distances as kernel
from temporal_sir.network import ContactNetwork
from temporal_sir.study.stages.shared.averages import halves
from temporal_sir.study.stages.simulate.histories import Histories

# The kernel's sums for each model: its squared distance from S-DN, and its gap's product with S-DN's noise.
_MODELS = {
    "IBA": (kernel.IBA, kernel.IBA_NOISE),
    "S-SN": (kernel.STATIC, kernel.STATIC_NOISE),
    "none": (kernel.NONE, kernel.NONE_NOISE),
}
MODELS = ("IBA", "S-SN", "S-DN", "none")


def squared_distances(dynamic: Histories, static: Histories, incidence: Floats, mu: float) -> Floats:
    """Each model's squared distance from S-DN, summed over time, and the variance of that sum.

    ``incidence`` is the IBA's, as [index case, t]. S-DN's own distance is that between two runs of it.

    Returns:
        [index case, model, prevalence or cumulative, distance or variance], in people.
    """
    cases, times = incidence.shape
    by_case = np.empty((cases, 2, kernel.SUMS))
    counts = np.empty((times + 1) * kernel.COUNTS, dtype=np.int32)
    kernel.sums_of_squares(_events(dynamic, cases), _events(static, cases), incidence, mu, counts, by_case)
    sums, non_null = by_case.T, dynamic.secondary.reshape(cases, -1) > 0
    first, second = (non_null[:, half].sum(axis=1) for half in halves(non_null.shape[1]))
    noise = sums[kernel.FLOOR]

    # Where only one half spreads, the variance is from a quarter of the halves' squared gap, if outbreaks are
    # common, to all of it, if they are so rare that twice the runs would still find one at most. Take half.
    floor = np.where((first > 0) & (second > 0), 2, 4) * noise
    found = {"S-DN": (floor, 2 / 3 * floor**2)}  # as if each index case's had one degree of freedom
    for model, (square, product) in _MODELS.items():
        own = 4 * sums[kernel.OWN_NOISE] ** 2 if model == "S-SN" else 0
        # The measured gap contains the noise too, which doubles this estimate where the gap is all noise.
        noisy = np.minimum(noise / np.maximum(sums[square], 1e-300), 1)
        smooth = (4 * sums[product] ** 2 + own) * (1 - noisy / 2)
        # Without its one outbreak, an index case's curve would be a null one, and its distance would jump.
        # Of those who expect one outbreak, 1/e have exactly one, and the jump's variance is (1 − 1/e)/e.
        jump = 4 * ((first - second) * sums[product] + noise)
        found[model] = sums[square], np.where(first + second == 1, (1 - 1 / np.e) * jump**2 + own, smooth)
    return np.array([found[model] for model in MODELS]).transpose(3, 0, 2, 1)


def _events(histories: Histories, cases: int) -> kernel.CaseTimes:
    secondary = histories.secondary.reshape(cases, -1)
    parts = halves(secondary.shape[1])
    spread = np.stack([np.count_nonzero(secondary[:, half], axis=1) for half in parts], axis=1)
    # A mean is over the non-null realisations, or over the null ones if there is no other.
    runs = [half.stop - half.start for half in parts]
    counted = np.where(spread > 0, spread, runs)
    in_mean = np.where(spread.any(axis=1, keepdims=True), spread, runs)
    total = in_mean.sum(axis=1, keepdims=True)
    scale = np.sqrt(counted.prod(axis=1, keepdims=True)) / counted.sum(axis=1, keepdims=True)
    scale = np.where(in_mean.all(axis=1, keepdims=True), scale, 1 / 2)
    weights = np.stack([(in_mean > 0) / total, scale * [1, -1] / np.maximum(counted, 1)], axis=1)
    left_out = (secondary == 0) & np.repeat(spread > 0, runs, axis=1)
    sizes = np.stack([secondary[:, half].sum(axis=1) for half in parts], axis=1)
    recovery = np.where(left_out, np.int32(0), histories.index_recovery.reshape(cases, -1))
    return kernel.CaseTimes(histories.times, np.r_[0, sizes.cumsum()], recovery, weights)


def rms(squares: Floats, network: ContactNetwork, realisations: int) -> dict[str, dict[str, float]]:
    """Each model's columns of ``rms``, from the :func:`squared_distances` of all index cases."""
    terms = len(squares) * network.snapshots * network.nodes**2
    totals, variances = np.moveaxis(squares.sum(axis=0), -1, 0)
    roots = np.sqrt(totals / terms)
    errors = np.sqrt(variances) / terms / np.where(roots > 0, 2 * roots, 1)
    if realisations < 2:
        roots[MODELS.index("S-DN")] = errors[:] = np.nan
    return {
        model: {"rms": root[0], "rms_se": error[0], "rms_cumulative": root[1], "rms_cumulative_se": error[1]}
        for model, root, error in zip(MODELS, roots, errors, strict=True)
    }
