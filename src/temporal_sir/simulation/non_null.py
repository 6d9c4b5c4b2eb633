"""Outbreaks that are drawn given that their index case infects someone, with no rejection.

The index case's first transmission is drawn from its exact law, and the usual kernel plays out the rest.
That law is known for plain SIR only.
"""

import numpy as np

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.disease.hazards import geometric_scale
from temporal_sir.disease.process import Process
from temporal_sir.kernels.streams import stock_from
from temporal_sir.kernels.sweep import IndexCases
from temporal_sir.network import ContactNetwork, StaticNetwork
from temporal_sir.simulation.outbreaks import Detail, Outbreaks
from temporal_sir.simulation.static import StaticSimulator
from temporal_sir.simulation.sweep import SweepSimulator


def log_chances_of_spreading(
    network: ContactNetwork | StaticNetwork,
    process: Process,
    people: Ints,
    starts: tuple[int, int] = (0, 0),
    stop: int | None = None,
) -> Floats:
    """ln of each person's exact chance of infecting someone, if infected uniformly between ``starts``."""
    contacts = network.dynamic if isinstance(network, StaticNetwork) else network
    kind = NonNullSweep if contacts is network else NonNullStatic
    return kind(contacts, process, contacts.snapshots if stop is None else stop, "sizes", starts).log_chances(
        people
    )


