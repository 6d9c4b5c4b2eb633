"""S-SN: the process on the static aggregate, by earliest arrival.

Individuals are infected in the order of their arrival times. A new case can only matter to a neighbour in
the snapshots before both its own recovery and the neighbour's earliest arrival so far. The hazard of those
snapshots, −ln(1 − p_ij) each, is taken from the neighbour's Exp(1) threshold, and the transmission happens in
the snapshot where that runs out. What is left of a threshold is again Exp(1) and independent of all that
came before, so it is redrawn only when it is used up.

The index case goes first and others must arrive strictly earlier, so a tie is credited to the index case.

One run is a chain of dependent steps and unpredictable branches, so SLOTS independent runs advance in turn.
"""

from typing import NamedTuple

import numpy as np

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.kernels import case_log as log
from temporal_sir.kernels import simd
from temporal_sir.kernels.jit import Kernel, inline
from temporal_sir.kernels.periods import NEVER
from temporal_sir.kernels.simd import signed, unsigned

SLOTS = 4
EMPTY = 1 << 62
_LEVEL = simd.WIDTH.bit_length() - 1  # a node of the queue has a vector of children
# The columns of `slots`. SIZE counts the run's cases so far; the others describe the latest.
RUN, SIZE, PERSON, NOW, LAST_INFECTIOUS, COLUMNS = range(6)


class Neighbours(NamedTuple):
    """Each individual's ``neighbours``, from its place in ``offsets``, and their hazards per snapshot.

    A list as long as a part of ``StaticState.threshold`` has everyone in order, with hazard 0 for strangers.
    """

    offsets: Longs
    neighbours: Ints
    hazard: Floats


class StaticState(NamedTuple):
    """The arrays in which the kernel works, each with a part for each of the SLOTS runs under way.

    ``open_until`` is the last snapshot in which a transmission would bring an arrival forward, at first
    ``stop``. ``queue`` is a tournament tree, at first EMPTY, whose leaves pack (arrival, individual, whether
    from another than the index case) in a word.
    """

    slots: Longs
    threshold: Floats
    open_until: Floats
    queue: Longs
    reached: Ints
    pending: Longs


class StaticRuns(NamedTuple):
    """The runs of a batch: how each begins, and in the last three arrays its results.

    Unless ``first`` is empty, it names the first link that transmits, in the snapshot after ``start``.
    """

    person: Ints
    start: Ints
    first: Longs
    index_recovery: Ints
    secondary: Ints
    direct: Ints


@inline
def _expose(
    links: Neighbours,
    work: StaticState,
    link: int,
    count: int,
    base: int,
    column: int,
    begins: float,
    ends: float,
) -> int:
    """Expose up to 64 neighbours without a branch, and mark those whose thresholds run out.

    If ``column`` is not negative, they are the individuals from there on, and are done in vectors.
    """
    neighbours, hazard = links.neighbours, links.hazard
    threshold, open_until = work.threshold, work.open_until
    hits = 0
    if column >= 0:
        for k in range(0, 64, simd.WIDTH):
            if k >= count:
                break
            at = base + column + k
            until = simd.load(open_until, at)
            span = simd.if_less(until, ends, until, ends) - begins
            left = simd.load(threshold, at) - simd.load(hazard, link + k) * simd.if_less(0.0, span, span, 0.0)
            simd.store(threshold, at, left)
            hits |= simd.negatives(left) << k
    else:
        for k in range(count):
            other = unsigned(base + neighbours[unsigned(link + k)])
            threshold[other] -= hazard[unsigned(link + k)] * max(min(ends, open_until[other]) - begins, 0.0)
            hits |= signed(threshold[other] < 0) << k
    return hits


