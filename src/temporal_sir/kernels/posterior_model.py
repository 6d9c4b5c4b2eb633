"""What the sampler of an outbreak reads: the contacts, the laws of the disease, and the list of cases."""

from typing import NamedTuple

import numpy as np

from temporal_sir.arrays import Bools, Floats, Longs
from temporal_sir.kernels.jit import shared
from temporal_sir.kernels.links import Links, first_above
from temporal_sir.kernels.periods import NEVER

CONTACT, IMPORT = range(2)  # the two rates: b = −ln(1 − β), and the hazard λ of an import

Generator = np.random.Generator


class PeriodTable(NamedTuple):
    """The law of a period."""

    below: Floats  # entry k is the chance of a length under k
    quantiles: Longs  # the lengths at evenly spaced chances from 0 to 1, which shorten a search


class Laws(NamedTuple):
    """The disease, in snapshots."""

    latent: PeriodTable
    infectious: PeriodTable
    presymptomatic: PeriodTable
    # The chance of each latent length up to the likeliest, and minus that of each from there on. Any that
    # would keep them from ascending is lowered.
    rising: Floats
    falling: Floats
    asymptomatic: float
    asymptomatic_infectiousness: float
    susceptibility: Floats
    infectiousness: Floats


class ListEvidence(NamedTuple):
    """What is known of each person. A range is a row of two snapshots, both included."""

    listed: Bools
    onset: Longs  # a range; NEVER if it is unknown
    isolated: Longs  # likewise
    infected: Longs  # a range outside which an infection is impossible, or changes nothing
    start: Longs  # likewise; up to NEVER for someone with no onset and no positive test
    least_end: Longs
    test_offsets: Longs
    tests: Longs  # a range, and whether it was positive
    spell_offsets: Longs
    spells: Longs  # the disjoint ranges in which a case counts, and an onset can be noticed
    reported: float
    sensitivity: float
    detectable: int
    since: int  # the first snapshot with imports
    until: int  # the last in which an onset would be on the list
    end: int  # of the record


class Model(NamedTuple):
    """All that a chain reads."""

    links: Links
    mirror: Longs  # for each of a person's links, its position among the partner's
    laws: Laws
    evidence: ListEvidence
    cases: Longs  # those who are listed
    bounds: Floats  # of the priors on b and on λ, as rows; equal bounds fix a rate
    import_scale: float  # of λ's half-Cauchy prior


@shared
def chance_of_list(model: Model, person: int, infected: int, start: int, end: int, silent: int) -> float:
    """The chance of what the list says of a person with this course, or of its silence about them."""
    evidence, delay = model.evidence, model.laws.presymptomatic
    chance = 1.0
    if evidence.onset[person, 0] != NEVER:
        chance = chance_between(delay, evidence.onset[person, 0] - start, evidence.onset[person, 1] - start)
    for k in range(evidence.test_offsets[person], evidence.test_offsets[person + 1]):
        first, last, positive = evidence.tests[k, 0], evidence.tests[k, 1], evidence.tests[k, 2]
        share = max(min(last, end + evidence.detectable) - max(first, start) + 1, 0) / (last - first + 1)
        chance *= share if positive else 1 - evidence.sensitivity * share
    if evidence.listed[person]:
        dated = evidence.start[person, 1] != NEVER
        return chance if dated or was_there(evidence, person, infected, end) else 0.0
    noticed = 0.0
    for k in range(evidence.spell_offsets[person], evidence.spell_offsets[person + 1]):
        last = min(evidence.spells[k, 1], evidence.until)
        noticed += chance_between(delay, evidence.spells[k, 0] - start, last - start)
    return chance if silent else chance * max(1 - evidence.reported * noticed, 0.0)


@shared
def was_there(evidence: ListEvidence, person: int, infected: int, end: int) -> bool:
    """Whether a person was exposed or infectious at some time while there."""
    for k in range(evidence.spell_offsets[person], evidence.spell_offsets[person + 1]):
        if infected <= evidence.spells[k, 1] and end >= evidence.spells[k, 0]:
            return True
    return False


@shared
def draw_window(model: Model, rng: Generator, person: int, infected: int, start: int) -> tuple[int, int]:
    """A range around an infection, in all of which the latent law and the list then weigh it alike.

    This is slice sampling: pick a height under the latent length's chance, and take all lengths above it.
    """
    laws, evidence = model.laws, model.evidence
    length, likeliest = start - infected, len(laws.rising) - 1
    height = rng.random() * chance_between(laws.latent, length, length)
    shortest = first_above(laws.rising, 0, len(laws.rising), height)
    longest = likeliest + first_above(laws.falling, 0, len(laws.falling), -height) - 1
    if not shortest <= length <= longest:
        return infected, infected
    first = max(start - longest, evidence.infected[person, 0])
    last = min(start - shortest, evidence.infected[person, 1])
    if evidence.listed[person] and evidence.start[person, 1] == NEVER:  # `was_there` must not vary in it
        for k in range(evidence.spell_offsets[person], evidence.spell_offsets[person + 1]):
            leaves = evidence.spells[k, 1]
            first, last = (first, min(last, leaves)) if infected <= leaves else (max(first, leaves + 1), last)
    return first, last


@shared
def chance_between(law: PeriodTable, shortest: int, longest: int) -> float:
    return max(_below(law, longest + 1) - _below(law, shortest), 0.0)


@shared
def draw_length(rng: Generator, law: PeriodTable, shortest: int, longest: int) -> int:
    """A length from a law that is cut to these bounds; any length, if that leaves nothing."""
    point = _below(law, shortest) + rng.random() * chance_between(law, shortest, longest)
    k = min(int(point * (len(law.quantiles) - 1)), len(law.quantiles) - 2)
    return first_above(law.below, law.quantiles[k] + 1, law.quantiles[k + 1] + 1, point) - 1


@shared
def _below(law: PeriodTable, length: int) -> float:
    return law.below[min(max(length, 0), len(law.below) - 1)]
