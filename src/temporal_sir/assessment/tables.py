"""Everything that the page shows, as tables."""

import math

import pandas as pd

from temporal_sir.assessment import contacts
from temporal_sir.assessment.baseline import Baseline
from temporal_sir.control.findings import effects, recommended
from temporal_sir.control.rules import OURS
from temporal_sir.control.trial import Lists, Trial, steps_to

Tables = dict[str, pd.DataFrame]

_RELEASED_SUMMARY = 12  # the columns of a summary that the table "present" had


def measure(trial: Trial, counts: dict[str, int]) -> Tables:
    """``counts`` says how many people each task may choose."""
    record, baseline = trial.whole.network.observed, Baseline(trial.whole)
    tables, scores, advised = {}, {}, {}
    for task, count in counts.items():
        lists = {OURS: trial.choose(task, count), **trial.rules}
        scores[task] = trial.score(task, {name: (own, steps_to(count)) for name, own in lists.items()})
        method = OURS if trial.turnover else recommended(trial.judge(task, lists, count))
        advised[task] = method, lists[method], count
        tables[task] = trial.table_of(lists[method]["same"][0][:count]).assign(method=method)

    def varied(factor: float) -> dict[str, float]:
        """The lists stay those chosen at the assumed β: the question is what a wrong guess would cost."""
        changed = trial.at_beta(factor * trial.whole.process.beta)
        again = {task: changed.score(task, {name: (own, [n])}) for task, (name, own, n) in advised.items()}
        return {"factor": factor, **Baseline(changed.whole).summary(), **_achieved(again, advised)}

    assumed = {"factor": 1, **baseline.summary(), **_achieved(scores, advised)}
    return {
        "activity": contacts.activity(record),
        "rhythm": contacts.rhythm(record),
        "mixing": contacts.mixing(record, trial.whole.process.groups),
        "sizes": baseline.sizes(),
        "durations": baseline.durations(),
        "risk": baseline.people(),
        "group-risk": baseline.groups(),
        "transmissions": baseline.transmissions(),
        "places": contacts.places(record).assign(share_of_transmissions=baseline.by_place),
        "tree": baseline.typical(),
        **tables,
        "control": pd.concat(scores.values(), ignore_index=True),
        "sensitivity": pd.DataFrame([varied(0.5), assumed, varied(2)]),
        "present": pd.DataFrame(columns=["away", *list(baseline.summary())[:_RELEASED_SUMMARY]]),
    }


def _achieved(scores: Tables, advised: dict[str, tuple[str, Lists, int]]) -> dict[str, float]:
    row = {}
    for stage, suffix in (("same", ""), ("later", "_later")):
        immunised, watched = (effects(scores[task], stage).get(advised[task][0]) for task in advised)
        row[f"averted{suffix}"] = immunised.reduction if immunised else math.nan
        row[f"before_alarm{suffix}"] = watched.cases if watched else math.nan
        row[f"before_alarm_share{suffix}"] = 1 - watched.reduction if watched else math.nan
    return row
