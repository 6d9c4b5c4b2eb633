"""The event-driven simulator of S-DN. It takes every option of a disease, plans and stays."""

import numpy as np

from temporal_sir.arrays import Ints
from temporal_sir.disease.fitted_plans import FittedPlan
from temporal_sir.disease.hazards import hazard_of
from temporal_sir.disease.process import Process
from temporal_sir.kernels import case_log
from temporal_sir.kernels.agendas import Agendas, agendas_of
from temporal_sir.kernels.event_queue import ABSENCE, EVENT, GROUP, INDIVIDUAL, RUN_STATE, Workspace
from temporal_sir.kernels.events import Batch, Contagion, spread
from temporal_sir.kernels.links import Links, Timelines, links_of, offsets_of, timelines_of
from temporal_sir.kernels.measures import Measures
from temporal_sir.kernels.streams import as_sfc64
from temporal_sir.network import DAY, ContactNetwork, Presence, Spells
from temporal_sir.network.intervals import rows_of
from temporal_sir.simulation.outbreaks import Detail, Outbreaks, Simulator, batch_size, kept_with_record

_LARGEST = 1e100  # of a hazard or a weight, so that their product with two factors is finite
_ROOM = 1 << 14  # events and cases at first. It doubles when a run needs more


class EventSimulator(Simulator):
    """S-DN, one outbreak at a time. Its logs always name each case's infector."""

    def __init__(self, network: ContactNetwork, process: Process, stop: int, detail: Detail) -> None:
        super().__init__(network, process, stop, detail)
        nodes, runs = network.nodes, batch_size(network)
        self.bytes_per_batch = 400.0 * nodes + 200 * runs + 12 * case_log.COLUMNS * runs * nodes * self.keep
        in_places = () if process.place_factors is None else process.place_factors.tolist()
        links, agendas = _contacts_of(network.record, *in_places)
        links = links._replace(timelines=links.timelines._replace(cycle=network.cycle))
        presence = _timelines(network.presence.merged, nodes, network.cycle)
        self.contacts = links, agendas._replace(cycle=network.cycle), presence
        gives, takes = map(np.copy, process.factors(nodes))
        takes[process.immune] = 0
        self.contagion = Contagion(
            hazard=min(hazard_of(process.beta), _LARGEST),
            infectiousness=gives,
            susceptibility=takes,
            most_susceptible=float(takes.max()),
            latent=process.latent.law,
            infectious=process.infectious.law,
            presymptomatic=process.presymptomatic.law,
            asymptomatic=process.asymptomatic,
            asymptomatic_infectiousness=process.asymptomatic_infectiousness,
            import_hazard=process.import_hazard,
            only_while_present=bool(network.places),
        )
        self.measures, self.groups, self.most_tests, self.tested = None, 0, 0, 0.0
        if (plan := process.plan) and plan.settings is not None:
            rounds, shift = _rounds(network, plan, stop)
            self.measures = Measures(plan.settings, rounds, shift, *_closable(network, plan))
            self.groups = len(self.measures.members.offsets)
            self.most_tests = int((rounds.spans["last"] - rounds.spans["first"] + 1).sum())
            self.tested = plan.settings["screen_share"]

    def run(self, rng: np.random.Generator, index: Ints, start: Ints) -> Outbreaks:
        """A run for each start. ``index`` has its first case, or a row of them. All are −1 for none."""
        first_cases = np.array(index, dtype=np.int32, order="C").reshape(len(start), -1 if len(start) else 1)
        index_cases = np.full((len(start), case_log.COLUMNS), -1, dtype=np.int32)
        runs = np.zeros(len(start), dtype=RUN_STATE)
        direct_only = self.detail == "direct" and first_cases.shape[1] == 1
        key, start = int(rng.integers(2**63)), np.array(start, dtype=np.int32)
        batch = Batch(key, first_cases, start, self.stop, self.keep, direct_only, index_cases, runs)
        logs, done, room = [index_cases[:0]], 0, _ROOM
        while done < len(start):
            work, runs[done] = self._workspace(as_sfc64(rng), room), 0
            done, logged = spread(self.contagion, self.contacts, self.measures, batch, work, done)
            logs.append(work.cases[1:logged])
            room *= 2
        return self._outbreaks(batch, np.concatenate(logs))

    def _workspace(self, rng: np.random.Generator, room: int) -> Workspace:
        return Workspace(
            rng,
            people=np.zeros(self.network.nodes, dtype=INDIVIDUAL),
            groups=np.zeros(self.groups, dtype=GROUP),
            queue=np.empty(room, dtype=np.int64),
            events=np.empty(room, dtype=EVENT),
            absences=np.zeros(room + 1 if self.measures else 0, dtype=ABSENCE),
            points=np.empty((32, 2), dtype=np.int64),
            weights=np.empty(32),
            cases=np.empty((room, case_log.COLUMNS), dtype=np.int32),
        )

    def _outbreaks(self, batch: Batch, cases: Ints) -> Outbreaks:
        runs, index_cases, index = batch.runs, batch.index_cases, batch.first_cases[:, 0]
        first_cases = np.count_nonzero(batch.first_cases[:1] >= 0)
        return Outbreaks(
            index,
            batch.start,
            index_cases[:, case_log.RECOVERED_AT],
            runs["secondary"],
            runs["direct"],
            cases,
            index_cases[:, case_log.INFECTIOUS_AT],
            runs["going"] > 0,
            first_cases=int(first_cases),
            index_symptoms=index_cases[:, case_log.SYMPTOMS],
            index_found=index_cases[:, case_log.FOUND],
            days_away=runs["away"] / self.network.person_day,
            tests=(self.most_tests - runs["untested"]) * self.tested,
        )


