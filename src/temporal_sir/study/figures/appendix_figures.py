"""The WMT misprint, and the order of the continuous-time model's agreement with the IBA."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.lines import Line2D

from temporal_sir.plotting import styles
from temporal_sir.plotting.log_axis import power_of_ten
from temporal_sir.plotting.sheet import Sheet, Span
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import TableSet, heading, in_pairs, where

_FORMS: dict[str, dict[str, Any]] = {
    "continuous": {"color": "#56B4E9", "marker": "o"},
    "Euler": {"color": "#E69F00", "marker": "s"},
    "Euler as printed": {"color": "#332288", "marker": "^"},
    "Euler as printed, a snapshot later": {"color": "#882255", "marker": "v", "linestyle": "dashed"},
}
_RISE: dict[str, Any] = {"color": styles.GREY, "linewidth": 1.6, "alpha": 0.6}


def wmt_misprint(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    curves: dict[str, tuple[str, dict[str, Any]]] = {
        "WMT, with −μI": ("prevalence", styles.LINES["WMT"]),
        "As printed, with −μR": ("prevalence_as_printed", {"color": styles.GREY}),
    }
    sheet.legend({label: Line2D([], [], **style) for label, (_, style) in curves.items()})
    panels = []
    for dataset, span in _spans(sheet, tables, datasets, 36):
        rows = where(tables["wmt_misprint"], dataset=dataset)
        (axes,) = span.panels([f"β = {rows['beta'].iloc[0]:g}, μ = {rows['mu'].iloc[0]:g}"])
        for label, (column, style) in curves.items():
            axes.plot(rows["hours"], rows[column], label=label, **style)
        axes.set(xlabel=styles.HOURS, ylabel="Prevalence")
        axes.margins(x=0)
        panels.append(axes)
    plots.from_zero(*panels)


def first_order(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    keys = {form[0].upper() + form[1:]: style for form, style in _FORMS.items()} | {"IBA's rise": _RISE}
    sheet.legend({label: Line2D([], [], **style) for label, style in keys.items()})
    table, gaps = tables["first_order"], {"Prevalence I": "prevalence_gap", "Cases I + R": "cumulative_gap"}
    values = table[[*gaps.values(), "effect"]].to_numpy(float)
    lowest = int(np.floor(np.log10(values[values > 0].min(initial=1e-4))))
    decades = {"x": range(int(np.ceil(np.log10(table["beta"].min()))), 0), "y": range(0, lowest - 1, -4)}
    for dataset, span in _spans(sheet, tables, datasets, 42):
        rows = where(table, dataset=dataset).sort_values("beta")
        panels = span.panels(list(gaps), gap=4)
        for axes, column in zip(panels, gaps.values(), strict=True):
            axes.set(xscale="log", yscale="log", xlabel="β", ylim=(10.0**lowest, 1))
            axes.set_xlim(table["beta"].min() / 2, table["beta"].max() * 3.5)
            for form, style in _FORMS.items():
                own = where(rows, form=form)
                axes.plot(own["beta"], own[column].where(own[column] > 0), label=form, **style)
            axes.plot(own["beta"], own["effect"].where(own["effect"] > 0), **_RISE)
            for axis, exponents in ((axes.xaxis, decades["x"]), (axes.yaxis, decades["y"])):
                axis.set_ticks([10.0**k for k in exponents], [power_of_ten(k) for k in exponents])
            axes.minorticks_off()
            axes.grid()
        panels[0].set_ylabel("Largest gap from the IBA")
        panels[1].tick_params(labelleft=False)


def _spans(
    sheet: Sheet, tables: TableSet, datasets: Sequence[str], height: float
) -> Iterator[tuple[str, Span]]:
    """Two data sets to a row."""
    for pair in in_pairs(datasets):
        headings = [heading(tables, dataset) for dataset in pair]
        if len(pair) < 2 < len(datasets):
            headings.append("")
        yield from zip(pair, sheet.row(height, *headings), strict=False)
