"""Deterministic side studies: the continuous-time model, the WMT misprint and the start of the clock."""

from dataclasses import replace
from typing import Any

import numpy as np

from temporal_sir.models.deterministic import continuous_iba, euler_iba, iba
from temporal_sir.network import ContactNetwork
from temporal_sir.study import paper
from temporal_sir.study.stages.shared.cell import Cell
from temporal_sir.study.stages.shared.focus import sample_times, time_columns
from temporal_sir.study.storage import Arrays, Rows

_SCALES = (1.0, 1e-1, 1e-2, 1e-3, 1e-4)
_BUSY_SNAPSHOTS = 200
_INDEX_CASES = 8


def run(network: ContactNetwork, dataset: str) -> Arrays:
    """The rows of ``first_order``, ``wmt_misprint`` and, for SPH, ``clock``."""
    rows, everyone = Rows(), np.arange(network.nodes, dtype=np.int32)
    cells = [Cell(network, beta, mu, everyone) for beta, mu in paper.FOCUS_CELLS]
    _add_first_order(rows, network)
    _add_misprint(rows, cells[0])
    if dataset == "SPH":
        _add_clock(rows, cells)
    return rows.arrays()


def _add_first_order(rows: Rows, network: ContactNetwork) -> None:
    """The largest gap from the IBA as β and μ shrink together, over the first snapshots with contacts."""
    stop = int(np.unique(network.t)[:_BUSY_SNAPSHOTS][-1])
    early = network.t <= stop
    contacts = np.bincount(np.r_[network.i[early], network.j[early]])
    busiest = network.ids[np.argsort(-contacts, kind="stable")[:_INDEX_CASES]]
    longer = replace(network, snapshots=network.snapshots + 1)
    for scale in _SCALES:
        beta, mu = (float(f"{scale * value:.12g}") for value in paper.FOCUS_CELLS[0])
        same: dict[str, Any] = {"beta": beta, "mu": mu, "index_cases": busiest, "time_courses": True}
        reference = iba(longer, stop=stop, threads=1, **same).time_courses
        forms = {  # each with the snapshots by which it is read later
            "continuous": (continuous_iba(longer, stop=stop, **same), 0),
            "Euler": (euler_iba(longer, stop=stop, shifted=False, **same), 0),
            "Euler as printed": (printed := euler_iba(longer, stop=stop + 1, **same), 0),
            "Euler as printed, a snapshot later": (printed, 1),
        }
        for form, (result, lag) in forms.items():
            row = {"form": form, "scale": scale, "beta": beta, "mu": mu, "snapshots": stop}
            for name in ("prevalence", "cumulative"):
                course = getattr(result.time_courses, name)[:, lag : stop + 1 + lag]
                row[f"{name}_gap"] = np.abs(course - getattr(reference, name)).max()
            rows.add("first_order", **row, effect=reference.cumulative.max() - 1 / network.nodes)


def _add_misprint(rows: Rows, cell: Cell) -> None:
    """With −μ·R in place of −μ·I, R stays 0 for ever: the printed equations are WMT at μ = 0."""
    times, columns = sample_times(cell.network), Arrays()
    for end, mu in (("", cell.mu), ("_as_printed", 0.0)):
        prevalence, cumulative, _ = replace(cell, mu=mu).solve("WMT", courses=True)
        columns |= {f"prevalence{end}": prevalence[0, times], f"cumulative{end}": cumulative[0, times]}
    rows.add("wmt_misprint", **cell.key, **time_columns(cell.network, times), **columns)


def _add_clock(rows: Rows, cells: list[Cell]) -> None:
    """The network counted from its first contact, as we do, and from the file's clock zero."""
    network = cells[0].network
    from_zero = network.part(1 - int(network.origin // network.window), network.snapshots)
    for start, variant in (("first contact", network), ("clock zero", from_zero)):
        for cell in cells:
            row = {name: getattr(variant, name) for name in ("snapshots", "hours", "theta")}
            for model in ("IBA", "WMT"):
                _, omega, reff = replace(cell, network=variant).solve(model)
                row |= {f"{model.lower()}_omega": omega.mean(), f"{model.lower()}_reff": reff.mean()}
            rows.add("clock", counted_from=start, **cell.key, **row)
