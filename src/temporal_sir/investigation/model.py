"""A network, a disease and a list of cases, as the arrays that the sampler reads."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import gammainc, gammaincinv

from temporal_sir.arrays import Floats, Longs
from temporal_sir.disease.periods import Period
from temporal_sir.disease.process import Process, population
from temporal_sir.errors import InputError
from temporal_sir.kernels.links import Links, links_of, offsets_of
from temporal_sir.kernels.periods import FIXED, GEOMETRIC, NEVER
from temporal_sir.kernels.posterior_model import Laws, ListEvidence, Model, PeriodTable
from temporal_sir.machine import require_memory
from temporal_sir.network import ContactNetwork, Intervals
from temporal_sir.network.intervals import rows_of
from temporal_sir.reading.cases import LineList
from temporal_sir.wording import argument, listed

PRIOR_CONTACTS = 0.001, 100.0  # b's range, as the transmissions that an average case's contacts would carry
_TAIL = 1e-7  # of a period's law, left out at each end
_QUANTILES = 1024  # a test that needs a period beyond the outermost of these is taken for a mistake
_CERTAIN = 700.0  # b for β = 1


class Observation(NamedTuple):
    """How cases come to be on the list, in snapshots. ``since`` is None if it follows from the list."""

    reported: float
    sensitivity: float
    detectable: int
    since: int | None
    until: int


def model_of(
    network: ContactNetwork, process: Process, cases: LineList, seen: Observation, fixed_beta: bool
) -> tuple[Model, list[str]]:
    """The sampler's model, and remarks. Listed people who are not in the network come after its own."""
    people = max(network.nodes, int(cases.person.max()) + 1)
    dates = np.concatenate([cases.onset[:, 0], cases.tests[cases.tests[:, 3] > 0, 1]])
    since = seen.since
    if since is None:
        periods = process.latent, process.presymptomatic
        lead = sum(period.mean for period in periods) + 3 * math.sqrt(sum(map(_variance, periods)))
        since = min(1, int(dates.min()) - math.ceil(lead))
    horizon = max(network.snapshots, seen.until, dates[dates < NEVER].max(initial=0), *cases.tests[:, 2])
    susceptibility, infectiousness = np.ones((2, people))
    for factors, given in (
        (susceptibility, process.susceptibility),
        (infectiousness, process.infectiousness),
    ):
        factors[: network.nodes] = 1 if given is None else given
    susceptibility[process.immune] = 0
    if len(immune := cases.ids[cases.is_case & (susceptibility[cases.person] == 0)]):
        raise InputError(f"these are listed as cases, but also as immune: {listed(immune.tolist())}")
    longest = int(horizon - since) + 1
    latent = _table(process.latent, longest)
    laws = Laws(
        latent,
        _table(process.infectious, longest),
        _table(process.presymptomatic, longest),
        *_slopes(latent),
        float(process.asymptomatic),
        float(process.asymptomatic_infectiousness),
        susceptibility,
        infectiousness,
    )
    evidence, remarks = _evidence(network, laws, cases, seen._replace(since=since))
    links = links_of(_weighted(network, process), people, network.cycle)
    import_scale = 1 / (population(network) * (max(network.snapshots, seen.until) - since + 1))
    bounds = np.array([_contact_range(network, process), (0, math.inf)])
    if fixed_beta:
        bounds[0] = -math.log1p(-process.beta) if process.beta < 1 else _CERTAIN
    if process.import_hazard:
        bounds[1] = process.import_hazard
    sick = np.flatnonzero(evidence.listed)
    return Model(links, _mirror(links), laws, evidence, sick, bounds, import_scale), remarks


def _weighted(network: ContactNetwork, process: Process) -> Intervals:
    met = network.record.intervals
    if process.place_factors is not None:
        met = met._replace(weight=met.weight * process.place_factors[met.place])
    return rows_of(met, met.weight > 0)


def _contact_range(network: ContactNetwork, process: Process) -> Floats:
    """The bounds of the prior on b = −ln(1 − β), which suit any window and any unit of weight."""
    met = network.record.intervals
    each_snapshot = 2 * (met.weight * (met.last - met.first + 1)).sum() / network.presence.snapshots.sum()
    return np.array(PRIOR_CONTACTS) / (
        each_snapshot * min(max(process.infectious.mean, 1), network.snapshots)
    )


