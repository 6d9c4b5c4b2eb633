"""Inferring the length of a snapshot from a regular time step."""

from __future__ import annotations

import numpy as np

from temporal_sir.reading.times.clock import FOREVER, SECOND, Times


def in_seconds(microseconds: int) -> str:
    """A time for a message, such as ``20 s`` or ``0.25 s``."""
    return f"{microseconds / SECOND:.6f}".rstrip("0").rstrip(".") + " s"


def gaps_between(*times: Times) -> Times:
    """The gaps between successive distinct, finite times."""
    ordered = np.sort(np.concatenate(times))
    gaps = np.diff(ordered[np.abs(ordered) < FOREVER])
    return gaps[gaps > 0]


def commonest(gaps: Times) -> int:
    """The most frequent gap, and the shortest of several."""
    lengths, counts = np.unique(gaps, return_counts=True)
    return int(lengths[counts.argmax()])


def regular_step(gaps: Times) -> int | None:
    """The step of the grid that all times lie on, or None if they show no such grid."""
    if not len(gaps):
        return None
    step = int(gaps.min())
    if (gaps % step).any():
        return None
    # A few stray times off a coarser grid must not pass for a finer step.
    usual = commonest(gaps)
    if usual != step and np.mean(gaps % usual == 0) >= 0.75:
        return None
    # Any times lie on the grid of the digits they are written with; it counts only if it is well filled.
    if step <= SECOND and np.median(gaps) > 3 * step:
        return None
    return step
