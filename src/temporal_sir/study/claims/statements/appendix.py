"""The appendix's statement on the continuous-time model."""

import numpy as np

from temporal_sir.study.claims.statement import statement
from temporal_sir.study.claims.thresholds import Threshold
from temporal_sir.study.claims.view import View

SECOND_ORDER = Threshold("second order", 1.8, "The least power of β and μ that counts as their square")
# A gap is a difference of probabilities, with a rounding error of about 1e-15. Above this size, that moves
# the order by less than 0.001.
_SMALLEST_GAP = 1e-11


@statement(
    claim="first-order",
    number="power of β and μ with which their gap shrinks; the lower of prevalence and cumulative cases",
    criterion=(">=", SECOND_ORDER),
)
def first_order(view: View) -> float:
    """The Euler form equals the IBA to first order."""
    # The slope of log gap against log scale, between the two smallest scales that rounding leaves clear.
    rows, orders = view.sample.rows("first_order", form="Euler"), []
    for column in ("prevalence_gap", "cumulative_gap"):
        clear = rows[rows[column] > _SMALLEST_GAP].nsmallest(2, "scale")
        if len(clear) < 2:
            return np.nan
        rise, run = np.diff(np.log(clear[[column, "scale"]].to_numpy(float)), axis=0)[0]
        orders.append(rise / run)
    return min(orders)
