"""Statements on the mean R_eff: over the grid, and over time."""

import numpy as np

from temporal_sir.arrays import Bools, Floats
from temporal_sir.study import paper
from temporal_sir.study.claims.readings import GEOMETRIC_MEAN
from temporal_sir.study.claims.sample import mean, share
from temporal_sir.study.claims.statement import ACCURACY, each, statement
from temporal_sir.study.claims.thresholds import LARGE_MU, MOST, REFF_ERROR, SMALL_BETA, SMALL_MU, Threshold
from temporal_sir.study.claims.view import View

CONVERGED = Threshold("converged", 0.9, "R_eff(t) has converged at this share of its final value", share=True)
_DAY = 24  # hours


def _ratio(view: View, model: str) -> Floats:
    """The model's R_eff over S-DN's; missing where neither has any spread."""
    return view.reff(model) / view.reff("S-DN")


def _accurate(view: View, model: str) -> Floats:
    ratio = _ratio(view, model)
    return share(np.abs(ratio - 1) <= view[REFF_ERROR], ratio, view.spreading_cells())


def log_error(view: View, model: str) -> Floats:
    """The log of the average factor by which the model is off, whether too high or too low."""
    pair, cells = (view.reff(model), view.reff("S-DN")), view.spreading_cells(_both_spread(view))
    return np.log(view.ratio(np.maximum(*pair), np.minimum(*pair), cells, GEOMETRIC_MEAN))


def _both_spread(view: View) -> Bools:
    """The cells where both simulations infected someone, since 0 has no logarithm."""
    return (view.reff("S-DN") > 0) & (view.reff("S-SN") > 0)


def _corner(view: View) -> Bools:
    return (view.beta <= view[SMALL_BETA]) & (view.mu <= view[SMALL_MU])


@statement(
    claim="iba-reff",
    number=f"share of spreading cells where it is within {REFF_ERROR:.0%} of S-DN's",
    criterion=(">", MOST),
    controls=ACCURACY,
    beside=each("the same for {}", _accurate, "S-SN", "WMT"),
)
def reff_accurate(view: View) -> Floats:
    """The IBA estimates the mean R_eff well."""
    return _accurate(view, "IBA")


@statement(
    claim="iba-reff",
    number="mean absolute log ratio to S-DN over spreading cells, IBA minus the better of them",
    criterion=("<", 0),
    controls=ACCURACY,
    headline=True,
    figure="verdict_reff",
    beside=each("{}'s error", log_error, "IBA", "S-SN", "WMT"),
)
def reff_beats_static(view: View) -> Floats:
    """The IBA estimates R_eff better than S-SN and WMT do."""
    return log_error(view, "IBA") - np.minimum(log_error(view, "S-SN"), log_error(view, "WMT"))


@statement(
    claim="static-reff",
    on=("SPC",),
    number="mean log ratio of S-SN to S-DN, outside small β with small μ",
    criterion=(">", 0),
    headline=True,
    figure="verdict_reff",
    remark="Cells where either infected nobody are left out.",
)
def reff_static_high(view: View) -> Floats:
    """The static network overestimates R_eff."""
    cells = view.cells(~_corner(view) & _both_spread(view))
    return np.log(view.ratio(view.reff("S-SN"), view.reff("S-DN"), cells, GEOMETRIC_MEAN))


@statement(
    claim="static-reff",
    on=("SPM", "SPH"),
    number=f"share of spreading cells with μ ≥ {LARGE_MU} where it is over {REFF_ERROR:.0%} off",
    criterion=(">", MOST),
)
def reff_static_off(view: View) -> Floats:
    """S-SN's R_eff disagrees with S-DN's at large μ."""
    ratio = _ratio(view, "S-SN")
    return share(np.abs(ratio - 1) > view[REFF_ERROR], ratio, view.spreading_cells(view.mu >= view[LARGE_MU]))


