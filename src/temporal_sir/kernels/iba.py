"""The individual-based approximation, for a block of index cases at once.

    S_i(t) = S_i(t−1) · Π_j (1 − β·(1 − μ)·I_j(t−1))        I_i(t) = (1 − μ)·I_i(t−1) + S_i(t−1) − S_i(t)

The product is taken one contact at a time. Between its contacts an individual's I only decays, so it is
brought up to date at its next one; an individual that no index case of the block can have reached is skipped.
The sweep is bound by its stores, so a pair with no other contact in the snapshot takes a path with fewer.
"""

from typing import NamedTuple

from temporal_sir.arrays import Bools, Floats, Ints
from temporal_sir.kernels import simd
from temporal_sir.kernels.jit import Kernel, inline
from temporal_sir.kernels.simd import signed, unsigned

# An individual's rows, with a lane per index case. SPREADING is (1 − μ)·I(t−1) while snapshot t is under way.
S, I, SPREADING, ROWS = range(4)  # noqa: E741
# The rows of `detail`: I + R without the cancellation of 1 − S, and S as SCALED · TINY ** SHIFTS.
CASE, SCALED, SHIFTS = range(3)
# Smaller values become 0: no product of two is then denormal, which would be a hundred times slower.
TINY = 1e-140


class ContactChances(NamedTuple):
    """The contacts with their chances of transmission, and the decay of I between them.

    Each chance x is taken as unit − (unit − x). With ``unit`` 1 it is rounded as in the paper's φ = 1 − x;
    with 0 it is kept as it is.
    """

    t: Ints
    i: Ints
    j: Ints
    chance: Floats  # each contact's β
    decay: Floats  # (1 − μ)^k at k, until that no longer changes
    unit: float


class Block(NamedTuple):
    """Everyone's probabilities in a block of index cases, each of which has a lane: a column of its own."""

    lane_of: Ints  # by person; −1 for all but index cases
    reached: Bools
    updated: Ints  # by person, the snapshot for which their I holds
    met: Ints  # 2t after one contact in snapshot t, and 2t + 1 after more
    state: Floats  # [person, row, lane]
    detail: Floats  # likewise. The IBA keeps it up unless it is empty
    resolved: bool  # whether the sums below have a row for each snapshot, or one row
    incidence: Floats  # the expected new cases in each lane; only if resolved
    offspring: Floats  # the terms of R_eff


@inline
def _flushed(values: Floats) -> Floats:
    return simd.if_less(values, TINY, 0.0, values)


@inline
def _decay_since(updated: Ints, decay: Floats, person: int, now: int) -> float:
    return decay[unsigned(min(now - updated[unsigned(person)], len(decay) - 1))]


@inline
def _infect(state: Floats, at: int, lanes: int, infected: Floats, caught: Floats) -> Floats:
    """Move the share ``caught`` of S to I, which was ``infected``, and return what moved."""
    susceptible = simd.load(state, at + S * lanes)
    new = susceptible * caught
    simd.store(state, at + S * lanes, susceptible - new)
    simd.store(state, at + I * lanes, infected + new)
    return new


@inline
def _add_detail(detail: Floats, at: int, lanes: int, caught: Floats, new: Floats) -> None:
    case, scale, shifts = at + CASE * lanes, at + SCALED * lanes, at + SHIFTS * lanes
    simd.store(detail, case, simd.load(detail, case) + new)
    scaled = simd.load(detail, scale) * simd.if_less(caught, 1.0, 1.0 - caught, 0.0)
    simd.store(detail, shifts, simd.load(detail, shifts) + simd.if_less(scaled, TINY, 1.0, 0.0))
    simd.store(detail, scale, scaled * simd.if_less(scaled, TINY, 1 / TINY, 1.0))


@Kernel
def sweep(contacts: ContactChances, block: Block) -> None:
    """Advance the block over the contacts."""
    t, i, j, chance, decay, unit = contacts
    lane_of, reached, updated, met, state, detail, resolved, incidence, offspring = block
    lanes = state.shape[2]
    size = ROWS * lanes
    at_i, at_spreading = I * lanes, SPREADING * lanes  # S comes first
    bare = not resolved and not len(detail)
    begin = 0
    while begin < len(t):
        now = t[begin]
        row = now * lanes * resolved
        end = begin
        while end < len(t) and t[unsigned(end)] == now:
            a, b = signed(i[unsigned(end)]), signed(j[unsigned(end)])
            for source, target in ((a, b), (b, a)):
                met[unsigned(source)] = 2 * now + (met[unsigned(source)] >= 2 * now)
                lane = lane_of[unsigned(source)]
                if lane >= 0:
                    decayed = _decay_since(updated, decay, source, now)
                    infected = state[unsigned(source), I, unsigned(lane)] * decayed
                    exposed = chance[unsigned(end)] * state[unsigned(target), S, unsigned(lane)]
                    offspring[unsigned(row + lane)] += infected * exposed
            end += 1

        for c in range(unsigned(begin), unsigned(end)):
            a, b, beta = signed(i[c]), signed(j[c]), chance[c]
            if not (reached[unsigned(a)] | reached[unsigned(b)]):
                continue
            reached[unsigned(a)] = reached[unsigned(b)] = True
            decay_a, decay_b = _decay_since(updated, decay, a, now), _decay_since(updated, decay, b, now)
            alone = met[unsigned(a)] + met[unsigned(b)] == 4 * now
            # This path flushes nothing, so long gaps and every 32nd snapshot take the other.
            if bare & alone & (decay_a * decay_b > 1e-8) & (now & 31 != 0):
                updated[unsigned(a)] = updated[unsigned(b)] = now
                for lane in range(0, lanes, simd.WIDTH):
                    infected_a = simd.load(state, a * size + at_i + lane) * decay_a
                    infected_b = simd.load(state, b * size + at_i + lane) * decay_b
                    _infect(state, a * size + lane, lanes, infected_a, unit - (unit - beta * infected_b))
                    _infect(state, b * size + lane, lanes, infected_b, unit - (unit - beta * infected_a))
                continue

            for person, factor in ((a, decay_a), (b, decay_b)):
                if updated[unsigned(person)] != now:
                    updated[unsigned(person)] = now
                    for lane in range(0, lanes, simd.WIDTH):
                        at = person * size + lane
                        spreading = _flushed(simd.load(state, at + at_i) * factor)
                        simd.store(state, at + at_i, spreading)
                        simd.store(state, at + at_spreading, spreading)
                        if now & 31 == 0:
                            simd.store(state, at, _flushed(simd.load(state, at)))
            for source, target in ((a, b), (b, a)):
                for lane in range(0, lanes, simd.WIDTH):
                    at = target * size + lane
                    caught = unit - (unit - beta * simd.load(state, source * size + at_spreading + lane))
                    new = _infect(state, at, lanes, simd.load(state, at + at_i), caught)
                    if resolved:
                        simd.store(incidence, row + lane, simd.load(incidence, row + lane) + new)
                    if len(detail):
                        _add_detail(detail, at, lanes, caught, new)
        begin = end
