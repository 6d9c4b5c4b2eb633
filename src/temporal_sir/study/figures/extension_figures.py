"""The figures of what goes beyond the paper: a better detector, and the contact-based model."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

from temporal_sir.plotting import heat_maps, scales, styles
from temporal_sir.plotting.sheet import Sheet
from temporal_sir.study import paper
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import TableSet, cells, heading, network, where

_METHODS = {"guess": styles.GREY, "IBA": styles.colour("IBA"), "S-DN": styles.colour("S-DN")}
_OBSERVED = {1.0: "All", 0.5: "Half"}
_BARS = {
    "top1": ("Ranked first", "Outbreaks (%)"),
    "top5": ("In the first five", "Outbreaks (%)"),
    "set_size": ("Size of the 90% set", "Candidates"),
}
_APPROXIMATIONS = ("IBA", "CB")


def detection_methods(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    dot: dict[str, Any] = {"color": "0.3", "marker": "o", "linestyle": "none"}
    sheet.legend(
        {
            **{method.replace("guess", "Guessing"): Patch(color=ink) for method, ink in _METHODS.items()},
            "All observed": Line2D([], [], **dot),
            "Half observed": Line2D([], [], markerfacecolor="white", **dot),
        }
    )
    beta, mu = paper.FOCUS_CELLS[1]
    rows_of_panels = []
    for dataset in datasets:
        rows = where(tables["detection_methods"], dataset=dataset)
        (span,) = sheet.row(31, heading(tables, dataset))
        panels = span.panels([*(title for title, _ in _BARS.values()), "Coverage of that set"], gap=13)
        for axes, column in zip(panels, _BARS, strict=False):
            _bars(axes, where(rows, beta=beta, mu=mu), column)
        _coverage(panels[-1], rows)
        rows_of_panels.append(panels)
    *bars, coverages = zip(*rows_of_panels, strict=True)
    for panels_of_measure in bars:
        plots.from_zero(*panels_of_measure)
    least_stated = np.fmin(tables["detection_methods"]["stated"].min(), 0.9)
    for axes in coverages:
        axes.plot((0, 1), (0, 1), **styles.REFERENCE)
        axes.set(xlim=(least_stated - 0.02, 1.01), ylim=(0, 1.04))
        axes.locator_params(axis="x", nbins=4, steps=[1, 2, 5, 10])


def contact_based(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    table = tables["outbreak_size"]
    errors = {
        dataset: {
            f"{model} − S-DN": cells(table, "omega_all", dataset=dataset, model=model)
            - cells(table, "omega_all", dataset=dataset, model="S-DN")
            for model in _APPROXIMATIONS
        }
        for dataset in datasets
    }
    everywhere = np.concatenate(
        [error.to_numpy().ravel() for maps in errors.values() for error in maps.values()]
    )
    scale = scales.diverging("Error in Ω", everywhere)
    scatters = []
    for dataset in datasets:
        left, right = sheet.row(36, heading(tables, dataset))[0].split(0.69)
        heat_maps.draw(left, errors[dataset], scale, network(tables, dataset)["window"])
        (axes,) = right.panels(["Each cell"], right=6.8)
        rows = where(table, dataset=dataset).set_index(["beta", "mu"])
        simulated = where(rows, model="S-DN")
        for model in _APPROXIMATIONS:
            plots.points(
                axes,
                simulated["omega_all"],
                where(rows, model=model)["omega_all"].reindex(simulated.index),
                simulated["omega_all_se"],
                label=model,
                color=styles.colour(model),
                marker=styles.MARKERS[model],
                markersize=1.8,
                markerfacecolor="white" if model == "CB" else styles.colour(model),
            )
        axes.set(xlabel="Ω in S-DN, all outbreaks", ylabel="Ω in the approximation")
        axes.legend(loc="lower right", handlelength=1, borderaxespad=0.3, markerscale=1.5)
        scatters.append(axes)
    plots.against_diagonal(*scatters)


def _bars(axes: Axes, rows: pd.DataFrame, column: str) -> None:
    import seaborn  # takes longer to import than any other figure takes to draw

    rows = rows.dropna(subset=column)
    if not rows.empty:
        order = {"order": list(_OBSERVED), "hue_order": list(_METHODS), "palette": _METHODS}
        look = {"saturation": 1, "gap": 0.1, "errorbar": None, "legend": False, "dodge": True}
        seaborn.barplot(rows, x="observed", y=column, hue="method", ax=axes, **order, **look)
        for method, bars in zip(_METHODS, axes.containers[:], strict=False):
            errors = where(rows, method=method).set_index("observed")[f"{column}_se"]
            for bar in bars:
                centre, height = bar.get_center()[0], bar.get_height()
                error = errors[list(_OBSERVED)[round(centre)]]
                plots.points(axes, centre, height, None, error, color="0.35", capsize=1.2)
    for group, observed in enumerate(_OBSERVED):
        if where(rows, observed=observed).empty:
            full_height = axes.get_xaxis_transform()
            axes.add_artist(Rectangle((group - 0.4, 0), 0.8, 1, transform=full_height, **styles.MISSING))
    axes.set_xticks(range(len(_OBSERVED)), list(_OBSERVED.values()))
    axes.set(xlabel="People observed", ylabel=_BARS[column][1], xlim=(-0.5, len(_OBSERVED) - 0.5))
    if column != "set_size":
        axes.yaxis.set_major_formatter(_percent)


def _percent(share: float, _: float) -> str:
    return f"{round(100 * share, 6):g}"


def _coverage(axes: Axes, rows: pd.DataFrame) -> None:
    for method, ink in _METHODS.items():
        for observed in _OBSERVED:
            own = where(rows, method=method, observed=observed)
            plots.points(
                axes,
                own["stated"],
                own["coverage"],
                own["stated_se"],
                own["coverage_se"],
                color=ink,
                marker=styles.MARKERS.get(method, "s"),
                markersize=2.4,
                markerfacecolor=ink if observed == 1 else "white",
            )
    axes.set(xlabel="Stated (%)", ylabel="Actual (%)")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(_percent)
