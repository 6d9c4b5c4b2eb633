import numpy as np
from scipy.signal import find_peaks

from temporal_sir.study.claims.peaks import prominent_peaks


def test_peaks_are_those_of_scipy():
    curves = np.abs(np.random.default_rng(1).normal(size=(100, 80)).cumsum(axis=1))
    for curve, found in zip(curves, prominent_peaks(curves, 0.1), strict=True):
        expected, _ = find_peaks(np.r_[curve, 0], prominence=0.1 * curve.max())
        assert np.flatnonzero(found).tolist() == expected.tolist()


def test_a_flat_or_falling_curve_has_no_peak():
    assert not prominent_peaks(np.array([[0.0, 0, 0], [1, 1, 1], [3, 2, 1]]), 0.1).any()
