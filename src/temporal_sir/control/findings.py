"""What a trial's scores say, and what to be careful of, in sentences."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from temporal_sir.arrays import Ints
from temporal_sir.control.rules import GIVEN, OURS, degrees
from temporal_sir.control.trial import Trial
from temporal_sir.models.disease import FACTORS_CANCELLED
from temporal_sir.network import DAY, WEEKDAYS, ContactNetwork
from temporal_sir.pages.words import day_of, people, percent, span
from temporal_sir.wording import argument, method_name

# A method is better than another if it leaves a twentieth fewer cases, and by three standard errors.
_MARGIN, _ERRORS = 0.05, 3.0


class Effect(NamedTuple):
    """The cases per introduction with nothing done, and with one method's longest list."""

    without: float
    cases: float
    cases_se: float

    @property
    def reduction(self) -> float:
        return 1 - self.cases / self.without if self.without else 0.0

    def beats(self, other: "Effect") -> bool:
        noise = _ERRORS * math.hypot(self.cases_se, other.cases_se)
        return other.cases - self.cases > max(_MARGIN * other.cases, noise)


def effects(scores: pd.DataFrame, stage: str | None = None) -> dict[str, Effect]:
    """Each method's effect in a table of one task's scores; by default on later contacts, if it has any."""
    stage = stage or ("later" if (scores["scored_on"] == "later").any() else "same")
    return {
        str(method): Effect(rows["cases"].iloc[0], rows["cases"].iloc[-1], rows["cases_se"].iloc[-1])
        for method, rows in scores[scores["scored_on"] == stage].groupby("method", sort=False)
    }


def recommended(judged: pd.DataFrame) -> str:
    """Our method, unless a simple rule beats it. Of rules that are level, the first is taken."""
    expected = effects(judged)
    # Ranking by R_eff needs simulations too, so it is no simple rule.
    better = {
        rule: effect
        for rule, effect in expected.items()
        if rule not in ("reff", GIVEN) and effect.beats(expected[OURS])
    }
    return next(
        (rule for rule, own in better.items() if not any(e.beats(own) for e in better.values())), OURS
    )


def share_of(task: str, effect: Effect) -> float:
    """A task's one score: the share of cases that immunising prevents, or that come before the alarm."""
    return effect.reduction if task == "immunise" else 1 - effect.reduction


def summary(scores: pd.DataFrame, judged: pd.DataFrame, method: str) -> list[str]:
    """What our list, or the ``GIVEN`` one, achieves, and how the other ways to choose compare."""
    task, count = scores["task"].iloc[0], people(scores["count"].max())
    same, expected = effects(scores, "same"), effects(scores)

    def score(effect: Effect) -> str:
        return percent(max(share_of(task, effect), 0))

    def achieves(effect: Effect) -> str:
        if task == "immunise":
            return f"immunising {count} prevents {score(effect)} of cases"
        return f"with {count} watched, {score(effect)} of cases come before the alarm"

    if method == GIVEN:
        # The list may have been made from any of these contacts, so no score can show that it is better.
        return [
            f"With your list, {achieves(same[GIVEN])} on these contacts."
            + (f" Ours does better on them: {score(same[OURS])}." if same[OURS].beats(same[GIVEN]) else ""),
            "If your list was made from these contacts, they flatter it, in the later columns too. "
            f"Lists that we make from the earlier part alone score {score(expected[OURS])} on the later."
            if expected != same
            else "If your list was made from these contacts, they flatter it.",
        ]
    others = effects(judged)
    ours = others.pop(OURS)
    verdicts: dict[str, list[str]] = {"Better": [], "Too close to call": [], "Worse": []}
    for name, other in others.items():
        verdict = "Better" if other.beats(ours) else "Worse" if ours.beats(other) else "Too close to call"
        verdicts[verdict].append(f"{method_name(name)} ({score(expected[name])})")
    rivals = " ".join(f"{verdict}: {', '.join(names)}." for verdict, names in verdicts.items() if names)
    return [
        f"On later contacts, which the choice has not seen, {achieves(expected[OURS])}. Expect this."
        if expected != same
        else f"On the contacts that it was chosen from, which flatter it, {achieves(same[OURS])}.",
        f"Other ways to choose. {rivals}",
    ]


