"""The focus cells in detail: time courses, and the measures of each index case."""

from typing import Any

import numpy as np

from temporal_sir.arrays import Ints, Longs
from temporal_sir.kernels.case_log import DIRECT, INFECTED_AT, RUN
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation import tally
from temporal_sir.study import paper
from temporal_sir.study.stages.shared import averages, focus
from temporal_sir.study.stages.shared.cell import Cell, Settings
from temporal_sir.study.stages.trace_curves import courses, equal_cost, shapes
from temporal_sir.study.storage import Arrays, Rows

Columns = dict[str, Any]

_TIMES_AS_MANY, _AT_LEAST = 5, 200  # non-null outbreaks per index case, from the number of realisations


def run(network: ContactNetwork, settings: Settings) -> Arrays:
    """The rows of every table on the focus cells."""
    rows, cells, realisations = Rows(), focus.focus_cells(network, settings), settings["realisations"]
    people = focus.individuals(cells[0], settings["focus"]["individuals"])
    times = focus.sample_times(network, people)
    non_null = -(-max(_TIMES_AS_MANY * realisations, _AT_LEAST) // shapes.BATCHES) * shapes.BATCHES
    for cell in cells:
        chances = cell.spreading_chances()
        courses.add_prevalence(rows, cell.of(people), non_null, times)
        iba_course, sums = shapes.add_curves(rows, cell, non_null, times)
        # From the non-null outbreaks: far more precise than the paper's runs, and independent of them.
        separate = tally.per_case(sums, non_null, network.nodes, chances)
        for model in (*paper.MODELS, "CB"):
            if model in ("S-DN", "S-SN"):
                summary, by_case, course = _simulated(cell, model, realisations, times)
            else:
                _, omega, reff = cell.solve(model)
                by_case = {"omega": omega, "reff": reff}
                summary = {name: values.mean() for name, values in by_case.items()}
                course = {"reff": iba_course if model == "IBA" else reff.mean()}  # WMT's is a constant
            if model == "S-DN":
                by_case["appearance"] = _appearance(network)[cell.index]
                for name in ("reff", "omega_all"):
                    by_case |= {f"{name}_separate{end}": separate[name + end] for end in ("", "_se")}
            key = {"model": model, **cell.key}
            rows.add("by_index_case", **key, index_case=network.ids[cell.index], **by_case)
            if model != "CB":
                rows.add("focus", **key, **summary, spreading_chance=chances.mean())
                rows.add("reff_course", **key, **focus.time_columns(network, times), **course)
        if cell is cells[0]:
            courses.add_mechanism(rows, cell, non_null, times)
            equal_cost.add_errors(rows, cell, realisations, separate)
    return rows.arrays()


def _appearance(network: ContactNetwork) -> Ints:
    """Everyone's place, from 1, in the order in which the contacts first name them."""
    named = np.r_[np.column_stack([network.i, network.j]).ravel(), np.arange(network.nodes)]
    return (1 + np.unique(named, return_index=True)[1].argsort().argsort()).astype(np.int32)


def _simulated(cell: Cell, model: str, realisations: int, times: Longs) -> tuple[Columns, Columns, Columns]:
    """A simulated model's measures over all index cases, those of each, and R_eff(t)."""
    parts, direct_cases = [], []
    for batch in cell.simulate(model, cell.from_each(realisations), detail="times"):
        parts.append([batch.secondary, batch.direct])
        direct = batch.cases[batch.cases[:, DIRECT] > 0]
        direct_cases.append(np.array([batch.run[direct[:, RUN]], direct[:, INFECTED_AT]]))
    counts = np.hstack(parts).reshape(2, -1, realisations)
    sums = (tally.terms(*counts).sum(axis=-1), realisations, cell.network.nodes)
    by_case = {**tally.per_case(*sums), "spreading_chance": cell.spreading_chances(model)}
    course = courses.reff_course(np.hstack(direct_cases), len(cell.index), realisations, times)
    for k, half in enumerate(averages.halves(realisations), 1):
        if model == "S-DN":
            by_case[f"reff_half{k}"] = counts[1, :, half].sum(axis=1) / (half.stop - half.start or np.nan)
        else:
            del course[f"reff_half{k}"]
    return tally.pooled(*sums), by_case, course
