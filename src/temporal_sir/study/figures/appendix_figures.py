"""The WMT misprint, and the order of the continuous-time model's agreement with the IBA."""

from typing import Any

from matplotlib.lines import Line2D

from temporal_sir.plotting import styles
from temporal_sir.plotting.sheet import Sheet
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import DataSet, cell_name

_TERMS: dict[str, tuple[str, dict[str, Any]]] = {
    "WMT, with −μI": ("prevalence", styles.LINES["WMT"]),
    "As printed, with −μR": ("prevalence_as_printed", {"color": styles.GREY}),
}
_FORMS: dict[str, dict[str, Any]] = {
    "continuous": {"color": "#56B4E9", "marker": "o"},
    "Euler": {"color": "#E69F00", "marker": "s"},
    "Euler as printed": {"color": "#332288", "marker": "^"},
    "Euler as printed, a snapshot later": {"color": "#882255", "marker": "v", "linestyle": "dashed"},
}
_GAPS = {"Prevalence I": "prevalence_gap", "Cases I + R": "cumulative_gap"}
_RISE: dict[str, Any] = {"color": styles.GREY, "linewidth": 1.6, "alpha": 0.6}


def wmt_misprint(sheet: Sheet, datasets: list[DataSet]) -> None:
    sheet.legend({label: Line2D([], [], **style) for label, (_, style) in _TERMS.items()})
    for data, box in zip(datasets, sheet.in_pairs(36, [data.heading for data in datasets]), strict=True):
        rows = data.rows("wmt_misprint")
        axes = box.panel(cell_name(rows["beta"].iloc[0], rows["mu"].iloc[0]))
        for column, style in _TERMS.values():
            axes.plot(rows["hours"], rows[column], **style)
        axes.set(xlabel=styles.HOURS, ylabel="Prevalence", xmargin=0)
    plots.from_zero(*sheet.panels)


def first_order(sheet: Sheet, datasets: list[DataSet]) -> None:
    keys = {form[0].upper() + form[1:]: style for form, style in _FORMS.items()} | {"IBA's rise": _RISE}
    sheet.legend({label: Line2D([], [], **style) for label, style in keys.items()})
    for data, box in zip(datasets, sheet.in_pairs(42, [data.heading for data in datasets]), strict=True):
        panels = box.panels(list(_GAPS), gap=4)
        for axes, column in zip(panels, _GAPS.values(), strict=True):
            for form, style in _FORMS.items():
                own = data.rows("first_order", form=form).sort_values("beta")
                axes.plot(own["beta"], own[column].where(own[column] > 0), label=form, **style)
            axes.plot(own["beta"], own["effect"].where(own["effect"] > 0), **_RISE)
            axes.set_xlabel("β")
            axes.grid()
        panels[0].set_ylabel("Largest gap from the IBA")
        panels[1].tick_params(labelleft=False)
    plots.logarithmic("x", *sheet.panels, holding=())
    plots.logarithmic("y", *sheet.panels)