@kept_with_record
def _contacts_of(record: ContactNetwork, *place_factors: float) -> tuple[Links, Agendas]:
    """The record's intervals by pair and by person."""
    met = record.intervals
    weight = met.weight * np.take(place_factors, met.place) if place_factors else met.weight
    links = links_of(met._replace(weight=np.minimum(weight, _LARGEST)), record.nodes, record.cycle)
    return links, agendas_of(met, record.nodes, links.timelines)


def _timelines(spells: Spells, rows: int, cycle: int) -> Timelines:
    """A row for each ``person``, whose weight counts snapshots."""
    spells = rows_of(spells, np.lexsort((spells.first, spells.person)))
    return timelines_of(offsets_of(spells.person, rows), spells.first, spells.last, 1.0, spells.place, cycle)


def _rounds(network: ContactNetwork, plan: FittedPlan, stop: int) -> tuple[Timelines, int]:
    """The rounds of tests for which each person is chosen and present, and the shift of their snapshots.

    A round falls between two snapshots, and belongs to the earlier. But a week of named days begins between
    two days, so there it belongs to the later: weekly tests are on the first named day, not on its eve.
    On stays, rounds that are whole days apart then wait for the busiest time of the day.
    """
    shift, every = int(bool(network.days)), int(plan.settings["screen_every"])
    spells, day = network.presence.spells, DAY / network.window
    spells = rows_of(spells, plan.tested_people[spells.person] | plan.tested_places[spells.place])
    if network.places and every and day.is_integer() and every % day == 0:
        shift += _busiest(spells.first - shift, spells.last - shift, int(day))
    count = max(stop - shift, 0) // every if every else 0
    elapsed = np.arange(0, stop if count else 0, network.cycle)
    if network.presence.throughout:
        spells, elapsed = spells._replace(last=np.full_like(spells.last, stop)), elapsed[:1]
    first = np.maximum((spells.first[:, None] - 1 + elapsed - shift) // max(every, 1) + 1, 1)
    last = np.minimum((spells.last[:, None] + elapsed - shift) // max(every, 1), count)
    row, _ = kept = np.nonzero(first <= last)
    rounds = Spells(spells.person[row], first[kept], last[kept], spells.place[row])
    rounds = rows_of(rounds, np.lexsort((rounds.first, rounds.person)))
    return _timelines(Presence(rounds, network.nodes, count, count).merged, network.nodes, count + 1), shift


def _busiest(first: Ints, last: Ints, day: int) -> int:
    """The earliest time of day, from 0 to ``day`` − 1, that these spells cover most often."""
    comings, goings = np.sort(first % day), np.sort((last + 1) % day)
    times = np.append(0, comings)
    more_than_at_midnight = np.searchsorted(comings, times, "right") - np.searchsorted(goings, times, "right")
    return int(times[more_than_at_midnight.argmax()])


def _closable(network: ContactNetwork, plan: FittedPlan) -> tuple[Timelines, Timelines, bool]:
    """Each person's groups, each group's members, and whether groups close to admissions only."""
    people = np.arange(network.nodes, dtype=np.int32)
    belongs = Spells(people, np.ones_like(people), np.full_like(people, network.cycle), plan.group)
    members = belongs = rows_of(belongs, plan.group >= 0)
    if network.places and plan.settings["close_duration"]:
        members = network.presence.spells
        if len(belongs.person):  # everyone is one group
            members = members._replace(place=np.zeros_like(members.place))
        else:
            belongs = members
    by_group = members._replace(person=members.place, place=members.person)
    groups = int(members.place.max(initial=0)) + 1
    return (
        _timelines(belongs, network.nodes, network.cycle),
        _timelines(by_group, groups, network.cycle),
        bool(network.places),
    )
