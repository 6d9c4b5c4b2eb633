"""What the deterministic models share: a kernel run over blocks of index cases, a lane for each."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from temporal_sir import checks
from temporal_sir.arrays import Bools, Floats, Ints
from temporal_sir.disease.hazards import contact_chances, hazard_of
from temporal_sir.kernels.courses import decaying_sums
from temporal_sir.kernels.simd import aligned_zeros
from temporal_sir.machine import fitting_threads, in_parallel
from temporal_sir.moments import contacts_within
from temporal_sir.network import ContactNetwork
from temporal_sir.time_courses import FEWER_COURSES, sampled_snapshots


@dataclass
class Block:
    """The arrays of one pass over the contacts. Each index case has a lane: a column of its own.

    ``BlockState`` and ``BlockTotals`` in ``kernels/iba.py`` describe them.
    """

    lane_of: Ints
    reached: Bools
    updated: Ints
    state: Floats  # [individual, row, lane]
    incidence: Floats
    offspring: Floats
    resolved: bool  # whether the totals are kept for each snapshot


class Approximation:
    """A deterministic model, run on a block of index cases at a time. Time counts from ``start``."""

    kernel: Any  # its module in kernels/
    rows: int  # of an individual's state; S and I are the first two

    def __init__(self, network: ContactNetwork, beta: float, mu: float, start: int, stop: int | None) -> None:
        self.network, self.mu = network, checks.probability("mu", mu)
        self.start, _, stop = checks.start_range(network, start, stop)
        self.steps = stop - self.start
        self.within = contacts_within(network, self.start, stop)
        t, i, j = (column[self.within] for column in (network.t, network.i, network.j))
        self.contacts = (t - np.int32(self.start) if self.start else t, i, j)
        self.chance = contact_chances(network, checks.probability("beta", beta))[self.within]
        # The table ends where the powers no longer change, at 1 or at 0; the kernels clamp their look-ups.
        needed = 0 if self.mu == 0 else min(self.steps, 1 - np.log(self.kernel.TINY) / hazard_of(self.mu))
        self.decay = np.arange(int(needed) + 1.0)
        np.exp(np.multiply(self.decay, -min(hazard_of(self.mu), 1e3), out=self.decay), out=self.decay)
        self.decay[self.decay < self.kernel.TINY] = 0

    def sweep(self, block: Block) -> None:
        """Advance a block from the start to the stop."""
        raise NotImplementedError

    def lanes(self, index_cases: int) -> int:
        """How many of that many index cases a block takes, in whole vectors."""
        raise NotImplementedError

    def bytes_per_lane(self) -> float:
        return 8.0 * self.network.nodes * self.rows

    def block(self, index: Ints, resolved: bool) -> Block:
        """The state at the start, for at most one block of index cases."""
        nodes, lanes, used = self.network.nodes, self.lanes(len(index)), np.arange(len(index))
        state = aligned_zeros(nodes * self.rows * lanes, np.float64).reshape(nodes, self.rows, lanes)
        state[:, 0] = 1
        state[index, 0, used], state[index, 1, used] = 0, 1
        lane_of = np.full(nodes, -1, dtype=np.int32)
        lane_of[index] = used
        size = lanes * (self.steps + 1 if resolved else 1)
        incidence, offspring = aligned_zeros(size, np.float64), aligned_zeros(size, np.float64)
        incidence[used] = 1
        updated = np.zeros(nodes, dtype=np.int32)
        return Block(lane_of, lane_of >= 0, updated, state, incidence, offspring, resolved)

    def run(self, index: Ints, step: int, threads: int | None, progress: bool) -> Floats:
        """Prevalence, cumulative and R_eff by index case: every ``step`` snapshots, or with 0 at the end."""
        lanes, columns = self.lanes(len(index)), self.steps + 1 if step else 1
        kept = sampled_snapshots(0, columns - 1, step or 1)
        firsts = range(0, len(index), lanes)
        threads = fitting_threads(
            threads,
            len(firsts),
            lanes * (self.bytes_per_lane() + 16.0 * columns),
            24.0 * len(index) * len(kept),
            FEWER_COURSES if step else "use a part of the network, or the model S-DN",
        )
        prevalence, cumulative, reff = courses = np.empty((3, len(index), len(kept)))

        def work(first: int) -> None:
            rows = slice(first, first + lanes)
            block, used = self.block(index[rows], bool(step)), len(index[rows])
            self.sweep(block)
            # In place: fresh memory costs a short run more than its arithmetic does.
            susceptible = block.state[:, 0]
            incidence = block.incidence if step else np.subtract(1, susceptible, out=susceptible).sum(axis=0)
            incidence /= self.network.nodes
            sums = (
                (prevalence, incidence, 1 - self.mu),
                (cumulative, incidence, 1.0),
                (reff, block.offspring, 1.0),
            )
            for course, terms, factor in sums:
                by_lane = terms.reshape(columns, -1).T[:used]
                if step > 1:
                    for row, lane in enumerate(by_lane, first):
                        decaying_sums(whole := lane[None].copy(), factor)
                        course[row] = whole[0, kept]
                else:
                    course[rows] = by_lane
                    if step:
                        decaying_sums(course[rows], factor)

        for _ in in_parallel(work, firsts, threads, progress):
            pass
        np.minimum(cumulative, 1, out=cumulative)
        return courses
