"""The paper's figures, for any data sets. ``catalogue`` says which function draws which."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from temporal_sir.plotting import canvas, heat_maps, panels, styles
from temporal_sir.plotting.panels import ADDED
from temporal_sir.study import paper
from temporal_sir.study.figures.layouts import Plotted, a_row_each
from temporal_sir.study.tables import where
from temporal_sir.study.vocabulary import cell_name

_COMPARED = ("IBA", "S-SN")
_CURVES = 46  # millimetres, for a row of them


def prevalence(datasets: list[Plotted]) -> Figure:
    """Prevalence.

    Prevalence against time in the four models, for two index cases at each focus setting. A good model
    rises and falls with the black curve, S-DN. The simulations are means over outbreaks that spread, with
    bands of two standard errors. Each panel gives the exact chance that its index case infects anyone.
    """
    figure, rows = a_row_each(datasets, _height_of_curves(datasets[0]))
    for data, part in rows:
        _prevalence(part, data)
    return figure


def prevalence_and_size(datasets: list[Plotted]) -> Figure:
    """Prevalence and outbreak size.

    Above, prevalence against time in the four models, for two index cases at each focus setting. A good
    model rises and falls with the black curve, S-DN. The simulations are means over outbreaks that spread,
    with bands of two standard errors. Below, the final outbreak size Ω in the IBA and in S-DN: compare where
    their contours run. {maps}
    """
    (data,) = datasets
    figure, (above, below) = panels.rows([data.heading, ""], [_height_of_curves(data), 66])
    _prevalence(above, data)
    data.draw(below, data.by_model("outbreak_size", "omega", ("IBA", "S-DN")), heat_maps.OMEGA)
    return figure


def _curves(data: Plotted) -> list[pd.DataFrame]:
    in_cells = (data.rows("prevalence", **cell) for cell in data.focus_cells)
    return [own for rows in in_cells for _, own in rows.groupby("individual")]


def _height_of_curves(data: Plotted) -> float:
    return _CURVES * -(-len(_curves(data)) // 2) + 8


def _prevalence(part: SubFigure, data: Plotted) -> None:
    curves = _curves(data)
    made = panels.grid(part, [""] * len(curves), 2, styles.HOURS, "Prevalence")
    for axes, rows in zip(made, curves, strict=True):
        first = where(rows, model="S-DN").iloc[0]
        who = f"individual {first['individual']} (ID {canvas.label(first['index_case'], 20)})"
        axes.set_title(f"{cell_name(first['beta'], first['mu'])}, {who}")
        _courses(axes, rows, "prevalence")
        chance, count = first["spreading_chance"], first["non_null_outbreaks"]
        sample = f"Chance of spreading {100 * chance:.3g}%; {count:,.0f} outbreaks"
        if (widest := 2 * rows["prevalence_se"].max()) > 0:
            sample += f"; bands up to ±{widest:.1g}"
        panels.note(axes, sample if count > 0 else "Cannot spread on the dynamic network")
    panels.from_zero(*made, room=1.14)


def _courses(axes: Axes, rows: pd.DataFrame, column: str) -> None:
    for model in paper.MODELS:
        hours, values, errors = where(rows, model=model)[["hours", column, f"{column}_se"]].to_numpy(float).T
        simulated = np.isfinite(errors).any()  # a thin line leaves the band in view
        axes.plot(hours, values, label=model, linewidth=0.6 if simulated else 1.1, **styles.LINES[model])
        if simulated:
            band = (values - 2 * errors, values + 2 * errors)
            axes.fill_between(hours, *band, color=styles.colour(model), alpha=0.3, linewidth=0)
    axes.margins(x=0)


def static_size(datasets: list[Plotted]) -> Figure:
    """Outbreak size in the static and well-mixed models.

    The final outbreak size Ω in S-SN and in WMT, beside S-DN, which they should match. A contour further to
    the lower left means larger outbreaks. {maps}
    """
    figure, [(data, part)] = a_row_each(datasets, 60)
    maps = data.by_model("outbreak_size", "omega", ("S-SN", "WMT"))
    maps[f"{ADDED}S-DN"] = data.cells("outbreak_size", "omega", model="S-DN")
    data.draw(part, maps, heat_maps.OMEGA)
    return figure


def reff_by_case(datasets: list[Plotted]) -> Figure:
    """Effective reproduction number of each index case.

    The final R_eff of each index case in the IBA (left) and in S-SN (right), against S-DN. Points on the
    diagonal agree, and those below it are underestimated. Bars are one standard error.
    """
    figure, rows = a_row_each(datasets, 88)
    for data, part in rows:
        simulated, others = data.beside_simulation("by_index_case", _COMPARED, **data.focus)
        titles = [f"{model}, {cell_name(**data.focus)}" for model in others]
        made = panels.grid(part, titles, 2, "R_eff in S-DN", "R_eff in the model")
        for axes, (model, own) in zip(made, others.items(), strict=True):
            look = styles.dots(model, 3.5) | {"markeredgecolor": "white", "markeredgewidth": 0.3}
            panels.points(axes, simulated["reff"], own["reff"], simulated["reff_se"], own["reff_se"], **look)
        panels.diagonal(*made)
    return figure


def reff_maps(datasets: list[Plotted]) -> Figure:
    """Effective reproduction number.

    The final R_eff, averaged over index cases, in the four models, on a logarithmic scale. Compare the thick
    contours, at 1: in red cells an index case infects more than one person. {maps}
    """
    figure, [(data, part)] = a_row_each(datasets, 128)
    maps = data.by_model("reff", "reff", paper.MODELS)
    data.draw(part, maps, heat_maps.decades("R_eff", list(maps.values()), around_one=True), columns=2)
    return figure


def reff_course_and_detection(datasets: list[Plotted]) -> Figure:
    """Effective reproduction number over time, and source detection.

    Above, R_eff against time, averaged over index cases, with bands of two standard errors. A good model
    steps up with the black curve, S-DN. Below, how often the IBA finds the source from everyone's final
    state, beside a guess among the cases. Outbreaks that infect nobody count, and there both are always
    right: what the IBA adds is the difference between the maps. {maps}
    """
    (data,) = datasets
    figure, (above, below) = panels.rows([data.heading, ""], [60, 66])
    (axes,) = panels.grid(above, [cell_name(**data.focus)], 1, styles.HOURS, "R_eff")
    _courses(axes, data.rows("reff_course", **data.focus), "reff")
    panels.from_zero(axes)
    _detection(below, data)
    return figure


def detection(datasets: list[Plotted]) -> Figure:
    """Source detection.

    How often the IBA finds the source from everyone's final state, beside a guess among the cases. Outbreaks
    that infect nobody count, and there both are always right: what the IBA adds is the difference between
    the maps. {maps}
    """
    figure, rows = a_row_each(datasets, 72)
    for data, part in rows:
        _detection(part, data)
    return figure


def _detection(part: SubFigure, data: Plotted) -> None:
    columns = {"IBA": "success", f"{ADDED}guessing among the cases": "guess"}
    maps = {title: data.cells("source_detection", name, method="IBA") for title, name in columns.items()}
    data.draw(part, {title: 100 * cells for title, cells in maps.items()}, heat_maps.SUCCESS)


def rms(datasets: list[Plotted]) -> Figure:
    """Distance from the simulated prevalence.

    The root mean square (RMS) distance of the IBA and of S-SN from the prevalence of S-DN, over index cases
    and snapshots. Paler is closer. The noise floor is the distance between two runs of S-DN: where a model
    is as pale as that, no error can be seen. The floor rises where some index cases spread so rarely that
    their mean rests on one or two outbreaks. {maps}
    """
    figure, rows = a_row_each(datasets, 60)
    maps = [
        data.by_model("rms", "rms", _COMPARED)
        | {f"{ADDED}noise floor": data.cells("rms", "rms", model="S-DN")}
        for data in datasets
    ]
    scale = heat_maps.decades("RMS distance from S-DN", [list(own.values()) for own in maps])
    for (data, part), own in zip(rows, maps, strict=True):
        data.draw(part, own, scale)
    return figure
