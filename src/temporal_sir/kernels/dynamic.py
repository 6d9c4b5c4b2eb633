"""S-DN: the process on the dynamic network, one realisation per bit.

A contact with transmission probability p carries the hazard −ln(1 − p). One Exp(1) budget is spent on the
hazards of all realisations at risk, contact after contact, and a transmission happens where it runs out.
The exponential has no memory, so every trial is an exact and independent Bernoulli(p), yet random numbers
are drawn for transmissions only. A geometric infectious period is likewise 1 + floor(Exp(1) · ``period``),
with ``period`` = −1 / ln(1 − μ).
"""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels import simd
from temporal_sir.kernels.jit import Kernel, inline
from temporal_sir.kernels.simd import signed, unsigned

Ints = NDArray[np.int32]
Words = NDArray[np.int64]
Floats = NDArray[np.float64]

LANES = 64 * simd.WIDTH
NEVER = 1 << 30
# Each individual has three planes of LANES bits. CAUGHT is set at a transmission, the others when its
# snapshot ends. INFECTED is cleared lazily, when a transmission is found to come after the recovery.
SUSCEPTIBLE, INFECTED, CAUGHT, PLANES = (k * simd.WIDTH for k in range(4))


@inline
def _recovery(rng: np.random.Generator, infected_at: int, period: float) -> int:
    return infected_at + 1 + int(min(rng.standard_exponential() * period, NEVER))


@Kernel
def own_contacts(i: Ints, j: Ints, offsets: Words, contacts: Ints) -> None:
    """List each individual's contacts in time order, from its place in ``offsets``, which is advanced."""
    for c in range(len(i)):
        for person in (i[c], j[c]):
            contacts[offsets[person]] = c
            offsets[person] += 1


@Kernel
def first_transmissions(
    rng: np.random.Generator,
    hazard: Floats,
    period: float,
    offsets: Words,
    own: Ints,
    own_t: Ints,
    index: Ints,
    start: Ints,
    recovery: Ints,
    first: Ints,
) -> None:
    """Draw each run's index ``recovery``, and the ``first`` contact that transmits: −1 in a null outbreak."""
    # Three loops, so that the searches of successive runs overlap in the CPU.
    for run in range(unsigned(len(index))):
        k = offsets[unsigned(index[run])]
        span = offsets[unsigned(index[run] + 1)] - k
        while span > 1:
            half = span >> 1
            k += half & -signed(own_t[unsigned(k + half - 1)] <= start[run])
            span -= half
        first[run] = k + (span > 0 and own_t[unsigned(k)] <= start[run])
    for run in range(unsigned(len(index))):
        recovery[run] = _recovery(rng, start[run], period)
    for run in range(unsigned(len(index))):
        k, end = unsigned(first[run]), unsigned(offsets[unsigned(index[run] + 1)])
        first[run] = -1
        budget = rng.standard_exponential()
        while k < end and own_t[k] < recovery[run]:
            budget -= hazard[unsigned(own[k])]
            if budget < 0:
                first[run] = own[k]
                break
            k += unsigned(1)


