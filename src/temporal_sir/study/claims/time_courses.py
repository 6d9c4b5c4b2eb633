"""Evidence on the claims about curves."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from temporal_sir.study import paper
from temporal_sir.study.claims.criteria import threshold
from temporal_sir.study.claims.peaks import prominent_peaks
from temporal_sir.study.claims.readings import Reading, cell_name, exact, unavailable
from temporal_sir.study.claims.sample import Floats, Sample

# The tables' twelve digits leave less than this of a person, in a count that is exactly 0.
_ROUNDING = 1e-9
OUTBREAKS_BEHIND = "Non-null outbreaks behind S-DN's curve"


def _curves(sample: Sample, individuals: tuple[int, ...] = (1, 2)) -> Iterator[tuple[str, dict[str, Any]]]:
    for beta, mu in paper.FOCUS_CELLS:
        for individual in individuals:
            sample.start_afresh()
            yield f"β = {beta:g}, individual {individual}", {"beta": beta, "mu": mu, "individual": individual}


def _hours(sample: Sample, table: str, curve: dict[str, Any]) -> Floats:
    return sample.rows(table, model="S-DN", **curve)["hours"].to_numpy(float)


def _too_short(sample: Sample) -> str:
    return f"the observation lasts only {sample.network['hours']:.3g} h"


def _outbreaks_behind(sample: Sample, scope: str, curve: dict[str, Any]) -> Iterator[Reading]:
    """Nothing if a sample of index cases left this individual out."""
    case = sample.rows("prevalence", **curve)["index_case"].iloc[0]
    rows = sample.rows("by_index_case", model="S-DN", beta=curve["beta"], mu=curve["mu"], index_case=case)
    for null, error in zip(rows["null_share"], rows["null_share_se"], strict=True):
        count = np.round([(1 - null) * sample.realisations])
        yield Reading(OUTBREAKS_BEHIND, scope, count, 1, error=error * sample.realisations)


def second_wave(sample: Sample) -> Iterator[Reading]:
    for scope, curve in _curves(sample):
        yield from _outbreaks_behind(sample, scope, curve)
        hours, highest = _hours(sample, "prevalence", curve), {}
        step = float(np.diff(hours).max(initial=0))
        for model in paper.MODELS:
            prevalence = sample.course("prevalence", "prevalence", model=model, **curve)
            peaks, simulated = prominent_peaks(prevalence, threshold("prominence")), len(prevalence) > 1
            highest[model] = hours[prevalence.argmax(axis=1)]
            yield Reading(f"Peaks of {model}", scope, peaks.sum(axis=1, dtype=float), float(simulated))
            yield Reading(f"Hour of the highest peak of {model}", scope, highest[model], step * simulated)
            if model in ("IBA", "S-DN"):
                last = np.nanmax(np.where(peaks, hours, np.nan), axis=1)
                yield Reading(f"Hour of the last peak of {model}", scope, last, step * simulated, "no peak")
        for model in ("S-SN", "WMT"):
            shift = np.abs(highest[model] - highest["S-DN"])
            yield Reading(f"Hours between the highest peaks of {model} and S-DN", scope, shift, step)


def static_early(sample: Sample) -> Iterator[Reading]:
    measure = "Mean prevalence in the first {early_hours} h"
    for scope, curve in _curves(sample):
        hours = _hours(sample, "prevalence", curve)
        early = hours <= threshold("early_hours")
        if hours[-1] < threshold("early_hours") or early.sum() < 2:
            why = _too_short(sample) if early.all() else "the first snapshot outlasts those hours"
            yield unavailable(f"{measure}, S-SN minus WMT", scope, why)
            continue
        means = {}
        for model in ("S-SN", "WMT"):
            prevalence = sample.course("prevalence", "prevalence", model=model, **curve)[:, early]
            means[model] = np.trapezoid(prevalence, hours[early], axis=1) / hours[early][-1]
            yield Reading(f"{measure}, {model}", scope, means[model])
        yield Reading(f"{measure}, S-SN minus WMT", scope, means["S-SN"] - means["WMT"])


def first_contact(sample: Sample) -> Iterator[Reading]:
    contact = int(sample.rows("prevalence", individual=2)["first_contact"].iloc[0])
    yield exact("Hour of that contact", "individual 2", contact * sample.network["window"] / 3600)
    for model in paper.MODELS:
        for scope, curve in _curves(sample, individuals=(2,)):
            measure = f"People infected before that contact in {model}"
            if contact == 1:
                yield unavailable(measure, scope, "individual 2 has a contact in the first snapshot")
                continue
            before = sample.rows("prevalence", model=model, **curve)["snapshot"].searchsorted(contact) - 1
            share = sample.values("prevalence", "cumulative", model=model, **curve)[:, before]
            people = np.maximum(share * sample.network["nodes"] - 1, 0)
            people = np.where(people[0] < _ROUNDING, 0, people)
            yield Reading(measure, scope, people, _ROUNDING)


def early_times(sample: Sample) -> Iterator[Reading]:
    beta, mu = paper.FOCUS_CELLS[0]
    curve: dict[str, Any] = {"beta": beta, "mu": mu}
    hours = _hours(sample, "reff_course", curve)
    for model in ("IBA", "S-DN", "S-SN"):
        measure = f"Share of {model}'s final R_eff reached at {{day}} h"
        if hours[-1] <= threshold("day"):
            yield unavailable(measure, cell_name(beta, mu), _too_short(sample))
            continue
        # The two times are resampled independently. They share their runs, so this overstates the error.
        reff = sample.values("reff_course", "reff", model=model, **curve)
        share = np.minimum(reff[:, hours <= threshold("day")][:, -1] / reff[:, -1], 1)
        yield Reading(measure, cell_name(beta, mu), share, if_missing="nobody is infected")
