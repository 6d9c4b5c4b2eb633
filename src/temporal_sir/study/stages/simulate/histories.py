"""Batches of simulated outbreaks, cut anew into groups of whole index cases."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from temporal_sir.arrays import Ints
from temporal_sir.kernels.distances import order_by_run
from temporal_sir.simulation.outbreaks import Outbreaks


class Histories(NamedTuple):
    """Simulated outbreaks, with their cases in the order of the runs.

    ``times`` has a row (infected at, recovered at) per secondary case. The others have an entry per run.
    """

    secondary: Ints
    direct: Ints
    index_recovery: Ints
    times: Ints

    def split(self, runs: int) -> tuple["Histories", "Histories"]:
        """The first ``runs`` runs, and the rest."""
        cuts = (runs, runs, runs, self.secondary[:runs].sum())
        first, rest = zip(*map(np.split, self, ([cut] for cut in cuts)), strict=True)
        return Histories(*first), Histories(*rest)


def in_groups(batches: Iterable[Outbreaks], wanted: int) -> Iterator[Histories]:
    """The runs, ``wanted`` at a time."""
    parts: list[Histories] = []
    for batch in batches:
        times = np.empty((len(batch.cases), 2), dtype=np.int32)
        order_by_run(batch.cases, np.cumsum(batch.secondary) - batch.secondary, times)
        rest = Histories(batch.secondary, batch.direct, batch.index_recovery, times)
        while len(rest.secondary) >= (lacking := wanted - sum(len(part.secondary) for part in parts)):
            last, rest = rest.split(lacking)
            yield _joined([*parts, last])
            parts = []
        if len(rest.secondary):
            parts.append(rest)
    if parts:
        yield _joined(parts)


def _joined(parts: list[Histories]) -> Histories:
    return parts[0] if len(parts) == 1 else Histories(*map(np.concatenate, zip(*parts, strict=True)))
