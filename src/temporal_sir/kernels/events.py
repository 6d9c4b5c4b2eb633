"""S-DN one run at a time, from event to event, so that measures can answer what has happened so far.

Transmissions are the points of a Poisson process on the weight of contact, so a snapshot of hazard h has one
with probability 1 − exp(−h), as defined. A new case's points are drawn at once, in the cheaper of two ways:

- If there are few, all of them, along the case's *agenda*: their contacts with everyone, in time order.
  Those outside the infectious period are dropped.
- If there are more than partners, only the first on each *link*: the contacts of one pair. The next is drawn
  if that one is blocked.

Throughout, ``work`` is the memory that the runs share, and ``run`` the state of the run under way.

Without ``measures`` numba leaves out all that they need.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Floats, Ints
from temporal_sir.kernels.agendas import Agendas, entry_at, entry_near, stretch
from temporal_sir.kernels.case_log import (
    DIRECT,
    FOUND,
    INFECTED_AT,
    INFECTIOUS_AT,
    INFECTOR,
    PERSON,
    PLACE,
    RECOVERED_AT,
    RUN,
    SYMPTOMS,
)
from temporal_sir.kernels.event_queue import (
    ARRIVAL,
    COURSE,
    IMPORT,
    TIE,
    Workspace,
    begin_stream,
    hashed,
    individual,
    next_event,
    schedule,
    uniform,
)
from temporal_sir.kernels.jit import Kernel, shared
from temporal_sir.kernels.links import Links, Timelines, snapshot_reaching, weight_between
from temporal_sir.kernels.measures import Measures, on_event, on_infection
from temporal_sir.kernels.periods import NEVER, Law, length
from temporal_sir.kernels.simd import signed, unsigned
from temporal_sir.kernels.streams import exponential

_OUTSIDE = _NO_LINK = _NO_SPAN = signed(-1)
_LATEST = 2 * NEVER - 1
_BELOW_1 = 1 - 2.0**-52


class Contagion(NamedTuple):
    """A disease as the kernel reads it. A contact's hazard is weight · ``hazard`` · the people's factors."""

    hazard: float
    infectiousness: Floats
    susceptibility: Floats  # 0 if immune
    most_susceptible: float
    latent: Law
    infectious: Law
    presymptomatic: Law
    asymptomatic: float
    asymptomatic_infectiousness: float
    import_hazard: float
    only_while_present: bool  # whether an imported case counts only if it is present while ill


class Batch(NamedTuple):
    """A batch of outbreaks to play. The kernel fills the last two fields with their results."""

    key: int  # the batch's seed
    first_cases: Ints  # [run, k]; −1 for nobody. The first of each run is its index case
    start: Ints
    stop: int
    keep: bool  # whether to keep the log of cases
    direct_only: bool  # whether to stop after the index case's last transmission
    index_cases: Ints  # each one's row of the log
    runs: NDArray[Any]  # a RUN_STATE for each


@Kernel
def spread(
    contagion: Contagion,
    contacts: tuple[Links, Agendas, Timelines],
    measures: Measures | None,
    batch: Batch,
    work: Workspace,
    begin: int,
) -> tuple[int, int]:
    """Play the runs from number ``begin`` on, until one has no room in ``work``.

    ``contacts`` has the links, the agendas, and when each person is present.

    Returns:
        The number of the first run that is not done, and the row at which the log of the others ends.
    """
    (links, agendas, presence), cases, logged = contacts, work.cases, signed(1)
    # A run is keyed by its index case and their earlier runs, so leaving out the immune changes no other.
    for number in range(len(batch.start)):
        index = signed(batch.first_cases[number, 0])
        work.people[index].runs += 1
        batch.runs[number].key = hashed(hashed(batch.key, index), signed(work.people[index].runs))
    for number in range(begin, len(batch.start)):
        run, start, row = batch.runs[number], signed(batch.start[number]), logged
        run.stamp, run.stop, run.unopposed = -1 - number << 32, batch.stop, measures is None
        for k in range(batch.first_cases.shape[1]):
            person = signed(batch.first_cases[number, k])
            if person >= 0:
                individual(work, run, person).first_case = 1
                schedule(work, run, start, ARRIVAL, (person, _OUTSIDE, _NO_SPAN, _NO_LINK))
        if contagion.import_hazard:
            _schedule_imports(contagion, work, run, start)

        while run.queued and not run.full:
            t, kind, slot = next_event(work, run)
            event = work.events[unsigned(slot)]
            if measures is not None and kind != ARRIVAL:
                on_event(measures, agendas, presence, work, run, (t, kind, event))
                continue
            person, source = signed(event.person), signed(event.other)
            if work.people[unsigned(person)].due < run.stamp + t:  # infected earlier
                continue
            state = individual(work, run, person)
            if measures is not None and _blocked(contagion, links, measures, work, run, (t, event)):
                continue
            if state.row >= 0:  # infected in this very snapshot, so only the infector may change
                case = cases[state.row]
                rival = signed(case[INFECTOR])
                if _rank(work, run, person, source) >= _rank(work, run, person, rival):
                    continue
                run.direct -= case[DIRECT]
            else:  # a new case: draw their illness, log it, and schedule their transmissions
                state.due = run.stamp + t
                begin_stream(work.rng, run, COURSE, person)
                onset, recovery, symptoms = _course(work.rng, contagion, t)
                maybe_unseen = contagion.only_while_present and source < 0 and not state.first_case
                ill_until = min(recovery - 1, batch.stop)
                if maybe_unseen and not weight_between(presence, person, t - 1, ill_until):
                    continue
                if row == len(cases):
                    run.full = 1
                    break
                in_log = signed(person != batch.first_cases[number, 0])
                state.row, row = row * in_log, row + in_log
                case = cases[unsigned(state.row)]
                case[RUN], case[PERSON], case[INFECTED_AT], case[INFECTIOUS_AT] = number, person, t, onset
                case[RECOVERED_AT], case[SYMPTOMS], case[FOUND] = recovery, symptoms, -1
                run.secondary += 1 - state.first_case
                run.going |= recovery > batch.stop
                state.hazard = contagion.hazard * contagion.infectiousness[unsigned(person)]
                if symptoms < 0:
                    state.hazard *= contagion.asymptomatic_infectiousness
                latest = _schedule_transmissions(contagion, links, agendas, work, run, person)
                if measures is not None:
                    on_infection(measures, work, run, person)
                elif batch.direct_only:
                    run.stop = latest if state.first_case else run.stop
            case[INFECTOR], case[DIRECT] = source, _is_first_case(work, source)
            case[PLACE] = links.timelines.spans[event.span].place if batch.keep and source >= 0 else -1
            run.direct += case[DIRECT]

        if run.full:
            return number, logged
        if batch.first_cases[number, 0] >= 0:
            for column in range(cases.shape[1]):
                batch.index_cases[number, column] = cases[0, column]
        logged = row if batch.keep else logged
    return len(batch.start), logged


@shared
def _course(rng: np.random.Generator, contagion: Contagion, infected: int) -> tuple[int, int, int]:
    """Draw when a case's latent period ends, when they recover, and when symptoms begin (−1 for never)."""
    latent = infectious = presymptomatic = signed(0)
    for law in (contagion.latent, contagion.infectious, contagion.presymptomatic):  # compiles one draw only
        latent, infectious, presymptomatic = infectious, presymptomatic, length(rng, law)
    onset = infected + latent  # of infectiousness
    silent = contagion.asymptomatic > 0 and rng.random() < contagion.asymptomatic
    return onset, min(onset + infectious + 1, _LATEST), -1 if silent else min(onset + presymptomatic, _LATEST)


