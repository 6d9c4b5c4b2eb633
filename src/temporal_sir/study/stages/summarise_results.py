"""How much the points that the paper left open matter (``choices``), and what the extensions gain."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.arrays import Floats
from temporal_sir.study import paper
from temporal_sir.study.claims.readings import WHOLE_GRID
from temporal_sir.study.claims.sample import (
    Sample,
    estimate,
    expecting_gaps,
    mean,
    measured,
    samples_of,
    share,
)
from temporal_sir.study.claims.thresholds import OMEGA_ERROR, REFF_ERROR
from temporal_sir.study.claims.view import View
from temporal_sir.study.tables import Frames
from temporal_sir.study.vocabulary import cell_name

# Each number's measure and scope, and its draws or its columns.
Numbers = Iterator[tuple[str, str, Any]]

_AVERAGES = {"omega": "pooled", "omega_per_case": "per index case", "omega_all": "with null outbreaks"}
# Below this variance of the count of null outbreaks, it is too far from normal for a standard score.
_LEAST_VARIANCE = 10


def run(tables: Frames) -> dict[str, pd.DataFrame]:
    """The tables ``choices`` and, with the extensions, ``extension_summary``."""
    topics = [_numbering, _averaging, _rms, _noise_floor, _null_detection, _null_probability, _iba_error]
    made = {"choices": _table(tables, [*topics, _rounding, _museum, _misprint, _clock])}
    if "detection_methods" in tables:
        made["extension_summary"] = _table(tables, [_detector, _contact_based])
    return made


@expecting_gaps()
def _table(tables: Frames, topics: list[Callable[[Sample], Numbers]]) -> pd.DataFrame:
    """Each topic is named after the function that gives its numbers."""
    rows = []
    for sample in samples_of(tables):
        for numbers in topics:
            key = {"topic": numbers.__name__.strip("_").replace("_", "-"), "dataset": sample.name}
            for measure, scope, draws in numbers(sample):
                found = draws if isinstance(draws, dict) else estimate(draws)
                note = "no cell has a value for it" if np.isnan(found["value"]) else ""
                rows.append(key | {"measure": measure, "scope": scope, **found, "note": note})
    return pd.DataFrame(rows)


def _means(sample: Sample, measure: str, values: Floats) -> Numbers:
    yield measure, WHOLE_GRID, mean(values)
    yield measure, "where outbreaks happen", mean(values, View(sample).outbreak_cells())


def _largest(measure: str, values: Floats) -> tuple[str, str, Floats]:
    return measure, WHOLE_GRID, np.nanmax(np.abs(values), axis=1)


def _in_focus(sample: Sample, measure: str, column: str, model: str) -> tuple[str, str, Floats]:
    draws = sample.values("focus", column, model=model, **sample.focus)[:, 0]
    return measure, cell_name(**sample.focus), draws


def _error(sample: Sample, table: str, column: str, model: str = "IBA") -> Floats:
    return sample.cells(table, column, model=model) - sample.cells(table, column, model="S-DN")


def _numbering(sample: Sample) -> Numbers:
    measure = f"IBA's Ω at {cell_name(**sample.focus)}"
    for individual, rows in sample.rows("prevalence", model="IBA", **sample.focus).groupby("individual"):
        end, scope = rows.iloc[-1], f"individual {individual}"
        yield "Hour of the first contact", scope, end["first_contact"] * sample.network["window"] / 3600
        yield "Chance of spreading", scope, end["spreading_chance"]
        yield measure, scope, end["cumulative"]
    everyone = sample.rows("by_index_case", model="IBA", **sample.focus)["omega"]
    for scope, rank in (("lowest", 0), ("median", 0.5), ("highest", 1)):
        yield measure, f"{scope} of all index cases", everyone.quantile(rank)


def _averaging(sample: Sample) -> Numbers:
    yield _in_focus(sample, "IBA's Ω", "omega", "IBA")
    for column, name in _AVERAGES.items():
        yield _in_focus(sample, f"S-DN's Ω, {name}", column, "S-DN")
    for column, name in _AVERAGES.items():
        error = np.abs(_error(sample, "outbreak_size", column))
        yield from _means(sample, f"IBA's mean absolute error against Ω {name}", error)


def _rms(sample: Sample) -> Numbers:
    for model in ("IBA", "S-SN"):
        for column, name in (("rms", "prevalence"), ("rms_cumulative", "cumulative cases")):
            distances = sample.cells("rms", column, model=model)
            yield from _means(sample, f"Mean RMS of {model}'s {name}", distances)


def _noise_floor(sample: Sample) -> Numbers:
    floor, iba = (sample.cells("rms", "rms", model=model) for model in ("S-DN", "IBA"))
    yield from _means(sample, "Mean RMS between two runs of S-DN", floor)
    yield _largest("Largest RMS between two runs of S-DN", floor)
    above = np.where(np.isnan(floor), np.nan, iba > 2 * floor)
    yield from _means(sample, "Share of cells where IBA's RMS is over twice that floor", above)


def _null_detection(sample: Sample) -> Numbers:
    for table, counting in (("source_detection", ""), ("non_null_detection", ", without null outbreaks")):
        for column, name in (("success", "the paper's method"), ("guess", "guessing")):
            success = View(sample).success(table, column)
            yield from _means(sample, f"Mean success of {name}{counting}", success)


def _null_probability(sample: Sample) -> Numbers:
    cells = sample.rows("null_outbreaks")
    yield "Mean null probability, exact", WHOLE_GRID, cells["null_probability"].mean()
    error = float(np.linalg.norm(cells["expected_sd"])) / len(cells)
    yield "Mean null share, simulated", WHOLE_GRID, measured(cells["null_share"].mean(), error)
    cells = cells[(cells["expected_sd"] * cells["runs"]) ** 2 >= _LEAST_VARIANCE]
    scores = (cells["null_share"] - cells["null_probability"]) / cells["expected_sd"]
    spread = measured(np.sqrt((scores**2).mean()), 1 / np.sqrt(2 * len(cells)) if len(cells) else np.nan)
    measure = "RMS of simulated minus exact, in standard deviations (chance gives 1)"
    yield measure, "cells with enough outbreaks", spread


def _iba_error(sample: Sample) -> Numbers:
    for table, column, name in (("outbreak_size", "omega", "Ω"), ("reff", "reff", "R_eff")):
        yield from _means(sample, f"Mean of IBA minus S-DN, {name}", _error(sample, table, column))
        yield _largest(f"Largest absolute difference, {name}", _error(sample, table, column))


def _rounding(sample: Sample) -> Numbers:
    cells = sample.rows("iba_rounding")
    omega, reff = ((cells[f"{name}_unrounded"] - cells[name]).abs() for name in ("omega", "reff"))
    yield f"Cells where IBA's Ω changes by over {OMEGA_ERROR}", WHOLE_GRID, (omega > OMEGA_ERROR.value).sum()
    for name, gaps in (("Ω", omega), ("R_eff", reff)):
        yield f"Largest change in IBA's {name}", WHOLE_GRID, measured(gaps.max(), resolution=1e-9)


def _museum(sample: Sample) -> Numbers:
    pair = {*paper.CORRECTS, *paper.CORRECTS.values()}
    if sample.name in pair and pair <= set(sample.tables["networks"]["dataset"]):
        sizes = {"Individuals": "nodes", "Contacts": "contacts", "Pairs": "links", "θ": "theta"}
        for name, column in sizes.items():
            yield name, "network", sample.network[column]
        for column, name in (("omega", "Ω"), ("reff", "R_eff")):
            for model in ("IBA", "S-DN", "S-SN"):
                yield _in_focus(sample, f"{name} of {model}", column, model)


def _misprint(sample: Sample) -> Numbers:
    end = sample.rows("wmt_misprint").iloc[-1]
    for ending, name in (("", "corrected"), ("_as_printed", "as printed")):
        yield f"WMT's final prevalence, {name}", cell_name(end["beta"], end["mu"]), end[f"prevalence{ending}"]
        yield f"WMT's Ω, {name}", cell_name(end["beta"], end["mu"]), end[f"cumulative{ending}"]


def _clock(sample: Sample) -> Numbers:
    beta, mu = paper.FOCUS_CELLS[0]
    names = {"hours": "Hours", "theta": "θ", "iba_omega": f"IBA's Ω at {cell_name(beta, mu)}"}
    for column, measure in (names | {"iba_reff": "IBA's R_eff there"}).items():
        for _, row in sample.rows("clock", beta=beta, mu=mu).iterrows() if sample.name == "SPH" else ():
            yield measure, f"from the {row['counted_from']}", row[column]


def _detector(sample: Sample) -> Numbers:
    for observed, scope in ((1, "everyone observed"), (0.5, "half observed")):

        def read(column: str, method: str = "S-DN", observed: float = observed, **cell: float) -> Floats:
            return sample.values("detection_methods", column, method=method, observed=observed, **cell)

        # The methods share their outbreaks but are resampled independently, which overstates the error.
        cell: dict[str, Any] = dict(zip(("beta", "mu"), paper.FOCUS_CELLS[1], strict=True))
        ratio = mean(read("top1", **cell)) / mean(read("top1", "IBA", **cell))
        yield f"Top 1 of S-DN over that of IBA at {cell_name(**cell)}", scope, ratio
        lowest = np.fmin.reduce(read("gain"), axis=1, initial=np.nan)
        yield "Lowest gain in top 1 over IBA, among the cells run", scope, lowest
        widest = np.fmax.reduce(np.abs(read("coverage") - read("stated")), axis=1, initial=np.nan)
        yield "Largest gap between S-DN's coverage and stated probability", scope, widest


def _contact_based(sample: Sample) -> Numbers:
    view = View(sample)
    for model in ("IBA", "CB"):
        error = np.abs(_error(sample, "outbreak_size", "omega", model))
        yield f"Error of {model} in the paper's Ω", "outbreak cells", mean(error, view.outbreak_cells())
        off = np.abs(view.reff(model) / view.reff("S-DN") - 1)
        yield f"Relative error of {model} in R_eff", "spreading cells", mean(off, view.spreading_cells())
        close = share(off <= REFF_ERROR.value, off, view.spreading_cells())
        yield f"Share of cells where {model}'s R_eff is within {REFF_ERROR:.0%}", "spreading cells", close
        error = np.abs(_error(sample, "outbreak_size", "omega_all", model))
        yield from _means(sample, f"Mean absolute error of {model}", error)
        yield _largest(f"Largest absolute error of {model}", error)
