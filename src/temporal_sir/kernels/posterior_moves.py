"""The Metropolis–Hastings moves on people's courses of infection.

A new course is one of a few trials, with infections in proportion to the person's hazard and periods from
their laws, picked by how well it fits the list (multiple-try Metropolis). To be compared with such trials, a
present course borrows a time of infection from its window, again in proportion to the hazard. That is why the
window's hazard, G, appears in the ratios.
"""

import math
from typing import cast

import numpy as np

from temporal_sir.kernels.jit import called, shared
from temporal_sir.kernels.links import first_above, snapshot_reaching, weight_between
from temporal_sir.kernels.periods import NEVER
from temporal_sir.kernels.posterior_model import (
    Generator,
    Model,
    chance_between,
    chance_of_list,
    draw_length,
    draw_window,
)
from temporal_sir.kernels.posterior_state import (
    AWAY,
    BEFORE,
    END,
    FROM,
    SILENT,
    START,
    TO,
    UNINFECTED,
    WITHIN,
    Chain,
    Course,
    course_of,
    hazard,
    infectiousness,
    is_infected,
    reach,
    set_course,
    store,
    undo_sums,
    window_hazard,
)
from temporal_sir.kernels.simd import signed

WINDOW, LATENCY, ILLNESS, ISOLATION = range(4)  # the parts of a course that `adjust` draws anew
Range = tuple[int, int]
Trial = tuple[int, int, int, int]  # a time of infection, and START, END and SILENT

_TRIALS = 3
_ANY_TIME = -NEVER, NEVER
# In place of a person or a link. A plain -1 would make numba compile what it is passed to once more.
_NOBODY = cast(int, np.int64(-1))
_NO_SOURCE = 0.3  # the chance that `_replace_source` proposes nobody
_CURE = 0.7  # the chance that `redraw` proposes that someone unlisted was not infected after all


@shared
def redraw(model: Model, chain: Chain, rng: Generator, person: int) -> None:
    """Propose a whole new course. Someone unlisted may also lose theirs, or get one."""
    first, last = model.evidence.infected[person, 0], model.evidence.infected[person, 1]
    listed, infected = model.evidence.listed[person], is_infected(chain, person)
    escaped = chain.sums[person, BEFORE]
    if not (listed or infected) and rng.random() >= hazard(model, chain, person, last - first + 1, escaped):
        return
    old, total = course_of(chain, person), _pressure(model, chain, person, first, last)
    odds = math.log(_CURE / min(total, 1.0))  # of proposing a cure, over those of proposing an infection
    if infected:
        time = _borrow_time(model, chain, rng, person)
        ratio = _give_up(model, chain, rng, person, time, (first, last), total, _NOBODY)
    else:
        ratio = math.inf if listed else odds  # a chain starts with no case infected
    if infected and not listed and rng.random() < _CURE:
        ratio += _cure(model, chain, person) - odds
    else:
        ratio += _take_up(model, chain, rng, person, (first, last), total, _NOBODY)
    _decide(model, chain, rng, ratio, person, old, person, old)


@shared
def adjust(model: Model, chain: Chain, rng: Generator, person: int, part: int) -> None:
    """Propose one new part of a course, from its own law."""
    evidence = model.evidence
    old = course_of(chain, person)
    first, last, start, end, silent, away = old
    infected, ratio = first, 0.0
    if part == ISOLATION:
        away = _uniform(rng, evidence.isolated[person, 0], evidence.isolated[person, 1])
    elif part == ILLNESS:
        end, silent = _draw_illness(model, rng, person, start)
    else:
        infected = _borrow_time(model, chain, rng, person)
        if part == LATENCY:
            start = _draw_start(model, rng, person, infected)
            end += start - old[START]
        first, last = draw_window(model, rng, person, infected, start)
        ratio = math.log(window_hazard(model, chain, person))
    if part in (LATENCY, ILLNESS):
        fit = chance_of_list(model, person, infected, start, end, silent)
        if not fit:
            return
        ratio += math.log(fit / chance_of_list(model, person, infected, old[START], old[END], old[SILENT]))
    ratio += set_course(model, chain, person, (first, last, start, end, silent, away))
    if part in (WINDOW, LATENCY):
        ratio -= math.log(window_hazard(model, chain, person))
    _decide(model, chain, rng, ratio, person, old, person, old)


