"""Time courses with their standard errors: of the prevalence, of R_eff, and of the expected cases.

The simulated prevalence rests on outbreaks that are drawn given that their index case infects someone.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from temporal_sir.arrays import Floats, Longs
from temporal_sir.kernels.case_log import INFECTED_AT, RECOVERED_AT, RUN
from temporal_sir.simulation.outbreaks import Outbreaks
from temporal_sir.simulation.tally import mean_and_error
from temporal_sir.study import paper
from temporal_sir.study.claims.thresholds import OUTBREAK
from temporal_sir.study.stages.shared import averages
from temporal_sir.study.stages.shared.cell import Cell
from temporal_sir.study.stages.shared.focus import first_contact, time_columns
from temporal_sir.study.storage import Rows

_BATCHES = 10  # of the realisations, from which R_eff(t) is resampled


def non_null_outbreaks(cell: Cell, model: str, count: int) -> Iterator[Outbreaks]:
    """``count`` outbreaks that spread from each of the cell's index cases. Asking again gives the same."""
    return cell.simulate(model, cell.from_each(count), detail="times", non_null=True)


def without_spread(cell: Cell) -> Floats:
    """The mean prevalence of null outbreaks, in every snapshot."""
    return (1 - cell.mu) ** np.arange(cell.network.snapshots + 1) / cell.network.nodes


def shortened(values: Floats) -> Floats:
    """Four significant digits, for the long columns of values whose noise is far above that."""
    scale = 10.0 ** (4 - np.ceil(np.log10(np.maximum(values, 1e-100))))
    return np.round(values * scale) / scale


def add_prevalence(rows: Rows, individuals: Cell, outbreaks: int, times: Longs) -> None:
    """Add the rows of ``prevalence``. Someone who cannot spread gets the course of a null outbreak."""
    network = individuals.network
    for model in paper.MODELS:
        for number, person in enumerate(individuals.index.tolist(), 1):
            cell = individuals.of(person)
            course: dict[str, Any]
            if model in ("IBA", "WMT"):
                found = cell.solve(model, courses=True)
                course = {"prevalence": found.prevalence[0, times], "cumulative": found.cumulative[0, times]}
            elif cell.spreading_chances(model)[0]:
                course = {**_mean_course(cell, model, outbreaks, times), "non_null_outbreaks": outbreaks}
            else:
                course = {"prevalence": without_spread(cell)[times], "cumulative": 1 / network.nodes}
                course |= dict.fromkeys(("prevalence_se", "cumulative_se", "non_null_outbreaks"), 0)
            rows.add(
                "prevalence",
                model=model,
                **cell.key,
                individual=number,
                index_case=network.ids[person],
                first_contact=first_contact(network, person),
                **time_columns(network, times),
                **course,
                spreading_chance=cell.spreading_chances()[0],
            )


def add_mechanism(rows: Rows, everyone: Cell, outbreaks: int, times: Longs) -> None:
    """Add the cases to be expected from the least likely spreader to whom the IBA still gives an outbreak."""
    omega, chances, network = everyone.solve("IBA").cumulative, everyone.spreading_chances(), everyone.network
    suitable = (omega >= min(OUTBREAK.value, omega.max())) & (chances > 0)
    if not suitable.any():
        return
    chance, cell = chances[suitable].min(), everyone.of(everyone.index[suitable][chances[suitable].argmin()])

    def others(cumulative: Floats) -> Floats:
        return np.maximum(cumulative * network.nodes - 1, 0).round(12)

    key = {**cell.key, "index_case": network.ids[cell.index[0]], "spreading_chance": chance}
    key |= time_columns(network, times)
    given = _mean_course(cell, "S-DN", outbreaks, times)
    error = chance * given["cumulative_se"] * network.nodes
    rows.add("mechanism", model="S-DN", **key, cases=chance * others(given["cumulative"]), cases_se=error)
    for model in ("IBA", "CB"):
        cumulative = cell.solve(model, courses=True).cumulative[0, times]
        rows.add("mechanism", model=model, **key, cases=others(cumulative))


def _so_far(groups: int, group: Any, at: Any, times: Longs, weights: Any = None) -> Floats:
    """How many events have happened by each time, as [group, time]. An event has a ``group`` and a time."""
    place = group.astype(np.int64) * (len(times) + 1) + np.searchsorted(times, at)
    counts = np.bincount(place, weights, minlength=groups * (len(times) + 1))
    return counts.reshape(groups, -1)[:, :-1].cumsum(axis=1, dtype=np.float64)


def _mean_course(cell: Cell, model: str, outbreaks: int, times: Longs) -> dict[str, Floats]:
    """The ``prevalence`` and ``cumulative`` of one index case's non-null outbreaks, each with its ``_se``."""
    sums, squares = np.zeros((2, 2, len(times)))
    for batch in non_null_outbreaks(cell, model, outbreaks):
        infected, recovered = (
            _so_far(len(batch.index), batch.cases[:, RUN], batch.cases[:, column], times)
            for column in (INFECTED_AT, RECOVERED_AT)
        )
        people = 1 + np.array([infected - recovered - (batch.index_recovery[:, None] <= times), infected])
        sums += people.sum(axis=1)
        squares += (people**2).sum(axis=1)
    means, errors = np.array(mean_and_error(sums, squares, outbreaks)) / cell.network.nodes
    columns = means[0], shortened(errors[0]), means[1], shortened(errors[1])
    return dict(zip(("prevalence", "prevalence_se", "cumulative", "cumulative_se"), columns, strict=True))


def reff_course(direct_cases: Longs, cases: int, realisations: int, times: Longs) -> dict[str, Floats]:
    """``reff`` over all index cases with its ``_se``, and that of each half and tenth of the realisations.

    ``direct_cases`` is [run or snapshot of infection, person whom an index case infected].
    """
    run, at = direct_cases[:, np.lexsort(direct_cases[::-1])]
    case, realisation = np.divmod(run, realisations)
    # A run's k-th transmission raises the square of its count by 2k − 1.
    rises = 2 * (np.arange(len(run)) - np.searchsorted(run, run)) + 1
    squares = _so_far(cases, case, at, times, rises)
    means, errors = mean_and_error(_so_far(cases, case, at, times), squares, realisations)
    course = {"reff": means.mean(axis=0), "reff_se": np.linalg.norm(errors, axis=0) / cases}
    by_realisation = _so_far(realisations, realisation, at, times)
    parts = {f"half{k}": by_realisation[half] for k, half in enumerate(averages.halves(realisations), 1)}
    parts |= {f"batch{k}": part for k, part in enumerate(np.array_split(by_realisation, _BATCHES), 1)}
    for name, part in parts.items():
        course[f"reff_{name}"] = shortened(part.sum(axis=0) / (len(part) * cases or np.nan))
    return course
