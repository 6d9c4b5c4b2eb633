"""The choices that a reader of the paper has to make before one of its statements can be tested.

A reading is one option of each choice. Judging a statement under every reading is a specification analysis.
"""

from collections.abc import Callable
from typing import NamedTuple

from temporal_sir.arrays import Bools, Floats

AS_RELEASED, WHOLE_GRID, NO_RECOVERY = "as released", "whole grid", "with μ = 0"
SUB_GRIDS: dict[str, Callable[[Floats, Floats], Bools]] = {
    "β ≤ 0.1": lambda beta, mu: beta <= 0.1,
    "β ≥ 0.01": lambda beta, mu: beta >= 0.01,
    "β ≥ 0.1": lambda beta, mu: beta >= 0.1,
    "1/μ ≥ 100": lambda beta, mu: mu <= 0.01,
}
BOTH = "both"
ALL, WEIGHTED, FIRST_TWO = "all", "weighted", "first two"
FIRST_SNAPSHOT, UNIFORM = "first snapshot", "uniform"
RATIO_OF_MEANS, MEAN_OF_RATIOS, GEOMETRIC_MEAN = "ratio of means", "mean of ratios", "geometric mean"
FACTORS = {"ours": 1, "halved": 0.5, "doubled": 2}


class ReadingChoice(NamedTuple):
    """One such choice. The first reading takes its first option, unless a statement names another."""

    meaning: str
    options: tuple[str, ...]


CHOICES = {
    "cells": ReadingChoice(
        "which values of β and μ are used", (AS_RELEASED, WHOLE_GRID, *SUB_GRIDS, NO_RECOVERY)
    ),
    "omega": ReadingChoice(
        "how simulated outbreaks are averaged", ("omega", "omega_per_case", "omega_major")
    ),
    "focus": ReadingChoice("which β is used for single people", (BOTH,)),  # and each focus cell alone
    "index_cases": ReadingChoice("whose outbreaks are compared", (ALL, WEIGHTED, FIRST_TWO)),
    "start": ReadingChoice("when outbreaks start", (FIRST_SNAPSHOT, UNIFORM)),
    "average": ReadingChoice("how ratios are averaged", (RATIO_OF_MEANS, MEAN_OF_RATIOS, GEOMETRIC_MEAN)),
    "threshold": ReadingChoice("where our thresholds are set", tuple(FACTORS)),
}


def focus_option(beta: float) -> str:
    """The option of ``focus`` that takes one focus cell alone."""
    return f"β = {beta:.12g}"