@shared
def change_source(model: Model, chain: Chain, rng: Generator, person: int) -> None:
    """Pick one of a person's sources by its share of G, with imports as nobody, and propose another story."""
    link, evidence = _pick_source(model, chain, rng, person), model.evidence
    source = _NOBODY if link == _NOBODY else model.links.partner[link]
    if source == _NOBODY or not evidence.listed[source]:
        _replace_source(model, chain, rng, person, link)
    elif evidence.listed[person] and evidence.start[person, 0] < evidence.infected[source, 1]:
        # Two cases change places. One at a time, they could do that only by way of an extra import.
        olds = course_of(chain, person), course_of(chain, source)
        ratio = -math.log(_share(model, chain, person, link))
        ratio += _exchange(model, chain, rng, person, source, _ANY_TIME, _NOBODY, _NOBODY)
        if ratio > -math.inf:
            ratio += math.log(_share(model, chain, source, model.mirror[link]))
        _decide(model, chain, rng, ratio, person, olds[0], source, olds[1])


@shared
def _replace_source(model: Model, chain: Chain, rng: Generator, person: int, old: int) -> None:
    """Propose that another unlisted person, or nobody, takes the place of the source on the link ``old``.

    The new one is picked by their contact in the person's window. If they were infected at another time, the
    old one is now infected about then.
    """
    links = model.links
    begin, end = links.offsets[person], links.offsets[person + 1]
    total = 0.0
    for k in range(begin, end):
        total += 0.0 if model.evidence.listed[links.partner[k]] else _contact(model, chain, person, k)
        chain.running[k - begin] = total
    if not total:
        return
    new = begin + first_above(chain.running, 0, end - begin, rng.random() * total)
    if rng.random() < _NO_SOURCE:
        new = _NOBODY
    one, other = (
        _NOBODY if new == _NOBODY else links.partner[new],
        _NOBODY if old == _NOBODY else links.partner[old],
    )
    if one == other or (other < 0 and is_infected(chain, one)):
        return
    one_row, other_row = max(one, 0), max(other, 0)  # restoring someone who was not changed does no harm
    olds = course_of(chain, one_row), course_of(chain, other_row)
    latent, infectious = model.laws.latent.quantiles, model.laws.infectious.quantiles
    short, long = len(latent) // 20, -len(latent) // 10  # the 5% and 90% quantiles
    window = chain.courses[person]
    aim = window[FROM] - latent[long] - infectious[long], window[TO] - latent[short]
    ratio = _odds_of_picking(model, chain, person, old, total)
    ratio += _exchange(model, chain, rng, one, other, aim, old, new)
    ratio -= _odds_of_picking(model, chain, person, new, total)
    _decide(model, chain, rng, ratio, one_row, olds[0], other_row, olds[1])


@called
def _exchange(
    model: Model, chain: Chain, rng: Generator, one: int, other: int, aim: Range, old: int, new: int
) -> float:
    """Take out two courses, and draw each person one like the other's. Returns the log-ratio.

    The other's infection lies in ``aim``, and so will the one's. Either person may be nobody. The links
    ``old`` and ``new`` lead to them from someone at whom their courses are aimed, if there is anyone.
    """
    ratio, free, both = 0.0, aim, one >= 0 and is_infected(chain, one)
    for step in range(4):
        person, link = ((one, _NOBODY), (other, old), (one, new), (other, _NOBODY))[step]
        aimed, leaves = step in (1, 2), step < 2
        if person < 0 or not (aimed or both):
            continue
        time = _borrow_time(model, chain, rng, person) if leaves else 0
        if step == 0 and not model.evidence.listed[person]:
            free = _around(model, rng, time)
        first, last = aim if aimed else free
        first = max(first, model.evidence.infected[person, 0])
        last = min(last, model.evidence.infected[person, 1])
        if leaves and not first <= time <= last:
            return -math.inf
        total = _pressure(model, chain, person, first, last)
        if leaves:
            ratio += _give_up(model, chain, rng, person, time, (first, last), total, link)
            ratio += _cure(model, chain, person)
        else:
            ratio += _take_up(model, chain, rng, person, (first, last), total, link)
        if ratio == -math.inf:
            break
    return ratio