@shared
def _is_first_case(work: Workspace, source: int) -> int:
    return work.people[unsigned(source)].first_case if source >= 0 else 0


@shared
def _rank(work: Workspace, run: Any, person: int, source: int) -> float:
    """A rank to break ties between infectors in one snapshot. First cases win, and the rest is random."""
    return uniform(run, TIE, person, source) - _is_first_case(work, source)


@shared
def _schedule_imports(contagion: Contagion, work: Workspace, run: Any, start: int) -> None:
    """Each person is infected from outside once their hazard sums to an Exp(1) threshold.

    One exponential passes over all those whose threshold is out of reach, and its remainder is the next one.
    """
    reach = contagion.import_hazard * contagion.most_susceptible * (run.stop - start)
    begin_stream(work.rng, run, IMPORT, 0)
    person = signed(-1)
    while reach > 0:
        drawn = exponential(work.rng)
        passed = np.floor(drawn / reach)
        if person + 1 + passed >= len(contagion.susceptibility):
            break
        person += 1 + int(passed)
        hazard = contagion.import_hazard * contagion.susceptibility[person]
        if hazard > 0:
            t = start + 1 + int(min((drawn - passed * reach) / hazard, NEVER))
            schedule(work, run, t, ARRIVAL, (person, _OUTSIDE, _NO_SPAN, _NO_LINK))


