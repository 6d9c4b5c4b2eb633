"""Figures of earlier releases that no page shows any more. Each is drawn if its file is asked for."""

import pandas as pd
from matplotlib.figure import Figure

from temporal_sir.plotting import canvas, heat_maps, panels
from temporal_sir.study.figures.layouts import Plotted, a_panel_each, a_row_each
from temporal_sir.study.figures.verdicts import VERDICTS


def overview(datasets: list[Plotted]) -> Figure:
    """Every statement's number and verdict, under the first reading."""
    rows = pd.concat([data.rows("statements").assign(x=k) for k, data in enumerate(datasets)]).sort_index()
    rows["y"], names = pd.factorize(rows["says"] + " (" + rows["criterion"] + ")")
    figure = canvas.figure(120 + 20 * len(datasets), 25 + 4.5 * len(names))
    axes = figure.subplots()
    for verdict, own in rows.groupby("verdict"):
        panels.points(axes, own["x"], own["y"], label=verdict, **VERDICTS[str(verdict)])
    for x, y, value in rows[["x", "y", "value"]].to_numpy():
        axes.text(x + 0.1, y, panels.short(value), va="center")
    axes.set_xticks(range(len(datasets)), [data.label for data in datasets])
    axes.set_yticks(range(len(names)), names)
    axes.set(xlim=(-0.3, len(datasets) - 0.2), ylim=(len(names), -1))
    return figure


def open_omega_averages(datasets: list[Plotted]) -> Figure:
    """Three ways to average the outbreak size in S-DN."""
    ways = {"Non-null, pooled": "omega", "Non-null, by index case": "omega_per_case", "All": "omega_all"}
    figure, rows = a_row_each(datasets, 56)
    for data, part in rows:
        maps = {title: data.cells("outbreak_size", column, model="S-DN") for title, column in ways.items()}
        data.draw(part, maps, heat_maps.OMEGA)
    return figure


def open_rms_readings(datasets: list[Plotted]) -> Figure:
    """The RMS distance from S-DN, read on the prevalence and on the cases so far."""
    figure, made = a_panel_each(datasets, ("RMS of S-SN", "RMS of the IBA"))
    for data, axes in made:
        _, rows = data.beside_simulation("rms", ("S-SN", "IBA"))
        for column, label in (("rms", "Prevalence"), ("rms_cumulative", "Cases so far")):
            axes.plot(rows["S-SN"][column], rows["IBA"][column], ".", label=label)
    panels.diagonal(*figure.axes)
    return figure


def open_detection_baselines(datasets: list[Plotted]) -> Figure:
    """Source detection and guessing, with and without null outbreaks."""
    figure, rows = a_row_each(datasets, 50)
    for data, part in rows:
        scores = {"IBA": "success", "Guessing": "guess"}
        maps = {f"{k}, all": data.cells("source_detection", v, method="IBA") for k, v in scores.items()}
        maps |= {f"{k}, non-null": data.cells("non_null_detection", v) for k, v in scores.items()}
        data.draw(part, {title: 100 * cells for title, cells in maps.items()}, heat_maps.SUCCESS)
    return figure


def open_iba_error(datasets: list[Plotted]) -> Figure:
    """The IBA minus the simulation."""
    return _errors(datasets, {"Ω": ("outbreak_size", "omega", "IBA"), "R_eff": ("reff", "reff", "IBA")})


def extension_contact_based(datasets: list[Plotted]) -> Figure:
    """The outbreak size in the IBA and in CB, minus that of all simulated outbreaks."""
    shown = {f"Ω in {model}": ("outbreak_size", "omega_all", model) for model in ("IBA", "CB")}
    return _errors(datasets, shown)


def _errors(datasets: list[Plotted], shown: dict[str, tuple[str, str, str]]) -> Figure:
    figure, rows = a_row_each(datasets, 66)
    for data, part in rows:
        maps = {
            title: data.cells(table, column, model=model) - data.cells(table, column, model="S-DN")
            for title, (table, column, model) in shown.items()
        }
        data.draw(part, maps, heat_maps.around_zero("Model − S-DN", list(maps.values())))
    return figure
