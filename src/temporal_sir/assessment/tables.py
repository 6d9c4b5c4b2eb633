"""Everything that the page shows, as tables."""

from dataclasses import replace

import pandas as pd

from temporal_sir.assessment import contacts
from temporal_sir.assessment.outbreaks import Outbreaks
from temporal_sir.control.choice import ranked_list
from temporal_sir.control.findings import effects
from temporal_sir.control.scene import Positions
from temporal_sir.control.trial import Trial, steps_to
from temporal_sir.machine import in_parallel
from temporal_sir.progress import with_bar

Tables = dict[str, pd.DataFrame]


def measure(trial: Trial, counts: dict[str, int]) -> Tables:
    """``counts`` says how many people each task may choose."""
    record, groups = trial.whole.network.record, trial.whole.process.groups
    outbreaks = Outbreaks(trial.whole)
    lists = {task: trial.choose(task, count) for task, count in counts.items()}
    scores = {
        task: trial.score(task, {"greedy": lists[task]}, {"greedy": steps_to(count)}, steps_to(count))
        for task, count in counts.items()
    }

    def varied(factor: float) -> dict[str, float]:
        changed = replace(trial, progress=False).at_beta(factor * trial.whole.process.beta)
        return {"factor": factor, **_at_beta(changed, lists)}

    halved, doubled = with_bar(
        in_parallel(varied, (0.5, 2), trial.whole.threads), 2, trial.progress, "varying β"
    )
    return {
        "activity": contacts.activity(record),
        "rhythm": contacts.rhythm(record),
        "mixing": contacts.mixing(record, groups),
        "sizes": outbreaks.sizes(),
        "durations": outbreaks.durations(),
        "risk": outbreaks.people(),
        "group-risk": outbreaks.groups(),
        "transmissions": outbreaks.transmissions(),
        "tree": outbreaks.typical(),
        **{task: ranked_list(trial.whole, lists[task]["same"]) for task in counts},
        "control": pd.concat(scores.values(), ignore_index=True),
        "sensitivity": pd.DataFrame([halved, {"factor": 1, **_row(outbreaks, scores)}, doubled]),
        "present": _present(trial, outbreaks),
    }


def _present(trial: Trial, outbreaks: Outbreaks) -> pd.DataFrame:
    if trial.present is None or trial.present.presence is None:
        return pd.DataFrame(columns=["away", *outbreaks.summary()])
    return pd.DataFrame([{"away": trial.present.presence.away(), **Outbreaks(trial.present).summary()}])


def _at_beta(trial: Trial, lists: dict[str, dict[str, Positions]]) -> dict[str, float]:
    """The lists stay those chosen at the assumed β: the question is what a wrong guess would cost."""
    scores = {
        task: trial.score(task, {"greedy": own}, {"greedy": [len(own["same"])]})
        for task, own in lists.items()
    }
    return _row(Outbreaks(trial.whole), scores)


def _row(outbreaks: Outbreaks, scores: Tables) -> dict[str, float]:
    row = outbreaks.summary()
    for stage, suffix in (("same", ""), ("later", "_later")):
        immunised, watched = (
            effects(scores[task], stage).get("greedy") for task in ("immunise", "sentinels")
        )
        row[f"averted{suffix}"] = immunised.reduction if immunised else float("nan")
        row[f"before_alarm{suffix}"] = watched.cases if watched else float("nan")
        row[f"before_alarm_share{suffix}"] = 1 - watched.reduction if watched else float("nan")
    return row
