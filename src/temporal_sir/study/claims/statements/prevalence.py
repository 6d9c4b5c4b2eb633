"""Statements on prevalence over time. A curve is one index case that can spread, in one focus cell."""

import numpy as np

from temporal_sir.arrays import Bools, Floats
from temporal_sir.study.claims.sample import mean, share
from temporal_sir.study.claims.statement import ACCURACY, each, statement
from temporal_sir.study.claims.thresholds import MOST, Threshold
from temporal_sir.study.claims.view import View

SMALL_RMS = Threshold("small RMS", 0.5, "A small RMS is under this fraction of that of predicting no spread")
NEARLY_ALL = Threshold("nearly all", 0.9, "“Nearly everywhere” is at least this share of cells", share=True)
PROMINENCE = Threshold(
    "prominence", 0.1, "A peak stands out by this share of its curve's maximum", share=True
)


def _closest(view: View, model: str) -> Floats:
    own = view.curve_rms(model)
    others = [view.curve_rms(other) for other in ("IBA", "S-SN", "WMT") if other != model]
    return view.mean_of_curves(own < np.minimum(*others))


@statement(
    claim="iba-prevalence",
    number="share of curves where the IBA is the closest of the three to S-DN",
    criterion=(">", MOST),
    controls=ACCURACY,
    headline=True,
    figure="verdict_curves",
    beside=each("{} closest", _closest, "S-SN", "WMT"),
)
def curves_closer(view: View) -> Floats:
    """The IBA follows the simulated prevalence, and S-SN and WMT do not."""
    return _closest(view, "IBA")


@statement(
    claim="iba-prevalence",
    number=f"share of outbreak cells where it is under {SMALL_RMS} times that of predicting no spread",
    criterion=(">=", NEARLY_ALL),
    controls=ACCURACY,
)
def rms_small(view: View) -> Floats:
    """The IBA's RMS is small nearly everywhere."""
    rms = view.rms("IBA")
    return share(rms < view[SMALL_RMS] * view.rms("none"), rms, view.outbreak_cells())


@statement(
    claim="iba-prevalence",
    number="mean RMS over outbreak cells, S-SN minus IBA",
    criterion=(">", 0),
    controls=ACCURACY,
    beside=each("{}'s mean", lambda view, model: mean(view.rms(model), view.outbreak_cells()), "IBA", "S-SN"),
)
def rms_static_larger(view: View) -> Floats:
    """S-SN's RMS is larger than the IBA's."""
    return mean(view.rms("S-SN") - view.rms("IBA"), view.outbreak_cells())


def _waves(view: View, model: str) -> Bools:
    return view.curves("second_peak", model) >= view[PROMINENCE]


@statement(
    claim="second-wave",
    on=("SPC",),
    number="share of curves with several peaks in both",
    criterion=(">", MOST),
    controls=ACCURACY,
    beside=each("several in {}", lambda view, model: view.mean_of_curves(_waves(view, model)), "IBA", "S-DN"),
)
def later_waves(view: View) -> Floats:
    """The IBA and S-DN have later waves."""
    return view.mean_of_curves(_waves(view, "IBA") & _waves(view, "S-DN"))


@statement(
    claim="second-wave",
    on=("SPC",),
    number="share of curves without a second peak in either",
    criterion=(">", MOST),
)
def single_peak(view: View) -> Floats:
    """S-SN and WMT have one peak."""
    return view.mean_of_curves(~_waves(view, "S-SN") & ~_waves(view, "WMT"))


def _shift(view: View, model: str) -> Floats:
    return np.abs(view.curves("peak_hour", model) - view.curves("peak_hour", "S-DN"))


@statement(
    claim="second-wave",
    number="share of curves where both peak further from S-DN's highest peak than the IBA does",
    criterion=(">", MOST),
    controls=ACCURACY,
    beside=each("{}'s mean shift, h", lambda view, model: mean(_shift(view, model)), "IBA", "S-SN", "WMT"),
)
def shifted_peak(view: View) -> Floats:
    """The peak of S-SN and WMT is shifted."""
    return view.mean_of_curves(np.minimum(_shift(view, "S-SN"), _shift(view, "WMT")) > _shift(view, "IBA"))


def _lead(view: View, column: str) -> Floats:
    return view.curves(column, "S-SN") - view.curves(column, "WMT")


@statement(
    claim="static-early",
    on=("SPC",),
    number="share of curves where S-SN has the higher mean prevalence in those hours, and the lower peak",
    criterion=(">", MOST),
    beside={
        "leads": lambda view: view.mean_of_curves(_lead(view, "early") > 0),
        "peaks lower": lambda view: view.mean_of_curves(_lead(view, "peak") < 0),
    },
)
def static_early(view: View) -> Floats:
    """S-SN leads WMT in the first 10 h, then grows less."""
    early = _lead(view, "early")
    return view.mean_of_curves(np.where(np.isnan(early), np.nan, (early > 0) & (_lead(view, "peak") < 0)))


@statement(
    claim="first-contact",
    on=("SPM", "SPH"),
    number="most people infected by then, in any plotted curve of the IBA or S-DN",
    criterion=("<=", 0),
    by_construction=True,
)
def first_contact(view: View) -> float:
    """Nothing spreads before the index case's first contact."""
    rows = view.sample.rows("prevalence")
    before = rows[rows["model"].isin(["IBA", "S-DN"]) & (rows["snapshot"] < rows["first_contact"])]
    # The tables keep twelve digits.
    return abs(round(before["cumulative"].max() * view.sample.network["nodes"] - 1, 6))
