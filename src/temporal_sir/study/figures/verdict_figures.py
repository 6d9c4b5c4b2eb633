"""The paper's main conclusions, a picture for each, with a panel for each data set."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from temporal_sir.plotting import styles
from temporal_sir.plotting.sheet import Sheet
from temporal_sir.study import paper
from temporal_sir.study.claims.thresholds import OUTBREAK, SPREADING
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import DataSet, cell_name, where

_HEIGHT, _IN_A_ROW = 40.0, 3
_APPROXIMATIONS = ("IBA", "S-SN", "WMT")
_SHADE: dict[str, Any] = {"color": "0.92", "linewidth": 0, "zorder": 0}
_DAY = 24.0


def _panels(
    sheet: Sheet, datasets: list[DataSet], x: str, y: str, in_focus: bool = False
) -> Iterator[tuple[DataSet, Axes]]:
    for first in range(0, len(datasets), _IN_A_ROW):
        some = datasets[first : first + _IN_A_ROW]
        boxes = sheet.row(_HEIGHT).divided(min(len(datasets), _IN_A_ROW), gap=4, right=3)
        for data, box in zip(some, boxes, strict=False):
            axes = sheet.axes(
                box, f"{data.heading}, {cell_name(**data.focus[0])}" if in_focus else data.heading
            )
            axes.set(xlabel=x, ylabel=y if data is some[0] else "")
            axes.tick_params(labelleft=data is some[0])
            yield data, axes


def _cell_keys(sheet: Sheet, looks: dict[str, dict[str, Any]], measure: str, least: float) -> None:
    sheet.legend(plots.dot_keys(looks) | {f"Little spreads: {measure} < {least}": Patch(**_SHADE)})


def curves(sheet: Sheet, datasets: list[DataSet]) -> None:
    for data, axes in _panels(sheet, datasets, "Curves, in order (%)", "RMS: IBA / closest other model"):
        _, rows = data.beside_simulation("curves", _APPROXIMATIONS, resample=0)
        ratios = np.sort((rows["IBA"]["rms"] / np.fmin(rows["S-SN"]["rms"], rows["WMT"]["rms"])).dropna())
        plots.points(axes, (np.arange(len(ratios)) + 0.5) / len(ratios), ratios, **plots.dots("IBA", 1.6))
        axes.axhline(1, **styles.REFERENCE)
        axes.axvline(0.5, linestyle="dotted", **styles.REFERENCE)
        axes.set(xlim=(0, 1), xticks=(0.25, 0.5, 0.75))
        plots.percent(axes.xaxis)
        plots.note(axes, "IBA not closest")
        axes.text(0.98, 0.02, "IBA closest", transform=axes.transAxes, ha="right", size=6.5, color="0.3")
    plots.logarithmic("y", *sheet.panels, holding=(0.5, 2))


def omega(sheet: Sheet, datasets: list[DataSet]) -> None:
    _cell_keys(sheet, {model: plots.dots(model) for model in _APPROXIMATIONS}, "Ω", OUTBREAK.value)
    for data, axes in _panels(sheet, datasets, "Ω in S-DN", "Error in Ω: model − S-DN"):
        simulated, others = data.beside_simulation("outbreak_size", reversed(_APPROXIMATIONS))
        for model, rows in others.items():
            plots.points(axes, simulated["omega"], rows["omega"] - simulated["omega"], **plots.dots(model))
        axes.axvspan(0, OUTBREAK.value, **_SHADE)
        axes.set(xlim=(0, 1.02), xticks=(0.1, 0.5, 0.9))
    plots.around_zero(*sheet.panels)


def reff(sheet: Sheet, datasets: list[DataSet]) -> None:
    _cell_keys(sheet, {model: plots.dots(model) for model in _APPROXIMATIONS}, styles.REFF, SPREADING.value)
    for data, axes in _panels(sheet, datasets, f"{styles.REFF} in S-DN", f"{styles.REFF}: model / S-DN"):
        simulated, others = data.beside_simulation("reff", reversed(_APPROXIMATIONS))
        for model, rows in others.items():
            ratios = (rows["reff"] / simulated["reff"]).replace(np.inf, np.nan)
            plots.points(axes, simulated["reff"], ratios, **plots.dots(model, 1.8))
    least, _ = plots.logarithmic("x", *sheet.panels, holding=(SPREADING.value, 1))
    plots.logarithmic("y", *sheet.panels)
    for axes in sheet.panels:
        axes.axvspan(least, SPREADING.value, **_SHADE)
        axes.axhline(1, **styles.REFERENCE)


def spreaders(sheet: Sheet, datasets: list[DataSet]) -> None:
    looks = {model: plots.dots(model, 2) for model in ("S-DN", "S-SN")}
    sheet.legend(plots.dot_keys(looks) | {"The strongest tenth": Patch(**_SHADE)})
    for data, axes in _panels(sheet, datasets, "Rank of the index case", styles.REFF, in_focus=True):
        simulated, others = data.beside_simulation("by_index_case", looks, **data.focus[0])
        order = simulated["reff_separate"].sort_values(ascending=False, kind="stable").index
        ranks = np.arange(len(order)) + 1
        for model, rows in others.items():
            ranked = rows.reindex(order)
            plots.points(axes, ranks, ranked["reff"], (0, ranked["reff_se"]), **looks[model])
        axes.axvspan(0.8, np.ceil(len(order) / 10) + 0.5, **_SHADE)
    plots.logarithmic("x", *sheet.panels)
    plots.from_zero(*sheet.panels)


def convergence(sheet: Sheet, datasets: list[DataSet]) -> None:
    models = paper.MODELS[:3]  # WMT's R_eff is a constant
    day = {"linestyle": "dotted", **styles.REFERENCE}
    sheet.legend(styles.line_keys(models) | {"One day": Line2D([], [], **day)})
    for data, axes in _panels(
        sheet, datasets, styles.HOURS, f"{styles.REFF} (% of its final value)", in_focus=True
    ):
        for model in models:
            rows = data.rows("reff_course", model=model, **data.focus[0])
            final = rows["reff"].iloc[-1] or np.nan
            plots.curve(axes, rows["hours"], rows["reff"] / final, np.nan, model)
        if rows["hours"].max() >= _DAY:
            axes.axvline(_DAY, **day)
        axes.set(ylim=(0, 1.04))
        axes.locator_params(axis="x", nbins=4, steps=[1, 2, 5, 10])
        plots.percent(axes.yaxis)


def source(sheet: Sheet, datasets: list[DataSet]) -> None:
    looks = {"IBA": plots.dots("IBA"), "Guessing among the cases": plots.dots("CB") | {"color": "0.4"}}
    _cell_keys(sheet, looks, "Ω", OUTBREAK.value)
    for data, axes in _panels(sheet, datasets, "Ω in S-DN", "Source found (%)"):
        simulated, _ = data.beside_simulation("outbreak_size", ())
        rows = data.rows("non_null_detection").set_index(["beta", "mu"]).reindex(simulated.index)
        for column, look in zip(("success", "guess"), looks.values(), strict=True):
            plots.points(axes, simulated["omega"], rows[column], **look)
        axes.axvspan(0, OUTBREAK.value, **_SHADE)
        axes.set(xlim=(0, 1.02), xticks=(0.1, 0.5, 0.9))
        plots.percent(axes.yaxis)
    plots.from_zero(*sheet.panels)


def equal_cost(sheet: Sheet, datasets: list[DataSet]) -> None:
    for measures, label in ((("omega", "omega_all"), "Ω"), (("reff",), styles.REFF)):
        rows = [_methods(data.rows("equal_cost"), measures) for data in datasets]
        names = list(dict.fromkeys(name for own in rows for name in own.index))
        panels = []
        for first in range(0, len(datasets), _IN_A_ROW):
            _, row = sheet.row(4.6 * len(names)).split(24 / sheet.width)
            boxes = row.divided(min(len(datasets), _IN_A_ROW), gap=4, right=3)
            for data, own, box in zip(datasets[first:], rows[first:], boxes, strict=False):
                panels.append(sheet.axes(box, data.heading))
                _bars(panels[-1], own.reindex(names), named=box is boxes[0])
                panels[-1].set_xlabel(f"Mean error of {label}")
        longest = max(axes.dataLim.x1 for axes in panels)
        for axes in panels:
            axes.set_xlim(0, 1.4 * longest if longest > 0 else 1)
            axes.locator_params(axis="x", nbins=3, steps=[1, 2, 5, 10])


def _methods(rows: pd.DataFrame, measures: tuple[str, ...]) -> pd.DataFrame:
    rows = pd.concat([where(rows, measure=measure) for measure in measures])
    names = [
        f"S-DN, {count:,.0f} realisations"
        if method == "S-DN"
        else method.replace(" x ", " × ") + (", on non-null outbreaks" if measure == "omega" else "")
        for method, measure, count in zip(rows["method"], rows["measure"], rows["realisations"], strict=True)
    ]
    return rows.set_axis(names).groupby(level=0, sort=False).first()


def _bars(axes: Axes, rows: pd.DataFrame, named: bool) -> None:
    places = np.arange(len(rows))
    inks = [styles.colour(str(name).split()[0].rstrip(",")) for name in rows.index]
    axes.barh(places, rows["error"], 0.65, color=inks, alpha=0.75)
    plots.points(axes, rows["error"], places, (rows["error_se"], 0), color="black")
    for place, (error, margin) in enumerate(zip(rows["error"], rows["error_se"].fillna(0), strict=True)):
        if np.isfinite(error):
            axes.text(error + margin, place, f" {error:#.2g}", va="center_baseline", size=6.5)
    axes.set(yticks=places if named else [], ylim=(len(rows) - 0.4, -0.6))
    if named:
        axes.set_yticklabels(rows.index)
