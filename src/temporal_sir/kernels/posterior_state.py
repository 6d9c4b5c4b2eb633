"""A state of the sampler, and the chance that everyone escaped and was infected as it says.

Person i, while susceptible, has in snapshot t the hazard susceptibility_i · (λ + b · F_i(t)), where F_i(t) is
the weight of i's contacts with those who are infectious, times their infectiousness.

A state says neither who infected a person nor exactly when. It gives a window of time, which is about as wide
as the latent period is uncertain. With the hazard summed to H before the window and to G in it, the chance is
exp(−H) · (1 − exp(−G)). So a source can come or go without a change to those whom it may have infected.
"""

import math
from typing import NamedTuple

from temporal_sir.arrays import Floats, Longs
from temporal_sir.kernels.jit import called, shared
from temporal_sir.kernels.links import weight_between
from temporal_sir.kernels.periods import NEVER
from temporal_sir.kernels.posterior_model import CONTACT, IMPORT, Model
from temporal_sir.kernels.simd import signed

# The columns of a course. It was infected in FROM to TO, which are NEVER if it was not, transmits in
# START + 1 to END, and has no contacts from AWAY on.
FROM, TO, START, END, SILENT, AWAY = range(6)
UNINFECTED = NEVER, NEVER, 0, 0, 0  # all but AWAY
BEFORE, WITHIN = range(2)  # the window

Course = tuple[int, int, int, int, int, int]


class Chain(NamedTuple):
    """A state of the sampler, and its room to work."""

    courses: Longs  # a row for each person
    rates: Floats  # b and λ
    sums: Floats  # for each person, F summed BEFORE their window and WITHIN it
    parts: Floats  # likewise for each of their links: the part that comes by it
    running: Floats  # room for a running total over one person's links
    # What the move in hand has changed, so that it can be undone: a count and then the links, and what
    # their `parts` and their owners' `sums` were.
    changed: Longs
    previous: Floats


@called
def set_course(model: Model, chain: Chain, person: int, new: Course) -> float:
    """Give a person another course. Returns the change in everyone's log-chance of escape and infection."""
    links, old = model.links, course_of(chain, person)
    contact, imports = chain.rates[CONTACT], chain.rates[IMPORT]
    change = -log_chance(model, chain, person, contact, imports)
    store(chain, person, new)
    # Partners whose times lie wholly before or after what has changed are passed over.
    isolating = new[AWAY] != old[AWAY]
    if isolating or new[:START] != old[:START]:
        first, last = (-NEVER, NEVER) if isolating else (min(new[FROM], old[FROM]), max(new[TO], old[TO]))
        for k in range(links.offsets[person], links.offsets[person + 1]):
            source = signed(links.partner[k])
            if chain.courses[source, END] >= first and chain.courses[source, START] < last:
                _set_part(chain, person, k, _passed(model, chain, links.link[k], source, person))
    if new[START:] != old[START:]:
        only_end = new[START] == old[START] and new[SILENT:] == old[SILENT:]
        first = min(new[END], old[END]) if only_end else -NEVER
        for k in range(links.offsets[person], links.offsets[person + 1]):
            partner, back = signed(links.partner[k]), model.mirror[k]
            if chain.courses[partner, TO] <= first:
                continue
            part = _passed(model, chain, links.link[k], person, partner)
            more, same = part[BEFORE] - chain.parts[back, BEFORE], part[WITHIN] == chain.parts[back, WITHIN]
            if same and (not more or is_infected(chain, partner) or not _earlier(model, partner)):
                change -= hazard(model, chain, partner, 0, more)
                _set_part(chain, partner, back, part)
            else:
                change -= log_chance(model, chain, partner, contact, imports)
                _set_part(chain, partner, back, part)
                change += log_chance(model, chain, partner, contact, imports)
    return change + log_chance(model, chain, person, contact, imports)


@shared
def undo_sums(model: Model, chain: Chain) -> None:
    for k in range(chain.changed[0], 0, -1):
        link = chain.changed[k]
        person = model.links.partner[model.mirror[link]]
        chain.parts[link, BEFORE], chain.parts[link, WITHIN] = chain.previous[k, 0], chain.previous[k, 1]
        chain.sums[person, BEFORE], chain.sums[person, WITHIN] = chain.previous[k, 2], chain.previous[k, 3]


