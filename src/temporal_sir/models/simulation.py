"""S-DN and S-SN: many realisations for each index case."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels.courses import decaying_sums
from temporal_sir.machine import fitting_threads, in_parallel, thread_count
from temporal_sir.models import parameters, tally
from temporal_sir.models.outbreaks import DynamicSimulator, Outbreaks, batch_size
from temporal_sir.models.result import FEWER_COURSES, Result, courses_for
from temporal_sir.models.static import StaticSimulator
from temporal_sir.models.streams import seed_or_fresh, stream
from temporal_sir.network import ContactNetwork, StaticNetwork

Floats = NDArray[np.float64]
Rows = NDArray[np.int64]


def simulate(
    network: ContactNetwork | StaticNetwork,
    beta: float,
    mu: float,
    *,
    realisations: int = 200,
    random_seed: int | None = None,
    index_cases: Iterable[Any] | None = None,
    start: int | Literal["random"] = 0,
    stop: int | None = None,
    time_courses: bool = False,
    threads: int | None = None,
    progress: bool = False,
) -> Result:
    """Simulate the SIR process exactly: S-DN on a dynamic network, S-SN on ``network.static()``.

    Args:
        realisations: Independent outbreaks per index case.
        random_seed: With the same seed the same call gives the same result, on any number of threads.
            Default: a fresh one, which the result holds.
        start: As for :func:`iba`, or ``"random"``: uniform over 0..stop − 1, anew for each realisation.

    The other arguments are :func:`iba`'s.
    """
    experiment = Experiment(network, beta, mu, realisations, random_seed, index_cases, start, stop)
    sums, courses = experiment.run(time_courses, threads, progress)
    ids, nodes = experiment.network.ids[experiment.index], experiment.network.nodes
    return Result(
        experiment.simulator.name,
        ids,
        tally.per_case(sums, experiment.realisations, nodes),
        tally.pooled(sums, experiment.realisations, nodes),
        courses_for(ids, experiment.start, experiment.network.window, *courses) if time_courses else None,
        experiment.random_seed,
    )


class Experiment:
    """The runs of one call of :func:`simulate`, index case after index case, cut into batches."""

    def __init__(
        self,
        network: ContactNetwork | StaticNetwork,
        beta: float,
        mu: float,
        realisations: int,
        random_seed: int | None,
        index_cases: Iterable[Any] | None = None,
        start: int | str = 0,
        stop: int | None = None,
        repeat: int = 0,
    ) -> None:
        """Experiments that differ only in ``repeat`` are independent."""
        self.network = network.dynamic if isinstance(network, StaticNetwork) else network
        self.random_start = isinstance(start, str) and start == "random"
        self.start, self.stop = parameters.interval(self.network, 0 if self.random_start else start, stop)
        beta, mu = parameters.probability("beta", beta), parameters.probability("mu", mu)
        self.realisations = parameters.whole_number("realisations", realisations, 1)
        self.random_seed = seed_or_fresh(random_seed)
        self.index = parameters.index_positions(self.network, index_cases)
        kind = StaticSimulator if isinstance(network, StaticNetwork) else DynamicSimulator
        self.simulator = kind(self.network, beta, mu, self.stop)
        begins = "random" if self.random_start else self.start
        self.purpose = (kind.name, self.network.nodes, self.network.contacts, beta, mu, begins, repeat)

    def batches(
        self, keep: bool, threads: int | None = 1, progress: bool = False, other_bytes: float = 0
    ) -> Iterator[tuple[Rows, Outbreaks]]:
        """Each batch, after the row in ``index`` of each of its runs."""
        runs, size = len(self.index) * self.realisations, batch_size(self.network)
        firsts = range(0, runs, size)
        way_out = FEWER_COURSES if keep else "use a part of the network"
        per_batch = self.simulator.bytes_per_batch(keep)
        threads = fitting_threads(thread_count(threads), len(firsts), per_batch, other_bytes, way_out)

        def work(first: int) -> tuple[Rows, Outbreaks]:
            rows = np.arange(first, min(first + size, runs)) // self.realisations
            index = self.index[rows]
            rng = stream(self.random_seed, *self.purpose, int(index[0]), first % self.realisations)
            if self.random_start:
                start = rng.integers(max(self.stop, 1), size=len(rows), dtype=np.int32)
            else:
                start = np.full(len(rows), self.start, dtype=np.int32)
            return rows, self.simulator.run(rng, index, start, keep)

        return in_parallel(work, firsts, threads, progress)

    def run(
        self, time_courses: bool, threads: int | None = 1, progress: bool = False
    ) -> tuple[Floats, Floats]:
        """The tally, and [prevalence, cumulative, reff] by index case and snapshot if they are asked for."""
        shape = (len(self.index), self.stop - self.start + 1 if time_courses else 0)
        batches = self.batches(time_courses, threads, progress, 24.0 * shape[0] * shape[1])
        sums, courses = np.zeros((len(tally.ROWS), len(self.index))), np.zeros((3, *shape))
        for rows, outbreaks in batches:
            had_spread = sums[tally.NON_NULL] > 0
            firsts = np.flatnonzero(np.diff(rows, prepend=-1))
            terms = tally.terms(outbreaks.infected, outbreaks.credited)
            sums[:, rows[firsts]] += np.add.reduceat(terms, firsts, axis=1)
            if time_courses:
                # A row counts null outbreaks for as long as it has no other kind.
                has_spread = sums[tally.NON_NULL] > 0
                restarted = rows[0] if has_spread[rows[0]] and not had_spread[rows[0]] else []
                courses[:, restarted] = 0
                self._add_events(courses, rows, outbreaks, (outbreaks.infected > 0) | ~has_spread[rows])
        if time_courses:
            decaying_sums(courses.reshape(-1, shape[1]), 1.0)
            counted = np.where(sums[tally.NON_NULL] > 0, sums[tally.NON_NULL], self.realisations)
            np.subtract(courses[1], courses[0], out=courses[0])
            courses[:2] /= (counted * self.network.nodes)[:, None]
            courses[2] /= self.realisations
        return sums, courses

    def _add_events(
        self, courses: Floats, rows: Rows, outbreaks: Outbreaks, counted: NDArray[np.bool_]
    ) -> None:
        """Count recoveries, infections and the index cases' transmissions by row and snapshot."""
        recoveries, infections, transmissions = courses.reshape(3, -1)
        offsets = rows * courses.shape[2] - self.start
        index_cases = offsets[counted], outbreaks.start[counted], outbreaks.index_recovery[counted]
        secondary = offsets[outbreaks.cases[:, 0]], outbreaks.cases[:, 2], outbreaks.cases[:, 3]
        for offset, infected_at, recovered_at in (index_cases, secondary):
            np.add.at(infections, offset + infected_at, 1.0)
            np.add.at(recoveries, (offset + recovered_at)[recovered_at <= self.stop], 1.0)
        np.add.at(transmissions, offsets[outbreaks.credits[:, 0]] + outbreaks.credits[:, 1], 1.0)
