"""Squared distances between time courses, straight from the outbreaks' events.

A cell's courses are far larger than anything else in the study, so only one index case's is ever held.
"""

from typing import NamedTuple

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.kernels.jit import Kernel, inline
from temporal_sir.kernels.simd import unsigned

# The sums over time, with d for S-DN's course, and e and f for the noise of S-DN and S-SN:
# (x − d)² and (x − d)·e for x = IBA, S-SN and no spread; then (S-SN − d)·f and e².
IBA, STATIC, NONE, IBA_NOISE, STATIC_NOISE, NONE_NOISE, OWN_NOISE, FLOOR, SUMS = range(9)
# Each snapshot has the change in the people infected, for both halves of both models, and then in I + R.
_CUMULATIVE, COUNTS = 4, 8
_TINY = 1e-140


class CaseTimes(NamedTuple):
    """One model's outbreaks from some index cases, with the realisations of each cut into two halves."""

    times: Ints  # [secondary case, infected at or recovered at], ordered by run
    ends: Longs  # where in ``times`` each half begins and ends: two per index case, after a 0
    index_recovery: Ints  # [index case, realisation]; 0 for a run that its half's mean leaves out
    weights: Floats  # [index case, mean or noise, half]: what one person of that half adds


@Kernel
def order_by_run(cases: Ints, places: Longs, times: Ints) -> None:
    """Copy each case's two times to its run's place in ``times``, and advance that place."""
    for case in range(unsigned(len(cases))):
        run = unsigned(cases[case, 0])
        place = unsigned(places[run])
        places[run] += 1
        times[place, 0], times[place, 1] = cases[case, 2], cases[case, 3]


@inline
def _count(events: CaseTimes, row: int, counts: Ints, column: int) -> None:
    after, runs = len(counts) // COUNTS - 1, events.index_recovery.shape[1]
    for half in range(2):
        infected, cases = column + half, column + half + _CUMULATIVE
        for case in range(unsigned(events.ends[2 * row + half]), unsigned(events.ends[2 * row + half + 1])):
            begins = events.times[case, 0] * COUNTS
            counts[unsigned(begins + infected)] += 1
            counts[unsigned(begins + cases)] += 1
            counts[unsigned(min(events.times[case, 1], after) * COUNTS + infected)] -= 1
        for run in range(unsigned(half * (runs // 2)), unsigned(runs if half else runs // 2)):
            recovery = events.index_recovery[row, run]
            counts[unsigned(infected)] += recovery > 0
            counts[unsigned(cases)] += recovery > 0
            counts[unsigned(min(recovery, after) * COUNTS + infected)] -= recovery > 0


@Kernel
def sums_of_squares(
    dynamic: CaseTimes, static: CaseTimes, incidence: Floats, mu: float, counts: Ints, sums: Floats
) -> None:
    """Fill ``sums`` [index case, prevalence or cumulative, sum] over t = 1..t_max, in people.

    ``incidence`` [index case, t] is the IBA's. ``counts`` is work space for t = 0..t_max + 1.
    """
    for row in range(len(sums)):
        for k in range(unsigned(len(counts))):
            counts[k] = 0
        _count(dynamic, row, counts, 0)
        _count(static, row, counts, 2)
        w, v = dynamic.weights[row], static.weights[row]
        mean1, mean2, noise1, noise2 = w[0, 0], w[0, 1], w[1, 0], w[1, 1]
        mean3, mean4, noise3, noise4 = v[0, 0], v[0, 1], v[1, 0], v[1, 1]
        for measure in range(2):
            at, staying = measure * _CUMULATIVE, 1.0 if measure else 1 - mu
            one, two, three, four = counts[at] + 0, counts[at + 1] + 0, counts[at + 2] + 0, counts[at + 3] + 0
            iba = alone = 1.0
            to_iba = to_static = to_none = with_iba = with_static = with_none = with_own = floor = 0.0
            for t in range(unsigned(1), unsigned(incidence.shape[1])):
                at += COUNTS
                one += counts[unsigned(at)]
                two += counts[unsigned(at + 1)]
                three += counts[unsigned(at + 2)]
                four += counts[unsigned(at + 3)]
                iba, alone = staying * iba + incidence[row, t], staying * alone
                if t & unsigned(15) == 0:  # keep slow denormals out
                    iba, alone = iba * (iba > _TINY), alone * (alone > _TINY)
                truth, noise = mean1 * one + mean2 * two, noise1 * one + noise2 * two
                iba_gap, none_gap = iba - truth, alone - truth
                static_gap = mean3 * three + mean4 * four - truth
                to_iba += iba_gap * iba_gap
                to_static += static_gap * static_gap
                to_none += none_gap * none_gap
                with_iba += iba_gap * noise
                with_static += static_gap * noise
                with_none += none_gap * noise
                with_own += static_gap * (noise3 * three + noise4 * four)
                floor += noise * noise
            found = (to_iba, to_static, to_none, with_iba, with_static, with_none, with_own, floor)
            for k in range(SUMS):
                sums[row, measure, k] = found[k]
