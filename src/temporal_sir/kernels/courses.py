"""Recurrences over time: sums that decay, and the well-mixed theory."""

from temporal_sir.arrays import Floats
from temporal_sir.kernels.jit import Kernel
from temporal_sir.kernels.simd import unsigned

_TINY = 1e-140  # smaller values become 0, to stay clear of slow denormals
_ROWS_AT_ONCE = 8  # each step waits for the one before, so independent rows advance in turn


@Kernel
def decaying_sums(rows: Floats, factor: float) -> None:
    """In place along each row, x(t) ← factor·x(t−1) + x(t)."""
    for first in range(0, len(rows), _ROWS_AT_ONCE):
        for t in range(unsigned(1), unsigned(rows.shape[1])):
            for row in range(unsigned(first), unsigned(min(first + _ROWS_AT_ONCE, len(rows)))):
                running = factor * rows[row, t - unsigned(1)] + rows[row, t]
                rows[row, t] = 0.0 if running < _TINY else running


@Kernel
def well_mixed(rate: float, mu: float, first_case: float, steps: int, courses: Floats) -> float:
    """S ← S − β′·S·I and I ← I + β′·S·I − μ·I, with β′ = ``rate``. Returns the final I + R.

    ``courses``, unless empty, gets I and I + R at each step.
    """
    susceptible, infected, cases = 1 - first_case, first_case, first_case
    for step in range(steps + 1):
        if step:
            new = susceptible * min(rate * infected, 1.0)  # β′·I can pass 1 when snapshots are long
            infected += new - mu * infected
            susceptible -= new
            cases += new
            infected *= infected > _TINY
            susceptible *= susceptible > _TINY
        if courses.shape[1]:
            courses[0, step], courses[1, step] = infected, min(cases, 1.0)
    return min(cases, 1.0)
