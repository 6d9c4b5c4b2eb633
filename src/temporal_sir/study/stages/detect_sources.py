"""The paper's test of source detection: outbreaks from random sources, observed in full at t_max.

Most of those are null and give their source away, so as many again are drawn given that they spread.
"""

from collections.abc import Iterator

import numpy as np

from temporal_sir.arrays import Floats, Ints
from temporal_sir.detection.likelihood import log_likelihoods
from temporal_sir.detection.observations import Observed, Setting, is_case
from temporal_sir.detection.scoring import top_share
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.first_cases import RandomPerson
from temporal_sir.simulation.tally import named_mean
from temporal_sir.study.stages.shared.cell import Cell, Settings, cells_on
from temporal_sir.study.storage import Arrays, Rows


def run(network: ContactNetwork, cells: list[tuple[float, float]], settings: Settings) -> Arrays:
    """The rows of ``non_null_detection``, and those of method IBA in ``source_detection``."""
    rows = Rows()
    for cell in cells_on(network, cells, settings):
        batches = _trials(cell, settings["detection_trials"])
        by_the_paper, non_null = map(np.hstack, zip(*batches, strict=True))

        success, guess, infected = by_the_paper
        means: dict[str, float] = {}
        for name, values in (("success", success), ("guess", guess)):
            means |= named_mean(name, values) | named_mean(f"{name}_non_null", values[infected > 0])
        counts = {"trials": len(infected), "non_null_trials": np.count_nonzero(infected)}
        rows.add("source_detection", method="IBA", **cell.key, **means, **counts)

        success, guess, _ = non_null
        means = named_mean("success", success) | named_mean("guess", guess)
        means |= named_mean("gain", success - guess)
        rows.add("non_null_detection", **cell.key, **means, trials=len(success), candidates=len(cell.index))
    return rows.arrays()


def _trials(cell: Cell, trials: int) -> Iterator[list[Floats]]:
    """Batch by batch, the :func:`scores` of the paper's trials and of as many non-null ones, if any."""
    kinds = [cell.simulate("S-DN", RandomPerson(cell.index, trials), detail="times")]
    if (chances := cell.spreading_chances()).any():
        spreaders = RandomPerson(cell.index, trials, weights=chances)
        kinds.append(cell.simulate("S-DN", spreaders, detail="times", non_null=True))
    for batches in zip(*kinds, strict=True):  # scored together, from one sweep of the IBA
        observed = np.vstack([batch.states(cell.network.nodes, cell.network.snapshots) for batch in batches])
        found = scores(cell, 0, observed, np.hstack([batch.index for batch in batches]))
        yield np.split(found, [len(batches[0].index)], axis=1)


def scores(cell: Cell, start: int, observed: Observed, sources: Ints) -> Floats:
    """For each outbreak: the paper's success, that of a guess among the cases, and the secondary cases.

    The candidates are the cell's index cases, and the detector is told the snapshot ``start``.
    """
    setting = Setting(cell.network, cell.beta, cell.mu, start, start, cell.network.snapshots)
    success = top_share(log_likelihoods(setting, observed, cell.index), np.searchsorted(cell.index, sources))
    cases = is_case(observed)
    return np.array([success, 1 / cases[:, cell.index].sum(axis=1), cases.sum(axis=1) - 1])
