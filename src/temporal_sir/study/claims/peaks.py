"""Prominent peaks of many curves at once."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.study.claims.sample import Floats


def prominent_peaks(curves: Floats, share: float) -> NDArray[np.bool_]:
    """Mark, in each row, the tops that the curve climbs to and falls from by ``share`` of its maximum.

    That is topographic prominence. A curve is taken to drop to 0 after its end, so that a wave counts even if
    the observation cuts it off.
    """
    drop, rows = share * curves.max(axis=1), np.arange(len(curves))
    peaks = np.zeros(curves.shape, dtype=bool)
    rising, turn = np.zeros(len(curves), dtype=bool), np.zeros(len(curves), dtype=np.intp)
    for step, value in enumerate(np.c_[curves, np.zeros(len(curves))].T):
        # How far the curve has come back from its latest top, or from its latest trough.
        back = np.where(rising, 1, -1) * (curves[rows, turn] - value)
        turned = (back >= drop) & (back > 0)
        peaks[rows, turn] |= turned & rising
        rising ^= turned
        turn[turned | (back < 0)] = step
    return peaks
