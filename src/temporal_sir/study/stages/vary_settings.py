"""What other readings of the paper need: outbreaks that start at any time, and cells without recovery.

A uniform start is a set of evenly spaced snapshots. All models use the same ones, so that no model is blamed
for the luck of the draw.
"""

from collections.abc import Iterator

import numpy as np

from temporal_sir.arrays import Floats, Ints
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation import tally
from temporal_sir.simulation.first_cases import Given, RandomPerson
from temporal_sir.study.claims.readings import FIRST_SNAPSHOT, UNIFORM
from temporal_sir.study.stages.detect_sources import scores
from temporal_sir.study.stages.shared import averages
from temporal_sir.study.stages.shared.cell import Cell, Settings, cells_on, counts_of
from temporal_sir.study.stages.shared.focus import focus_cells
from temporal_sir.study.storage import Arrays, Rows

_DETECTION_STARTS = 10  # at most, since the detector sweeps the IBA once more for each
_COARSE = 7  # values of β, and of μ, for the uniform start
_TIMES_AS_MANY = 5  # realisations for single people


def run(network: ContactNetwork, cells: list[tuple[float, float]], settings: Settings) -> Arrays:
    """The rows of ``varied_cells``, ``varied_detection`` and ``varied_people``. ``cells`` is the grid."""
    rows, realisations = Rows(), settings["realisations"]
    uniform = evenly_spaced(network, settings["starts"])
    fewer = evenly_spaced(network, min(settings["starts"], _DETECTION_STARTS))
    for start, pair, added in varied_cells(cells):
        (cell,) = cells_on(network, [pair], settings)
        key = {"start": start, "added": added, **cell.key}
        starts, told = (uniform, fewer) if start == UNIFORM else np.zeros((2, 1), dtype=np.int32)
        rows.add("varied_cells", model="IBA", **key, **averages.deterministic(*_iba(cell, starts)))
        for model in ("S-DN", "S-SN"):
            counts = _counts(cell, model, starts, realisations, "varied")
            summary = averages.simulated(counts, network.nodes, "omega_major")
            rows.add("varied_cells", model=model, **key, **summary)
        mixed = cell.solve("WMT", courses=True)
        omega = mixed.cumulative[0, network.snapshots - starts]
        rows.add("varied_cells", model="WMT", **key, **averages.deterministic(omega, mixed.reff[0, :1]))
        rows.add("varied_detection", **key, **_detection(cell, told, settings["detection_trials"]))
    for cell in focus_cells(network, settings):
        key = {"start": UNIFORM, "added": False, **cell.key, "index_case": network.ids[cell.index]}
        rows.add("varied_people", model="IBA", **key, reff=_iba(cell, uniform)[1])
        for model, names in (("S-DN", ("reff", "reff_separate")), ("S-SN", ("reff",))):
            columns: Arrays = {}
            for name in names:  # each from runs of its own
                counts = _counts(cell, model, uniform, _TIMES_AS_MANY * realisations, f"varied {name}")
                found = tally.per_case(tally.terms(*counts).sum(axis=-1), counts.shape[-1], network.nodes)
                columns |= {name: found["reff"], f"{name}_se": found["reff_se"]}
            rows.add("varied_people", model=model, **key, **columns)
    return rows.arrays()


def varied_cells(grid: list[tuple[float, float]]) -> Iterator[tuple[str, tuple[float, float], bool]]:
    """Each start and (β, μ) to run, and whether that is in a row for μ = 0 which the grid lacks."""
    betas, mus = (sorted(set(axis)) for axis in zip(*grid, strict=True))
    added = [] if 0 in mus else [0.0]
    yield from ((FIRST_SNAPSHOT, (beta, mu), True) for beta in betas for mu in added)
    for beta in _thinned(betas):
        yield from ((UNIFORM, (beta, mu), mu in added) for mu in (*added, *_thinned(mus)))


def _thinned(axis: list[float]) -> list[float]:
    return [axis[k] for k in np.unique(np.linspace(0, len(axis) - 1, _COARSE).round().astype(int))]


def evenly_spaced(network: ContactNetwork, count: int) -> Ints:
    """The middles of ``count`` equal parts of the record."""
    return ((np.arange(count) + 0.5) * network.snapshots / count).astype(np.int32)


def _iba(cell: Cell, starts: Ints) -> Floats:
    """The IBA's means over the starts, as [Ω or R_eff, index case]."""
    return np.mean([cell.solve("IBA", start)[1:] for start in starts.tolist()], axis=0)


def _counts(cell: Cell, model: str, starts: Ints, realisations: int, purpose: str) -> Ints:
    """[secondary or direct cases, index case, realisation], with as many realisations from each start."""
    when = starts.repeat(-(-realisations // len(starts)) * len(cell.index))
    first_cases = Given(np.resize(cell.index, len(when)), when)
    batches = cell.simulate(model, first_cases, purpose=(purpose, len(starts)))
    return counts_of(batches).reshape(2, -1, len(cell.index)).swapaxes(1, 2)


def _detection(cell: Cell, starts: Ints, trials: int) -> dict[str, float]:
    """The paper's detector and guessing, on those of twice ``trials`` outbreaks that are not null."""
    each, found = -(-2 * trials // len(starts)), []
    for start in starts.tolist():
        for batch in cell.simulate("S-DN", RandomPerson(cell.index, each, (start, start)), detail="times"):
            spread, observed = batch.secondary > 0, batch.states(cell.network.nodes, cell.network.snapshots)
            found.append(scores(cell, start, observed[spread], batch.index[spread]))
    success, guess, _ = np.hstack(found)
    return tally.named_mean("success", success) | tally.named_mean("guess", guess) | {"trials": len(guess)}
