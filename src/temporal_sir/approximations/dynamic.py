"""The deterministic models on the dynamic network: the IBA and the contact-based model."""

from typing import Any

import numpy as np

from temporal_sir import checks
from temporal_sir.arrays import Floats, Ints
from temporal_sir.disease.hazards import contact_chances, hazard_of
from temporal_sir.kernels import contact_based as cb_kernel
from temporal_sir.kernels import iba as iba_kernel
from temporal_sir.kernels.courses import decaying_sums
from temporal_sir.kernels.iba import Block, ContactChances
from temporal_sir.kernels.simd import WIDTH, aligned_zeros
from temporal_sir.machine import fitting_threads, in_parallel
from temporal_sir.moments import contacts_within
from temporal_sir.network import ContactNetwork
from temporal_sir.time_courses import FEWER_COURSES, sampled_snapshots


class Approximation:
    """A deterministic model, run on a block of index cases at a time. Time counts from ``start``.

    ``rounded`` is as in the public ``iba``.
    """

    kernel: Any  # its module in kernels/
    rows: int  # of an individual's state; S and I are the first two

    def __init__(
        self,
        network: ContactNetwork,
        beta: float,
        mu: float,
        start: int,
        stop: int | None,
        rounded: bool = True,
    ) -> None:
        self.network, self.mu = network, checks.probability("mu", mu)
        self.start, _, stop = checks.start_range(network, start, stop)
        self.steps = stop - self.start
        self.within = contacts_within(network, self.start, stop)
        t, i, j = (column[self.within] for column in (network.t, network.i, network.j))
        t = t - np.int32(self.start) if self.start else t
        chance = contact_chances(network, checks.probability("beta", beta))[self.within]
        # The table ends where the powers no longer change, at 1 or at 0; the kernels clamp their look-ups.
        needed = 0 if self.mu == 0 else min(self.steps, 1 - np.log(self.kernel.TINY) / hazard_of(self.mu))
        decay = np.arange(int(needed) + 1.0)
        np.exp(np.multiply(decay, -min(hazard_of(self.mu), 1e3), out=decay), out=decay)
        decay[decay < self.kernel.TINY] = 0
        self.contacts = ContactChances(t, i, j, chance, decay, float(rounded))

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
        updated, met = np.zeros((2, nodes), dtype=np.int32)
        return Block(
            lane_of, lane_of >= 0, updated, met, state, np.empty((0, 0, 0)), resolved, incidence, offspring
        )

    def run(self, index: Ints, step: int, threads: int | None, progress: bool) -> Floats:
        """Prevalence, cumulative and R_eff by index case: every ``step`` snapshots, or with 0 at the end."""
        lanes, columns = self.lanes(len(index)), self.steps + 1 if step else 1
        kept = sampled_snapshots(0, columns - 1, step or 1)
        firsts = range(0, len(index), lanes)
        threads = fitting_threads(
            threads,
            len(firsts),
            lanes * (self.bytes_per_lane() + 24.0 * columns),
            24.0 * len(index) * len(kept),
            FEWER_COURSES if step else "use a part of the network, or the model S-DN",
        )
        courses = np.empty((3, len(index), len(kept)))

        def work(first: int) -> None:
            rows = slice(first, first + lanes)
            block, used = self.block(index[rows], bool(step)), len(index[rows])
            self.sweep(block)
            # In place: fresh memory costs a short run more than its arithmetic does.
            susceptible = block.state[:, 0]
            incidence = block.incidence if step else np.subtract(1, susceptible, out=susceptible).sum(axis=0)
            incidence /= self.network.nodes
            sums = (incidence, 1 - self.mu), (incidence, 1.0), (block.offspring, 1.0)
            for course, (terms, factor) in zip(courses, sums, strict=True):
                by_lane = terms.reshape(columns, -1).T[:used].copy()
                if step:
                    decaying_sums(by_lane, factor)
                course[rows] = by_lane[:, kept] if step > 1 else by_lane

        for _ in in_parallel(work, firsts, threads, progress):
            pass
        np.minimum(courses[1], 1, out=courses[1])
        return courses


class IndividualBased(Approximation):
    """The IBA: each person has a chance of each state, and these are taken as independent."""

    kernel, rows = iba_kernel, iba_kernel.ROWS

    def lanes(self, index_cases: int) -> int:
        # A wide block shares each contact's bookkeeping. On a large network a narrow one skips more contacts
        # and stays in the cache.
        return min(-(-index_cases // WIDTH) * WIDTH, 128 if self.network.nodes <= 256 else 64)

    def sweep(self, block: Block) -> None:
        iba_kernel.sweep(self.contacts, block)

    def log_states(self, index: Ints) -> Floats:
        """ln of the final S, I and R, as [state, individual, index case], for one block of index cases."""
        block = self.block(index, resolved=False)
        state = block.state
        detail = aligned_zeros(state.size, np.float64).reshape(state.shape)
        cases, scaled, shifts = (detail[:, row, : len(index)] for row in range(3))
        scaled[:], cases[:] = state[:, 0, : len(index)], state[:, 1, : len(index)]
        self.sweep(block._replace(detail=detail))
        infected = state[:, 1, : len(index)]
        gap = (self.steps - block.updated)[:, None]
        recovered = np.maximum(
            cases - infected * self.contacts.decay[np.minimum(gap, len(self.contacts.decay) - 1)], 0
        )
        with np.errstate(divide="ignore", invalid="ignore"):
            log_decay = np.where(gap > 0, -gap * hazard_of(self.mu), 0)
            log_susceptible = np.log(scaled) + shifts * np.log(iba_kernel.TINY)
            return np.stack([log_susceptible, np.log(infected) + log_decay, np.log(recovered)])


class ContactBased(Approximation):
    """CB: each pair has a message in each direction, so that infection cannot echo back."""

    kernel, rows = cb_kernel, cb_kernel.ROWS // cb_kernel.LANES

    def lanes(self, index_cases: int) -> int:
        return cb_kernel.LANES

    def bytes_per_lane(self) -> float:
        return (
            super().bytes_per_lane() + 16.0 * len(self.network.pairs[0]) * cb_kernel.MESSAGE / cb_kernel.LANES
        )

    def sweep(self, block: Block) -> None:
        ends, _, link = self.network.pairs
        messages = aligned_zeros(2 * len(ends) * cb_kernel.MESSAGE, np.float64)
        messages.reshape(-1, cb_kernel.MESSAGE)[:, : cb_kernel.G] = 1
        pairs = cb_kernel.PairMessages(link[self.within], np.zeros_like(ends), messages)
        cb_kernel.sweep(self.contacts, pairs, block)
