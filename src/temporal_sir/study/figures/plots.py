"""Curves and points with their standard errors."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from temporal_sir.plotting import styles
from temporal_sir.plotting.log_axis import power_of_ten
from temporal_sir.study import paper
from temporal_sir.study.figures.selection import where


def courses(axes: Axes, rows: pd.DataFrame, column: str, label: str) -> None:
    """``column`` against time in the four models."""
    for model in paper.MODELS:
        course = where(rows, model=model)
        hours, values, errors = (course[name].to_numpy(float) for name in ("hours", column, f"{column}_se"))
        axes.plot(hours, values, label=model, zorder=2 if model == "S-DN" else 3, **styles.LINES[model])
        if np.isfinite(errors).any():
            band: dict[str, Any] = {"color": styles.colour(model), "alpha": 0.22, "linewidth": 0}
            axes.fill_between(hours, values - errors, values + errors, **band)
    axes.set(xlabel=styles.HOURS, ylabel=label)
    axes.margins(x=0)


def points(
    axes: Axes,
    x: ArrayLike,
    y: ArrayLike,
    x_error: ArrayLike | None = None,
    y_error: ArrayLike | None = None,
    **style: Any,
) -> None:
    """A missing error draws no bar."""
    axes.errorbar(x, y, y_error, x_error, linestyle="none", elinewidth=0.45, **style)


def from_zero(*panels: Axes) -> None:
    """One vertical range, from zero, for panels that are to be compared."""
    top = max(axes.dataLim.y1 for axes in panels)
    exponent = int(np.floor(np.log10(top))) if 0 < top < 0.005 else 0
    for axes in panels:
        axes.set_ylim(0, 1.05 * top if top > 0 else 1)
        axes.locator_params(axis="y", nbins=5, steps=[1, 2, 5, 10])
        if exponent:  # longer tick labels would push the axis label off the page
            axes.yaxis.set_major_formatter(lambda value, _: f"{value / 10.0**exponent:g}")
            axes.set_ylabel(f"{axes.get_ylabel()} (× {power_of_ten(exponent)})")


def against_diagonal(*panels: Axes) -> None:
    """One range for both axes of these panels, and the line y = x."""
    top = max(max(axes.dataLim.x1, axes.dataLim.y1) for axes in panels)
    limits = (-0.03 * top, 1.04 * top) if top > 0 else (0, 1)
    for axes in panels:
        axes.plot(limits, limits, **styles.REFERENCE)
        axes.set(xlim=limits, ylim=limits)
        axes.locator_params(nbins=5, steps=[1, 2, 5, 10])
