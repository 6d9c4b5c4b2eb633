"""Sampling everyone's hidden course of infection, given a list of cases: the sweeps, and their tally.

The posterior is a product over people of the laws of their periods and the chance of the list
(`posterior_model`), and of their chance of escape and infection (`posterior_state`). A sweep makes the
moves of `posterior_moves` for everyone, updates the two rates, and draws who infected whom.
"""

import math
from typing import NamedTuple

from temporal_sir.arrays import Floats, Longs
from temporal_sir.kernels import posterior_moves as moves
from temporal_sir.kernels.jit import Kernel, shared
from temporal_sir.kernels.periods import NEVER
from temporal_sir.kernels.posterior_model import CONTACT, IMPORT, Generator, Model, was_there
from temporal_sir.kernels.posterior_state import (
    END,
    FROM,
    START,
    TO,
    WITHIN,
    Chain,
    hazard,
    is_infected,
    log_chance,
    window_hazard,
)

# The columns of a trace after the two rates. CLUSTERS counts the imports from which listed cases stem.
IMPORTED, UNLISTED, CLUSTERS = range(2, 5)
EVER, FIRST, ACTIVE = range(3)  # the columns of a tally of people
_SURE = 50.0  # a hazard that nobody escapes


class Tally(NamedTuple):
    """What a run of sweeps saw."""

    trace: Floats  # a row for each sweep
    times: Longs  # by draw and case: when it was infected, START and END
    roots: Longs  # by draw and case: the import from which it stems
    people: Floats  # sums over the sweeps
    infectors: Floats  # likewise, case by case: the chance of each of its links, and then of an import
    tree: Longs  # room for each person's time of infection and infector, which is negative for an import


