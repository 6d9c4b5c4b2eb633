"""Batches of simulated outbreaks on the static aggregate."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels import static
from temporal_sir.kernels.simd import WIDTH, aligned_zeros
from temporal_sir.models import parameters
from temporal_sir.models.outbreaks import Outbreaks, _by_individual, _log, batch_size
from temporal_sir.network import ContactNetwork

Ints = NDArray[np.int32]


class StaticSimulator:
    """S-SN up to the snapshot ``stop``."""

    name = "S-SN"
    # Full rows, done in vectors, beat lists of neighbours until they are about this many times as long.
    FULL_ROWS_WITHIN = 8

    def __init__(self, network: ContactNetwork, beta: float, mu: float, stop: int) -> None:
        self.network, self.stop, self.period = network, stop, parameters.mean_period(mu)
        i, j, link = network._pairs
        chance = np.bincount(link, parameters.chances(network, beta)) / network.snapshots
        with np.errstate(divide="ignore"):
            hazard = np.minimum(-np.log1p(-np.minimum(chance, 1)), parameters.CERTAIN)
        self.width = -(-network.nodes // WIDTH) * WIDTH
        if self.width * network.nodes <= self.FULL_ROWS_WITHIN * 2 * network.links:
            self.offsets = np.arange(network.nodes + 1) * self.width
            self.neighbours = np.tile(np.arange(self.width, dtype=np.int32), network.nodes)
            self.hazard = aligned_zeros(len(self.neighbours), np.float64)
            self.hazard[self.offsets[i] + j] = self.hazard[self.offsets[j] + i] = hazard
        else:
            self.offsets, links = _by_individual(i, j, network.nodes)
            owner = np.repeat(np.arange(network.nodes, dtype=np.int32), np.diff(self.offsets))
            self.neighbours, self.hazard = i[links] ^ j[links] ^ owner, hazard[links]

    def bytes_per_batch(self, keep: bool) -> float:
        return self.network.nodes * (64.0 * static.SLOTS + 48 * batch_size(self.network) * keep)

    def run(self, rng: np.random.Generator, index: Ints, start: Ints, keep: bool) -> Outbreaks:
        nodes = self.network.nodes
        cases, credits = _log(len(index) * nodes * keep, 4), _log(len(index) * nodes * keep, 2)
        recovery, infected, credited = (np.zeros_like(index) for _ in range(3))
        size = static.SLOTS * self.width
        open_until = aligned_zeros(size, np.float64)
        queue = aligned_zeros(static.SLOTS * 2 << (self.width - 1).bit_length(), np.int64)
        n_cases, n_credits = static.spread(
            rng,
            self.offsets,
            self.neighbours,
            self.hazard,
            self.period,
            self.stop,
            index,
            start,
            np.zeros((static.SLOTS, static.COLUMNS), dtype=np.int64),
            rng.standard_exponential(out=aligned_zeros(size, np.float64)),
            np.add(open_until, self.stop, out=open_until),
            np.add(queue, static.EMPTY, out=queue),
            np.empty(size, dtype=np.int32),
            np.empty(2 * static.SLOTS * (nodes // 64 + 2), dtype=np.int64),
            keep,
            cases,
            credits,
            recovery,
            infected,
            credited,
        )
        return Outbreaks(index, start, recovery, infected, credited, cases[:n_cases], credits[:n_credits])
