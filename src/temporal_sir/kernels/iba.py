"""The individual-based approximation, for a block of index cases at once.

    S_i(t) = S_i(t−1) · Π_j (1 − β·(1 − μ)·I_j(t−1))        I_i(t) = (1 − μ)·I_i(t−1) + S_i(t−1) − S_i(t)

The product is taken one contact at a time. Between its contacts an individual's I only decays, so it is
brought up to date at its next one; an individual that no index case of the block can have reached is skipped.
"""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels import simd
from temporal_sir.kernels.jit import Kernel, inline
from temporal_sir.kernels.simd import signed, unsigned

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]

LANES = 8 * simd.WIDTH
# An individual's rows of LANES values. SPREADING is (1 − μ)·I(t−1) while snapshot t is under way.
S, I, SPREADING, ROWS = (k * LANES for k in range(4))  # noqa: E741
# The rows of `detail`: I + R without the cancellation of 1 − S, and S as SCALED · TINY ** SHIFTS.
CASE, SCALED, SHIFTS = (k * LANES for k in range(3))
# Smaller values become 0: no product of two is then denormal, which would be a hundred times slower.
TINY = 1e-140


@inline
def _catch_up(state: Floats, updated: Ints, decay: Floats, person: int, now: int) -> None:
    since = updated[unsigned(person)]
    if since != now:
        factor = decay[unsigned(min(now - since, len(decay) - 1))]
        updated[unsigned(person)] = now
        for at in range(person * ROWS, person * ROWS + LANES, simd.WIDTH):
            infected = simd.load(state, at + I) * factor
            infected = simd.if_less(infected, TINY, 0.0, infected)
            simd.store(state, at + I, infected)
            simd.store(state, at + SPREADING, infected)


@Kernel
def sweep(
    t: Ints,
    i: Ints,
    j: Ints,
    chance: Floats,
    decay: Floats,
    lane_of: Ints,
    reached: NDArray[np.bool_],
    updated: Ints,
    state: Floats,
    detail: Floats,
    incidence: Floats,
    offspring: Floats,
    resolved: bool,
    unit: float,
) -> None:
    """Advance ``state`` over the contacts. An individual's I is left as it was in snapshot ``updated``.

    ``chance`` is each contact's β, ``decay[k]`` is (1 − μ)^k, and ``lane_of`` is −1 for all but index cases.
    ``incidence`` gains the expected new cases, and ``offspring`` the terms of R_eff: in row t if
    ``resolved``, else all in row 0. ``detail`` is kept up unless it is empty.

    Each chance x is taken as unit − (unit − x). With ``unit`` 1 it is rounded as in the paper's φ = 1 − x;
    with 0 it is kept as it is.
    """
    begin = 0
    while begin < len(t):
        now = t[begin]
        row = now * LANES * resolved
        end = begin
        while end < len(t) and t[unsigned(end)] == now:
            a, b = signed(i[unsigned(end)]), signed(j[unsigned(end)])
            if reached[unsigned(a)] | reached[unsigned(b)]:
                _catch_up(state, updated, decay, a, now)
                _catch_up(state, updated, decay, b, now)
                for source, target in ((a, b), (b, a)):
                    lane = lane_of[unsigned(source)]
                    if lane >= 0:
                        infectious = chance[unsigned(end)] * state[unsigned(source * ROWS + SPREADING + lane)]
                        offspring[unsigned(row + lane)] += (
                            infectious * state[unsigned(target * ROWS + S + lane)]
                        )
            end += 1

        for c in range(unsigned(begin), unsigned(end)):
            a, b = signed(i[c]), signed(j[c])
            if updated[unsigned(a)] != now or updated[unsigned(b)] != now:
                continue
            reached[unsigned(a)] = reached[unsigned(b)] = True
            beta = chance[c]
            for lane in range(0, LANES, simd.WIDTH):
                new_cases = simd.load(incidence, row + lane)
                for source, target in ((a, b), (b, a)):
                    at = target * ROWS + lane
                    caught = unit - (unit - beta * simd.load(state, source * ROWS + SPREADING + lane))
                    susceptible = simd.load(state, at + S)
                    new = susceptible * caught
                    susceptible = susceptible * (1.0 - caught)
                    simd.store(state, at + S, simd.if_less(susceptible, TINY, 0.0, susceptible))
                    simd.store(state, at + I, simd.load(state, at + I) + new)
                    new_cases = new_cases + new
                    if len(detail):
                        simd.store(detail, at + CASE, simd.load(detail, at + CASE) + new)
                        scaled = simd.load(detail, at + SCALED) * simd.if_less(caught, 1.0, 1.0 - caught, 0.0)
                        shifts = simd.load(detail, at + SHIFTS) + simd.if_less(scaled, TINY, 1.0, 0.0)
                        simd.store(detail, at + SHIFTS, shifts)
                        simd.store(detail, at + SCALED, scaled * simd.if_less(scaled, TINY, 1 / TINY, 1.0))
                simd.store(incidence, row + lane, new_cases)
        begin = end
