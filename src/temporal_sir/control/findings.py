"""What the scores say, in sentences."""

import math
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
import pandas as pd

from temporal_sir.control.trial import Trial
from temporal_sir.models.presence import not_there
from temporal_sir.wording import method_name

_FEW_IN_BOTH = 0.5
_FALSE_VERDICT = 0.01  # the chance that noise alone sets any of the other methods apart
_VISIBLE = 0.01  # of the cases with nothing done, so that the printed percentages differ


class Effect(NamedTuple):
    """Of one method at its largest count."""

    without: float
    cases: float
    cases_se: float

    @property
    def reduction(self) -> float:
        return 1 - self.cases / self.without if self.without else 0.0

    def __str__(self) -> str:
        digits = min(max(-math.floor(math.log10(self.cases_se or 1)), 1), 4)  # to the error's first
        without, cases, error = (f"{value:.{digits}f}" for value in self)
        return f"{change(self.reduction)} ({cases} ± {error} in place of {without})"


def change(reduction: float) -> str:
    return f"{abs(reduction):.0%} {'fewer' if reduction > -0.005 else 'more'}"


def people(count: int) -> str:
    return "1 person" if count == 1 else f"{count:,} people"


def effects(scores: pd.DataFrame, stage: str) -> dict[str, Effect]:
    """By method, from one task's scores. Empty if there is no such stage."""
    methods = scores[scores["scored_on"] == stage].groupby("method", sort=False)
    return {
        str(method): Effect(rows["cases"].iloc[0], rows["cases"].iloc[-1], rows["cases_se"].iloc[-1])
        for method, rows in methods
    }


def standings(scores: pd.DataFrame, method: str) -> dict[str, list[str]]:
    """The other methods against this one, best first. A difference must be visible, and beyond noise."""
    others = effects(scores, _telling_stage(scores))
    own = others.pop(method)
    places: dict[str, list[str]] = {"Better": [], "As good": [], "Worse": []}
    errors = NormalDist().inv_cdf(1 - _FALSE_VERDICT / (2 * max(len(others), 1)))  # Bonferroni's
    for name, other in sorted(others.items(), key=lambda item: item[1].cases):
        least = max(errors * math.hypot(own.cases_se, other.cases_se), _VISIBLE * own.without)
        place = 1 + int(other.cases > own.cases + least) - int(other.cases < own.cases - least)
        list(places.values())[place].append(name)
    return places


def rivals(scores: pd.DataFrame, method: str) -> str:
    stage = _telling_stage(scores)
    said = {
        name: f"{method_name(name)} ({change(own.reduction)})" for name, own in effects(scores, stage).items()
    }
    places = standings(scores, method).items()
    verdicts = " ".join(
        f"{word}: {', '.join(said[name] for name in names)}." for word, names in places if names
    )
    return f"Other ways to choose, on the {stage} contacts. {verdicts}"


def _telling_stage(scores: pd.DataFrame) -> str:
    return "later" if (scores["scored_on"] == "later").any() else "same"


def summary(scores: pd.DataFrame, method: str) -> list[str]:
    task, count = scores["task"].iloc[0], people(int(scores["count"].max()))
    doing, measure = (
        ("Immunising", "per introduction") if task == "immunise" else ("Watching", "before the alarm")
    )
    same = effects(scores, "same")[method]
    lines = [f"{doing} this list of {count}, the cases {measure} are {same}."]
    if method == "greedy":
        lines[0] += " That is on the contacts it was chosen from, which flatters it."
    if later := effects(scores, "later").get(method):
        lines.append(
            f"Chosen on the earlier part of the record and scored on the later: {later}. Expect this share."
            if method == "greedy"
            else f"On the later part of the record alone: {later}."
        )
        lines[-1] += " The later part has its own baseline, so compare the shares and not the cases."
    return [*lines, rivals(scores, method)]


def about_absence(trial: Trial) -> list[str]:
    """Where people come and go, what that does to the cases per introduction."""
    if trial.present is None or trial.present.presence is None:
        return []
    there, overall = (scene.sizes("absence").mean() for scene in (trial.present, trial.whole))
    return [
        f"{not_there(trial.present.presence.away())}, and the scores count those too. With nothing done, one "
        f"on someone who is there leads to about {there:.3g} cases, against {overall:.3g} over all."
    ]


def about_the_split(trial: Trial) -> list[str]:
    """Where the record was split, and then any reason to doubt the score on later contacts."""
    if "later" not in trial.stages:
        return ["All contacts are in one snapshot, so there are no later contacts to score on."]
    record = trial.whole.network.record
    earlier, later = (scene.network.record for scene in trial.stages["later"])
    ends, begins = (
        (earlier.origin - record.origin) / 3600 + earlier.hours,
        (later.origin - record.origin) / 3600,
    )
    lines = [
        f"The earlier contacts end {ends:,.1f} h into the record, and the later begin at {begins:,.1f} h."
    ]
    if trial.whole.network is record:
        lines[0] += " Outbreaks have less time in a part."
    if record.hours <= 24:
        lines.append("The record covers one day at most, so no score shows how contacts change between days.")
    seen, present = (np.union1d(part.i, part.j) for part in (earlier, later))
    if (known := np.isin(present, seen).mean()) < _FEW_IN_BOTH:
        lines.append(
            f"Of the people in the later contacts, {known:.0%} are in the earlier ones, so a list of "
            "names is soon out of date."
        )
    return lines
