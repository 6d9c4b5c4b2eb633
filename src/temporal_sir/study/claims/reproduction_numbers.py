"""Evidence on the claims about R_eff."""

import math
from collections.abc import Iterator

import numpy as np

from temporal_sir.study import paper
from temporal_sir.study.claims.criteria import threshold
from temporal_sir.study.claims.readings import Reading, cell_name
from temporal_sir.study.claims.regions import Regions
from temporal_sir.study.claims.sample import Floats, Sample

_BETA, _MU = paper.FOCUS_CELLS[0]  # the cell of the paper's scatter plots
_CELL = cell_name(_BETA, _MU)
_NO_SPREAD = "no index case infects anyone in S-DN"


def _by_case(sample: Sample) -> list[Floats]:
    """R_eff(i) of IBA, S-DN and S-SN, each as [draw, index case]."""
    models = ("IBA", "S-DN", "S-SN")
    return [sample.values("by_index_case", "reff", model=model, beta=_BETA, mu=_MU) for model in models]


def _ratio(above: Floats, below: Floats) -> Floats:
    """Of the sums over index cases."""
    total = below.sum(axis=1)
    return np.where(total > 0, above.sum(axis=1) / total, np.nan)


def _correlation(one: Floats, other: Floats) -> Floats:
    varied = (np.ptp(one[0]) > 0) & (np.ptp(other[0]) > 0)
    one, other = (values - values.mean(axis=1, keepdims=True) for values in (one, other))
    scale = np.linalg.norm(one, axis=1) * np.linalg.norm(other, axis=1)
    return np.where(varied, (one * other).sum(axis=1) / scale, np.nan)


def _tolerance(reff: Floats) -> Floats:
    return np.maximum(threshold("reff_error") * reff, threshold("reff_floor"))


def iba_reff(sample: Sample) -> Iterator[Reading]:
    iba, dynamic, static = _by_case(sample)
    errors = {}
    for model, estimate in (("IBA", iba), ("S-SN", static)):
        measure, why = f"Correlation of {model}'s R_eff(i) with S-DN's", "R_eff(i) is the same for everyone"
        yield Reading(measure, _CELL, _correlation(estimate, dynamic), if_missing=why)
        errors[model] = _ratio(np.abs(estimate - dynamic), dynamic)
        yield Reading(f"Relative error of {model}'s R_eff(i)", _CELL, errors[model], if_missing=_NO_SPREAD)
    gap = errors["S-SN"] - errors["IBA"]
    yield Reading("Relative error of R_eff(i), S-SN minus IBA", _CELL, gap, if_missing=_NO_SPREAD)

    grid, truth = Regions(sample), sample.cells("reff", "reff", model="S-DN")
    off = {model: np.abs(sample.cells("reff", "reff", model=model) - truth) for model in ("IBA", "S-SN")}
    for model, error in off.items():
        measure = f"Share of cells where {model}'s R_eff agrees with S-DN's"
        yield from grid.share(measure, error <= _tolerance(truth), error)
    lead = off["S-SN"] - off["IBA"]
    yield from grid.share("Share of cells where IBA's R_eff is closer than S-SN's", lead > 0, lead)


def super_spreaders(sample: Sample) -> Iterator[Reading]:
    iba, dynamic, static = _by_case(sample)
    count = math.ceil(round(threshold("strongest") * dynamic.shape[1], 9))
    for model, ranking in (("S-DN", dynamic), ("IBA", iba)):
        top = np.argsort(-ranking, axis=1, kind="stable")[:, :count]
        estimate, truth = (np.take_along_axis(values, top, axis=1) for values in (static, dynamic))
        ratio = _ratio(estimate, truth)
        under = np.where(np.isnan(ratio), np.nan, (estimate < truth).mean(axis=1))
        strongest = f"the strongest by {model}"
        yield Reading(f"R_eff(i) of {strongest}, S-SN over S-DN", _CELL, ratio, if_missing=_NO_SPREAD)
        yield Reading(f"Share of {strongest} that S-SN underestimates", _CELL, under, 1 / count, _NO_SPREAD)


def static_reff(sample: Sample) -> Iterator[Reading]:
    grid, truth = Regions(sample), sample.cells("reff", "reff", model="S-DN")
    corner = grid.small_beta & grid.small_mu
    for model in ("S-SN", "WMT"):
        error = sample.cells("reff", "reff", model=model) - truth
        for side, part in (("outside", ~corner), ("in", corner)):
            measure = f"Share of cells {side} the corner where {model}'s R_eff is too high"
            yield from grid.share(measure, error > _tolerance(truth), error, part)
            yield from grid.mean(f"{model}'s mean signed error in R_eff {side} the corner", error, part)


def other_data_reff(sample: Sample) -> Iterator[Reading]:
    _, dynamic, static = _by_case(sample)
    slope = _ratio(static * dynamic, dynamic**2)
    for measure, draws in (
        ("Slope minus 1", slope - 1),
        ("Distance of the slope from 1", np.abs(slope - 1)),
        ("Relative error of S-SN's R_eff(i)", _ratio(np.abs(static - dynamic), dynamic)),
        ("Mean R_eff(i), S-SN over S-DN", _ratio(static, dynamic)),
    ):
        yield Reading(measure, _CELL, draws, if_missing=_NO_SPREAD)
    over = (static > dynamic).mean(axis=1)
    yield Reading("Share of index cases that S-SN overestimates", _CELL, over, 1 / dynamic.shape[1])
