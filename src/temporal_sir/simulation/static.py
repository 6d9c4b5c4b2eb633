"""The simulator of S-SN."""

import numpy as np

from temporal_sir.arrays import Ints, Longs
from temporal_sir.disease.hazards import CERTAIN, contact_chances, geometric_scale
from temporal_sir.disease.process import Process
from temporal_sir.kernels import static
from temporal_sir.kernels.case_log import DIRECT
from temporal_sir.kernels.simd import WIDTH, aligned_zeros
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.outbreaks import (
    Detail,
    Outbreaks,
    Simulator,
    batch_size,
    listed_by_person,
)


class StaticSimulator(Simulator):
    """Plain SIR on the static aggregate of a network."""

    # Full rows, done in vectors, beat lists of neighbours until they are about this many times as long.
    FULL_ROWS_WITHIN = 8

    def __init__(self, network: ContactNetwork, process: Process, stop: int, detail: Detail) -> None:
        super().__init__(network, process, stop, detail)
        self.period = geometric_scale(process.plain_mu())
        self.bytes_per_batch = network.nodes * (64.0 * static.SLOTS + 48 * batch_size(network) * self.keep)
        i, j, link = network.pairs
        chance = np.bincount(link, contact_chances(network, process.beta)) / network.snapshots
        with np.errstate(divide="ignore"):
            hazard = np.minimum(-np.log1p(-np.minimum(chance, 1)), CERTAIN)
        self.width = -(-network.nodes // WIDTH) * WIDTH
        if self.width * network.nodes <= self.FULL_ROWS_WITHIN * 2 * len(i):
            self.offsets = np.arange(network.nodes + 1) * self.width
            self.neighbours = np.tile(np.arange(self.width, dtype=np.int32), network.nodes)
            self.hazard = aligned_zeros(len(self.neighbours), np.float64)
            self.hazard[self.offsets[i] + j] = self.hazard[self.offsets[j] + i] = hazard
        else:
            self.offsets, links = listed_by_person(i, j, network.nodes)
            owner = np.repeat(np.arange(network.nodes, dtype=np.int32), np.diff(self.offsets))
            self.neighbours, self.hazard = i[links] ^ j[links] ^ owner, hazard[links]

    def run(
        self, rng: np.random.Generator, index: Ints, start: Ints, first: Longs | None = None
    ) -> Outbreaks:
        """If ``first`` has a link for each run, its index case transmits over that right after ``start``."""
        nodes, size = self.network.nodes, static.SLOTS * self.width
        cases = np.empty((len(index) * nodes * self.keep, DIRECT + 1), dtype=np.int32)
        first = np.empty(0, dtype=np.int64) if first is None else first
        runs = static.StaticRuns(index, start, first, *(np.zeros_like(index) for _ in range(3)))
        work = static.StaticState(
            slots=np.zeros((static.SLOTS, static.COLUMNS), dtype=np.int64),
            threshold=rng.standard_exponential(out=aligned_zeros(size, np.float64)),
            open_until=aligned_zeros(size, np.float64),
            queue=aligned_zeros(static.SLOTS * 2 << (self.width - 1).bit_length(), np.int64),
            reached=np.empty(size, dtype=np.int32),
            pending=np.empty(2 * static.SLOTS * (nodes // 64 + 2), dtype=np.int64),
        )
        work.open_until[:], work.queue[:] = self.stop, static.EMPTY
        links = static.Neighbours(self.offsets, self.neighbours, self.hazard)
        logged = static.spread(rng, links, self.period, self.stop, runs, work, self.keep, cases)
        return Outbreaks(index, start, runs.index_recovery, runs.secondary, runs.direct, cases[:logged])
