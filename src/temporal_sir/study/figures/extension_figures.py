"""The figures of what goes beyond the paper: a better detector, the contact-based model, and control."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle

from temporal_sir.plotting import scales, styles
from temporal_sir.plotting.control import draw_control
from temporal_sir.plotting.sheet import Sheet
from temporal_sir.study import paper
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import DataSet, cell_name, values_of, where

# The tables name the simulation-based detector after the model that it simulates.
_DETECTORS = {"guess": "Guessing", "IBA": "IBA likelihood", "S-DN": "Simulation-based"}
_INKS = {"guess": styles.GREY, "IBA": styles.colour("IBA"), "S-DN": "#332288"}
_OBSERVED = {1.0: "All", 0.5: "Half"}
_BARS = {
    "top1": ("Ranked first", "Outbreaks (%)"),
    "top5": ("In the first five", "Outbreaks (%)"),
    "set_size": ("Size of the 90% set", "Candidates"),
}
_APPROXIMATIONS = ("IBA", "CB")
_CONTROLS = {
    "Immunising": {"task": "immunise", "scored_on": "same"},
    "Immunising, later": {"task": "immunise", "scored_on": "later"},
    "Watching": {"task": "sentinels", "scored_on": "same"},
    "Watching, later": {"task": "sentinels", "scored_on": "later"},
}


def detection_methods(sheet: Sheet, datasets: list[DataSet]) -> None:
    dot = {"color": "0.3", "marker": "o"}
    observed = plots.dot_keys({"All observed": dot, "Half observed": dot | {"markerfacecolor": "white"}})
    sheet.legend({name: Patch(color=_INKS[method]) for method, name in _DETECTORS.items()} | observed)
    beta, mu = paper.FOCUS_CELLS[1]  # always among the extensions' cells
    for data in datasets:
        box = sheet.row(31, f"{data.heading}: bars at {cell_name(beta, mu)}")
        *panels, last = box.panels([*(title for title, _ in _BARS.values()), "Coverage of that set"], gap=13)
        for axes, column in zip(panels, _BARS, strict=True):
            _bars(axes, data.rows("detection_methods", beta=beta, mu=mu), column)
        _coverage(last, data.rows("detection_methods"))
    for k in range(len(_BARS)):
        plots.from_zero(*sheet.panels[k::4])
    least_stated = min(0.9, *(axes.dataLim.x0 for axes in sheet.panels[3::4]))
    for axes in sheet.panels[3::4]:
        axes.plot((0, 1), (0, 1), **styles.REFERENCE)
        axes.set(xlim=(least_stated - 0.02, 1.01), ylim=(0, 1.04))
        plots.few_ticks(axes.xaxis)


def _bars(axes: Axes, rows: pd.DataFrame, column: str) -> None:
    for group, observed in enumerate(_OBSERVED):
        own = where(rows, observed=observed).set_index("method").reindex(list(_INKS))
        if own[column].isna().all():
            full_height = axes.get_xaxis_transform()
            axes.add_artist(Rectangle((group - 0.4, 0), 0.8, 1, transform=full_height, **styles.MISSING))
            continue
        places = group + np.array([-0.27, 0, 0.27])
        axes.bar(places, own[column], 0.24, color=list(_INKS.values()))
        plots.points(axes, places, own[column], (0, own[f"{column}_se"]), color="black")
    axes.set_xticks(range(len(_OBSERVED)), list(_OBSERVED.values()))
    axes.set(xlabel="People observed", ylabel=_BARS[column][1], xlim=(-0.5, len(_OBSERVED) - 0.5))
    if column != "set_size":
        plots.percent(axes.yaxis)


def _coverage(axes: Axes, rows: pd.DataFrame) -> None:
    for k, (method, ink) in enumerate(_INKS.items()):
        for observed in _OBSERVED:
            own = where(rows, method=method, observed=observed)
            look: dict[str, Any] = {"color": ink, "marker": styles.marker(k), "markersize": 2.4}
            look["markerfacecolor"] = ink if observed == 1 else "white"
            plots.points(axes, own["stated"], own["coverage"], (own["stated_se"], own["coverage_se"]), **look)
    axes.set(xlabel="Stated (%)", ylabel="Actual (%)")
    plots.percent(axes.xaxis, axes.yaxis)


def contact_based(sheet: Sheet, datasets: list[DataSet]) -> None:
    errors = [data.errors("outbreak_size", "omega_all", _APPROXIMATIONS) for data in datasets]
    scale = scales.diverging("Error in Ω", values_of(errors))
    for data, maps in zip(datasets, errors, strict=True):
        left, right = sheet.row(36, data.heading).split(0.69)
        data.draw(left, maps, scale)
        (axes,) = right.panels(["Each cell"], right=6.8)
        simulated, own = data.beside_simulation("outbreak_size", _APPROXIMATIONS)
        for model, rows in own.items():
            bars, look = (simulated["omega_all_se"], 0), plots.dots(model, 1.8)
            plots.points(axes, simulated["omega_all"], rows["omega_all"], bars, label=model, **look)
        axes.set(xlabel="Ω in S-DN, all outbreaks", ylabel="Ω in the approximation")
        axes.legend(loc="lower right", handlelength=1, borderaxespad=0.3, markerscale=1.5)
    plots.against_diagonal(*sheet.panels[2::3])


def control(sheet: Sheet, datasets: list[DataSet]) -> None:
    keys: dict[str, Any] = {}
    for data in datasets:
        if data.rows("control").empty:
            sheet.text((13, sheet.height + 3.2), f"{data.heading}: not scored", weight="bold", size=8)
            sheet.height += 7
            continue
        panels = sheet.row(33, data.heading).panels(list(_CONTROLS), gap=13)
        for axes, wanted in zip(panels, _CONTROLS.values(), strict=True):
            draw_control(axes, data.rows("control", **wanted))
            lines, names = axes.get_legend_handles_labels()
            keys.update(zip(names, lines, strict=True))
    if keys:
        sheet.legend(keys, columns=min(len(keys), 5))
