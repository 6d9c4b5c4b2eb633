"""The layouts of the paper's figures, for any data sets."""

from collections.abc import Sequence

import pandas as pd

from temporal_sir.plotting import heat_maps, scales, styles
from temporal_sir.plotting.sheet import Sheet, Span
from temporal_sir.study import paper
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import TableSet, cells, heading, network, shortened, where

_BETA, _MU = paper.FOCUS_CELLS[0]
_MAP_HEIGHT = 52
_COMPARED = ("IBA", "S-SN")


def prevalence(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    sheet.legend(styles.line_keys(paper.MODELS))
    for dataset in datasets:
        panels = []
        for row, (beta, mu) in enumerate(paper.FOCUS_CELLS):
            rows = where(tables["prevalence"], dataset=dataset, beta=beta, mu=mu)
            spans = sheet.row(32, "" if row else heading(tables, dataset))[0].split(0.5)
            for individual, span in enumerate(spans, start=1):
                own = where(rows, individual=individual)
                who = shortened(own["index_case"].iloc[0])
                (axes,) = span.panels([f"β = {beta}, individual {individual} (ID {who})"])
                plots.courses(axes, own, "prevalence", "Prevalence")
                panels.append(axes)
        plots.from_zero(*panels)


def prevalence_and_size(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    for dataset in datasets:
        prevalence(sheet, tables, [dataset])
        maps = _by_model(tables["outbreak_size"], "omega", dataset, ("IBA", "S-DN"))
        (span,) = sheet.row(_MAP_HEIGHT, "")
        heat_maps.draw(span, maps, scales.omega(), network(tables, dataset)["window"])


def static_size(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    for dataset in datasets:
        (span,) = sheet.row(_MAP_HEIGHT, heading(tables, dataset))
        maps = _by_model(tables["outbreak_size"], "omega", dataset, ("S-SN", "WMT"))
        heat_maps.draw(span, maps, scales.omega(), network(tables, dataset)["window"])


def reff_by_case(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    for dataset in datasets:
        rows = where(tables["by_index_case"], dataset=dataset, beta=_BETA, mu=_MU).set_index("index_case")
        simulated = where(rows, model="S-DN")
        (span,) = sheet.row(68, heading(tables, dataset))
        panels = span.panels([f"{model} against S-DN, β = {_BETA}" for model in _COMPARED], gap=20, right=11)
        for axes, model in zip(panels, _COMPARED, strict=True):
            own = where(rows, model=model).reindex(simulated.index)
            plots.points(
                axes,
                simulated["reff"],
                own["reff"],
                simulated["reff_se"],
                own["reff_se"],
                color=styles.colour(model),
                marker=styles.MARKERS[model],
                markeredgecolor="white",
                markersize=3.5,
                markeredgewidth=0.3,
            )
            axes.set(xlabel=f"{styles.REFF} in S-DN", ylabel=f"{styles.REFF} in {model}")
        plots.against_diagonal(*panels)


def reff_maps(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    for dataset in datasets:
        for title, models in ((heading(tables, dataset), paper.MODELS[:2]), ("", paper.MODELS[2:])):
            (span,) = sheet.row(_MAP_HEIGHT, title)
            maps = _by_model(tables["reff"], "reff", dataset, models)
            heat_maps.draw(
                span, maps, scales.reff(tables["reff"]["reff"]), network(tables, dataset)["window"]
            )


def reff_course_and_detection(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    for dataset in datasets:
        left, right = sheet.row(48, heading(tables, dataset))[0].split(0.48)
        (axes,) = left.panels([f"β = {_BETA}, μ = {_MU}"])
        rows = where(tables["reff_course"], dataset=dataset, beta=_BETA, mu=_MU)
        plots.courses(axes, rows, "reff", styles.REFF)
        plots.from_zero(axes)
        axes.set_ylim(top=1.15 * axes.get_ylim()[1])  # room for the legend
        spacing = {"handlelength": 2.4, "columnspacing": 0.9, "handletextpad": 0.4, "borderaxespad": 0.6}
        axes.legend(loc="upper center", ncols=4, **spacing)
        _detection_map(right, tables, dataset)


def detection(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    spans = sheet.row(48 if len(datasets) > 1 else 90, *(heading(tables, dataset) for dataset in datasets))
    for span, dataset in zip(spans, datasets, strict=True):
        _detection_map(span, tables, dataset)


def rms(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    table = tables["rms"]
    scale = scales.linear("RMS distance from S-DN", table[table["model"].isin(_COMPARED)]["rms"], "YlGnBu")
    for dataset in datasets:
        (span,) = sheet.row(_MAP_HEIGHT, heading(tables, dataset))
        maps = _by_model(table, "rms", dataset, _COMPARED)
        heat_maps.draw(span, maps, scale, network(tables, dataset)["window"])


def _detection_map(span: Span, tables: TableSet, dataset: str) -> None:
    found = cells(tables["source_detection"], "success", dataset=dataset, method="IBA")
    heat_maps.draw(span, {"Source detection": found}, scales.success(), network(tables, dataset)["window"])


def _by_model(
    table: pd.DataFrame, column: str, dataset: str, models: Sequence[str]
) -> dict[str, pd.DataFrame]:
    return {model: cells(table, column, dataset=dataset, model=model) for model in models}
