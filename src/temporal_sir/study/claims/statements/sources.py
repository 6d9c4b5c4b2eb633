"""Statements on source detection, which concern the paper's method alone."""

import numpy as np

from temporal_sir.arrays import Floats
from temporal_sir.study.claims.sample import mean, share
from temporal_sir.study.claims.statement import GUESSING, statement
from temporal_sir.study.claims.thresholds import MOST, Threshold
from temporal_sir.study.claims.view import View

LARGE = Threshold("large outbreak", 0.5, "Outbreaks are large from this Ω of S-DN", share=True)
EFFICIENT = Threshold(
    "efficient", 2, "An efficient detector finds this many times as many as guessing", baseline=1
)


@statement(
    claim="source-20",
    number="share of such cells, null outbreaks included",
    criterion=(">", MOST),
    controls=GUESSING,
)
def source_20(view: View) -> Floats:
    """The source is found in over 20% of outbreaks in most cells."""
    return share(view.success() > 0.2, view.success(), view.cells())


@statement(
    claim="source-80",
    number=f"share of such cells among those with Ω < {LARGE}, null outbreaks included",
    criterion=(">", MOST),
    controls=GUESSING,
)
def source_80(view: View) -> Floats:
    """The source is found in over 80% if outbreaks are not large."""
    # Ω is missing where every outbreak was null, and those are not large.
    not_large = ~(view.omega("S-DN", "omega") >= view[LARGE])
    return share(view.success() > 0.8, view.success(), view.cells(not_large))


@statement(
    claim="source-80",
    on=("SPC",),
    number="mean success there minus elsewhere, null outbreaks included",
    criterion=("<", 0),
    controls=GUESSING,
)
def source_degrades(view: View) -> Floats:
    """The source is found less often at β > 0.1 with 1/μ > 1,000."""
    hard = (view.beta > 0.1) & (view.mu < 1 / 1000)
    return mean(view.success(), view.cells(hard)) - mean(view.success(), view.cells(~hard))


def _non_null(view: View, column: str) -> Floats:
    return view.success("non_null_detection", column)


@statement(
    claim="source-20",
    number="its mean success over that of guessing among the cases, on non-null outbreaks in outbreak cells",
    criterion=(">=", EFFICIENT),
    controls=GUESSING,
    headline=True,
    figure="verdict_source",
    remark="The comparison with guessing among the cases is ours; the paper compares with 1/N.",
    beside={
        "IBA's success": lambda view: mean(_non_null(view, "success"), view.outbreak_cells()),
        "guessing": lambda view: mean(_non_null(view, "guess"), view.outbreak_cells()),
        "success, null outbreaks included": lambda view: mean(view.success()),
        "guessing, null outbreaks included": lambda view: mean(view.success(column="guess")),
        "the paper's baseline, 1/N": lambda view: 1 / np.float64(view.sample.network["index_cases"]),
        "mean of the cells' ratios": lambda view: mean(
            _non_null(view, "success") / _non_null(view, "guess"), view.outbreak_cells()
        ),
    },
)
def source_informative(view: View) -> Floats:
    """The IBA detects the source efficiently."""
    return view.ratio(_non_null(view, "success"), _non_null(view, "guess"), view.outbreak_cells())