@Kernel
def spread(
    rng: np.random.Generator,
    t: Ints,
    i: Ints,
    j: Ints,
    hazard: Floats,
    period: float,
    last_contact: Ints,
    runs: Ints,
    index: Ints,
    index_recovery: Ints,
    first: Ints,
    planes: Words,
    recovery: Ints,
    scratch: Words,
    keep: bool,
    cases: Ints,
    credits: Ints,
    infected: Ints,
    credited: Ints,
) -> tuple[int, int]:
    """Play out up to LANES non-null ``runs``, ordered by ``first`` transmission, in one sweep.

    ``index``, ``index_recovery``, ``first`` and the counts ``infected`` and ``credited`` have an entry per
    lane. With ``keep``, ``cases`` gets a row (run, individual, infected at, recovered at) per secondary case
    and ``credits`` a row (run, snapshot) per transmission by an index case; their numbers are returned.
    Without it ``cases`` only ever holds the snapshot under way.
    """
    for person in range(len(last_contact)):
        for word in range(PLANES):
            planes[unsigned(person * PLANES + word)] = -1 if word < INFECTED else 0
    budget = rng.standard_exponential()
    joined = logged = settled = n_credits = 0
    c = next_first = signed(first[0])
    now = deadline = horizon = signed(0)  # no lane can transmit after the horizon

    while True:
        snapshot = t[unsigned(c)] if c < len(t) else NEVER
        if snapshot > deadline:
            # All states change together, once the snapshot `now` has had its last contact.
            for row in range(settled, logged):
                lane, person = cases[unsigned(row), 0], cases[unsigned(row), 1]
                word, bit = person * PLANES + (lane >> 6), 1 << (lane & 63)
                planes[unsigned(word + SUSCEPTIBLE)] ^= bit
                planes[unsigned(word + INFECTED)] |= bit
                recovers = _recovery(rng, now, period)
                recovery[unsigned(person * LANES + lane)] = recovers
                horizon = max(horizon, min(recovers - 1, last_contact[unsigned(person)]))
                infected[unsigned(lane)] += 1
                if keep:
                    cases[row, 0], cases[row, 2], cases[row, 3] = runs[lane], now, recovers
            settled = logged = logged * keep
            deadline = horizon
            if snapshot > horizon:
                if joined == len(runs):
                    return logged, n_credits
                c = next_first
                snapshot = t[c]

        a, b = signed(i[unsigned(c)]), signed(j[unsigned(c)])
        a_to_b = simd.load(planes, a * PLANES + INFECTED) & simd.load(planes, b * PLANES + SUSCEPTIBLE)
        b_to_a = simd.load(planes, b * PLANES + INFECTED) & simd.load(planes, a * PLANES + SUSCEPTIBLE)
        counts = simd.popcounts(a_to_b | b_to_a)
        at_risk = simd.total(counts)
        h = hazard[unsigned(c)]
        if budget >= at_risk * h:
            budget -= at_risk * h
        else:
            ends = simd.running_total(counts)
            simd.store(scratch, 0, a_to_b | b_to_a)
            simd.store(scratch, simd.WIDTH, ends - counts)
            simd.store(scratch, 2 * simd.WIDTH, a_to_b)
            trials = 1 / h
            position = budget * trials
            while position < at_risk:
                nth = int(position)
                position = nth + 1 + rng.standard_exponential() * trials
                word = simd.count_at_most(ends, nth)
                shift = simd.nth_set_bit(scratch[unsigned(word)], nth - scratch[unsigned(word + simd.WIDTH)])
                lane = word * 64 + shift
                swap = (a ^ b) & -((scratch[unsigned(word + 2 * simd.WIDTH)] >> shift) & 1)
                source, target = b ^ swap, a ^ swap
                # No branch from here on: whether the source has recovered is a coin toss to the CPU.
                live = signed(recovery[unsigned(source * LANES + lane)] > snapshot)
                planes[unsigned(source * PLANES + INFECTED + word)] ^= (1 - live) << shift
                caught = planes[unsigned(target * PLANES + CAUGHT + word)]
                planes[unsigned(target * PLANES + CAUGHT + word)] = caught | (live << shift)
                cases[unsigned(logged), 0], cases[unsigned(logged), 1] = lane, target
                logged += live & ~(caught >> shift)
                by_index = live & (source == index[unsigned(lane)])
                credited[unsigned(lane)] += by_index
                if keep:
                    credits[n_credits, 0], credits[n_credits, 1] = runs[lane], snapshot
                    n_credits += by_index
            budget = (position - at_risk) * h
            now = deadline = snapshot

        while c == next_first:
            # This lane's index case transmits here, and takes part in the sweep from the next contact on.
            source = signed(index[joined])
            target = a ^ b ^ source
            word, bit = joined >> 6, 1 << (joined & 63)
            planes[source * PLANES + SUSCEPTIBLE + word] ^= bit
            planes[source * PLANES + INFECTED + word] |= bit
            planes[target * PLANES + CAUGHT + word] |= bit
            recovery[source * LANES + joined] = index_recovery[joined]
            horizon = max(horizon, min(index_recovery[joined] - 1, last_contact[source]))
            cases[logged, 0], cases[logged, 1] = joined, target
            logged += 1
            credited[joined] = 1
            credits[n_credits, 0], credits[n_credits, 1] = runs[joined], snapshot
            n_credits += keep
            now = deadline = snapshot
            joined += 1
            next_first = first[joined] if joined < len(runs) else -1
        c += 1
