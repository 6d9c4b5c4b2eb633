"""A plan fitted to a network: its lengths in snapshots, and its people by position."""

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from temporal_sir.arrays import Bools, Ints
from temporal_sir.disease.people import People
from temporal_sir.disease.periods import missing_unit
from temporal_sir.disease.plans import LENGTHS, MEASURES, NOTHING, Plan
from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.kernels.periods import NEVER
from temporal_sir.wording import argument, quoted

_TYPES = dict.fromkeys((*LENGTHS, "cases"), "i8") | dict.fromkeys(("share", "sensitivity"), "f8")
# Every number of every measure, named as in `isolate_duration`. The kernel reads them by these names.
_SETTINGS = np.dtype(
    [("leak", "f8")]
    + [
        (f"{name}_{setting.name}", _TYPES[setting.name])
        for name, measure in MEASURES.items()
        for setting in fields(measure)
        if setting.name in _TYPES
    ]
)


@dataclass(frozen=True, eq=False)
class FittedPlan:
    """How a plan finds cases and answers them. Its factors and immunity are in the process itself.

    Attributes:
        settings: The measures' numbers, which are 0 for those that it lacks. None if it has no measure.
        tested_people: Whether screening chooses each person.
        tested_places: Whether it chooses whoever is in each place; the last entry is for no place.
        group: The group in which each person counts towards a closure; −1 for none, or for their place.
    """

    name: str
    settings: Any
    tested_people: Bools
    tested_places: Bools
    group: Ints


def fit_plan(plan: Plan | None, people: People) -> FittedPlan:
    """Fit a plan's measures to the people's network. Remarks are added to theirs."""
    network, settings = people.network, np.zeros(1, dtype=_SETTINGS)[0]
    tested, places = np.ones(network.nodes, dtype=bool), np.zeros(len(network.places) + 1, dtype=bool)
    if plan is None:
        return FittedPlan(NOTHING, None, tested, places, np.empty(0, dtype=np.int32))
    settings["leak"] = plan.leak
    used = {name: measure for name in MEASURES if (measure := getattr(plan, name))}
    for name, measure in used.items():
        for setting, value in vars(measure).items():
            with plan.errors_at(name, setting):
                if setting in LENGTHS:
                    if value is not None and (hint := missing_unit(value)):
                        people.remarks.append(f"Plan {quoted(plan.name)}, {name}: {setting} {hint}")
                    value = _snapshots(setting, value, network.window)
                if setting in _TYPES:
                    settings[f"{name}_{setting}"] = min(value, NEVER)
    if settings["screen_every"] >= network.snapshots + (not network.days):
        people.remarks.append(
            f"Plan {quoted(plan.name)} tests nobody: the record ends before its first round."
        )
    if plan.screen and plan.screen.who is not None:
        with plan.errors_at("screen", "who"):
            tested, places[:-1] = people.named_or_placed("who", plan.screen.who)
    with plan.errors_at("close", "groups"):
        group = _groups(plan, people)
    return FittedPlan(plan.name, settings if used else None, tested, places, group)


def _snapshots(setting: str, written: Any, window: float) -> int:
    if written is None:
        return NEVER
    length = min(parse_duration(written) / window, NEVER)
    if setting == "contact":
        return max(math.ceil(length - 1e-9), 1)
    if length < 0.5 and setting != "after":
        problem = f"{setting} is {quoted(written)}, which is under half a snapshot of {window:g} s."
        raise InputError(f"{problem} {missing_unit(written)}".strip())
    return int(length + 0.5)


def _groups(plan: Plan, people: People) -> Ints:
    nodes = people.network.nodes
    if plan.close and plan.close.groups == "all":
        return np.zeros(nodes, dtype=np.int32)
    if not plan.close or people.network.places:
        return np.full(nodes, -1, dtype=np.int32)
    if people.groups is None or not (grouped := people.groups != "").any():
        raise InputError(
            f"there are no groups to close. Give each person's group with {argument('people')}, or write "
            "groups: all to close everything."
        )
    numbers = np.unique(people.groups.astype(str), return_inverse=True)[1]
    return np.where(grouped, numbers, -1).astype(np.int32)