def _evidence(
    network: ContactNetwork, laws: Laws, cases: LineList, seen: Observation
) -> tuple[ListEvidence, list[str]]:
    people, since = len(laws.susceptibility), int(seen.since or 0)
    is_listed = np.zeros(people, dtype=bool)
    onset, isolated = np.full((2, people, 2), NEVER, dtype=np.int64)
    is_listed[cases.person], onset[cases.person], isolated[cases.person] = (
        cases.is_case,
        cases.onset,
        cases.isolated,
    )
    tests, remarks = _fitting_tests(cases, laws, seen.detectable)
    tests = np.column_stack([cases.person[tests[:, 0]], tests[:, 1:]])
    tests = tests[np.argsort(tests[:, 0], kind="stable")]
    owner, spells = _spells(network, people, since, seen.until)
    latent, infectious, presymptomatic = map(_extent, laws[:3])

    # Someone without a date matters only around the time that they were there, or were tested.
    infected = np.tile([NEVER, -NEVER], (people, 1))
    for who, times in ((owner, spells), (tests[:, 0], tests[:, 1:3])):
        np.minimum.at(infected[:, 0], who, times[:, 0])
        np.maximum.at(infected[:, 1], who, times[:, 1])
    infected[:, 0] -= latent[1] + max(infectious[1] + seen.detectable, presymptomatic[1])

    start, least_end = np.tile([-NEVER, NEVER], (people, 1)), np.full(people, -NEVER)
    known = onset[:, 0] < NEVER
    start[known] = onset[known] - presymptomatic[::-1]
    who, first, last, _ = tests[tests[:, 3] > 0].T
    least_end[who] = first - seen.detectable
    start[who, 0] = np.maximum(start[who, 0], least_end[who] - infectious[1])
    start[who, 1] = np.minimum(start[who, 1], last)
    dated = start[:, 1] < NEVER
    infected[dated] = start[dated] - latent[::-1]
    infected[:, 0] = infected[:, 0].clip(since)
    if len(early := cases.ids[cases.is_case & (np.diff(infected)[cases.person, 0] < 0)]):
        raise InputError(
            f"these cases were infected before imports begin: {listed(early.tolist())}. Give an earlier "
            f"time than the present {argument('since', 'TIME')}, or leave it out"
        )
    infected[:, 1] = np.maximum(infected[:, 1], infected[:, 0] - 1)  # an empty range, if they had left
    evidence = ListEvidence(
        listed=is_listed,
        onset=onset,
        isolated=isolated,
        infected=infected,
        start=start,
        least_end=least_end,
        test_offsets=offsets_of(tests[:, 0], people),
        tests=np.ascontiguousarray(tests[:, 1:]),
        spell_offsets=offsets_of(owner, people),
        spells=spells,
        reported=seen.reported,
        sensitivity=seen.sensitivity,
        detectable=seen.detectable,
        since=since,
        until=seen.until,
        end=network.snapshots,
    )
    return evidence, remarks


def _fitting_tests(cases: LineList, laws: Laws, detectable: int) -> tuple[Longs, list[str]]:
    """The tests, but for positive ones that the disease's periods cannot reconcile with the onset."""
    row, first, last, positive = cases.tests.T
    shortest, longest = _extent(laws.presymptomatic, 1)
    lasting = _extent(laws.infectious, 1)[1] + detectable
    onset, judged = cases.onset[row], (positive > 0) & (cases.onset[row, 0] < NEVER)
    early, late = judged & (last < onset[:, 0] - longest), judged & (first > onset[:, 1] - shortest + lasting)
    remarks = [
        f"A positive test is not used for {listed(cases.ids[row[rows]].tolist(), 20)}: it is too long {side} "
        f"the onset for this disease. Check the dates, or allow more with {argument(name, value)}."
        for rows, side, name, value in (
            (early, "before", "presymptomatic_period", "2d+-1d"),
            (late, "after", "detectable", "14d"),
        )
        if rows.any()
    ]
    return cases.tests[~(early | late)], remarks


def _spells(network: ContactNetwork, people: int, since: int, until: int) -> tuple[Longs, Longs]:
    """Whose each spell is, and its range. Only stays say that someone was out of sight."""
    always = np.arange(network.nodes if network.places else 0, people)
    owner, spells = always, np.tile([since, max(network.snapshots, until)], (len(always), 1))
    if network.places:
        there, shifts = network.presence.merged, np.arange(0, network.snapshots, network.cycle)
        ranges = (np.column_stack([there.first, there.last])[:, None] + shifts[:, None]).reshape(-1, 2)
        within = ranges[:, 0] <= network.snapshots
        owner = np.concatenate([np.repeat(there.person, len(shifts))[within], owner])
        spells = np.concatenate([ranges[within].clip(max=network.snapshots), spells])
    return owner, spells


def _mirror(links: Links) -> Longs:
    ends = np.argsort(links.link, kind="stable").reshape(-1, 2)
    mirror = np.empty(len(links.link), dtype=np.int64)
    mirror[ends] = ends[:, ::-1]
    return mirror


def _table(period: Period, longest: int) -> PeriodTable:
    """A period's law. All lengths from ``longest`` on outlast the data, so they count as that one."""
    kind, scale, shape = period.law
    if kind == FIXED:
        top = scale
    else:
        top = -scale * math.log(_TAIL) if kind == GEOMETRIC else 0.5 + scale * gammaincinv(shape, 1 - _TAIL)
    size = int(min(top, longest)) + 2
    require_memory(24.0 * size, "read the contacts with a longer window")
    lengths = np.arange(size, dtype=np.float64)
    if kind == FIXED:
        table = np.zeros(size)
    elif kind == GEOMETRIC:
        table = np.append(0, -np.expm1(-lengths[1:] / scale)) if scale else np.zeros(size)
    else:
        table = gammainc(shape, (lengths - 0.5).clip(0) / scale)
    table[table < _TAIL], table[-1] = 0, 1
    quantiles = np.searchsorted(table, np.linspace(0, 1, _QUANTILES + 1), "right") - 1
    return PeriodTable(table, quantiles.clip(max=size - 2))


def _slopes(law: PeriodTable) -> tuple[Floats, Floats]:
    """`Laws.rising` and `Laws.falling`."""
    chances = np.diff(law.below)
    peak = int(chances.argmax())
    return np.minimum.accumulate(chances[peak::-1])[::-1].copy(), -np.minimum.accumulate(chances[peak:])


def _extent(law: PeriodTable, tail: int = 0) -> Longs:
    """The shortest and the longest length of a law, without this many quantiles at each end."""
    return law.quantiles[[tail, -1 - tail]]


def _variance(period: Period) -> float:
    return period.deviation**2 if period.mu is None else period.mean * (period.mean + 1)
