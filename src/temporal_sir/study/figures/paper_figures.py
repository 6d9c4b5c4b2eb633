"""The layouts of the paper's figures, for any data sets."""

import pandas as pd
from matplotlib.axes import Axes

from temporal_sir.plotting import canvas, scales, styles
from temporal_sir.plotting.sheet import Box, Sheet
from temporal_sir.study import paper
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import DataSet, cell_name, values_of, where

_MAP_HEIGHT = 52
_COMPARED = ("IBA", "S-SN")


def prevalence(sheet: Sheet, datasets: list[DataSet]) -> None:
    sheet.legend(styles.line_keys(paper.MODELS))
    for data in datasets:
        panels: list[Axes] = []
        for cell in data.focus:
            rows = data.rows("prevalence", **cell)
            individuals = [own for _, own in rows.groupby("individual")]
            headings = [data.heading if k == 0 and not panels else "" for k in range(len(individuals))]
            for box, own in zip(sheet.in_pairs(34, headings), individuals, strict=True):
                simulated = where(own, model="S-DN").iloc[0]
                who = f"individual {simulated['individual']} (ID {canvas.label(simulated['index_case'], 20)})"
                panels.append(box.panel(f"{cell_name(**cell)}, {who}"))
                plots.courses(panels[-1], own, "prevalence", "Prevalence")
                plots.note(panels[-1], _sample(simulated))
        plots.from_zero(*panels, room=1.14)


def _sample(simulated: "pd.Series[float]") -> str:
    chance, count = simulated["spreading_chance"], simulated["non_null_outbreaks"]
    if not count > 0:
        return "Cannot spread on the dynamic network"
    return f"Chance of spreading {100 * chance:.3g}%; {count:,.0f} non-null outbreaks"


def prevalence_and_size(sheet: Sheet, datasets: list[DataSet]) -> None:
    (data,) = datasets
    prevalence(sheet, datasets)
    data.draw(sheet.row(_MAP_HEIGHT), data.by_model("outbreak_size", "omega", ("IBA", "S-DN")), scales.OMEGA)


def static_size(sheet: Sheet, datasets: list[DataSet]) -> None:
    (data,) = datasets
    maps = data.by_model("outbreak_size", "omega", ("S-SN", "WMT"))
    data.draw(sheet.row(_MAP_HEIGHT, data.heading), maps, scales.OMEGA)


def reff_by_case(sheet: Sheet, datasets: list[DataSet]) -> None:
    for data in datasets:
        cell = data.focus[0]
        simulated, others = data.beside_simulation("by_index_case", _COMPARED, **cell)
        titles = [f"{model} against S-DN, {cell_name(**cell)}" for model in _COMPARED]
        panels = sheet.row(68, data.heading).panels(titles, gap=20, right=11)
        for axes, (model, own) in zip(panels, others.items(), strict=True):
            look = plots.dots(model, 3.5) | {"markeredgecolor": "white", "markeredgewidth": 0.3}
            plots.points(axes, simulated["reff"], own["reff"], (simulated["reff_se"], own["reff_se"]), **look)
            axes.set(xlabel=f"{styles.REFF} in S-DN", ylabel=f"{styles.REFF} in {model}")
        plots.against_diagonal(*panels)


def reff_maps(sheet: Sheet, datasets: list[DataSet]) -> None:
    (data,) = datasets
    for heading, models in ((data.heading, paper.MODELS[:2]), ("", paper.MODELS[2:])):
        data.draw(sheet.row(_MAP_HEIGHT, heading), data.by_model("reff", "reff", models), scales.REFF)


def reff_course_and_detection(sheet: Sheet, datasets: list[DataSet]) -> None:
    (data,) = datasets
    left, right = sheet.row(48, data.heading).split(0.46)
    axes = left.panel(cell_name(**data.focus[0]))
    plots.courses(axes, data.rows("reff_course", **data.focus[0]), "reff", styles.REFF)
    plots.from_zero(axes, room=1.2)
    spacing = {"handlelength": 2.2, "columnspacing": 0.8, "handletextpad": 0.4, "borderaxespad": 0.5}
    axes.legend(loc="upper center", ncols=4, **spacing)
    _detection_map(right, data)


def detection(sheet: Sheet, datasets: list[DataSet]) -> None:
    boxes = sheet.in_pairs(48 if len(datasets) > 1 else 90, [data.heading for data in datasets])
    for box, data in zip(boxes, datasets, strict=True):
        _detection_map(box, data)


def _detection_map(box: Box, data: DataSet) -> None:
    found = data.cells("source_detection", "success", method="IBA")
    data.draw(box, {"Detection, null outbreaks included": found}, scales.SUCCESS)


def rms(sheet: Sheet, datasets: list[DataSet]) -> None:
    floor = "Noise floor"  # not in the paper, so it takes none of the paper's letters
    maps = [
        data.by_model("rms", "rms", _COMPARED) | {floor: data.cells("rms", "rms", model="S-DN")}
        for data in datasets
    ]
    scale = scales.logarithmic("RMS distance from S-DN", values_of(maps))
    for data, own in zip(datasets, maps, strict=True):
        data.draw(sheet.row(42, data.heading), own, scale, unlettered=(floor,))
