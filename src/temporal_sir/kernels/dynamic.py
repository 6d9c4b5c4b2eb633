"""S-DN: the process on the dynamic network, one realisation per bit.

A contact with transmission probability p carries the hazard −ln(1 − p). One Exp(1) budget is spent on the
hazards of all realisations at risk, contact after contact, and a transmission happens where it runs out.
The exponential has no memory, so every trial is an exact and independent Bernoulli(p), yet random numbers
are drawn for transmissions only.

The bits and hazards may overstate the risk, because each transmission is checked when it happens: it counts
if its source is infectious just then, and if the budget ran out within the hazard of its own direction.

Without ``traits`` numba leaves out all that the paper's process does not need. The draws stay the same.
"""

import numpy as np

from temporal_sir.kernels import simd
from temporal_sir.kernels.jit import Kernel
from temporal_sir.kernels.layout import (
    CAUGHT,
    GOING,
    INFECTED,
    INFECTED_AT,
    INFECTOR,
    LANES,
    ONSET,
    PERSON,
    PLANES,
    RECOVERED_AT,
    RUN,
    SUSCEPTIBLE,
    Contacts,
    Extras,
    Lanes,
    Traits,
    Work,
)
from temporal_sir.kernels.periods import NEVER, length
from temporal_sir.kernels.simd import signed, unsigned
from temporal_sir.kernels.streams import exponential


@Kernel
def spread(
    rng: np.random.Generator,
    contacts: Contacts,
    lanes: Lanes,
    work: Work,
    traits: Traits | None,
    extras: Extras,  # None without traits
) -> tuple[int, int]:
    """Play out the lanes in one sweep, and return how many rows of ``cases`` and ``credits`` they took."""
    t, i, j, hazard, last_contact, cycle, stop, period = contacts
    runs, index, index_recovery, first, infected, credited = lanes
    planes, recovery, scratch, keep, cases, credits = work
    for person in range(len(last_contact)):
        susceptible = -1
        if traits is not None:
            susceptible = -signed(traits.susceptibility[person] > 0)
        for word in range(PLANES):
            planes[unsigned(person * PLANES + word)] = susceptible if word < INFECTED else 0
    budget = exponential(rng)
    joined = logged = settled = n_credits = 0
    c, next_first = signed(0), first[0]  # both from the beginning of the cycle under way
    cycles = elapsed = signed(0)
    now = deadline = horizon = signed(0)  # no lane can transmit after the horizon
    if traits is not None:
        onset, heads, waiting = extras.onset, extras.heads, extras.waiting
        opened = n_waiting = 0

    while True:
        if c == len(t):
            c, next_first, cycles, elapsed = signed(0), next_first - len(t), cycles + 1, elapsed + cycle
        snapshot = t[unsigned(c)] + elapsed
        if snapshot > deadline:
            # All states change together, once the snapshot `now` has had its last contact.
            for row in range(unsigned(settled), unsigned(logged)):
                lane, person = cases[row, RUN], cases[row, PERSON]
                word, bit = person * PLANES + (lane >> 6), 1 << (lane & 63)
                planes[unsigned(word + SUSCEPTIBLE)] ^= bit
                if traits is None:
                    recovers = now + 1 + int(min(exponential(rng) * period, NEVER))
                else:
                    begins = now + length(rng, traits.latent)
                    recovers = min(begins + 1 + length(rng, traits.infectious), 2 * NEVER - 1)
                    onset[unsigned(person * LANES + lane)] = cases[row, ONSET] = begins
                    if begins > now and begins >> extras.shift >= opened:
                        due = unsigned(min(begins >> extras.shift, len(heads) - 1))
                        n_waiting += 2
                        waiting[unsigned(n_waiting)] = person * LANES + lane
                        waiting[unsigned(n_waiting + 1)], heads[due] = heads[due], n_waiting
                        bit = 0
                planes[unsigned(word + INFECTED)] |= bit
                recovery[unsigned(person * LANES + lane)] = recovers
                horizon = max(horizon, min(recovers - 1, last_contact[unsigned(person)]))
                infected[unsigned(lane)] += 1 + signed(recovers > stop) * GOING
                if keep:
                    cases[row, RUN], cases[row, INFECTED_AT], cases[row, RECOVERED_AT] = (
                        runs[lane],
                        now,
                        recovers,
                    )
            settled = logged = logged * keep
            deadline = horizon
            if snapshot > horizon:
                if joined == len(runs):
                    return logged, n_credits
                cycles = first[joined] // len(t)
                c = next_first = first[joined] - cycles * len(t)
                elapsed = cycles * cycle
                snapshot = t[c] + elapsed
            if traits is not None:
                while opened << extras.shift < snapshot:
                    entry = heads[unsigned(opened)]
                    while entry:
                        place = waiting[unsigned(entry)]
                        planes[unsigned(place // LANES * PLANES + INFECTED + (place % LANES >> 6))] |= 1 << (
                            place & 63
                        )
                        entry = waiting[unsigned(entry + 1)]
                    opened += 1
                deadline = min(deadline, opened << extras.shift)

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
                spent = (position - nth) * h
                position = nth + 1 + exponential(rng) * trials
                word = simd.count_at_most(ends, nth)
                shift = simd.nth_set_bit(scratch[unsigned(word)], nth - scratch[unsigned(word + simd.WIDTH)])
                lane = word * 64 + shift
                swap = (a ^ b) & -((scratch[unsigned(word + 2 * simd.WIDTH)] >> shift) & 1)
                source, target = b ^ swap, a ^ swap
                # Hardly a branch from here on: whether the source has recovered is a coin toss to the CPU.
                live = signed(recovery[unsigned(source * LANES + lane)] > snapshot)
                planes[unsigned(source * PLANES + INFECTED + word)] ^= (1 - live) << shift
                caught = planes[unsigned(target * PLANES + CAUGHT + word)]
                if traits is not None:
                    live &= onset[unsigned(source * LANES + lane)] < snapshot
                    if traits.uneven:
                        factor = (
                            traits.infectiousness[unsigned(source)] * traits.susceptibility[unsigned(target)]
                        )
                        live &= spent < traits.hazard[unsigned(c)] * factor
                    if extras.trace and live:
                        slot = unsigned(target * LANES + lane)
                        if not (caught >> shift) & 1:
                            recovery[slot], onset[slot], cases[logged, INFECTOR] = logged, 1, source
                        elif cases[recovery[slot], INFECTOR] != index[lane]:
                            onset[slot] += 1
                            if source == index[lane] or extras.ties.random() * onset[slot] < 1:
                                cases[recovery[slot], INFECTOR] = source
                planes[unsigned(target * PLANES + CAUGHT + word)] = caught | (live << shift)
                cases[unsigned(logged), RUN], cases[unsigned(logged), PERSON] = lane, target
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
            planes[source * PLANES + SUSCEPTIBLE + word] &= ~bit
            planes[source * PLANES + INFECTED + word] |= bit
            planes[target * PLANES + CAUGHT + word] |= bit
            recovery[source * LANES + joined] = index_recovery[joined]
            horizon = max(horizon, min(index_recovery[joined] - 1, last_contact[source]))
            if traits is not None:
                onset[source * LANES + joined] = 0
                recovery[target * LANES + joined], cases[logged, INFECTOR] = logged, source
            cases[logged, RUN], cases[logged, PERSON] = joined, target
            logged += 1
            credited[joined] = 1
            credits[n_credits, 0], credits[n_credits, 1] = runs[joined], snapshot
            n_credits += keep
            now = deadline = snapshot
            joined += 1
            next_first = first[joined] - cycles * len(t) if joined < len(runs) else -1
        c += 1
