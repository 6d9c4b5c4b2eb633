"""S-DN with one outbreak in each bit, for SIR and SEIR with no symptoms, imports or plan.

Most outbreaks end with their index case, so :func:`launch` first follows each index case alone, up to its
first transmission. The others each get a *lane*, and :func:`spread` plays out up to 2,048 lanes in one pass
over the contacts. A person in a lane is a *slot*, numbered person · lanes + lane.

A contact with transmission probability p carries the hazard −ln(1 − p). One Exp(1) budget is spent on the
hazards of all lanes at risk, contact after contact, and a transmission happens where it runs out. The
exponential has no memory, so every trial is an exact and independent Bernoulli(p), yet random numbers are
drawn for transmissions only.

Nothing happens at the moment of a recovery. The case's bit stays set until it next transmits; that
transmission is then dropped, and the bit cleared. In the same way a bit may be set a little before the latent
period ends, and a contact's hazard may be that of its riskier direction: what should not happen is dropped.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Bools, Floats, Ints, Longs
from temporal_sir.kernels import simd
from temporal_sir.kernels.case_log import (
    DIRECT,
    INFECTED_AT,
    INFECTIOUS_AT,
    INFECTOR,
    PERSON,
    RECOVERED_AT,
    RUN,
)
from temporal_sir.kernels.jit import Kernel, shared
from temporal_sir.kernels.periods import NEVER, Law, length
from temporal_sir.kernels.simd import SHORTS, WIDTH, choose, likely, signed, unsigned
from temporal_sir.kernels.streams import STOCK, Stock, take

FEWEST_LANES, MOST_LANES = 64 * WIDTH, 64 * SHORTS
# The rows of `SweepState.scratch`, each with a word for every 64 lanes of the contact under way.
_COUNT, _AT_RISK, SCRATCH = (k * SHORTS for k in range(3))


class SweptContacts(NamedTuple):
    """A record that begins again every ``cycle`` snapshots, up to the snapshot ``stop``."""

    t: Ints
    i: Ints
    j: Ints
    hazard: Floats
    last: Ints  # by person: they have no contact after this snapshot, which is at most `stop`
    cycle: int
    stop: int
    period: float  # the infectious period is the whole part of `period` · Exp(1)


class Traits(NamedTuple):
    """Periods and factors beyond the paper's SIR. Given None instead, numba leaves out their code."""

    rng: np.random.Generator  # for the periods
    latent: Law
    infectious: Law
    hazard: Floats  # [contact, from i to j or from j to i]
    onset: Ints  # by slot: the end of the latent period
    waiting: Longs  # how many cases are not yet marked as infected, and then their slots
    step: int  # the snapshots between two passes over those


class ContactsByPerson(NamedTuple):
    """Person k's ``contacts`` and their snapshots ``t``, in time order, from ``offsets[k]`` on."""

    offsets: Longs
    contacts: Ints
    t: Ints


class IndexCases(NamedTuple):
    """The index cases of a batch, as :func:`launch` leaves them."""

    person: Ints
    onset: Ints  # at first the snapshot of infection, and then the end of the latent period
    recovery: Ints
    first: Longs  # the contact over which they first transmit, counted on through the cycles; or −1


class Lanes(NamedTuple):
    """The outbreaks of one sweep, in order of their ``first`` transmission."""

    run: Ints
    index_slot: Longs
    index_recovery: Ints
    first: Longs
    # The result: the secondary cases, plus 2³² for each of them whom the index case infected. The sign bit is
    # set if one of them has not recovered at the end.
    counts: Longs


class SweepState(NamedTuple):
    """The arrays in which a sweep works."""

    shift: int  # there are 2^`shift` lanes
    immune: Bools  # by person
    reached: Bools  # by person: whether they may be infected in any lane
    susceptible: Longs  # a bit per slot
    infected: Longs  # likewise
    recovery: Ints  # by slot
    sources: Longs  # the slots at both ends of each transmission in the snapshot under way
    targets: Longs
    scratch: Longs
    before: NDArray[np.int16]  # how many lanes are at risk before each word of `scratch`


class SweepLog(NamedTuple):
    """With ``keep``, a row per secondary case."""

    keep: bool
    cases: Ints  # infectors are traced if it has their column
    ties: Stock  # chooses among simultaneous infectors, so that tracing changes no other draw


@Kernel
def list_by_person(i: Ints, j: Ints, offsets: Longs, contacts: Ints) -> None:
    """List each person's contacts in time order, from their place in ``offsets``, which is advanced."""
    for c in range(len(i)):
        for person in (i[c], j[c]):
            contacts[offsets[person]] = c
            offsets[person] += 1


