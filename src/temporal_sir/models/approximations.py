"""The deterministic models on the dynamic network: the IBA and the contact-based model."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels import contact_based as cb_kernel
from temporal_sir.kernels import iba as iba_kernel
from temporal_sir.kernels.courses import decaying_sums
from temporal_sir.kernels.simd import WIDTH, aligned_zeros
from temporal_sir.machine import fitting_threads, in_parallel, thread_count
from temporal_sir.models import parameters
from temporal_sir.models.result import FEWER_COURSES, Result, courses_for
from temporal_sir.network import ContactNetwork

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]


def iba(
    network: ContactNetwork,
    beta: float,
    mu: float,
    *,
    index_cases: Iterable[Any] | None = None,
    start: int = 0,
    stop: int | None = None,
    time_courses: bool = False,
    threads: int | None = None,
    progress: bool = False,
    rounded: bool = True,
) -> Result:
    """The individual-based approximation of Rocha and Masuda.

    Args:
        network: The dynamic network.
        beta: The probability of transmission per contact.
        mu: The probability of recovery per snapshot.
        index_cases: The IDs to run, each as the only index case of its own outbreak. Default: everyone.
        start: The snapshot t at which the index case is infected; it can transmit from t + 1 on.
        stop: The snapshot at which the measures are taken. Default: the last. With ``start``, this makes
            ``reff`` the paper's R_eff(i, t1, t2).
        time_courses: Whether to keep each measure for every snapshot.
        threads: How many threads to use; the result does not depend on it. Default: all cores.
        progress: Whether long work shows a bar on standard error.
        rounded: Whether chances under 1e-16 vanish, as they do when the paper's φ = 1 − (1 − μ)·β·I is
            computed in double precision. If they are kept, they can regrow into an outbreak at large β and μ.
    """
    model = IndividualBased(network, beta, mu, start, stop)
    model.rounded = rounded
    return model.run(index_cases, time_courses, threads, progress)


def contact_based(
    network: ContactNetwork,
    beta: float,
    mu: float,
    *,
    index_cases: Iterable[Any] | None = None,
    start: int = 0,
    stop: int | None = None,
    time_courses: bool = False,
    threads: int | None = None,
    progress: bool = False,
) -> Result:
    """The contact-based model, CB: exact where the aggregate is a tree. The arguments are :func:`iba`'s.

    Its ``omega`` estimates a simulation's ``omega_all``.
    """
    return ContactBased(network, beta, mu, start, stop).run(index_cases, time_courses, threads, progress)


@dataclass
class _Block:
    """The arrays of one sweep, with a lane per index case."""

    lane_of: Ints
    reached: NDArray[np.bool_]
    updated: Ints
    state: Floats  # [individual, row, lane]
    incidence: Floats
    offspring: Floats
    resolved: bool


class _Approximation:
    """Runs a kernel over blocks of index cases. Time is counted from ``start``."""

    name: str
    kernel: Any
    rows: int  # of an individual's state; S and I are the first two

    def __init__(self, network: ContactNetwork, beta: float, mu: float, start: int, stop: int | None) -> None:
        self.network, self.mu = network, parameters.probability("mu", mu)
        self.start, stop = parameters.interval(network, start, stop)
        self.steps = stop - self.start
        self.within = parameters.contacts_within(network, self.start, stop)
        self.contacts = (
            network.t[self.within] - np.int32(self.start),
            network.i[self.within],
            network.j[self.within],
        )
        self.chance = parameters.chances(network, parameters.probability("beta", beta))[self.within]
        # The table ends where the powers no longer change, at 1 or at 0; the kernels clamp their look-ups.
        needed = (
            0 if self.mu == 0 else min(self.steps, 1 - np.log(self.kernel.TINY) / parameters.rate(self.mu))
        )
        self.decay = np.exp(-min(parameters.rate(self.mu), 1e3) * np.arange(int(needed) + 1))
        self.decay[self.decay < self.kernel.TINY] = 0

    def sweep(self, block: _Block) -> None:
        raise NotImplementedError

    def lanes(self, index_cases: int) -> int:
        """How many of that many index cases a block takes, in whole vectors."""
        raise NotImplementedError

    def bytes_per_lane(self) -> float:
        return 8.0 * self.network.nodes * self.rows

    def block(self, index: Ints, resolved: bool) -> _Block:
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
        return _Block(lane_of, lane_of >= 0, updated, state, incidence, offspring, resolved)

    def run(
        self, index_cases: Iterable[Any] | None, resolved: bool, threads: int | None, progress: bool
    ) -> Result:
        index = parameters.index_positions(self.network, index_cases)
        lanes, columns = self.lanes(len(index)), self.steps + 1 if resolved else 1
        firsts = range(0, len(index), lanes)
        threads = fitting_threads(
            thread_count(threads),
            len(firsts),
            lanes * (self.bytes_per_lane() + 16.0 * columns),
            24.0 * len(index) * columns,
            FEWER_COURSES if resolved else "use a part of the network, or the model S-DN",
        )
        cumulative, reff = np.empty((len(index), columns)), np.empty((len(index), columns))

        def work(first: int) -> None:
            rows = slice(first, first + lanes)
            block = self.block(index[rows], resolved)
            self.sweep(block)
            if not resolved:
                block.incidence = (1 - block.state[:, 0]).sum(axis=0)
            cumulative[rows] = block.incidence.reshape(columns, -1).T[: len(index[rows])] / self.network.nodes
            reff[rows] = block.offspring.reshape(columns, -1).T[: len(index[rows])]

        for _ in in_parallel(work, firsts, threads, progress):
            pass
        ids, courses = self.network.ids[index], None
        if resolved:
            prevalence = cumulative.copy()
            for course, factor in ((prevalence, 1 - self.mu), (cumulative, 1.0), (reff, 1.0)):
                decaying_sums(course, factor)
            courses = courses_for(ids, self.start, self.network, prevalence, cumulative, reff)
        measures = {"omega": np.minimum(cumulative[:, -1], 1), "reff": reff[:, -1].copy()}
        return Result(self.name, ids, measures, courses=courses)


class IndividualBased(_Approximation):
    name, kernel, rows = "IBA", iba_kernel, iba_kernel.ROWS
    rounded = True

    def lanes(self, index_cases: int) -> int:
        # A wide block shares each contact's bookkeeping. On a large network a narrow one skips more contacts
        # and stays in the cache.
        return min(-(-index_cases // WIDTH) * WIDTH, 128 if self.network.nodes <= 256 else 64)

    @property
    def swept(self) -> iba_kernel.Contacts:
        return iba_kernel.Contacts(*self.contacts, self.chance, self.decay, float(self.rounded))

    def sweep(self, block: _Block, detail: Floats | None = None) -> None:
        met, detail = np.zeros_like(block.updated), np.empty(0) if detail is None else detail
        iba_kernel.sweep(
            self.swept,
            iba_kernel.People(block.lane_of, block.reached, block.updated, met, block.state.ravel(), detail),
            iba_kernel.Totals(block.incidence, block.offspring, block.resolved),
        )

    def log_states(self, index: Ints) -> Floats:
        """ln of the final S, I and R, as [state, individual, index case], for one block of index cases."""
        block = self.block(index, resolved=False)
        state = block.state
        detail = aligned_zeros(state.size, np.float64).reshape(state.shape)
        cases, scaled, shifts = (detail[:, row, : len(index)] for row in range(3))
        scaled[:], cases[:] = state[:, 0, : len(index)], state[:, 1, : len(index)]
        self.sweep(block, detail.ravel())
        infected = state[:, 1, : len(index)]
        gap = (self.steps - block.updated)[:, None]
        recovered = np.maximum(cases - infected * self.decay[np.minimum(gap, len(self.decay) - 1)], 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            log_decay = np.where(gap > 0, -gap * parameters.rate(self.mu), 0)
            log_susceptible = np.log(scaled) + shifts * np.log(iba_kernel.TINY)
            return np.stack([log_susceptible, np.log(infected) + log_decay, np.log(recovered)])


class ContactBased(_Approximation):
    name, kernel, rows = "CB", cb_kernel, cb_kernel.ROWS // cb_kernel.LANES

    def lanes(self, index_cases: int) -> int:
        return cb_kernel.LANES

    def bytes_per_lane(self) -> float:
        return super().bytes_per_lane() + 16.0 * self.network.links * cb_kernel.MESSAGE / cb_kernel.LANES

    def sweep(self, block: _Block) -> None:
        messages = aligned_zeros(2 * self.network.links * cb_kernel.MESSAGE, np.float64)
        messages.reshape(-1, cb_kernel.MESSAGE)[:, : cb_kernel.G] = 1
        cb_kernel.sweep(
            *self.contacts,
            self.network._pairs[2][self.within],
            self.chance,
            self.decay,
            block.lane_of,
            block.reached,
            block.updated,
            np.zeros(self.network.links, dtype=np.int32),
            block.state.ravel(),
            messages,
            block.incidence,
            block.offspring,
            block.resolved,
        )
