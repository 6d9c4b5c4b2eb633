"""Figures of what the paper left open."""

from typing import Any

from matplotlib.figure import Figure

from temporal_sir.plotting import heat_maps, panels, styles
from temporal_sir.study.figures.layouts import Plotted, a_panel_each, a_row_each

_FORMS: dict[str, dict[str, Any]] = {
    "continuous": {"color": "#56B4E9", "marker": "o"},
    "Euler": {"color": "#E69F00", "marker": "s"},
    "Euler as printed": {"color": "#332288", "marker": "^"},
    "Euler as printed, a snapshot later": {"color": "#882255", "marker": "v", "linestyle": "dashed"},
}


def open_null_outbreaks(datasets: list[Plotted]) -> Figure:
    """Null outbreaks, exact and simulated.

    The share of outbreaks in which the index case infects no one: S-DN minus the exact value, with a point
    for each cell of the grid. If the simulation is right, about two thirds of the bars, of one standard
    deviation, cross zero.
    """
    figure, made = a_panel_each(datasets, ("Exact share (%)", "S-DN − exact (points)"))
    for data, axes in made:
        rows = data.rows("null_outbreaks")
        exact, look = rows["null_probability"], styles.dots("S-DN", 1.2)
        panels.points(axes, exact, rows["null_share"] - exact, y_error=rows["expected_sd"], **look)
        axes.axhline(0, **styles.REFERENCE)
        panels.percent(axes.xaxis, axes.yaxis)
    return figure


def open_museum(datasets: list[Plotted]) -> Figure:
    """The museum data as published and corrected.

    The outbreak size Ω on SPM, whose IDs are rounded to single precision, and on SPM-corrected, whose IDs
    are as recorded. What differs between the rows is due to the merging of visitors. {maps}
    """
    figure, rows = a_row_each(datasets, 60)
    for data, part in rows:
        data.draw(part, data.by_model("outbreak_size", "omega", ("IBA", "S-DN", "S-SN")), heat_maps.OMEGA)
    return figure


def open_wmt_misprint(datasets: list[Plotted]) -> Figure:
    """The misprint in the well-mixed equations.

    Prevalence against time in WMT at the first focus setting, with the recovery term −μI that this study
    uses, and with −μR as printed in the manuscript, under which nobody ever recovers.
    """
    figure, made = a_panel_each(datasets, (styles.HOURS, "Prevalence"))
    for data, axes in made:
        rows = data.rows("wmt_misprint")
        axes.plot(rows["hours"], rows["prevalence"], label="With −μI", **styles.LINES["WMT"])
        axes.plot(rows["hours"], rows["prevalence_as_printed"], label="As printed", color=styles.GREY)
    return figure


def open_first_order(datasets: list[Plotted]) -> Figure:
    """Agreement of the continuous-time model with the IBA.

    The largest gap from the IBA over the first snapshots with contacts, as β and μ shrink in proportion. The
    forms are the continuous-time model, its Euler step with the current snapshot's contacts, and that step
    as printed, with the previous snapshot's, read at the same time or a snapshot later. The grey line is the
    IBA's own rise in cases, which is of first order: a gap that falls faster is of higher order.
    """
    figure, made = a_panel_each(datasets, ("β", "Gap in prevalence"), ("β", "Gap in cases so far"))
    for data, *both in made:
        for axes, column in zip(both, ("prevalence_gap", "cumulative_gap"), strict=True):
            for form, look in _FORMS.items():
                own = data.rows("first_order", form=form).sort_values("beta")
                axes.plot(own["beta"], own[column].where(own[column] > 0), label=form, **look)
            rise = own["effect"].where(own["effect"] > 0)
            axes.plot(own["beta"], rise, label="the IBA's rise", color=styles.GREY, linewidth=1.6)
    panels.logarithmic(*(axes.xaxis for axes in figure.axes))
    panels.logarithmic(*(axes.yaxis for axes in figure.axes))
    panels.legend(figure, columns=3)
    return figure