@shared
def log_chance(model: Model, chain: Chain, person: int, contact: float, imports: float) -> float:
    """One person's log-chance of escape and infection, at these rates.

    On stays, "uninfected" includes having had it long before arriving, which nobody could tell apart.
    """
    factor, first = model.laws.susceptibility[person], chain.courses[person, FROM]
    escaped = contact * chain.sums[person, BEFORE]
    if first != NEVER:
        within = imports * (chain.courses[person, TO] - first + 1) + contact * chain.sums[person, WITHIN]
        escaped += imports * (first - model.evidence.since)
        return math.log(-math.expm1(-factor * within)) - factor * escaped
    span = model.evidence.infected[person, 1] - model.evidence.infected[person, 0] + 1
    later, earlier = factor * (escaped + imports * span), factor * imports * _earlier(model, person)
    if not earlier:
        return -later
    spared = math.exp(-earlier)
    return math.log(spared * math.exp(-later) + (1 - spared))


@shared
def hazard(model: Model, chain: Chain, person: int, snapshots: int, weight: float) -> float:
    """A person's hazard from imports in so many snapshots, and from this weight of infectious contact."""
    rates = chain.rates
    return model.laws.susceptibility[person] * (rates[IMPORT] * snapshots + rates[CONTACT] * weight)


@shared
def window_hazard(model: Model, chain: Chain, person: int) -> float:
    """G, for someone who is infected."""
    snapshots = chain.courses[person, TO] - chain.courses[person, FROM] + 1
    return hazard(model, chain, person, snapshots, chain.sums[person, WITHIN])


@shared
def reach(model: Model, chain: Chain, source: int, target: int, first: int, last: int) -> tuple[int, int]:
    """The part of these snapshots in which the source could infect the target: after one, until the other."""
    courses = chain.courses
    last = min(last, courses[source, AWAY] - 1, courses[target, AWAY] - 1, model.evidence.end)
    return max(courses[source, START], first - 1, 0), min(courses[source, END], last)


@shared
def infectiousness(model: Model, chain: Chain, person: int) -> float:
    muted = model.laws.asymptomatic_infectiousness if chain.courses[person, SILENT] else 1.0
    return model.laws.infectiousness[person] * muted


@shared
def is_infected(chain: Chain, person: int) -> bool:
    return chain.courses[person, FROM] != NEVER


@shared
def course_of(chain: Chain, person: int) -> Course:
    row = chain.courses[person]
    return row[FROM], row[TO], row[START], row[END], row[SILENT], row[AWAY]


@shared
def store(chain: Chain, person: int, course: Course) -> None:
    row = chain.courses[person]
    row[FROM], row[TO], row[START], row[END], row[SILENT], row[AWAY] = course


@shared
def _passed(model: Model, chain: Chain, link: int, source: int, target: int) -> tuple[float, float]:
    """A source's part of the target's F, summed before the target's window and within it."""
    after, until = reach(model, chain, source, target, model.evidence.since, chain.courses[target, TO])
    if until <= after:
        return 0.0, 0.0
    timelines, eve = model.links.timelines, chain.courses[target, FROM] - 1
    before = weight_between(timelines, link, after, min(until, eve))
    within = weight_between(timelines, link, max(after, eve), until)
    return infectiousness(model, chain, source) * before, infectiousness(model, chain, source) * within


@shared
def _set_part(chain: Chain, person: int, link: int, part: tuple[float, float]) -> None:
    """Replace the part that one of a person's links has in their sums, so that it can be undone."""
    before, within = chain.parts[link, BEFORE], chain.parts[link, WITHIN]
    if part != (before, within):
        k = chain.changed[0] = chain.changed[0] + 1
        chain.changed[k], chain.previous[k, 0], chain.previous[k, 1] = link, before, within
        chain.previous[k, 2], chain.previous[k, 3] = chain.sums[person, BEFORE], chain.sums[person, WITHIN]
        chain.parts[link, BEFORE], chain.parts[link, WITHIN] = part
        chain.sums[person, BEFORE] = max(chain.sums[person, BEFORE] - before + part[BEFORE], 0.0)
        chain.sums[person, WITHIN] = max(chain.sums[person, WITHIN] - within + part[WITHIN], 0.0)


@shared
def _earlier(model: Model, person: int) -> int:
    """The snapshots in which an import would have left no trace on someone unlisted but immunity."""
    evidence = model.evidence
    return 0 if evidence.listed[person] else evidence.infected[person, 0] - evidence.since
