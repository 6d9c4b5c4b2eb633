"""The cells, people and times of the curves and scatter plots, from the config's ``focus``."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from temporal_sir.arrays import Ints, Longs
from temporal_sir.errors import InputError
from temporal_sir.models.disease import recovery_probability
from temporal_sir.network import ContactNetwork
from temporal_sir.study.stages.shared.cell import Cell, Settings, cells_on

_POINTS = 500
_HOURS = (10, 24)  # the paper's statements are about these


def focus_cells(network: ContactNetwork, settings: Settings) -> list[Cell]:
    """The focus cells, with β and μ rounded as the grid's are."""
    betas, period = np.atleast_1d(settings["focus"]["beta"]), settings["focus"]["infectious_period"]
    try:
        mu = recovery_probability(network, period) if isinstance(period, str) else 1 / period
    except InputError as mistake:
        raise InputError(f"config: 'focus.infectious_period': {mistake}") from None
    return cells_on(network, [(float(f"{beta:.12g}"), float(f"{mu:.12g}")) for beta in betas], settings)


def individuals(cell: Cell, chosen: str | list[str]) -> Ints:
    """The positions of individuals 1 and 2.

    Typical ones are the index cases at the upper quartile and at the median of the chance of spreading.
    """
    if chosen == "first":
        return np.arange(2, dtype=np.int32)
    if chosen == "typical":
        ranked, last = cell.index[np.argsort(cell.spreading_chances(), kind="stable")], len(cell.index) - 1
        return ranked[[-(-3 * last // 4), last // 2]]
    try:
        return cell.network.positions(chosen)
    except InputError as mistake:
        raise InputError(
            f"config: 'focus.individuals': {mistake}. "
            "With several data sets, give each its own: {NAME: [ID, ID]}"
        ) from None


def first_contact(network: ContactNetwork, person: int) -> int:
    """The snapshot in which someone first meets anyone; after the last if they never do."""
    return int(network.t[(network.i == person) | (network.j == person)].min(initial=network.snapshots + 1))


def sample_times(network: ContactNetwork, people: Iterable[int] = ()) -> Longs:
    """Even steps, the hours that claims are about, and the moments before these people's first contacts."""
    moments = [hours * 3600 // network.window for hours in _HOURS]
    moments += [first_contact(network, person) - 1 for person in people]
    times = np.r_[np.linspace(0, network.snapshots, _POINTS + 1).round(), moments].astype(np.int64)
    return np.unique(times[times <= network.snapshots])


def time_columns(network: ContactNetwork, times: Longs) -> dict[str, Any]:
    """The columns that give these times in a table."""
    return {"snapshot": times, "hours": times * network.window / 3600}
