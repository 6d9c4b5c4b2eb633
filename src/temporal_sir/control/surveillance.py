"""Watching: the fewest cases before the first watched person is infected, or all cases if none is."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Ints, Longs
from temporal_sir.control.rules import Score, Scorer
from temporal_sir.control.scenario import Scenario, Trees
from temporal_sir.network.intervals import runs
from temporal_sir.progress import with_bar

_EFFORT = 3  # one set of outbreaks serves every step, so it can be larger than an estimate's


def cases_before(outbreak: NDArray[np.integer], infected: Ints) -> Longs:
    """For each case, those of its outbreak in earlier snapshots. Rows are sorted by outbreak and time."""
    rows = np.arange(len(outbreak))
    opens = np.diff(outbreak, prepend=-1) != 0
    first_of_snapshot = np.maximum.accumulate(rows * (opens | (np.diff(infected, prepend=-1) != 0)))
    return first_of_snapshot - np.maximum.accumulate(rows * opens)


def choose(scenario: Scenario, candidates: Ints, count: int) -> Ints:
    trees = scenario.trees("watch", share=_EFFORT)
    return greedy(trees, scenario.network.nodes, candidates, count, scenario.progress)


def greedy(trees: Trees, nodes: int, candidates: Ints, count: int, progress: bool = False) -> Ints:
    """Take whoever brings the alarms forward by the most cases. Ties go to the earlier candidate."""
    outbreak = np.cumsum(trees.parent < 0) - 1
    person, before = trees.case, cases_before(outbreak, trees.infected)
    # The trees lack the introductions that infect nobody, so watching a first case gets no credit for it.
    before = np.maximum(before, 1)
    alarm = np.bincount(outbreak)
    chosen = np.empty(count, dtype=np.int32)
    for rank in with_bar(range(count), count, progress, "choosing whom to watch"):
        useful = before < alarm[outbreak]
        outbreak, person, before = outbreak[useful], person[useful], before[useful]
        gain = np.bincount(person, alarm[outbreak] - before, minlength=nodes)
        chosen[rank] = candidates[np.argmax(gain[candidates])]
        candidates = candidates[candidates != chosen[rank]]
        watched = person == chosen[rank]
        alarm[outbreak[watched]] = before[watched]
    return chosen


def scorer(scenario: Scenario) -> Scorer:
    """Watching changes no outbreak, so one fresh set of them serves every method."""
    trees = scenario.trees("score watching", least=1)
    outbreak = np.cumsum(trees.parent < 0) - 1
    sizes, by_person = np.bincount(outbreak), np.argsort(trees.case, kind="stable")
    outbreak, before = outbreak[by_person], cases_before(outbreak, trees.infected)[by_person]
    edges = np.searchsorted(trees.case[by_person], np.arange(scenario.network.nodes + 1))
    total = scenario.realisations

    def score(lists: Sequence[Ints]) -> Score:
        mean, square = np.empty((2, len(lists)))
        for draw, people in enumerate(lists):
            alarm, rows = sizes.copy(), runs(edges[people], edges[people + 1] - edges[people])
            np.minimum.at(alarm, outbreak[rows], before[rows])
            mean[draw], square[draw] = alarm.sum() / total, alarm @ alarm / total
        # All lists meet the same outbreaks, so having several does not average that noise away.
        return Score.of_lists(mean, len(lists) * np.maximum(square - mean**2, 0) / (total - 1))

    return score
