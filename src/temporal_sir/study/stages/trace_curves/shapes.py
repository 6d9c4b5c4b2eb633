"""The peaks of each index case's prevalence curves and the distances between them, with bootstrap resamples.

Every curve is a mean of a few rows: the batches of each simulation, and the deterministic courses. So the
products of those rows give every distance, over every snapshot, in every resample.
"""

from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from temporal_sir.arrays import Floats, Longs
from temporal_sir.kernels.case_log import INFECTED_AT, RECOVERED_AT, RUN
from temporal_sir.kernels.peaks import second_prominences
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation import tally
from temporal_sir.simulation.outbreaks import Outbreaks
from temporal_sir.simulation.streams import stream
from temporal_sir.study import paper
from temporal_sir.study.stages.shared.cell import VALUES_AT_ONCE, Cell, counts_of
from temporal_sir.study.stages.trace_curves.courses import non_null_outbreaks, shortened, without_spread
from temporal_sir.study.storage import Rows

BATCHES, _RESAMPLES = 20, 16
_EARLY_HOURS = 10
_SIMULATED = ("S-DN", "S-SN")


@threadpool_limits.wrap(1)  # the number of threads could change the rounding
def add_curves(rows: Rows, cell: Cell, outbreaks: int, times: Longs) -> tuple[Floats, Floats]:
    """Add the rows of ``curves``, from this many non-null ``outbreaks`` of each index case that can spread.

    Returns:
        Two things that come with them: the IBA's mean R_eff at the ``times``, and the tally of S-DN.
    """
    network, reff, sums = cell.network, np.zeros(len(times)), np.zeros((len(tally.ROWS), len(cell.index)))
    spreads = np.all([cell.spreading_chances(model) for model in _SIMULATED], axis=0)
    alike = {"WMT": cell.solve("WMT", courses=True).prevalence[0], "none": without_spread(cell)}
    purpose = (cell.random_seed, "curves", network.nodes, network.contacts, cell.beta, cell.mu, "resamples")
    size = max(VALUES_AT_ONCE // network.snapshots, 1)
    for first in range(0, len(cell.index), size):
        iba = cell.of(cell.index[first : first + size]).solve("IBA", courses=True)
        reff += iba.reff[:, times].sum(axis=0)
        for k in first + np.flatnonzero(spreads[first : first + size]):
            person = int(cell.index[k])
            simulated = [list(non_null_outbreaks(cell.of(person), model, outbreaks)) for model in _SIMULATED]
            sums[:, k] = tally.terms(*counts_of(simulated[0])).sum(axis=1)
            exact = {"IBA": iba.prevalence[k - first], **alike}
            found = _describe(network, simulated, exact, times, stream(*purpose, person))
            for model, columns in found.items():
                key = {"model": model, **cell.key, "index_case": network.ids[person]}
                rounded = {name: shortened(values) for name, values in columns.items()}
                rows.add("curves", **key, resample=np.arange(_RESAMPLES + 1), **rounded)
    return reff / len(cell.index), sums


def _describe(
    network: ContactNetwork,
    simulated: list[list[Outbreaks]],
    exact: dict[str, Floats],
    times: Longs,
    rng: np.random.Generator,
) -> dict[str, dict[str, Any]]:
    """Each model's columns of ``curves``. ``exact`` has the prevalence of IBA, WMT and none."""
    size = simulated[0][-1].run[-1] // BATCHES + 1
    unit = size * network.nodes  # a batch's count at a prevalence of 1
    batches = [_infected(outbreaks, size, network.snapshots) for outbreaks in simulated]
    basis = np.concatenate([*batches, unit * np.array([*exact.values()])])
    products, sampled = basis[:, 1:] @ basis[:, 1:].T, basis[:, times]

    # The first row and the number of rows of each curve.
    spans = {name: (k * BATCHES, BATCHES) for k, name in enumerate(_SIMULATED)}
    spans |= {name: (k, 1) for k, name in enumerate(exact, 2 * BATCHES)}
    spans |= {"half1": (0, BATCHES // 2), "half2": (BATCHES // 2, BATCHES // 2)}
    # How often each resample picks each row. Whole numbers are exact, so a plateau stays level.
    picks = {name: np.zeros((_RESAMPLES + 1, len(basis))) for name in spans}
    for name, (first, rows) in spans.items():
        picks[name][0, first : first + rows] = 1
        picks[name][1:, first : first + rows] = rng.multinomial(rows, [1 / rows] * rows, _RESAMPLES)

    def distance(one: str, other: str) -> Floats:
        gap = picks[one] / spans[one][1] - picks[other] / spans[other][1]
        return np.sqrt(np.maximum((gap @ products * gap).sum(axis=1), 0) / network.snapshots) / unit

    def shape(name: str) -> dict[str, Floats]:
        return _shape(picks[name] @ sampled / (unit * spans[name][1]), times * network.window / 3600)

    found = {
        model: {"rms": distance(model, "S-DN"), "rms_half1": distance(model, "half1"), **shape(model)}
        for model in paper.MODELS
    }
    between = distance("half1", "half2")
    found["S-DN"] |= {"rms": between, "rms_half1": between, "rms_none": distance("none", "S-DN")}
    for half in ("half1", "half2"):
        columns = shape(half)
        found["S-DN"] |= {f"{name}_{half}": columns[name] for name in ("second_peak", "peak_hour")}
    return found


def _infected(outbreaks: list[Outbreaks], size: int, snapshots: int) -> Floats:
    """How many are infected in each of ``BATCHES`` batches of ``size`` outbreaks, as [batch, t]."""
    steps = np.zeros((BATCHES, width := snapshots + 2))
    steps[:, 0] = size
    for runs in outbreaks:
        of_run = runs.run // size * width
        of_case = of_run[runs.cases[:, RUN]]
        np.add.at(steps.ravel(), of_case + runs.cases[:, INFECTED_AT], 1.0)
        np.add.at(steps.ravel(), of_case + np.minimum(runs.cases[:, RECOVERED_AT], width - 1), -1.0)
        np.add.at(steps.ravel(), of_run + np.minimum(runs.index_recovery, width - 1), -1.0)
    return steps.cumsum(axis=1, out=steps)[:, :-1]


def _shape(curves: Floats, hours: Floats) -> dict[str, Floats]:
    second, peak = np.empty(len(curves)), curves.max(axis=1)
    second_prominences(curves, second)
    shape = {"second_peak": second / peak, "peak": peak, "peak_hour": hours[curves.argmax(axis=1)]}
    early = np.count_nonzero(hours <= _EARLY_HOURS)
    if hours[-1] < _EARLY_HOURS or early < 2:
        return shape | dict.fromkeys(("early", "at_10h"), np.full(len(curves), np.nan))
    mean = np.trapezoid(curves[:, :early], hours[:early], axis=1) / hours[early - 1]
    return shape | {"early": mean, "at_10h": curves[:, early - 1].copy()}
