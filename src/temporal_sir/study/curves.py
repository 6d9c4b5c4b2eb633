"""Simulated time courses with their standard errors, at a few hundred times."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.models.experiment import Experiment
from temporal_sir.models.tally import mean_and_error
from temporal_sir.network import ContactNetwork

Floats = NDArray[np.float64]
Times = NDArray[np.int64]

POINTS = 500


def first_contacts(network: ContactNetwork) -> list[int]:
    """The snapshots in which individuals 1 and 2 first meet anyone; after the last if they never do."""
    return [
        int(network.t[(network.i == k) | (network.j == k)].min(initial=network.snapshots + 1)) for k in (0, 1)
    ]


def sample_times(network: ContactNetwork) -> Times:
    """Even steps, and the moments that claims are about: 10 h, 24 h, and just before those first contacts."""
    moments = [
        *(int(hours * 3600 // network.window) for hours in (10, 24)),
        *(t - 1 for t in first_contacts(network)),
    ]
    times = np.r_[np.linspace(0, network.snapshots, POINTS + 1).round(), moments].astype(np.int64)
    return np.unique(times[times <= network.snapshots])


def _counts(runs: int, run: NDArray[np.integer], at: NDArray[np.integer], times: Times) -> Floats:
    """How many of each run's events have happened by each time."""
    counts = np.bincount(
        run.astype(np.int64) * (len(times) + 1) + np.searchsorted(times, at),
        minlength=runs * (len(times) + 1),
    )
    return counts.reshape(runs, -1)[:, :-1].cumsum(axis=1, dtype=np.float64)


def prevalence_course(experiment: Experiment, times: Times, row: int) -> dict[str, Floats]:
    """``prevalence`` and ``cumulative`` for one of the experiment's index cases, each with its ``_se``,
    and the number of ``non_null_outbreaks`` that they rest on.
    """
    parts = []
    for rows, outbreaks in experiment.batches(keep=True):
        own, runs = np.flatnonzero(rows == row), len(rows)
        if len(own):
            cases = outbreaks.cases[rows[outbreaks.cases[:, 0]] == row]
            cumulative = 1 + _counts(runs, cases[:, 0], cases[:, 2], times)[own]
            recovered = _counts(runs, cases[:, 0], cases[:, 3], times)[own] + (
                outbreaks.index_recovery[own, None] <= times
            )
            parts.append(np.stack([cumulative - recovered, cumulative]))
        if rows[-1] > row:
            break
    counts = np.concatenate(parts, axis=1)
    if (non_null := counts[1, :, -1] > 1).any():
        counts = counts[:, non_null]
    means, errors = (
        np.array(mean_and_error(counts.sum(axis=1), (counts**2).sum(axis=1), counts.shape[1]))
        / experiment.network.nodes
    )
    return {
        "prevalence": means[0],
        "prevalence_se": errors[0],
        "cumulative": means[1],
        "cumulative_se": errors[1],
        "non_null_outbreaks": non_null.sum(dtype=np.float64),
    }


def reff_course(experiment: Experiment, times: Times) -> dict[str, Floats]:
    """``reff`` over all index cases, and its ``_se``."""
    sums = np.zeros((2, len(experiment.index), len(times)))
    for rows, outbreaks in experiment.batches(keep=True):
        counts = _counts(len(rows), outbreaks.credits[:, 0], outbreaks.credits[:, 1], times)
        firsts = np.flatnonzero(np.diff(rows, prepend=-1))
        sums[:, rows[firsts]] += [np.add.reduceat(values, firsts) for values in (counts, counts**2)]
    means, errors = mean_and_error(sums[0], sums[1], experiment.realisations)
    return {"reff": means.mean(axis=0), "reff_se": np.linalg.norm(errors, axis=0) / len(errors)}
