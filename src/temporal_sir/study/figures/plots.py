"""Curves and points with their standard errors, and the ranges of their axes."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, MaxNLocator, NullLocator
from numpy.typing import ArrayLike

from temporal_sir.plotting import styles
from temporal_sir.plotting.log_axis import power_of_ten, rounded
from temporal_sir.study import paper
from temporal_sir.study.figures.selection import where


def curve(axes: Axes, x: ArrayLike, y: ArrayLike, error: ArrayLike, model: str) -> None:
    values, errors = np.asarray(y, dtype=float), np.asarray(error, dtype=float)
    axes.plot(x, values, label=model, zorder=2 if model == "S-DN" else 3, **styles.LINES[model])
    if np.isfinite(errors).any():
        band: dict[str, Any] = {"color": styles.colour(model), "alpha": 0.22, "linewidth": 0}
        axes.fill_between(x, values - errors, values + errors, **band)
    axes.margins(x=0)


def courses(axes: Axes, rows: pd.DataFrame, column: str, label: str) -> None:
    """``column`` against time in the four models."""
    for model in paper.MODELS:
        course = where(rows, model=model)
        curve(axes, course["hours"], course[column], course[f"{column}_se"], model)
    axes.set(xlabel=styles.HOURS, ylabel=label)


def dots(model: str, size: float = 2.2) -> dict[str, Any]:
    return {"color": styles.colour(model), "marker": styles.MARKERS[model], "markersize": size}


def dot_keys(looks: dict[str, dict[str, Any]]) -> dict[str, Artist]:
    key: dict[str, Any] = {"linestyle": "none", "markersize": 4}
    return {name: Line2D([], [], **look | key) for name, look in looks.items()}


def points(
    axes: Axes, x: ArrayLike, y: ArrayLike, errors: Iterable[ArrayLike] = (0, 0), **style: Any
) -> None:
    """``errors`` holds half the length of each horizontal bar, and of each vertical one."""
    centres = np.column_stack([x, y]).astype(float)
    axes.plot(*centres.T, linestyle="none", zorder=3, **style)
    for way, error in zip(np.eye(2), errors, strict=True):
        if np.greater(error, 0).any():  # one broken line draws far quicker than a line for each bar
            reach = np.outer(np.asarray(error, dtype=float), way)
            ends = np.stack([centres - reach, centres + reach, centres * np.nan], axis=1).reshape(-1, 2)
            axes.plot(*ends.T, color=style["color"], linewidth=0.45, alpha=0.6)


def few_ticks(*axes: Axis) -> None:
    for axis in axes:
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))


def from_zero(*panels: Axes, room: float = 1.05) -> None:
    """One vertical range, from zero, for panels that are to be compared."""
    top = max(axes.dataLim.y1 for axes in panels)
    exponent = int(np.floor(np.log10(top))) if 0 < top < 0.005 else 0
    for axes in panels:
        axes.set_ylim(0, room * top if top > 0 else 1)
        few_ticks(axes.yaxis)
        if exponent:  # longer tick labels would run into the axis label
            axes.yaxis.set_major_formatter(lambda value, _: f"{value / 10.0**exponent:g}")
            if axes.get_ylabel():
                axes.set_ylabel(f"{axes.get_ylabel()} (× {power_of_ten(exponent)})")


def around_zero(*panels: Axes) -> None:
    """One vertical range that holds zero, with a line there."""
    low, high = min(0, *(axes.dataLim.y0 for axes in panels)), max(0, *(axes.dataLim.y1 for axes in panels))
    margin = 0.05 * (high - low) or 1
    for axes in panels:
        axes.axhline(0, **styles.REFERENCE)
        axes.set_ylim(low - margin, high + margin)
        few_ticks(axes.yaxis)


def against_diagonal(*panels: Axes) -> None:
    """One range for both axes of these panels, and the line y = x."""
    top = max(max(axes.dataLim.x1, axes.dataLim.y1) for axes in panels)
    limits = (-0.03 * top, 1.04 * top) if top > 0 else (0, 1)
    for axes in panels:
        axes.plot(limits, limits, **styles.REFERENCE)
        axes.set(xlim=limits, ylim=limits)
        few_ticks(axes.xaxis, axes.yaxis)


def logarithmic(which: str, *panels: Axes, holding: Iterable[float] = (1,)) -> tuple[float, float]:
    """One logarithmic range along ``which``, x or y, around the positive data and ``holding``."""
    k = "xy".index(which)
    ends = np.r_[[*holding], np.array([(p.dataLim.minpos, p.dataLim.p1) for p in panels])[..., k].ravel()]
    logs = np.log10(ends[np.isfinite(ends) & (ends > 0)])
    low, high = (logs.min(), logs.max()) if len(logs) else (-1, 0)
    margin = max(0.04 * (high - low), (0.7 - high + low) / 2)
    low, high = low - margin, high + margin
    decades = [k for k in range(int(low) - 1, int(high) + 1) if k % np.ceil((high - low) / 6) == 0]
    steps = (1, 2, 5) if high - low < 1.7 else (1, 3) if high - low < 2.5 else (1,)
    ticks = {
        step * 10.0**k: rounded(step * 10.0**k) if len(steps) > 1 else power_of_ten(k)
        for k in decades
        for step in steps
    }
    for axes in panels:
        axes.set(**{f"{which}lim": (10**low, 10**high), f"{which}scale": "log"})
        axis = (axes.xaxis, axes.yaxis)[k]
        axis.set(major_locator=FixedLocator(list(ticks)), minor_locator=NullLocator())
        axis.set_major_formatter(lambda value, _: ticks.get(value, ""))
    return 10**low, 10**high


def percent(*axes: Axis) -> None:
    for axis in axes:
        axis.set_major_formatter(lambda share, _: rounded(round(100 * share, 6), 6))


def note(axes: Axes, text: str) -> None:
    axes.text(0.02, 0.99, text, transform=axes.transAxes, va="top", size=6.5, color="0.3")