@Kernel
def sweep(model: Model, chain: Chain, tally: Tally, rng: Generator, begin: int, end: int, every: int) -> None:
    """Update everyone's course and the two rates, once for each of these rows of the tally's trace.

    The cases' times and roots are kept from one sweep in ``every``.
    """
    isolated = model.evidence.isolated
    for row in range(begin, end):
        for person in range(len(chain.courses)):
            moves.redraw(model, chain, rng, person)
            infected = is_infected(chain, person)
            period = moves.LATENCY if (row + person) % 2 else moves.ILLNESS
            for part in (period, moves.WINDOW, moves.ISOLATION):
                if isolated[person, 0] < isolated[person, 1] if part == moves.ISOLATION else infected:
                    moves.adjust(model, chain, rng, person, part)
            if infected:
                moves.change_source(model, chain, rng, person)
        _move_rates(model, chain, rng)
        _tally_people(model, chain, tally, rng, row)
        _tally_cases(model, chain, tally, row, row // every)


@shared
def _move_rates(model: Model, chain: Chain, rng: Generator) -> None:
    """A random walk in the logarithms of b and λ, with steps both for much information and for little."""
    current = 0.0
    for step in range(-1, 4):
        rate = step % 2
        lowest, highest = model.bounds[rate, 0], model.bounds[rate, 1]
        scale = 0.0 if step < 0 else 2.5 / math.sqrt(len(model.cases)) if step < 2 else 2.0
        tried = chain.rates[rate] * math.exp(scale * math.sqrt(3) * (2 * rng.random() - 1))
        if step >= 0 and not lowest < tried < highest:
            continue
        contact, imports = (tried, chain.rates[IMPORT]) if rate == CONTACT else (chain.rates[CONTACT], tried)
        density = math.log(imports / (1 + (imports / model.import_scale) ** 2))
        for person in range(len(chain.courses)):
            density += log_chance(model, chain, person, contact, imports)
        if step < 0 or rng.random() < math.exp(density - current):
            chain.rates[rate], current = tried, density


@shared
def _tally_people(model: Model, chain: Chain, tally: Tally, rng: Generator, row: int) -> None:
    """Draw the tree of infections, and add it to the tally. Those who do not count get the time NEVER."""
    evidence, trace = model.evidence, tally.trace[row]
    trace[CONTACT], trace[IMPORT] = chain.rates[CONTACT], chain.rates[IMPORT]
    earliest, ties, slot = NEVER, 0, 0
    for person in range(len(chain.courses)):
        listed, end = evidence.listed[person], chain.courses[person, END]
        links = model.links.offsets[person + 1] - model.links.offsets[person]
        infected, infector = NEVER, -1
        if is_infected(chain, person):
            infected, source, alone = _draw_infection(model, chain, rng, person)
            infector = model.links.partner[model.links.offsets[person] + source] if source < links else -1
            if listed:
                _tally_infectors(chain, tally.infectors[slot : slot + links + 1], source, alone)
            if listed or was_there(evidence, person, infected, end):
                ties = 1 if infected < earliest else ties + int(infected == earliest)
                earliest = min(earliest, infected)
                trace[IMPORTED] += infector < 0
                trace[UNLISTED] += not listed
                tally.people[person, EVER] += 1
                tally.people[person, ACTIVE] += infected <= evidence.end <= end
            else:
                infected = NEVER
        tally.tree[person, 0], tally.tree[person, 1] = infected, infector
        slot += listed * (links + 1)
    for person in range(len(chain.courses) if ties else 0):
        tally.people[person, FIRST] += (tally.tree[person, 0] == earliest) / ties


@shared
def _draw_infection(model: Model, chain: Chain, rng: Generator, person: int) -> tuple[int, int, bool]:
    """When a person was infected, by which source, and whether no other reached them in their window.

    The sources are their links and then imports, and `chain.running` gets the hazard of each. At least one
    must arrive. The first is the infector, with a lot among those of the same snapshot.
    """
    first, last = chain.courses[person, FROM], chain.courses[person, TO]
    begin, links = model.links.offsets[person], model.links.offsets[person + 1] - model.links.offsets[person]
    left, infected, source, ties, arrivals = window_hazard(model, chain, person), NEVER, links, 0, 0
    for k in range(links + 1):
        snapshots, weight = (0, chain.parts[begin + k, WITHIN]) if k < links else (last - first + 1, 0.0)
        own = chain.running[k] = hazard(model, chain, person, snapshots, weight)
        if not own:
            continue
        chance = -math.expm1(-own)
        needed = 1.0 if arrivals else 0.0 if k == links else -math.expm1(-left)
        left -= own
        if rng.random() * needed < chance:
            share = -math.log1p(-rng.random() * chance) / own
            time = moves.time_by(model, chain, person, begin + k if k < links else -1, first, last, share)
            arrivals, ties = arrivals + 1, 1 if time < infected else ties + int(time == infected)
            if time <= infected and rng.random() * ties < 1:
                infected, source = time, k
    return infected, source, arrivals == 1


@shared
def _tally_infectors(chain: Chain, infectors: Floats, source: int, alone: bool) -> None:
    """If one source arrived alone, each one's chance of being that is known, and less noisy than the draw."""
    if not alone:
        infectors[source] += 1
        return
    total = 0.0
    for k in range(len(infectors)):
        if chain.running[k]:
            chain.running[k] = math.expm1(min(chain.running[k], _SURE))
            total += chain.running[k]
    for k in range(len(infectors)):
        infectors[k] += chain.running[k] / total


@shared
def _tally_cases(model: Model, chain: Chain, tally: Tally, row: int, draw: int) -> None:
    for k, case in enumerate(model.cases):
        times, root = tally.times[draw, k], case
        times[0], times[1], times[2] = (
            tally.tree[case, 0],
            chain.courses[case, START],
            chain.courses[case, END],
        )
        while tally.tree[root, 1] >= 0:
            root = tally.tree[root, 1]
        tally.roots[draw, k] = root
        tally.trace[row, CLUSTERS] += tally.tree[root, 1] == -1
        tally.tree[root, 1] = -2  # counted
