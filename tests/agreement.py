"""Statistical comparisons, with bounds from the sampling distribution and false alarms near 1e-6."""

import math
from collections import Counter

from scipy import stats


def assert_distributed_as(samples, exact):
    counts, runs = Counter(samples), len(samples)
    assert not counts.keys() - exact.keys(), "an impossible outcome occurred"
    tail = 1e-6 / len(exact)
    for outcome, chance in exact.items():
        least, most = stats.binom.interval(1 - tail, runs, min(chance, 1))
        assert least <= counts[outcome] <= most, (outcome, chance * runs, counts[outcome])
    common = [outcome for outcome, chance in exact.items() if chance * runs >= 20]
    chi_square = sum((counts[o] - exact[o] * runs) ** 2 / (exact[o] * runs) for o in common)
    assert chi_square < stats.chi2.isf(1e-6, len(common))


def assert_close(value, expected, *errors):
    assert abs(value - expected) <= 5 * math.hypot(*errors) + 1e-12, (value, expected, errors)
