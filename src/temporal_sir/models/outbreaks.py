"""Batches of simulated outbreaks, and their simulator on the dynamic network."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels import dynamic
from temporal_sir.kernels.simd import WIDTH, aligned_zeros
from temporal_sir.models import parameters
from temporal_sir.network import ContactNetwork

Ints = NDArray[np.int32]

SUSCEPTIBLE, INFECTED, RECOVERED = range(3)


@dataclass
class Outbreaks:
    """Independent runs. The logs ``cases`` and ``credits`` are empty unless they were asked for."""

    index: Ints
    start: Ints
    index_recovery: Ints
    infected: Ints  # the number of secondary cases
    credited: Ints  # how many of them the index case infected
    cases: Ints  # a row per secondary case: run, individual, infected at, recovered at
    credits: Ints  # a row per transmission by an index case: run, snapshot

    def states(self, nodes: int, at: int) -> NDArray[np.int8]:
        """Everyone's state as [run, individual] in the snapshot ``at`` which the runs stopped."""
        states = np.zeros((len(self.index), nodes), dtype=np.int8)
        states[np.arange(len(self.index)), self.index] = INFECTED + (self.index_recovery <= at)
        states[self.cases[:, 0], self.cases[:, 1]] = INFECTED + (self.cases[:, 3] <= at)
        return states


def batch_size(network: ContactNetwork) -> int:
    """The runs per random stream. It bounds a batch's logs, and depends on nothing but the network."""
    return dynamic.LANES * min(max(2**13 // network.nodes, 1), 32)


def _by_individual(i: Ints, j: Ints, nodes: int) -> tuple[NDArray[np.int64], Ints]:
    counts = np.bincount(i, minlength=nodes) + np.bincount(j, minlength=nodes)
    offsets = np.concatenate([[0], np.cumsum(counts)])
    listed = np.empty(2 * len(i), dtype=np.int32)
    dynamic.own_contacts(i, j, offsets.copy(), listed)
    return offsets, listed


def _log(rows: int, columns: int) -> Ints:
    # Sized for the worst case, plus the row that the kernels write ahead. Untouched pages cost nothing.
    return np.empty((rows + 1, columns), dtype=np.int32)


class DynamicSimulator:
    """S-DN up to the snapshot ``stop``."""

    name = "S-DN"

    def __init__(self, network: ContactNetwork, beta: float, mu: float, stop: int) -> None:
        self.network, self.stop = network, stop
        self.hazard, self.period = parameters.hazards(network, beta), parameters.mean_period(mu)
        within = parameters.contacts_within(network, 0, stop)
        self.contacts = (network.t[within], network.i[within], network.j[within])
        if self.name not in network._derived:
            offsets, own = _by_individual(network.i, network.j, network.nodes)
            changes = np.flatnonzero(np.diff(network.t, prepend=0, append=0))
            network._derived[self.name] = offsets, own, network.t[own], int(np.diff(changes).max())
        # Each individual's contacts and their snapshots, and the most contacts that any snapshot has.
        self.offsets, self.own, self.own_t, busiest = network._derived[self.name]
        self.last_contact = self.own_t[np.maximum(self.offsets[1:] - 1, 0)]
        self.new_cases_at_once = min(2 * busiest, network.nodes)

    def bytes_per_batch(self, keep: bool) -> float:
        logs = 48 * batch_size(self.network) * self.network.nodes * keep
        return logs + dynamic.LANES * (4.5 * self.network.nodes + 16 * self.new_cases_at_once)

    def run(self, rng: np.random.Generator, index: Ints, start: Ints, keep: bool) -> Outbreaks:
        recovery, first = np.empty_like(index), np.empty_like(index)
        dynamic.first_transmissions(
            rng, self.hazard, self.period, self.offsets, self.own, self.own_t, index, start, recovery, first
        )
        return self.run_from(rng, index, start, recovery, first, keep)

    def run_from(
        self, rng: np.random.Generator, index: Ints, start: Ints, recovery: Ints, first: Ints, keep: bool
    ) -> Outbreaks:
        """Finish runs whose index cases' ``recovery`` and ``first`` transmitting contact have been drawn."""
        # Null outbreaks need no lane. The others are grouped by when they begin, which shortens each sweep.
        non_null = np.flatnonzero((first >= 0) & (first < len(self.contacts[0])))
        runs = np.sort(first[non_null].astype(np.int64) << 32 | non_null).astype(np.int32)
        nodes = self.network.nodes if len(runs) else 0
        cases = _log(len(runs) * nodes if keep else dynamic.LANES * self.new_cases_at_once, 4)
        credits = _log(len(runs) * nodes * keep, 2)
        planes, scratch = aligned_zeros(nodes * dynamic.PLANES, np.int64), aligned_zeros(3 * WIDTH, np.int64)
        recoveries = np.empty(nodes * dynamic.LANES, dtype=np.int32)
        by_lane = (runs, index[runs], recovery[runs], first[runs])
        counts = np.zeros((2, len(runs)), dtype=np.int32)
        n_cases = n_credits = 0
        for begin in range(0, len(runs), dynamic.LANES):
            lanes = slice(begin, begin + dynamic.LANES)
            new_cases, new_credits = dynamic.spread(
                rng,
                *self.contacts,
                self.hazard,
                self.period,
                self.last_contact,
                *(values[lanes] for values in by_lane),
                planes,
                recoveries,
                scratch,
                keep,
                cases[n_cases:],
                credits[n_credits:],
                counts[0, lanes],
                counts[1, lanes],
            )
            n_cases, n_credits = n_cases + new_cases, n_credits + new_credits
        infected, credited = np.zeros_like(index), np.zeros_like(index)
        infected[runs], credited[runs] = counts
        return Outbreaks(index, start, recovery, infected, credited, cases[:n_cases], credits[:n_credits])
