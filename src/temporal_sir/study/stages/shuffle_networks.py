"""The parts of the IBA's error on shuffled copies of a network, at equal β and at equal Ω."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from temporal_sir.arrays import Floats
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.streams import stream
from temporal_sir.simulation.tally import named_mean
from temporal_sir.study.stages.shared import averages
from temporal_sir.study.stages.shared.cell import Settings, counts_of
from temporal_sir.study.stages.shared.focus import focus_cells
from temporal_sir.study.storage import Arrays, Rows

_KINDS = ("none", "times", "uniform", "partners")
_LEVELS = np.arange(1, 10) / 10  # the values of Ω at which the kinds are compared
_SIZES = ("iba", "cb", "omega_all", "omega")


def run(network: ContactNetwork, betas: list[float], settings: Settings) -> Arrays:
    """The rows of ``null_models`` and ``null_models_matched``, at the μ of the focus cells."""
    rows, focus, copies = Rows(), focus_cells(network, settings), settings["shuffles"]
    betas = sorted({*betas, *(cell.beta for cell in focus)})
    realisations = -(-2 * settings["realisations"] // copies)  # on each copy

    def sizes_on(copy: ContactNetwork, beta: float, seed: int) -> list[float]:
        cell = replace(focus[0], network=copy, beta=beta, random_seed=seed)
        counts = counts_of(cell.simulate("S-DN", cell.from_each(realisations)))
        simulated = averages.simulated(counts.reshape(2, -1, realisations), network.nodes)
        return [*approximated(copy, beta), simulated["omega_all"], simulated["omega"]]

    @lru_cache(len(betas))  # all copies of the kind "none" are the network itself
    def approximated(copy: ContactNetwork, beta: float) -> list[float]:
        cell = replace(focus[0], network=copy, beta=beta)
        return [cell.solve(model).cumulative.mean() for model in ("IBA", "CB")]

    for kind in _KINDS:
        sizes = np.empty((copies, len(betas), len(_SIZES)))
        seeds: Any = stream(settings["random_seed"], "shuffles", kind).integers(2**31, size=copies)
        for k, seed in enumerate(seeds.tolist()):
            copy = network if kind == "none" else network.shuffled(kind, seed)
            sizes[k] = [sizes_on(copy, beta, seed) for beta in betas]
        key = {"shuffle": kind, "mu": focus[0].mu}
        for beta, values in zip(betas, sizes.transpose(1, 2, 0), strict=True):
            found = dict(zip(_SIZES, values, strict=True)) | averages.error_parts(*values)
            rows.add("null_models", **key, beta=beta, shuffles=copies, **_over_copies(found))
        for level in _LEVELS:
            needed, *matched = np.transpose([at_omega(level, np.array(betas), own) for own in sizes])
            if np.isfinite(needed).all():
                found = {"beta_needed": needed} | averages.error_parts(*matched)
                rows.add("null_models_matched", **key, omega=level, **_over_copies(found))
    return rows.arrays()


def at_omega(level: float, betas: Floats, sizes: Floats) -> Floats:
    """β and the four sizes where S-DN's Ω first reaches ``level``, between the two nearest values of β.

    ``sizes`` is [β, size]. The result is missing if those values of β do not enclose the level.
    """
    omega = sizes[:, _SIZES.index("omega")]
    crossings = np.flatnonzero((omega[:-1] < level) & (omega[1:] >= level))
    if not len(crossings):
        return np.full(1 + len(_SIZES), np.nan)
    low, high = crossings[0], crossings[0] + 1
    step = (level - omega[low]) / (omega[high] - omega[low])
    return np.r_[betas[low] ** (1 - step) * betas[high] ** step, (1 - step) * sizes[low] + step * sizes[high]]


def _over_copies(columns: dict[str, Floats]) -> dict[str, float]:
    """Each column's mean, and its error from the spread between the copies that have a value."""
    found: dict[str, float] = {}
    for name, values in columns.items():
        known = values[~np.isnan(values)]
        found |= named_mean(name, known) | ({f"{name}_se": 0.0} if len(set(known)) == 1 < len(known) else {})
    return found