def about_leavers(trial: Trial, listed: Ints) -> list[str]:
    """Why no effect can be promised for a list, if its people have left or soon will."""
    network = trial.whole.network
    gone = np.count_nonzero(~trial.whole.present[listed])
    if not gone and not trial.turnover:
        return []
    who = f"{gone:,} of the {people(len(listed))} on this list had left"
    who = who if gone else "Everyone on this list is still there, but most people had left"
    return [
        f"{who} by {last_day(network)}, when the record ends. So the scores describe the past, and promise "
        f"nothing. {argument('among', 'PLACE')} chooses from those who were in a place at the end."
    ]


def warnings(trial: Trial) -> list[str]:
    """Warnings of assumptions that change the answer, and may not be what the user meant."""
    network = trial.whole.network
    found = [remark for remark in trial.remarks if remark == FACTORS_CANCELLED]
    if network.record is not network and not network.days and not trial.turnover:
        days, weekly = days_a_week(network), network.cycle * network.window % (7 * DAY) == 0
        found += [
            f"This assumes that people meet {days} days a week. If the place has days off, name its open "
            f"days, as with {argument('repeat_days', 'mon-fri')}."
        ] * (days == 7 or not weekly)
    if trial.still_going > 0.01:
        share = percent(trial.still_going)
        end = f"on {last_day(network)}" if network.dated and network.record is network else "at the end"
        longer = argument("repeat_until", f"{max(90, 2 * math.ceil(network.hours / 24))}d")
        found.append(
            f"{share.capitalize()} of outbreaks are still going {end}, so their sizes are cut short."
            + f" Simulate for longer, as with {longer}." * (not trial.turnover)
        )
    return [*found, *network.presence_remarks]


def days_a_week(network: ContactNetwork) -> int:
    """On how many days of a week, on average, there are contacts."""
    days = max(math.ceil(network.cycle * network.window / DAY - 1e-9), 1)
    edges = np.ceil(np.arange(days + 1) * DAY / network.window).clip(max=network.cycle)
    busy = np.count_nonzero(np.diff(network.contacts_until(edges)))
    return 7 if network.window > DAY else round(7 * busy / days)


def open_days(network: ContactNetwork) -> str:
    """The days of the week on which a repeated record has contacts."""
    if network.days:
        return ", ".join(WEEKDAYS[day] for day in network.days)
    return f"{days_a_week(network)} days a week"


def last_day(network: ContactNetwork) -> str:
    return day_of(network.observed, network.observed.snapshots)


def about_the_split(trial: Trial) -> list[str]:
    """Where the record was split, and any reason to doubt the score on later contacts."""
    if "later" not in trial.stages:
        return ["All contacts are in one snapshot, so there are no later contacts to score on."]
    record = trial.whole.network.observed
    earlier, later = (scenario.network.observed for scenario in trial.stages["later"])
    begins = f"on {day_of(later, 1)}" if record.dated else f"after {span(later.origin - record.origin)}"
    lines = [f"The later contacts begin {begins}."]
    if record.hours <= 24:
        lines = ["The record covers one day at most, so no score shows how contacts change between days."]
    if trial.whole.network is record:
        lines.append("Outbreaks have less time in a part than in the whole record.")
    known = float(np.mean(degrees(earlier)[degrees(later) > 0] > 0))
    if known < 0.5 and not trial.turnover:
        lines.append(
            f"Only {percent(known)} of the people in the later contacts are in the earlier ones, so a list "
            "of names is soon out of date."
        )
    return lines
