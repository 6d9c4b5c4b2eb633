"""Statements on the final outbreak size Ω."""

import numpy as np

from temporal_sir.arrays import Bools, Floats
from temporal_sir.study.claims.sample import mean, share
from temporal_sir.study.claims.statement import ACCURACY, each, statement
from temporal_sir.study.claims.thresholds import LARGE_BETA, LARGE_MU, MOST, OMEGA_ERROR, SMALL_MU, Threshold
from temporal_sir.study.claims.view import View

# The column omega_major has this cut.
MAJOR = Threshold("major outbreak", 0.1, "A major outbreak reaches this share of the people", share=True)


def _error(view: View, model: str, column: str = "") -> Floats:
    return view.omega(model, column) - view.omega("S-DN", column)


def _mean_error(view: View, model: str, where: Bools | bool = True) -> Floats:
    return mean(np.abs(_error(view, model)), view.outbreak_cells(where))


def _excess_error(view: View, rival: str) -> Floats:
    """The IBA's absolute error minus the rival's, over the cells where both have one."""
    return mean(np.abs(_error(view, "IBA")) - np.abs(_error(view, rival)), view.outbreak_cells())


def _accurate(view: View, model: str, column: str = "") -> Floats:
    error = _error(view, model, column)
    return share(np.abs(error) <= view[OMEGA_ERROR], error, view.outbreak_cells())


@statement(
    claim="iba-omega",
    number=f"share of outbreak cells where it is within {OMEGA_ERROR} of S-DN's",
    criterion=(">", MOST),
    controls=ACCURACY,
    beside=each("the same for {}", _accurate, "S-SN", "WMT"),
)
def omega_accurate(view: View) -> Floats:
    """The IBA's Ω is accurate in a wide region."""
    return _accurate(view, "IBA")


@statement(
    claim="iba-omega",
    on=("SPC",),
    number=f"its mean absolute error over outbreak cells, μ ≥ {LARGE_MU} minus μ ≤ {SMALL_MU}",
    criterion=(">", 0),
)
def omega_large_mu(view: View) -> Floats:
    """The IBA's Ω is worse at large μ."""
    large, small = view.mu >= view[LARGE_MU], view.mu <= view[SMALL_MU]
    return _mean_error(view, "IBA", large) - _mean_error(view, "IBA", small)


@statement(
    claim="iba-omega",
    number=f"share of outbreak cells where it is within {OMEGA_ERROR} of the mean of S-DN's outbreaks that "
    f"reach {MAJOR:.0%} of the people",
    criterion=(">", MOST),
    controls=ACCURACY,
)
def omega_major(view: View) -> Floats:
    """The IBA's Ω is accurate once minor outbreaks are left out."""
    return _accurate(view, "IBA", "omega_major")


@statement(
    claim="iba-omega",
    number="mean absolute error over outbreak cells, IBA minus S-SN",
    criterion=("<", 0),
    controls=ACCURACY,
    headline=True,
    figure="verdict_omega",
    beside=each("{}'s error", _mean_error, "IBA", "S-SN"),
)
def omega_beats_static(view: View) -> Floats:
    """The IBA estimates Ω better than S-SN does."""
    return _excess_error(view, "S-SN")


@statement(
    claim="iba-omega",
    number="mean absolute error over outbreak cells, IBA minus WMT",
    criterion=("<", 0),
    controls=ACCURACY,
    headline=True,
    figure="verdict_omega",
    beside=each("{}'s error", _mean_error, "IBA", "WMT"),
)
def omega_beats_mixed(view: View) -> Floats:
    """The IBA estimates Ω better than WMT does."""
    return _excess_error(view, "WMT")


@statement(
    claim="static-omega",
    on=("SPC",),
    number=f"its mean signed error over outbreak cells with β ≥ {LARGE_BETA}",
    criterion=(">", 0),
)
def omega_static_high(view: View) -> Floats:
    """S-SN overestimates Ω at large β."""
    return mean(_error(view, "S-SN"), view.outbreak_cells(view.beta >= view[LARGE_BETA]))


@statement(
    claim="static-omega",
    on=("SPC",),
    number="share of outbreak cells where it is above S-DN's",
    criterion=(">", MOST),
)
def omega_mixed_high(view: View) -> Floats:
    """WMT mostly overestimates Ω."""
    error = _error(view, "WMT")
    return share(error > 0, error, view.outbreak_cells())


@statement(
    claim="static-omega",
    on=("SPC",),
    number=f"share of the other outbreak cells where both miss by over {OMEGA_ERROR}",
    criterion=(">", MOST),
)
def omega_static_poor(view: View) -> Floats:
    """S-SN and WMT get Ω right only at large β with small μ."""
    corner = (view.beta >= view[LARGE_BETA]) & (view.mu <= view[SMALL_MU])
    better = np.minimum(np.abs(_error(view, "S-SN")), np.abs(_error(view, "WMT")))
    return share(better > view[OMEGA_ERROR], better, view.outbreak_cells(~corner))