@shared
def _decide(
    model: Model, chain: Chain, rng: Generator, ratio: float, one: int, old: Course, other: int, older: Course
) -> None:
    """Keep what a move has done, by this logarithm of its ratio, or else restore two people's courses."""
    if not rng.random() < math.exp(ratio):
        undo_sums(model, chain)
        store(chain, one, old)
        store(chain, other, older)
    chain.changed[0] = 0


@shared
def _cure(model: Model, chain: Chain, person: int) -> float:
    return set_course(model, chain, person, (*UNINFECTED, chain.courses[person, AWAY]))


@called
def _give_up(
    model: Model,
    chain: Chain,
    rng: Generator,
    person: int,
    infected: int,
    times: Range,
    total: float,
    link: int,
) -> float:
    """The log-ratio's term for a present course: that of `_take_up`, had it been chosen, with a minus."""
    _, _, start, end, silent, _ = course_of(chain, person)
    fits, cover = _fit(model, chain, person, (infected, start, end, silent), link)
    for _ in range(_TRIALS - 1):
        fits += _fit(model, chain, person, _draw_trial(model, chain, rng, person, times), link)[0]
    return -math.log(total * fits / (_TRIALS * cover * window_hazard(model, chain, person)))


@called
def _take_up(
    model: Model, chain: Chain, rng: Generator, person: int, times: Range, total: float, link: int
) -> float:
    """Give a person a new course, infected in these ``times``. Returns its term of the log-ratio.

    ``total`` is their `_pressure` over that range. With a ``link``, trials are aimed at its owner's window.
    """
    fits, cover, chosen = 0.0, 0.0, (0, 0, 0, 0)
    for _ in range(_TRIALS if total > 0 else 0):
        trial = _draw_trial(model, chain, rng, person, times)
        fit, covered = _fit(model, chain, person, trial, link)
        fits += fit
        if rng.random() * fits < fit:
            chosen, cover = trial, covered
    if not fits:
        return -math.inf
    window = draw_window(model, rng, person, chosen[0], chosen[1])
    change = set_course(model, chain, person, (*window, *chosen[1:], chain.courses[person, AWAY]))
    return change + math.log(total * fits / (_TRIALS * cover * window_hazard(model, chain, person)))


@shared
def _fit(model: Model, chain: Chain, person: int, trial: Trial, link: int) -> tuple[float, float]:
    """A trial's weight, and the factor of that which is its contact with the link's owner in their window.

    The rest is the chance of the list, and that of the bounds to which `_draw_trial` cuts the periods.
    """
    laws, evidence, links = model.laws, model.evidence, model.links
    infected, start, end, silent = trial
    cover = 1.0
    if link != _NOBODY:
        window = chain.courses[links.partner[model.mirror[link]]]
        after, until = max(start, window[FROM] - 1, 0), min(end, window[TO])
        cover = weight_between(links.timelines, links.link[link], after, until)
    fit = chance_between(
        laws.latent, evidence.start[person, 0] - infected, evidence.start[person, 1] - infected
    )
    fit *= chance_between(laws.infectious, evidence.least_end[person] - start, NEVER)
    return cover * fit * chance_of_list(model, person, infected, start, end, silent), cover


@shared
def _draw_trial(model: Model, chain: Chain, rng: Generator, person: int, times: Range) -> Trial:
    begin, count = model.links.offsets[person], model.links.offsets[person + 1] - model.links.offsets[person]
    k = first_above(chain.running, 0, count, rng.random() * chain.running[count])
    infected = time_by(
        model, chain, person, _NOBODY if k == count else begin + k, times[0], times[1], rng.random()
    )
    start = _draw_start(model, rng, person, infected)
    end, silent = _draw_illness(model, rng, person, start)
    return infected, start, end, silent


@shared
def _draw_start(model: Model, rng: Generator, person: int, infected: int) -> int:
    bounds = model.evidence.start[person]
    return infected + draw_length(rng, model.laws.latent, bounds[0] - infected, bounds[1] - infected)


