"""An index case up to its first transmission. Most outbreaks end there, and never need a sweep."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels.jit import Kernel
from temporal_sir.kernels.layout import Contacts, Traits
from temporal_sir.kernels.periods import NEVER, length
from temporal_sir.kernels.simd import signed, unsigned
from temporal_sir.kernels.streams import exponential

Ints = NDArray[np.int32]
Words = NDArray[np.int64]


class Own(NamedTuple):
    """Person k's ``contacts`` and their snapshots ``t``, in time order, from ``offsets[k]`` on."""

    offsets: Words
    contacts: Ints
    t: Ints


class Launches(NamedTuple):
    """An entry per run. ``first`` counts contacts on through the cycles, and is −1 in a null outbreak."""

    person: Ints
    onset: Ints  # the start; the latent period is added to it
    recovery: Ints
    first: Words


@Kernel
def own_contacts(i: Ints, j: Ints, offsets: Words, contacts: Ints) -> None:
    """List each individual's contacts in time order, from its place in ``offsets``, which is advanced."""
    for c in range(len(i)):
        for person in (i[c], j[c]):
            contacts[offsets[person]] = c
            offsets[person] += 1


@Kernel
def launch(
    rng: np.random.Generator, contacts: Contacts, own: Own, traits: Traits | None, runs: Launches
) -> None:
    """Draw each index case's periods, and the first contact over which it transmits."""
    offsets, own_contacts, own_t = own
    index, onset, recovery, first = runs
    cycle, stop, hazard = contacts.cycle, contacts.stop, contacts.hazard
    # Three loops, so that the searches of successive runs overlap in the CPU.
    for run in range(unsigned(len(index))):
        if traits is None:
            recovery[run] = onset[run] + 1 + int(min(exponential(rng) * contacts.period, NEVER))
        else:
            onset[run] += length(rng, traits.latent)
            recovery[run] = min(onset[run] + 1 + length(rng, traits.infectious), 2 * NEVER - 1)
    for run in range(unsigned(len(index))):
        k, since = offsets[unsigned(index[run])], signed(onset[run])
        span = offsets[unsigned(index[run] + 1)] - k
        if since >= cycle:
            since %= cycle
        while span > 1:
            half = span >> 1
            k += half & -signed(own_t[unsigned(k + half - 1)] <= since)
            span -= half
        first[run] = k + (span > 0 and own_t[unsigned(k)] <= since)
    for run in range(unsigned(len(index))):
        source = signed(index[run])
        k, end = unsigned(first[run]), unsigned(offsets[unsigned(source + 1)])
        cycles = onset[run] // cycle if onset[run] >= cycle else 0
        left = min(recovery[run], stop + 1) - cycles * cycle  # snapshots, from the beginning of this cycle
        first[run] = -1
        budget = exponential(rng)
        while True:
            while k < end and own_t[k] < left:
                c = unsigned(own_contacts[k])
                if traits is None:
                    budget -= hazard[c]
                else:
                    target = unsigned(contacts.i[c] ^ contacts.j[c] ^ source)
                    budget -= traits.hazard[c] * traits.infectiousness[source] * traits.susceptibility[target]
                if budget < 0:
                    first[run] = cycles * len(hazard) + signed(c)
                    break
                k += unsigned(1)
            if budget < 0 or left <= cycle + 1:
                break
            k, cycles, left = unsigned(offsets[source]), cycles + 1, left - cycle