@shared
def _schedule_transmissions(
    contagion: Contagion, links: Links, agendas: Agendas, work: Workspace, run: Any, source: int
) -> int:
    """Draw a new case's transmissions. Return a snapshot after which it has none."""
    state, offsets, entries = work.people[unsigned(source)], agendas.offsets, agendas.entries
    case = work.cases[unsigned(state.row)]
    after, until = signed(case[INFECTIOUS_AT]), min(case[RECOVERED_AT] - 1, run.stop)
    hazard, latest = state.hazard * contagion.most_susceptible, signed(0)
    if until <= after or not hazard:
        return latest
    cycles, begin, to_cycle, end = stretch(agendas, source, after, until)
    total = entries[unsigned(offsets[unsigned(source + 1)] - 1)].before
    weight = entries[unsigned(begin)].before
    left = (to_cycle - cycles) * total + entries[unsigned(end)].before - weight
    first_link, end_link = links.offsets[unsigned(source)], links.offsets[unsigned(source + 1)]
    if left * hazard > end_link - first_link:
        for k in range(first_link, end_link):
            person = signed(links.partner[k])
            if work.people[person].due > run.stamp + after:
                _schedule_next(contagion, links, work, run, (person, source, after, links.link[k]))
        return until
    apart, points = 1 / hazard, work.points
    while left > 0:
        # Points go through short loops with hardly a branch, so that their look-ups overlap in the CPU.
        drawn = count = unsigned(0)
        while drawn < len(points):
            step = exponential(work.rng) * apart
            left, weight = left - step, weight + step
            if left <= 0:
                break
            if weight >= total:
                more = np.floor(weight / total)
                cycles, weight = cycles + int(more), min(max(weight - more * total, 0.0), total * _BELOW_1)
            points[drawn, 0] = cycles * agendas.cycle
            points[drawn, 1] = entry_near(agendas, source, weight / total)
            work.weights[drawn] = weight
            drawn += unsigned(1)
        for point in range(drawn):
            t, k = entry_at(agendas, points[point, 1], work.weights[point])
            t += points[point, 0]
            points[count, 0], points[count, 1] = t, k
            open_to_it = work.people[unsigned(entries[unsigned(k)].partner)].due >= run.stamp + t
            count += unsigned(open_to_it & (after < t) & (t <= until))
        for point in range(count):
            t, entry = points[point, 0], entries[unsigned(points[point, 1])]
            share = contagion.susceptibility[unsigned(entry.partner)] / contagion.most_susceptible
            if share == 1 or work.rng.random() < share:
                _transmit(work, run, t, (signed(entry.partner), source, signed(entry.span), _NO_LINK))
                latest = max(latest, t)
    return latest


@shared
def _schedule_next(contagion: Contagion, links: Links, work: Workspace, run: Any, pair: Any) -> None:
    """Draw the first transmission to a person from a source after a snapshot, over their link."""
    person, source, after, link = pair
    state = work.people[source]
    hazard = state.hazard * contagion.susceptibility[person]
    if hazard > 0:
        t, span = snapshot_reaching(links.timelines, signed(link), after, exponential(work.rng) / hazard)
        if t < work.cases[state.row, RECOVERED_AT]:
            _transmit(work, run, t, (person, source, span, signed(link)))


@shared
def _transmit(work: Workspace, run: Any, t: int, event: tuple[int, int, int, int]) -> None:
    target = work.people[unsigned(event[0])]
    if target.due >= run.stamp + t:
        schedule(work, run, t, ARRIVAL, event)
        if run.unopposed:  # nothing can stop it, so later ones need not be queued
            target.due = run.stamp + t


@shared
def _blocked(
    contagion: Contagion, links: Links, measures: Measures, work: Workspace, run: Any, arrival: Any
) -> bool:
    """Whether a transmission fails because either person is away."""
    t, event = arrival
    person, source, leak = signed(event.person), signed(event.other), measures.plan.leak
    until = max(work.people[person].away_until, work.people[source].away_until)
    if until < t or source < 0:
        return False
    if event.link == _NO_LINK:
        return work.rng.random() >= leak
    # This one stands for all of the pair's points in the snapshot, and gets through if any of them does.
    hazard = work.people[source].hazard * contagion.susceptibility[person]
    hazard *= links.timelines.spans[event.span].weight
    if leak and work.rng.random() < math.expm1(-hazard * leak) / math.expm1(-hazard):
        return False
    _schedule_next(contagion, links, work, run, (person, source, t if leak else until, event.link))
    return True