@Kernel
def label_components(i: Ints, j: Ints, root: Ints) -> None:
    """Turn ``root`` from everyone's own position into the lowest position in their component."""
    for c in range(len(i)):
        a, b = i[c], j[c]
        while root[a] != root[b]:
            if root[a] < root[b]:
                a, b = b, a
            root[a], a = root[b], root[a]
    for person in range(len(root)):
        root[person] = root[root[person]]


@Kernel
def launch(
    stock: Stock,
    contacts: SweptContacts,
    traits: Traits | None,
    by_person: ContactsByPerson,
    hazards: tuple[float, float],
    cases: IndexCases,
) -> None:
    """Draw each index case's illness, and its first transmission.

    Contacts are skipped as if each had the greatest hazard; ``hazards`` are the least and that one.
    A transmission that falls beyond a contact's own hazard is dropped.
    """
    (offsets, own, own_t), (index, start, recovery, first) = by_person, cases
    cycle, stop, used = contacts.cycle, contacts.stop, signed(STOCK)
    # The search for the next contact has its own loop, so that successive runs overlap in the CPU.
    for run in range(unsigned(len(index))):
        if traits is not None:
            start[run], recovery[run] = _illness(traits, signed(start[run]))
        k, since = offsets[unsigned(index[run])], signed(start[run])
        span = offsets[unsigned(index[run] + 1)] - k
        if since >= cycle:
            since %= cycle
        while span > 1:
            half = span >> 1
            k = choose(own_t[unsigned(k + half - 1)] <= since, k + half, k)
            span -= half
        first[run] = k + (span > 0 and own_t[unsigned(k)] <= since)
    most, even = hazards[1], 0 < hazards[0] == hazards[1]
    trials, last_cycle = min(1 / most, 1e300), (stop - 1) // cycle
    for run in range(unsigned(len(index))):
        if traits is None:
            draw, used = take(stock, used)
            recovery[run] = start[run] + 1 + int(min(draw * contacts.period, NEVER))
        begin, end = offsets[unsigned(index[run])], offsets[unsigned(index[run] + 1)]
        k, cycles, first[run] = first[run], start[run] // cycle if start[run] >= cycle else 0, -1
        while begin < end:
            draw, used = take(stock, used)
            gap = min(draw * trials, 2.0**60)
            k += int(gap)
            if last_cycle and k >= end:
                cycles = min(cycles + (k - begin) // (end - begin), last_cycle + 1)
                k = begin + (k - begin) % (end - begin)
            own_k = unsigned(min(k, end - 1))
            in_time = (k < end) & (cycles * cycle + own_t[own_k] < min(recovery[run], stop + 1))
            first[run] = choose(in_time, cycles * len(contacts.t) + own[own_k], -1)
            if even or not in_time:
                break
            c = unsigned(own[own_k])
            own_hazard = contacts.hazard[c]
            if traits is not None:
                own_hazard = traits.hazard[c, signed(contacts.j[c] == index[run])]
            if (gap - int(gap)) * most < own_hazard:
                break
            k += 1


@Kernel
def spread(
    stock: Stock,
    contacts: SweptContacts,
    traits: Traits | None,
    lanes: Lanes,
    state: SweepState,
    log: SweepLog,
) -> int:
    """Play out the lanes in one sweep, and return how many rows of the log they took."""
    t, i, j, hazard, last, cycle, _, _ = contacts
    shift, immune, reached, susceptible, infected, recovery, sources, targets, scratch, _ = state
    first, words = lanes.first, 1 << shift - 6
    for person in range(unsigned(len(immune))):
        reached[person] = False
        for word in range(signed(person) * words, signed(person) * words + words, WIDTH):
            simd.store(susceptible, word, simd.zeros() + (signed(immune[person]) - 1))
            simd.store(infected, word, simd.zeros())
    scratch[:] = 0
    budget, used = take(stock, signed(STOCK))
    joined = pending = signed(0)
    logged = signed(0), signed(STOCK)
    c, next_first = signed(0), first[0]  # both from the beginning of the cycle under way
    cycles = elapsed = signed(0)
    now = deadline = last_recovery = last_contact = signed(0)
    marked_until = checked = signed(0)
    if traits is not None:
        traits.waiting[0] = 0

    while True:
        if c == len(t):
            c, next_first, cycles, elapsed = signed(0), next_first - len(t), cycles + 1, elapsed + cycle
        snapshot = t[unsigned(c)] + elapsed
        if snapshot > deadline:
            # All states change together, once the snapshot `now` has had its last contact.
            live = _drop_uninfectious(traits, state, pending, now)
            last_recovery, used = _infect(
                stock, used, contacts, traits, lanes, state, live, now, last_recovery
            )
            if log.keep:
                logged = _log(log, traits, lanes, state, live, now, logged)
            pending, deadline = signed(0), min(last_recovery - 1, last_contact)
            if snapshot > deadline:  # no lane can transmit any more, so skip to the next that begins
                if joined == len(first):
                    return logged[0]
                cycles = first[joined] // len(t)
                c = next_first = first[joined] - cycles * len(t)
                elapsed = cycles * cycle
                snapshot = t[c] + elapsed
            if traits is not None:
                if snapshot > marked_until:
                    marked_until, checked = snapshot + traits.step, signed(0)
                checked = _mark_infectious(traits, state, checked, marked_until)
                deadline = min(deadline, marked_until)

        a, b, before = signed(i[unsigned(c)]), signed(j[unsigned(c)]), pending
        if reached[unsigned(a)] | reached[unsigned(b)]:
            at_risk, h = _count_at_risk(state, a * words, b * words, joined), hazard[unsigned(c)]
            if budget >= at_risk * h:
                budget -= at_risk * h
            else:
                budget, pending, used = _transmit(
                    stock, used, traits, state, (c, a, b, h), at_risk, budget, pending
                )

        while c == next_first:
            # This lane's index case first transmits here, and takes part in the sweep from now on.
            source = lanes.index_slot[joined]
            target = source ^ (a ^ b) << shift
            susceptible[source >> 6] &= ~(1 << (source & 63))
            infected[source >> 6] |= 1 << (source & 63)
            recovery[source] = lanes.index_recovery[joined]
            last_recovery = max(last_recovery, recovery[source])
            if traits is not None:
                traits.onset[source] = 0
            sources[pending], targets[pending] = source, target
            pending += not immune[target >> shift]
            joined, before = joined + 1, -1
            next_first = first[joined] - cycles * len(t) if joined < len(first) else -1

        if pending != before:
            now = deadline = snapshot
            reached[unsigned(a)] = reached[unsigned(b)] = True
            last_contact = max(last_contact, last[unsigned(a)], last[unsigned(b)])
        c += 1


@shared
def _count_at_risk(state: SweepState, a: int, b: int, lanes: int) -> int:
    """In how many lanes one of two people can infect the other. Their bits begin at the words a and b."""
    total = simd.zeros()
    for word in range(0, lanes + 63 >> 6, WIDTH):
        to_a = simd.load(state.susceptible, a + word) & simd.load(state.infected, b + word)
        either = to_a | simd.load(state.susceptible, b + word) & simd.load(state.infected, a + word)
        counts = simd.popcounts(either)
        simd.store(state.scratch, _COUNT + word, counts)
        simd.store(state.scratch, _AT_RISK + word, either)
        total = total + counts
    return simd.total(total)


@shared
def _transmit(
    stock: Stock,
    used: int,
    traits: Traits | None,
    state: SweepState,
    contact: tuple[int, int, int, float],
    at_risk: int,
    budget: float,
    pending: int,
) -> tuple[float, int, int]:
    """Note the lanes at risk in which the budget runs out, and return what is left of the last budget."""
    c, a, b, h = contact
    scratch, through = state.scratch, simd.running_totals(state.scratch, state.before)
    h = max(h, 1e-15)  # so that a gap fits in an integer
    trials, of_a, to_other = 1 / h, a << state.shift, (a ^ b) << state.shift
    gap = budget * trials
    nth = int(gap)
    while nth < at_risk:
        word = simd.count_at_most(through, nth)
        bit = simd.nth_set_bit(scratch[unsigned(_AT_RISK + word)], nth - state.before[unsigned(word)])
        a_is_target = state.susceptible[unsigned((of_a >> 6) + word)] >> bit & 1
        source = of_a + word * 64 + bit ^ to_other & -a_is_target
        state.sources[unsigned(pending)], state.targets[unsigned(pending)] = source, source ^ to_other
        if traits is None:
            pending += 1
        else:
            pending += (gap - int(gap)) * h < traits.hazard[unsigned(c), unsigned(a_is_target)]
        draw, used = take(stock, used)
        gap = draw * trials
        nth += 1 + int(gap)
    return (nth - at_risk + (gap - int(gap))) * h, pending, used


@shared
def _drop_uninfectious(traits: Traits | None, state: SweepState, pending: int, now: int) -> int:
    """Keep the transmissions whose source is infectious, and count them.

    There is no branch, since whether a source has recovered is a coin toss to the CPU.
    """
    kept = signed(0)
    for k in range(unsigned(pending)):
        source, target = state.sources[k], state.targets[k]
        live = signed(state.recovery[unsigned(source)] > now)
        state.infected[unsigned(source >> 6)] &= ~(1 - live << (source & 63))
        state.sources[unsigned(kept)], state.targets[unsigned(kept)] = source, target
        if traits is not None:
            live &= traits.onset[unsigned(source)] < now
        kept += live
    return kept


@shared
def _infect(
    stock: Stock,
    used: int,
    contacts: SweptContacts,
    traits: Traits | None,
    lanes: Lanes,
    state: SweepState,
    live: int,
    now: int,
    latest: int,
) -> tuple[int, int]:
    """Infect the targets and draw their recoveries, of which the ``latest`` so far is returned."""
    for k in range(unsigned(live)):
        target = state.targets[k]
        word, bit, lane = unsigned(target >> 6), 1 << (target & 63), unsigned(target & (1 << state.shift) - 1)
        counts = lanes.counts[lane] + (signed(state.sources[k] == lanes.index_slot[lane]) << 32)
        if likely(state.susceptible[word] & bit != 0):  # or else several infect it at once
            state.susceptible[word] ^= bit
            if traits is None:
                state.infected[word] |= bit
                draw, used = take(stock, used)
                recovers = now + 1 + int(min(draw * contacts.period, NEVER))
            else:
                traits.onset[unsigned(target)], recovers = _illness(traits, now)
                traits.waiting[0] += 1
                traits.waiting[unsigned(traits.waiting[0])] = target
            state.recovery[unsigned(target)] = recovers
            latest = max(latest, recovers)
            counts = counts + 1 | contacts.stop - recovers & -1 << 63
        lanes.counts[lane] = counts
    return latest, used


@shared
def _illness(traits: Traits, infected: int) -> tuple[int, int]:
    """Draw the end of a case's latent period, and their recovery."""
    onset = infected + length(traits.rng, traits.latent)
    return onset, min(onset + 1 + length(traits.rng, traits.infectious), 2 * NEVER - 1)


@shared
def _mark_infectious(traits: Traits, state: SweepState, checked: int, until: int) -> int:
    """Set the bits of the waiting cases, after the first ``checked``, who can transmit by ``until``.

    Returns how many are left waiting.
    """
    waiting = traits.waiting
    for k in range(unsigned(checked + 1), unsigned(waiting[0] + 1)):
        slot = waiting[unsigned(checked + 1)] = waiting[k]
        due = signed(traits.onset[unsigned(slot)] < until)
        state.infected[unsigned(slot >> 6)] |= due << (slot & 63)
        checked += 1 - due
    waiting[0] = checked
    return checked


@shared
def _log(
    log: SweepLog,
    traits: Traits | None,
    lanes: Lanes,
    state: SweepState,
    live: int,
    now: int,
    logged: tuple[int, int],
) -> tuple[int, int]:
    """Add a snapshot's rows. Of simultaneous infectors the index case is named, or else one at random.

    ``logged`` counts what is used so far of the log and of the stock of ``ties``.
    """
    n_cases, used = logged
    cases, recovery, shift = log.cases, state.recovery, state.shift
    first_row, trace = n_cases, cases.shape[1] > INFECTOR
    # Until the last loop, a new case's `recovery` holds minus its row, RUN its lane, and INFECTIOUS_AT the
    # number of its infectors.
    for k in range(unsigned(live)):
        source, target = state.sources[k], unsigned(state.targets[k])
        lane = unsigned(source & (1 << shift) - 1)
        by_index = source == lanes.index_slot[lane]
        if recovery[target] > 0:
            row = unsigned(n_cases)
            cases[row, RUN], cases[row, PERSON] = lane, state.targets[k] >> shift
            cases[row, INFECTED_AT], cases[row, RECOVERED_AT] = now, recovery[target]
            cases[row, DIRECT] = by_index
            if trace:
                cases[row, INFECTIOUS_AT], cases[row, INFECTOR] = 1, source >> shift
            recovery[target], n_cases = -n_cases, n_cases + 1
        elif not cases[unsigned(-recovery[target]), DIRECT]:
            row = unsigned(-recovery[target])
            cases[row, DIRECT] = by_index
            if trace:
                cases[row, INFECTIOUS_AT] += 1
                draw, used = take(log.ties, used)
                if by_index or np.exp(-draw) * cases[row, INFECTIOUS_AT] < 1:
                    cases[row, INFECTOR] = source >> shift
    for row in range(unsigned(first_row), unsigned(n_cases)):
        slot = unsigned((signed(cases[row, PERSON]) << shift) + cases[row, RUN])
        recovery[slot] = cases[row, RECOVERED_AT]
        cases[row, RUN] = lanes.run[unsigned(cases[row, RUN])]
        if trace:
            cases[row, INFECTIOUS_AT] = now if traits is None else traits.onset[slot]
    return n_cases, used
