"""Immunising: the fewest cases per introduction."""

from collections.abc import Sequence

import numpy as np

from temporal_sir.arrays import Bools, Floats, Ints
from temporal_sir.control.rules import Score, Scorer
from temporal_sir.control.scenario import Scenario, Trees
from temporal_sir.kernels.case_log import downstream
from temporal_sir.progress import with_bar

ROUNDS = 8
# The list is chosen for a disease with twice the β. There a pair's long contacts add little to their short
# ones, so the list leans less on those accidents. docs/control.md has the evidence.
HEDGE = 2.0


def choose(scenario: Scenario, candidates: Ints, count: int) -> Ints:
    """Greedy: take whoever has the most cases downstream. Ties go to the earlier candidate.

    A tree does not show the other ways by which its cases could have been reached, so the outbreaks are
    simulated again, without those taken, up to ``ROUNDS`` times.
    """
    chosen = np.empty(count, dtype=np.int32)
    scenario = scenario.at_beta(HEDGE * scenario.process.beta)
    removed = np.zeros(scenario.network.nodes, dtype=bool)
    rounds = np.array_split(np.arange(count), min(ROUNDS, count))
    for ranks in with_bar(rounds, len(rounds), scenario.progress, "choosing whom to immunise"):
        trees = scenario.immunised(chosen[: ranks[0]]).trees(f"immunise after {ranks[0]}", share=1 / HEDGE)
        for rank in ranks:
            left = candidates[~removed[candidates]]
            chosen[rank] = left[np.argmax(gains(trees, removed)[left])]
            removed[chosen[rank]] = True
        del trees  # before the next are made
    return chosen


def gains(trees: Trees, removed: Bools) -> Floats:
    """The cases that immunising each person would cut off, besides those that the ``removed`` do."""
    total = np.zeros(len(removed))
    downstream(trees.case, trees.parent, removed, np.empty_like(trees.case), total)
    return total


def scorer(scenario: Scenario) -> Scorer:
    """Every method is scored on the same introductions, so that small differences show."""

    def score(lists: Sequence[Ints]) -> Score:
        share = 1 / len(lists)
        sizes = np.array([scenario.immunised(own).sizes(f"score {k}", share) for k, own in enumerate(lists)])
        return Score.of_lists(sizes.mean(axis=1), sizes.var(axis=1, ddof=1) / sizes.shape[1])

    return score
