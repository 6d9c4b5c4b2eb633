"""Everything that the page shows, as tables."""

import math

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.assessment.baseline import Baseline
from temporal_sir.control.findings import effects, recommended
from temporal_sir.control.rules import OURS
from temporal_sir.control.trial import Lists, Trial, steps_to
from temporal_sir.network import ContactNetwork, Presence
from temporal_sir.network.intervals import lengths, rows_of

Tables = dict[str, pd.DataFrame]

_MOST_BINS = 2000
_RELEASED_SUMMARY = 12  # the columns of a summary that the table "present" had


def all_tables(trial: Trial, counts: dict[str, int]) -> Tables:
    """Every table but that of the plans. ``counts`` says how many people each task may choose."""
    record, baseline = trial.whole.network.observed, Baseline(trial.whole)
    tables, scores, advised = {}, {}, {}
    for task, count in counts.items():
        lists = {OURS: trial.choose(task, count), **trial.rules}
        scores[task] = trial.score(task, {name: (own, steps_to(count)) for name, own in lists.items()})
        method = OURS if trial.turnover else recommended(trial.deciding_scores(task, lists, count))
        advised[task] = method, lists[method], count
        tables[task] = trial.table_of(lists[method]["same"][0][:count]).assign(method=method)

    def varied(factor: float) -> dict[str, float]:
        """The lists stay those chosen at the assumed β: the question is what a wrong guess would cost."""
        changed = trial.at_beta(factor * trial.whole.process.beta)
        again = {task: changed.score(task, {name: (own, [n])}) for task, (name, own, n) in advised.items()}
        return {"factor": factor, **Baseline(changed.whole).summary(), **_effect_columns(again, advised)}

    assumed = {"factor": 1, **baseline.summary(), **_effect_columns(scores, advised)}
    return {
        "activity": activity(record),
        "rhythm": rhythm(record),
        "mixing": mixing(record, trial.whole.process.groups),
        "sizes": baseline.sizes(),
        "durations": baseline.durations(),
        "risk": baseline.people(),
        "group-risk": baseline.groups(),
        "transmissions": baseline.transmissions(),
        "places": places(record).assign(share_of_transmissions=baseline.by_place),
        "tree": baseline.typical(),
        **tables,
        "control": pd.concat(scores.values(), ignore_index=True),
        "sensitivity": pd.DataFrame([varied(0.5), assumed, varied(2)]),
        "present": pd.DataFrame(columns=["away", *list(baseline.summary())[:_RELEASED_SUMMARY]]),
    }


def _effect_columns(scores: Tables, advised: dict[str, tuple[str, Lists, int]]) -> dict[str, float]:
    row = {}
    for stage, suffix in (("same", ""), ("later", "_later")):
        immunised, watched = (effects(scores[task], stage).get(advised[task][0]) for task in advised)
        row[f"averted{suffix}"] = immunised.reduction if immunised else math.nan
        row[f"before_alarm{suffix}"] = watched.cases if watched else math.nan
        row[f"before_alarm_share{suffix}"] = 1 - watched.reduction if watched else math.nan
    return row


def activity(record: ContactNetwork) -> pd.DataFrame:
    """Contacts per hour, in bins that begin at ``hour``: an hour each, unless too few or too many."""
    hour = 3600 / record.window
    step = max(round(min(hour, record.snapshots / 48)), -(-record.snapshots // _MOST_BINS))
    edges = np.append(np.arange(0, record.snapshots, step), record.snapshots)
    per_hour = np.diff(record.contacts_until(edges)) * hour / np.diff(edges)
    return pd.DataFrame({"hour": edges[:-1] / hour, "contacts_per_hour": per_hour})


def rhythm(record: ContactNetwork) -> pd.DataFrame:
    """Contacts per recorded hour, by the hour of the day. Without dates a day begins with the record.

    Empty for a record of a day or less, and for snapshots of over an hour.
    """
    if record.hours <= 24 or record.window > 3600:
        return pd.DataFrame(columns=["hour", "contacts_per_hour"])
    clock = record.origin % 86400 if record.dated else 0
    hours = np.arange(np.ceil(clock / 3600 + record.hours) + 1, dtype=int)
    edges = np.ceil((3600 * hours - clock) / record.window).clip(0, record.snapshots)
    recorded = np.bincount(hours[:-1] % 24, np.diff(edges)) * record.window / 3600
    contacts = np.bincount(hours[:-1] % 24, np.diff(record.contacts_until(edges)))
    return pd.DataFrame(
        {"hour": np.arange(24), "contacts_per_hour": contacts / np.where(recorded, recorded, 1)}
    )


def mixing(record: ContactNetwork, groups: NDArray[np.str_] | None) -> pd.DataFrame:
    """Each pair of groups' share of the contacts, counted from both ends, and one member's minutes."""
    if groups is None:
        return pd.DataFrame(columns=["from_group", "to_group", "share", "minutes"])
    names, group, members = np.unique(groups, return_inverse=True, return_counts=True)
    first, second = group[record.intervals.i], group[record.intervals.j]
    both_ways = np.concatenate([first * len(names) + second, second * len(names) + first])
    pairs, pair = np.unique(both_ways, return_inverse=True)
    contacts = np.bincount(pair, np.tile(lengths(record.intervals), 2))
    own, other = np.divmod(pairs, len(names))
    return pd.DataFrame(
        {
            "from_group": names[own],
            "to_group": names[other],
            "share": contacts / contacts.sum(),
            "minutes": contacts * record.window / 60 / members[own],
        }
    )


def places(record: ContactNetwork) -> pd.DataFrame:
    """How many people were ever in each place, and for how many days in all."""
    rows, spells = [], record.presence.spells
    for position, place in enumerate(record.places):
        there = Presence(rows_of(spells, spells.place == position), record.nodes, record.cycle, record.cycle)
        rows.append((place, np.count_nonzero(there.snapshots), there.snapshots.sum() / record.person_day))
    return pd.DataFrame(rows, columns=["place", "people", "person_days"])
