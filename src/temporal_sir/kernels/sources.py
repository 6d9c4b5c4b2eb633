"""Which candidates can be the source of an outbreak, and the paper's likelihood of each."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Bools, Floats, Ints, Longs
from temporal_sir.kernels import simd
from temporal_sir.kernels.jit import Kernel, shared

LANES = 64 * simd.WIDTH
# What a question asks of each person. Each level includes those before it.
PASSABLE, DUE, DUE_EARLY = 1, 2, 3


@Kernel
def reach_all(
    t: Ints,
    i: Ints,
    j: Ints,
    early: int,
    levels: NDArray[np.int8],
    rows: Longs,
    sources: Ints,
    work: Longs,
    answers: Bools,
) -> None:
    """For each question k, whether ``sources[k]`` reaches all who are DUE in ``levels[rows[k]]``.

    Paths lead through the PASSABLE, and must reach the DUE_EARLY within the first ``early`` contacts.
    Questions on one row should stand together. ``work`` has five rows of LANES bits per person.
    """
    passable, due, due_early, reached, before = work[0], work[1], work[2], work[3], work[4]
    for first in range(0, len(rows), LANES):
        count, mask = min(LANES, len(rows) - first), 0
        work[:] = 0
        for lane in range(count):
            k, word, bit = first + lane, lane >> 6, 1 << (lane & 63)
            reached[sources[k] * simd.WIDTH + word] |= bit
            mask |= bit
            if lane & 63 == 63 or lane == count - 1 or rows[k + 1] != rows[k]:
                for person in range(levels.shape[1]):
                    at, level = person * simd.WIDTH + word, levels[rows[k], person]
                    passable[at] |= mask * (level >= PASSABLE)
                    due[at] |= mask * (level >= DUE)
                    due_early[at] |= mask * (level >= DUE_EARLY)
                mask = 0
        _spread(t[:early], i, j, passable, reached, before)
        for at in range(len(reached)):
            due_early[at] &= ~reached[at]
        _spread(t[early:], i[early:], j[early:], passable, reached, before)
        for word in range(simd.WIDTH):
            missed = 0
            for at in range(word, len(reached), simd.WIDTH):
                missed |= due_early[at] | due[at] & ~reached[at]
            for lane in range(64 * word, min(64 * word + 64, count)):
                answers[first + lane] = not missed >> (lane & 63) & 1


@shared
def _spread(t: Ints, i: Ints, j: Ints, passable: Longs, reached: Longs, before: Longs) -> None:
    """Spread ``reached`` over the contacts: one hop per snapshot, and only into the ``passable``."""
    begin = simd.unsigned(0)
    one, width, contacts = simd.unsigned(1), simd.unsigned(simd.WIDTH), simd.unsigned(len(t))
    while begin < contacts:
        end = begin
        while end < contacts and t[end] == t[begin]:
            for person in (i[end], j[end]):
                at = simd.unsigned(person) * width
                simd.store(before, at, simd.load(reached, at))
            end += one
        for c in range(begin, end):
            for source, target in ((i[c], j[c]), (j[c], i[c])):
                at = simd.unsigned(target) * width
                arriving = simd.load(before, simd.unsigned(source) * width) & simd.load(passable, at)
                simd.store(reached, at, simd.load(reached, at) | arriving)
        begin = end


@Kernel
def summed_logs(observed: NDArray[np.int8], logs: Floats, sums: Floats) -> None:
    """``sums[observation, lane]`` = Σ_i ``logs[observed[observation, i], i, lane]``, in whole vectors."""
    _, people, lanes = logs.shape
    for lane in range(0, lanes, simd.WIDTH):
        for row in range(len(observed)):
            total = simd.load(logs, observed[row, 0] * people * lanes + lane)
            for person in range(1, people):
                total = total + simd.load(
                    logs, (observed[row, simd.unsigned(person)] * people + person) * lanes + lane
                )
            simd.store(sums, row * lanes + lane, total)
