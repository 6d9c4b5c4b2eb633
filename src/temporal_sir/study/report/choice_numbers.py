"""The table ``choices``: how much the points that the paper left open matter."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from temporal_sir.study import paper
from temporal_sir.study.claims.criteria import JUDGED_LIKE, threshold
from temporal_sir.study.claims.detection import COUNTINGS
from temporal_sir.study.claims.readings import Measures, Reading, cell_name, exact
from temporal_sir.study.claims.regions import WHOLE_GRID, Regions
from temporal_sir.study.claims.sample import Sample
from temporal_sir.study.claims.sizes import COUNTS

VERDICT_CHANGES = "Verdict differs from SPM's (1 if so)"

_BETA, _MU = paper.FOCUS_CELLS[0]
_FOCUS: dict[str, Any] = {"beta": _BETA, "mu": _MU}
_CELL = cell_name(_BETA, _MU)
_AVERAGES = {"omega": "pooled", "omega_per_case": "per index case", "omega_all": "with null outbreaks"}
# Below this variance of the count of null outbreaks, it is too far from normal for a standard score.
_LEAST_VARIANCE = 10


def _numbering(sample: Sample) -> Iterator[Reading]:
    for individual in (1, 2):
        end = sample.rows("prevalence", model="IBA", individual=individual, **_FOCUS).iloc[-1]
        hour = end["first_contact"] * sample.network["window"] / 3600
        yield exact("Hour of the first contact", f"individual {individual}", hour)
        yield exact(f"IBA's Ω at {_CELL}", f"individual {individual}", end["cumulative"])
    everyone = sample.rows("by_index_case", model="IBA", **_FOCUS)["omega"]
    for scope, value in (
        ("lowest", everyone.min()),
        ("median", everyone.median()),
        ("highest", everyone.max()),
    ):
        yield exact(f"IBA's Ω at {_CELL}", f"{scope} of all index cases", value)


def _averaging(sample: Sample) -> Iterator[Reading]:
    grid, iba = Regions(sample), sample.cells("outbreak_size", "omega", model="IBA")
    yield Reading("IBA's Ω", _CELL, sample.values("focus", "omega", model="IBA", **_FOCUS)[:, 0])
    for column, name in _AVERAGES.items():
        yield Reading(
            f"S-DN's Ω, {name}", _CELL, sample.values("focus", column, model="S-DN", **_FOCUS)[:, 0]
        )
    for column, name in _AVERAGES.items():
        omega = sample.cells("outbreak_size", column, model="S-DN")
        yield from grid.mean(f"IBA's mean absolute error against Ω {name}", np.abs(iba - omega))


def _rms(sample: Sample) -> Iterator[Reading]:
    grid = Regions(sample)
    for model in ("IBA", "S-SN"):
        for column, name in (("rms", "prevalence"), ("rms_cumulative", "cumulative cases")):
            yield from grid.mean(f"Mean RMS of {model}'s {name}", sample.cells("rms", column, model=model))


def _noise_floor(sample: Sample) -> Iterator[Reading]:
    grid, iba = Regions(sample), sample.cells("rms", "rms", model="IBA")
    floor = sample.cells("rms", "rms", model="S-DN")
    yield from grid.mean("Mean RMS between two runs of S-DN", floor)
    yield grid.worst("Largest RMS between two runs of S-DN", floor)
    yield from grid.share("Share of cells where IBA's RMS is over twice that floor", iba > 2 * floor, floor)


def _null_detection(sample: Sample) -> Iterator[Reading]:
    grid = Regions(sample)
    for ending, counting in COUNTINGS.items():
        for column, name in (("success", "the paper's method"), ("guess", "guessing")):
            success = sample.cells("source_detection", column + ending, method="IBA")
            yield from grid.mean(f"Mean success of {name}{counting}", success)


def _null_probability(sample: Sample) -> Iterator[Reading]:
    cells = sample.rows("null_outbreaks")
    yield exact("Mean null probability, exact", WHOLE_GRID, cells["null_probability"].mean())
    error = float(np.linalg.norm(cells["expected_sd"])) / len(cells)
    yield Reading(
        "Mean null share, simulated", WHOLE_GRID, np.array([cells["null_share"].mean()]), error=error
    )
    cells = cells[(cells["expected_sd"] * cells["runs"]) ** 2 >= _LEAST_VARIANCE]
    scores = (cells["null_share"] - cells["null_probability"]) / cells["expected_sd"]
    yield Reading(
        "RMS of simulated minus exact, in standard deviations (chance gives 1)",
        "cells with enough outbreaks",
        np.sqrt([(scores**2).mean()]),
        if_missing="no cell has enough null and non-null outbreaks",
        error=1 / np.sqrt(2 * len(cells)),
    )


def _iba_error(sample: Sample) -> Iterator[Reading]:
    grid = Regions(sample)
    for table, column, name in (("outbreak_size", "omega", "Ω"), ("reff", "reff", "R_eff")):
        error = sample.cells(table, column, model="IBA") - sample.cells(table, column, model="S-DN")
        yield from grid.mean(f"Mean of IBA minus S-DN, {name}", error)
        yield grid.worst(f"Largest absolute difference, {name}", np.abs(error))


def _rounding(sample: Sample) -> Iterator[Reading]:
    cells = sample.rows("iba_rounding")
    gaps = {name: (cells[f"{name}_unrounded"] - cells[name]).abs() for name in ("omega", "reff")}
    measure = "Cells where IBA's Ω changes by over {omega_error}"
    yield exact(measure, WHOLE_GRID, (gaps["omega"] > threshold("omega_error")).sum())
    for column, name in (("omega", "Ω"), ("reff", "R_eff")):
        yield exact(f"Largest change in IBA's {name}", WHOLE_GRID, gaps[column].max(), resolution=1e-9)


def _museum(sample: Sample) -> Iterator[Reading]:
    pair = {*JUDGED_LIKE, *JUDGED_LIKE.values()}
    if sample.dataset not in pair or not pair <= set(sample.tables["networks"]["dataset"]):
        return
    for measure, column in {**COUNTS, "θ": "theta"}.items():
        yield exact(measure, "network", sample.network[column])
    for column, name in (("omega", "Ω"), ("reff", "R_eff")):
        for model in ("IBA", "S-DN", "S-SN"):
            yield Reading(
                f"{name} of {model}", _CELL, sample.values("focus", column, model=model, **_FOCUS)[:, 0]
            )
    if sample.dataset in JUDGED_LIKE:
        published = sample.rows("claims", dataset=JUDGED_LIKE[sample.dataset])
        for row in sample.rows("claims").merge(published, on="claim").to_dict("records"):
            yield exact(VERDICT_CHANGES, row["claim"], row["verdict_x"] != row["verdict_y"])


def _misprint(sample: Sample) -> Iterator[Reading]:
    course = sample.rows("wmt_misprint")
    for ending, name in (("", "corrected"), ("_as_printed", "as printed")):
        yield exact(f"WMT's final prevalence, {name}", _CELL, course[f"prevalence{ending}"].iloc[-1])
        yield exact(f"WMT's Ω, {name}", _CELL, course[f"cumulative{ending}"].iloc[-1])


def _clock(sample: Sample) -> Iterator[Reading]:
    if sample.dataset != "SPH":
        return
    names = {
        "hours": "Hours",
        "theta": "θ",
        "iba_omega": f"IBA's Ω at {_CELL}",
        "iba_reff": "IBA's R_eff there",
    }
    for column, measure in names.items():
        for row in sample.rows("clock", **_FOCUS).to_dict("records"):
            yield exact(measure, f"from the {row['counted_from']}", row[column])


TOPICS: dict[str, Measures] = {
    "numbering": _numbering,
    "averaging": _averaging,
    "rms": _rms,
    "noise-floor": _noise_floor,
    "null-detection": _null_detection,
    "null-probability": _null_probability,
    "iba-error": _iba_error,
    "rounding": _rounding,
    "museum": _museum,
    "misprint": _misprint,
    "clock": _clock,
}
