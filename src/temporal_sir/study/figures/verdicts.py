"""Figures of the paper's main conclusions: every reading, and the picture behind each conclusion."""

import textwrap
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from temporal_sir.plotting import canvas, panels, styles
from temporal_sir.study import paper
from temporal_sir.study.claims.thresholds import OUTBREAK, SPREADING
from temporal_sir.study.figures.layouts import Plotted, a_panel_each
from temporal_sir.study.tables import where
from temporal_sir.study.vocabulary import CONCLUSIONS, OPTIONS

VERDICTS: dict[str, dict[str, Any]] = {
    "reproduced": {"color": "#0072B2", "marker": "o"},
    "not reproduced": {"color": "#D55E00", "marker": "X"},
    "undecided": {"color": "#777777", "marker": "s"},
}
_READINGS = {
    "agrees with the paper": VERDICTS["reproduced"],
    "disagrees": VERDICTS["not reproduced"],
    "undecided": VERDICTS["undecided"],
    "not counted": {"color": "#999999", "marker": "o", "markerfacecolor": "white"},
}
_APPROXIMATIONS = ("IBA", "S-SN", "WMT")
_SHADE: dict[str, Any] = {"color": "0.92", "linewidth": 0, "zorder": 0, "label": "Little spreads"}


def readings(datasets: list[Plotted]) -> Figure:
    """Every reading of the paper's main conclusions.

    Each mark is one reading, and the black diamond is our first. On the shaded side of the line a reading
    meets our threshold; some are judged at a dotted line instead, a looser or stricter one. Where a
    conclusion depends on the reading, it has a row for each option of the choice that matters most. Readings
    that a worthless model passes too are not counted. Brackets mark networks for which the paper makes no
    such claim.
    """
    strips = {name: own for name in CONCLUSIONS if (own := _strips(datasets, name))}
    pairs = [list(strips)[k : k + 2] for k in range(0, len(strips), 2)]
    heights = [17 + 3.3 * max(len(strips[name]) for name in pair) for pair in pairs] or [20]
    figure = canvas.figure(height=sum(heights) + 6)
    places = figure.add_gridspec(len(heights), 2, height_ratios=np.subtract(heights, 15), hspace=0.05)
    for k, (name, own) in enumerate(strips.items()):
        axes = figure.add_subplot(places[k // 2, k % 2])
        axes.set(title=textwrap.fill(CONCLUSIONS[name].short, 28), xlabel=CONCLUSIONS[name].axis)
        _draw_strips(axes, own)
    return figure


def _strips(datasets: list[Plotted], statement: str) -> dict[str, pd.DataFrame]:
    """The readings in each row of a statement's panel, by the row's label."""
    strips = {}
    for data in datasets:
        rows = data.rows("specifications", statement=statement)
        for found in data.rows("statements", statement=statement).to_dict("records"):
            context = not found["counts"] and found["dataset"] in paper.DATASETS
            if found["depends_on"] in rows and len(datasets) <= 3 and not context:
                for option, own in rows.groupby(found["depends_on"], sort=False):
                    strips[f"{data.label}: {OPTIONS.get(str(option), [option])[0]}"] = own
            else:
                strips[f"({data.label})" if context else data.label] = rows
    return strips


def _draw_strips(axes: Axes, strips: dict[str, pd.DataFrame]) -> None:
    rows = pd.concat([own.assign(row=k) for k, own in enumerate(strips.values())], ignore_index=True)
    rows["y"] = rows["row"] + 0.6 * (rows.index * 0.618 % 1 - 0.5)  # evenly scattered, and always the same
    kinds = rows["verdict"].map(dict(zip(VERDICTS, _READINGS, strict=False)))
    kinds = kinds.where(rows["informative"].astype(bool), "not counted")
    for kind, look in _READINGS.items():
        own = rows[kinds == kind]
        panels.points(axes, own["value"], own["y"], label=kind, markersize=2.4, markeredgewidth=0.3, **look)
    first = where(rows, released=True)
    axes.plot(
        first["value"], first["row"], "Dk", label="first reading", zorder=3, ms=4.5, mfc="none", mew=0.8
    )
    ours, sign = first[["limit", "sign"]].iloc[0]
    for limit in rows["limit"].unique():
        axes.axvline(limit, color="0.3", linewidth=0.6, linestyle="solid" if limit == ours else "dotted")
    low, high = axes.get_xlim()
    axes.axvspan(ours, high if ">" in sign else low, color="#EAF3FA", zorder=0)
    axes.set_yticks(range(len(strips)), list(strips))
    for row in rows.drop_duplicates("dataset")["row"].iloc[1:]:
        axes.axhline(row - 0.5, color="0.75", linewidth=0.4)
    axes.set(xlim=(low, high), ylim=(len(strips) - 0.4, -0.6))
    axes.locator_params(axis="x", nbins=5)


def verdict_curves(datasets: list[Plotted]) -> Figure:
    """Which model follows the simulated prevalence.

    A point for each index case that can spread, at each focus setting: the IBA's root mean square (RMS)
    distance from S-DN over that of the closer of S-SN and WMT. Below the line the IBA is the closest.
    """
    figure, made = a_panel_each(datasets, ("Index cases, in order (%)", "RMS: IBA / closest other model"))
    for data, axes in made:
        for k, cell in enumerate(data.focus_cells):
            _, rows = data.beside_simulation("curves", _APPROXIMATIONS, resample=0, **cell)
            ratios = np.sort((rows["IBA"]["rms"] / np.fmin(rows["S-SN"]["rms"], rows["WMT"]["rms"])).dropna())
            shares = 100 * (np.arange(len(ratios)) + 0.5) / len(ratios)
            axes.plot(shares, ratios, styles.marker(k), markersize=1.6, label=f"β = {cell['beta']:g}")
        axes.axhline(1, **styles.REFERENCE)
    panels.logarithmic(*(axes.yaxis for axes in figure.axes), including=(0.5, 2))
    return figure


def verdict_omega(datasets: list[Plotted]) -> Figure:
    """The error in outbreak size.

    Each model's outbreak size Ω minus that of S-DN, with a point for each cell of the grid. The better model
    lies nearer the line; above it, a model overestimates.
    """
    figure, made = a_panel_each(datasets, (styles.SIMULATED_OMEGA, "Error in Ω: model − S-DN"))
    for data, axes in made:
        simulated, others = data.beside_simulation("outbreak_size", _APPROXIMATIONS)
        for model, rows in others.items():
            errors = rows["omega"] - simulated["omega"]
            axes.plot(simulated["omega"], errors, label=model, **styles.dots(model))
        axes.axvspan(0, OUTBREAK.value, **_SHADE)
        axes.axhline(0, **styles.REFERENCE)
        axes.set_xlim(0, 1.02)
    return figure


def verdict_reff(datasets: list[Plotted]) -> Figure:
    """The error in the effective reproduction number.

    Each model's R_eff over that of S-DN, with a point for each cell of the grid. The better model lies
    nearer the line; above it, a model overestimates.
    """
    figure, made = a_panel_each(datasets, ("R_eff in S-DN", "R_eff: model / S-DN"))
    for data, axes in made:
        simulated, others = data.beside_simulation("reff", _APPROXIMATIONS)
        for model, rows in others.items():
            ratios = (rows["reff"] / simulated["reff"]).replace(np.inf, np.nan)
            look = styles.dots(model, 1.8) | {"zorder": 2 + (model == "IBA")}
            axes.plot(simulated["reff"], ratios, label=model, **look)
    least, _ = panels.logarithmic(*(axes.xaxis for axes in figure.axes), including=(SPREADING.value, 1))
    panels.logarithmic(*(axes.yaxis for axes in figure.axes), including=[1])
    for axes in figure.axes:
        axes.axvspan(least, SPREADING.value, **_SHADE)
        axes.axhline(1, **styles.REFERENCE)
    return figure


def verdict_spreaders(datasets: list[Plotted]) -> Figure:
    """The strongest spreaders on the static network.

    Each index case's R_eff at the first focus setting, with one standard error, ranked on separate runs of
    S-DN. The static network underestimates the strongest where its squares lie below S-DN in the grey band.
    """
    figure, made = a_panel_each(datasets, ("Rank of the index case", "R_eff"))
    for data, axes in made:
        simulated, others = data.beside_simulation("by_index_case", ("S-DN", "S-SN"), **data.focus)
        order = simulated["reff_separate"].sort_values(ascending=False, kind="stable").index
        ranks = np.arange(len(order)) + 1
        for model, rows in others.items():
            reff, error = rows.reindex(order)[["reff", "reff_se"]].to_numpy().T
            panels.points(axes, ranks, reff, y_error=error, label=model, **styles.dots(model, 2))
        axes.axvspan(0.8, np.ceil(len(order) / 10) + 0.5, **_SHADE | {"label": "The strongest tenth"})
    panels.logarithmic(*(axes.xaxis for axes in figure.axes))
    return figure


def verdict_convergence(datasets: list[Plotted]) -> Figure:
    """How soon the effective reproduction number settles.

    R_eff over time at the first focus setting, as a share of its final value. The dotted line marks one day.
    It must level off once the index cases have recovered.
    """
    figure, made = a_panel_each(datasets, (styles.HOURS, "R_eff (% of its final value)"))
    for data, axes in made:
        for model in ("IBA", "S-DN", "S-SN"):  # WMT's R_eff is a constant
            hours, reff = data.rows("reff_course", model=model, **data.focus)[["hours", "reff"]].to_numpy().T
            axes.plot(hours, 100 * reff / (reff[-1] or np.nan), label=model, **styles.LINES[model])
        if hours[-1] >= 24:
            axes.axvline(24, linestyle="dotted", **styles.REFERENCE)
    return figure


def verdict_source(datasets: list[Plotted]) -> Figure:
    """Source detection against guessing.

    How often the source of an outbreak that spread is found, with a point for each cell of the grid. What
    the IBA adds is its height above a guess among the cases. The scale is logarithmic.
    """
    figure, made = a_panel_each(datasets, (styles.SIMULATED_OMEGA, "Source found (%)"))
    for data, axes in made:
        simulated, _ = data.beside_simulation("outbreak_size", ())
        rows = data.rows("non_null_detection").set_index(["beta", "mu"]).reindex(simulated.index)
        guessing = styles.dots("CB") | {"color": "0.4"}
        axes.plot(simulated["omega"], 100 * rows["success"], label="IBA", **styles.dots("IBA"))
        axes.plot(simulated["omega"], 100 * rows["guess"], label="Guessing among the cases", **guessing)
        axes.axvspan(0, OUTBREAK.value, **_SHADE)
        axes.set_xlim(0, 1.02)
    panels.logarithmic(*(axes.yaxis for axes in figure.axes), including=[100])
    return figure