@statement(
    claim="static-reff",
    number=f"share of cells where it is over {REFF_ERROR:.0%} too high; on SPC, outside small β with small μ",
    criterion=(">", MOST),
)
def reff_mixed_high(view: View) -> Floats:
    """WMT overestimates R_eff."""
    ratio, excused = _ratio(view, "WMT"), paper.judged_like(view.sample.name) == "SPC"
    return share(ratio > 1 + view[REFF_ERROR], ratio, view.cells(~_corner(view) if excused else True))


def _bend(view: View, model: str) -> Floats:
    """The RMS distance, in decades, of the contour R_eff = 1 from its best straight line."""
    (xs, column), (ys, row) = (np.unique(np.log10(a), return_inverse=True) for a in (view.beta, view.mu))
    logs = np.where(view.cells(view.mu > 0), np.log(view.reff(model)), np.nan)
    height = np.full((len(logs), len(xs), len(ys)), np.nan)
    height[:, column, row] = np.where(np.isfinite(logs), logs, np.nan)
    x, y = (np.broadcast_to(axis, height.shape) for axis in np.meshgrid(xs, ys, indexing="ij"))
    # The contour's points are where it crosses the edge between two neighbouring cells.
    points = []
    for near, far in ((np.s_[:, :-1], np.s_[:, 1:]), (np.s_[:, :, :-1], np.s_[:, :, 1:])):
        step = height[near] / (height[near] - height[far])
        step[(height[near] >= 0) == (height[far] >= 0)] = np.nan
        points.append([(a[near] + step * (a[far] - a[near])).reshape(len(logs), -1) for a in (x, y)])
    dx, dy = (a - mean(a)[:, None] for a in np.concatenate(points, axis=2))
    xx, yy, xy = mean(dx * dx), mean(dy * dy), mean(dx * dy)
    across = (xx + yy) / 2 - np.hypot((xx - yy) / 2, xy)  # the smaller eigenvalue of the covariance
    return np.where(np.isfinite(dx).sum(axis=1) > 2, np.sqrt(np.maximum(across, 0)), np.nan)


@statement(
    claim="static-reff",
    on=("SPC",),
    number="RMS distance of the contour R_eff = 1 from a line on log axes, in decades, S-SN minus S-DN",
    criterion=("<", 0),
    beside=each("{}'s distance", _bend, "IBA", "S-DN", "S-SN", "WMT"),
)
def reff_straight(view: View) -> Floats:
    """Only the contours of S-SN and WMT are straight."""
    return _bend(view, "S-SN") - _bend(view, "S-DN")


def _course_error(view: View, model: str) -> Floats:
    return np.sqrt(mean((view.reff_course(model) - view.reff_course("S-DN")) ** 2))


@statement(
    claim="early-times",
    number="RMS distance from S-DN over time, IBA minus S-SN",
    criterion=("<", 0),
    controls=ACCURACY,
    beside=each("{}'s distance", _course_error, "IBA", "S-SN"),
)
def reff_course(view: View) -> Floats:
    """The IBA follows R_eff(t); S-SN is too high and too smooth."""
    return _course_error(view, "IBA") - _course_error(view, "S-SN")


def _reached(view: View, model: str) -> Floats | float:
    hours = view.sample.rows("reff_course", model=model, **view.sample.focus)["hours"].to_numpy(float)
    course = view.reff_course(model)
    return course[:, hours <= _DAY][:, -1] / course[:, -1] if hours[-1] > _DAY else np.nan


def _still_infectious(view: View) -> float:
    return float((1 - view.sample.focus["mu"]) ** (_DAY * 3600 // view.sample.network["window"]))


@statement(
    claim="early-times",
    on=("SPC",),
    number=f"share of S-DN's final R_eff reached at {_DAY} h",
    criterion=(">=", CONVERGED),
    headline=True,
    figure="verdict_convergence",
    by_construction=True,
    beside={"index cases still infectious": _still_infectious},
    remark="This is nearly true by construction: an index case infects nobody once it has recovered.",
)
def reff_converges(view: View) -> Floats | float:
    """R_eff(t) converges within a day."""
    return _reached(view, "S-DN")