@Kernel
def spread(
    rng: np.random.Generator,
    links: Neighbours,
    period: float,
    stop: int,
    runs: StaticRuns,
    work: StaticState,
    keep: bool,
    cases: Ints,
) -> int:
    """Play out the ``runs``. With ``keep``, fill the log of ``cases`` and return its length."""
    offsets, neighbours, hazard = links
    index, start, first_link, index_recovery, secondary, direct = runs
    slots, threshold, open_until, queue, reached, pending = work
    width, leaves = len(threshold) // SLOTS, len(queue) // (2 * SLOTS)
    logged = started = 0
    while True:
        # Each slot takes its next case from its queue, or begins a new run.
        busy = n_pending = 0
        for slot in range(SLOTS):
            own, base, tree = unsigned(slot), slot * width, unsigned(2 * leaves * slot)
            run, size, key = slots[own, RUN], slots[own, SIZE], simd.least(simd.load(queue, signed(tree)))
            if key != EMPTY:
                person, now, by_index = (key & 0xFFFFFFFF) >> 1, key >> 32, 1 - (key & 1)
                node = leaves + person
                queue[tree + unsigned(node)] = EMPTY
                while node >= simd.WIDTH:
                    node >>= _LEVEL
                    children = simd.load(queue, signed(tree) + node * simd.WIDTH)
                    queue[tree + unsigned(node)] = simd.least(children)
                secondary[unsigned(run)] = size
                direct[unsigned(run)] += by_index
            else:
                for k in range(size):
                    open_until[unsigned(base + reached[unsigned(base + k)])] = stop
                size = slots[own, SIZE] = 0
                if started == len(index):
                    continue
                run = slots[own, RUN] = started
                started += 1
                person, now, by_index = signed(index[run]), signed(start[run]), 0
                open_until[base + person] = now
                if len(first_link):
                    # The links before the first hold out for one snapshot, and that one does not.
                    for link in range(offsets[person], first_link[run]):
                        threshold[base + neighbours[link]] += hazard[link]
                    threshold[base + neighbours[first_link[run]]] = hazard[first_link[run]] / 2

            busy += 1
            recovers = now + 1 + int(min(rng.standard_exponential() * period, NEVER))
            reached[unsigned(base + size)] = person
            slots[own, SIZE], slots[own, NOW], slots[own, LAST_INFECTIOUS] = size + 1, now, recovers - 1
            slots[own, PERSON] = person
            if size == 0:
                recovers += len(first_link) > 0  # it is known to outlast that snapshot
                index_recovery[run], slots[own, LAST_INFECTIOUS] = recovers, recovers - 1
            elif keep:
                cases[logged, log.RUN], cases[logged, log.PERSON] = run, person
                cases[logged, log.INFECTED_AT], cases[logged, log.RECOVERED_AT] = now, recovers
                cases[logged, log.DIRECT] = by_index
                logged += 1
        if not busy:
            return logged

        for slot in range(SLOTS):
            own = unsigned(slot)
            if slots[own, SIZE]:
                first, last = offsets[unsigned(slots[own, PERSON])], offsets[unsigned(slots[own, PERSON] + 1)]
                begins, ends = float(slots[own, NOW]), float(slots[own, LAST_INFECTIOUS])
                link = first
                while link < last:
                    column = link - first if last - first == width else -1
                    count = min(last - link, 64)
                    hits = _expose(links, work, link, count, slot * width, column, begins, ends)
                    pending[unsigned(2 * n_pending)] = hits
                    pending[unsigned(2 * n_pending + 1)] = link * SLOTS + slot
                    n_pending += hits != 0
                    link += 64

        done = 0
        while done < n_pending:
            hits, place = pending[unsigned(2 * done)], unsigned(pending[unsigned(2 * done + 1)])
            pending[unsigned(2 * done)] = hits & (hits - 1)
            done += hits & (hits - 1) == 0
            own, hit = place % unsigned(SLOTS), place // unsigned(SLOTS) + unsigned(simd.lowest_set_bit(hits))
            person = signed(neighbours[hit])
            other, tree = own * unsigned(width) + unsigned(person), own * unsigned(2 * leaves)
            # Count back from the end of the exposure to where the threshold ran out.
            ends = min(float(slots[own, LAST_INFECTIOUS]), open_until[other])
            before = max(ends + np.floor(threshold[other] / hazard[hit]), float(slots[own, NOW]))
            open_until[other] = before
            key = (int(before) + 1 << 32) | (person << 1) | (slots[own, SIZE] > 1)
            node = unsigned(leaves + person)
            while node:
                queue[tree + node] = min(queue[tree + node], key)
                node >>= unsigned(_LEVEL)
            threshold[other] = rng.standard_exponential()
