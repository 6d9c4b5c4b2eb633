"""Statements on each person's R_eff(i), in the first focus cell."""

import math

import numpy as np

from temporal_sir.arrays import Floats
from temporal_sir.study.claims.sample import share
from temporal_sir.study.claims.statement import ACCURACY, statement
from temporal_sir.study.claims.thresholds import MOST, REFF_ERROR, Threshold
from temporal_sir.study.claims.view import View

STRONGEST = Threshold("strongest", 0.1, "The strongest spreaders are this share of the people", share=True)
UNEQUAL = Threshold("unequal", 0.3, "They cause “far more” cases if they cause this share", share=True)
UNDER = Threshold("underestimate", 0.9, "An underestimate is below this share of S-DN's value", share=True)


def _relative_error(view: View, model: str) -> Floats:
    truth = view.reff_by_case("S-DN")
    return _ratio(np.abs(view.reff_by_case(model) - truth), truth)


def _ratio(above: Floats, below: Floats) -> Floats:
    """The ratio of the sums over focus cells and index cases."""
    total = below.sum(axis=(1, 2))
    return np.where(total > 0, above.sum(axis=(1, 2)) / total, np.nan)


def _strongest(view: View, model: str) -> Floats:
    """The model's R_eff(i) for the strongest spreaders of each focus cell.

    Ranking them on separate runs keeps out those who were merely lucky in the runs that are compared.
    """
    ranking = view.reff_by_case("S-DN", "reff_separate")
    count = math.ceil(round(view[STRONGEST] * ranking.shape[2], 9))
    return np.take_along_axis(
        view.reff_by_case(model), np.argsort(-ranking, kind="stable")[..., :count], axis=2
    )


@statement(
    claim="iba-reff",
    number="its summed absolute error, over S-DN's summed R_eff(i)",
    criterion=("<=", REFF_ERROR),
    controls=ACCURACY,
)
def reff_individual(view: View) -> Floats:
    """The IBA estimates each R_eff(i) well."""
    return _relative_error(view, "IBA")


@statement(
    claim="super-spreaders",
    number=f"share of S-DN's summed R_eff(i) that is due to the strongest {STRONGEST:.0%}",
    criterion=(">=", UNEQUAL),
)
def reff_unequal(view: View) -> Floats:
    """A few people cause far more cases than most."""
    return _ratio(_strongest(view, "S-DN"), view.reff_by_case("S-DN"))


@statement(
    claim="super-spreaders",
    on=("SPC",),
    number=f"S-SN over S-DN for the strongest {STRONGEST:.0%}, chosen on separate runs",
    criterion=("<", UNDER),
    headline=True,
    figure="verdict_spreaders",
)
def super_spreaders(view: View) -> Floats:
    """The static network underestimates the strongest spreaders."""
    static, dynamic = (np.hstack(list(_strongest(view, model).swapaxes(0, 1))) for model in ("S-SN", "S-DN"))
    return view.ratio(static, dynamic)


@statement(
    claim="other-data-reff",
    on=("SPM",),
    number="its summed absolute error, over S-DN's summed R_eff(i)",
    criterion=("<=", REFF_ERROR),
    controls=ACCURACY,
    subject="S-SN",
)
def reff_museum(view: View) -> Floats:
    """S-SN agrees with S-DN on R_eff(i)."""
    return _relative_error(view, "S-SN")


@statement(
    claim="other-data-reff",
    on=("SPH",),
    number="share of index cases for which it is above S-DN's",
    criterion=(">", MOST),
)
def reff_hospital(view: View) -> Floats:
    """S-SN overestimates R_eff(i)."""
    error = view.reff_by_case("S-SN") - view.reff_by_case("S-DN")
    return share(error > 0, error).mean(axis=1)
