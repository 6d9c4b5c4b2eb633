"""Ranked lists of people, and the simple rules that our list has to beat."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.control.scenario import Scenario
from temporal_sir.network import ContactNetwork
from temporal_sir.network.intervals import lengths, pair_keys
from temporal_sir.simulation.streams import stream

OURS, GIVEN = "greedy", "given"  # the names of two methods in a table of scores

_DRAWS = 16  # lists of a rule that draws lots
_GROUP_RULES = 2


class Score(NamedTuple):
    """The mean number of cases per introduction that are left, and its standard error."""

    cases: float
    cases_se: float

    @classmethod
    def of_lists(cls, means: Floats, variances: Floats) -> "Score":
        """From each list's mean and that mean's variance. The error allows for the lists' differences."""
        between = means.var(ddof=1) if len(means) > 1 else 0.0
        return cls(float(means.mean()), float(np.sqrt(max(between, variances.mean()) / len(means))))


Scorer = Callable[[Sequence[Ints]], Score]  # of a method's list, or of several if chance decides it


def degrees(record: ContactNetwork) -> Longs:
    """Each person's distinct partners."""
    met = record.intervals
    new = np.diff(pair_keys(met.i, met.j), prepend=-1) != 0
    return np.bincount(np.concatenate([met.i[new], met.j[new]]), minlength=record.nodes)


def strengths(record: ContactNetwork) -> NDArray[Any]:
    """Each person's contacts, weighted if they have weights."""
    met = record.intervals
    total = np.add(*(np.bincount(end, met.weight * lengths(met), record.nodes) for end in (met.i, met.j)))
    return total.astype(np.int64) if record.weights is None else total


def busiest_groups(scenario: Scenario, candidates: Ints) -> list[str]:
    """The groups whose candidates have the most contacts on average. One group alone makes no rule."""
    if scenario.process.groups is None:
        return []
    names, group = np.unique(scenario.process.groups[candidates], return_inverse=True)
    mean = np.bincount(group, strengths(scenario.network.record)[candidates]) / np.bincount(group)
    ranked = [str(name) for name in names[np.argsort(-mean, kind="stable")] if name]
    return ranked[:_GROUP_RULES] if len(names) > 1 else []


def simple_rules(scenario: Scenario, candidates: Ints, groups: Sequence[str]) -> dict[str, list[Ints]]:
    """Each rule's rankings of the candidates. Ties that remain go by lot, since IDs often follow groups."""
    rng, record = stream(scenario.random_seed, scenario.name, "lots"), scenario.network.record

    def ranked(*merits: NDArray[Any]) -> Ints:
        shuffled = rng.permutation(candidates)
        return shuffled[np.lexsort([-merit[shuffled].astype(float) for merit in reversed(merits)])]

    partners, contacts = degrees(record), strengths(record)
    return {
        "degree": [ranked(partners, contacts)],
        "strength": [ranked(contacts, partners)],
        "reff": [ranked(scenario.reproduction_numbers())],
        **{
            f"group {name}": [ranked(np.asarray(scenario.process.groups == name)) for _ in range(_DRAWS)]
            for name in groups
        },
        "random": [rng.permutation(candidates) for _ in range(_DRAWS)],
    }