@shared
def _draw_illness(model: Model, rng: Generator, person: int, start: int) -> tuple[int, int]:
    """The end of an infectious period, and whether it has no symptoms."""
    laws, evidence = model.laws, model.evidence
    end = start + draw_length(rng, laws.infectious, evidence.least_end[person] - start, NEVER)
    return end, int(evidence.onset[person, 0] == NEVER and rng.random() < laws.asymptomatic)


@shared
def _pressure(model: Model, chain: Chain, person: int, first: int, last: int) -> float:
    """A person's hazard summed over these snapshots. `chain.running` gets each link's part, then λ's."""
    links, total = model.links, 0.0
    begin, end = links.offsets[person], links.offsets[person + 1]
    for k in range(begin, end):
        source = signed(links.partner[k])
        after, until = reach(model, chain, source, person, first, last)
        if after < until:
            weight = weight_between(links.timelines, links.link[k], after, until)
            total += hazard(model, chain, person, 0, infectiousness(model, chain, source) * weight)
        chain.running[k - begin] = total
    chain.running[end - begin] = total + hazard(model, chain, person, max(last - first + 1, 0), 0.0)
    return chain.running[end - begin]


@shared
def _borrow_time(model: Model, chain: Chain, rng: Generator, person: int) -> int:
    """A snapshot of a person's window, in proportion to their hazard."""
    link, course = _pick_source(model, chain, rng, person), chain.courses[person]
    return time_by(model, chain, person, link, course[FROM], course[TO], rng.random())


@shared
def time_by(model: Model, chain: Chain, person: int, link: int, first: int, last: int, share: float) -> int:
    """When a link, or imports if it is negative, has brought this share of its hazard in these snapshots."""
    if link < 0:
        return min(first + int(share * (last - first + 1)), last)
    timelines, row = model.links.timelines, model.links.link[link]
    after, until = reach(model, chain, signed(model.links.partner[link]), person, first, last)
    weight = share * weight_between(timelines, row, after, until)
    return min(snapshot_reaching(timelines, row, after, weight)[0], until)


@shared
def _pick_source(model: Model, chain: Chain, rng: Generator, person: int) -> int:
    """One of a person's links, or nobody for an import, by its share of G."""
    point = rng.random() * window_hazard(model, chain, person) / hazard(model, chain, person, 0, 1.0)
    for k in range(model.links.offsets[person], model.links.offsets[person + 1]):
        point -= chain.parts[k, WITHIN]
        if point < 0:
            return k
    return _NOBODY


@shared
def _share(model: Model, chain: Chain, person: int, link: int) -> float:
    """The chance that `_pick_source` gives this link."""
    snapshots, weight = chain.courses[person, TO] - chain.courses[person, FROM] + 1, 0.0
    if link != _NOBODY:
        snapshots, weight = 0, chain.parts[link, WITHIN]
    return hazard(model, chain, person, snapshots, weight) / window_hazard(model, chain, person)


@shared
def _odds_of_picking(model: Model, chain: Chain, person: int, link: int, contacts: float) -> float:
    """The log of a link's chance of being picked as the new source, over that of being picked as the old."""
    as_new = _NO_SOURCE
    if link != _NOBODY:
        as_new = (1 - _NO_SOURCE) * _contact(model, chain, person, link) / contacts
    return math.log(as_new / _share(model, chain, person, link))


@shared
def _around(model: Model, rng: Generator, time: int) -> Range:
    """A range of about a generation, anywhere around a time."""
    latent, infectious = model.laws.latent.quantiles, model.laws.infectious.quantiles
    width = latent[len(latent) // 2] + infectious[len(infectious) // 2] + 1
    first = _uniform(rng, time - width, time)
    return first, first + width


@shared
def _contact(model: Model, chain: Chain, person: int, link: int) -> float:
    """The weight of one of a person's links in their window, infectious or not."""
    after, until = max(chain.courses[person, FROM] - 1, 0), chain.courses[person, TO]
    return weight_between(model.links.timelines, model.links.link[link], after, until)


@shared
def _uniform(rng: Generator, lowest: int, highest: int) -> int:
    return lowest + int(rng.random() * (highest - lowest + 1))