class NonNullSweep(SweepSimulator):
    """S-DN, given that the index case infects someone. Its start between ``starts`` is drawn likewise."""

    def __init__(
        self, network: ContactNetwork, process: Process, stop: int, detail: Detail, starts: tuple[int, int]
    ) -> None:
        super().__init__(network, process, stop, detail)
        self.starts, self.period = starts, geometric_scale(process.plain_mu())
        self._laws: dict[int, FirstTransmission] = {}

    def log_chances(self, people: Ints) -> Floats:
        return np.array([self.law_of(person).log_chance for person in people.tolist()])

    def contacts_of(self, person: int, since: int, until: int) -> tuple[Longs, Longs]:
        """Someone's contacts, numbered on through the cycles that span these snapshots, and their times."""
        offsets, contacts, times = self.by_person
        own, cycle = slice(offsets[person], offsets[person + 1]), self.network.cycle
        cycles = np.arange(since // cycle, max(until - 1, 0) // cycle + 1)[:, None]
        return (cycles * len(self.contacts.t) + contacts[own]).ravel(), (cycles * cycle + times[own]).ravel()

    def law_of(self, person: int) -> "FirstTransmission":
        """The distribution of this index case's first transmission."""
        if person not in self._laws:
            earliest, latest = self.starts
            # In a repeated record, cycles after this add under e^−40 of the chance: nothing, in a double.
            until = min(self.stop, latest + 2 * self.network.cycle + 40 * self.period)
            contacts, times = self.contacts_of(person, earliest, int(until))
            usable = (times > earliest) & (times <= self.stop) & (self.period > 0)
            hazards = self.hazards[contacts[usable] % len(self.hazards)]
            law = FirstTransmission(contacts[usable], times[usable], hazards, self.period, self.starts)
            if len(self._laws) >= 1024:  # bounds the memory on a large network
                return law
            self._laws[person] = law
        return self._laws[person]

    def run(self, rng: np.random.Generator, index: Ints, start: Ints) -> Outbreaks:
        # Someone who cannot spread keeps the start that was drawn, and has no first contact.
        start, infectious_at, first = start.copy(), start.copy(), np.full(len(index), -1)
        order = np.argsort(index, kind="stable")
        for runs in np.split(order, np.flatnonzero(np.diff(index[order])) + 1):
            if (law := self.law_of(int(index[runs[0]]))).log_chance > -np.inf:
                start[runs], infectious_at[runs], first[runs] = law.draw(rng, len(runs))
        remaining = np.minimum(rng.standard_exponential(len(index)) * self.period, 2**30).astype(np.int32)
        return self.finish(
            rng, stock_from(rng), start, IndexCases(index, start, infectious_at + 1 + remaining, first)
        )


class FirstTransmission:
    """The law of one index case's first transmission, over its ``contacts`` at the snapshots ``times``.

    Infected at s, with later contacts in snapshots t_1 ≤ t_2 ≤ …, it first transmits over contact k with
    probability (1 − μ)^(t_k − s) · p_k · Π_{l<k} (1 − p_l). Another s only rescales these terms, so one table
    of their tail sums serves every start.

    Attributes:
        log_chance: ln of the chance that there is a transmission, with s uniform between ``starts``.
    """

    def __init__(
        self, contacts: Longs, times: Longs, hazards: Floats, period: float, starts: tuple[int, int]
    ) -> None:
        self.contacts, self.times, self.recovery_rate = contacts, times, 1 / max(period, 1e-300)
        earliest, latest = starts
        escaped, rate = np.cumsum(hazards) - hazards, self.recovery_rate
        with np.errstate(divide="ignore"):
            terms = np.log(-np.expm1(-hazards)) - escaped - rate * (times - earliest)
        self.log_tails = np.logaddexp.accumulate(terms[::-1])[::-1]
        # The starts fall into groups that have the same next contact. Within one, the chance is geometric.
        ends = np.minimum(times - 1, latest)
        sizes = ends - np.append(earliest - 1, ends)[:-1]
        self.next_contact = k = np.flatnonzero(sizes)
        self.last_start, self.group_size = ends[k], sizes[k]
        series = np.expm1(-rate * sizes[k]) / np.expm1(-rate)
        self.log_weights = self.log_tails[k] + escaped[k] + rate * (ends[k] - earliest) + np.log(series)
        self.log_chance = min(np.logaddexp.reduce(self.log_weights) - np.log(latest + 1 - earliest), 0.0)

    def draw(self, rng: np.random.Generator, runs: int) -> tuple[Longs, Longs, Longs]:
        """For each run the start, the snapshot of the first transmission, and its contact."""
        weights = np.cumsum(np.exp(self.log_weights - self.log_weights.max()))
        group = np.searchsorted(weights, rng.random(runs) * weights[-1], side="right")
        earlier = _exponential_below(rng, self.recovery_rate * self.group_size[group]) / self.recovery_rate
        start = self.last_start[group] - np.minimum(earlier.astype(np.int64), self.group_size[group] - 1)
        level = self.log_tails[self.next_contact[group]] - rng.standard_exponential(runs)
        k = np.searchsorted(-self.log_tails, -level, side="right") - 1
        return start, self.times[k], self.contacts[k]


class NonNullStatic(StaticSimulator):
    """S-SN, given that the index case infects someone.

    With H the hazard of all a person's links together, the first transmission comes k snapshots after the
    start with probability (1 − μ)^k · e^(−H·(k − 1)) · (1 − e^(−H)). Nothing has happened before it and
    nothing has a memory, so each run is played from there.
    """

    def __init__(
        self, network: ContactNetwork, process: Process, stop: int, detail: Detail, starts: tuple[int, int]
    ) -> None:
        super().__init__(network, process, stop, detail)
        assert starts[0] == starts[1], "S-SN takes a single start"
        self.steps = self.stop - starts[0]
        owner = np.repeat(np.arange(network.nodes), np.diff(self.offsets))
        self.total_hazard = np.bincount(owner, self.hazard, network.nodes)
        self.recovery_rate = 1 / max(self.period, 1e-300)

    def log_chances(self, people: Ints) -> Floats:
        total = self.total_hazard[people]
        fading = total + self.recovery_rate
        series = np.expm1(-fading * self.steps) / np.expm1(-fading)
        with np.errstate(divide="ignore"):
            return np.minimum(np.log(np.exp(-self.recovery_rate) * -np.expm1(-total) * series), 0)

    def run(
        self, rng: np.random.Generator, index: Ints, start: Ints, first: Longs | None = None
    ) -> Outbreaks:
        assert np.isfinite(self.log_chances(index)).all(), "each index case must be able to spread"
        fading = self.total_hazard[index] + self.recovery_rate
        waited = np.minimum(_exponential_below(rng, fading * self.steps) / fading, self.steps - 1)
        link = self.offsets[index]
        for person in np.unique(index):
            escaped = np.cumsum(self.hazard[self.offsets[person] : self.offsets[person + 1]])
            own = index == person
            link[own] += np.searchsorted(
                escaped, _exponential_below(rng, np.full(own.sum(), escaped[-1])), "right"
            )
        outbreaks = super().run(rng, index, start + waited.astype(np.int32), link)
        outbreaks.start = start
        return outbreaks


def _exponential_below(rng: np.random.Generator, limits: Floats) -> Floats:
    """An Exp(1) number for each limit, given that it is under that limit."""
    return np.minimum(-np.log1p(rng.random(len(limits)) * np.expm1(-limits)), np.nextafter(limits, 0))
