"""Maps of how much the choices matter that the paper leaves open."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from temporal_sir.plotting import heat_maps, scales, styles
from temporal_sir.plotting.sheet import Sheet
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import TableSet, cells, heading, network, where


def omega_averages(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    averages = {
        "Non-null, pooled": "omega",
        "Non-null, by index case": "omega_per_case",
        "All outbreaks": "omega_all",
    }
    for dataset in datasets:
        rows = where(tables["outbreak_size"], dataset=dataset, model="S-DN")
        maps = {title: cells(rows, column) for title, column in averages.items()}
        (span,) = sheet.row(34, heading(tables, dataset))
        heat_maps.draw(span, maps, scales.omega(), network(tables, dataset)["window"])


def rms_readings(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    table = tables["rms"]
    scale = scales.logarithmic("RMS from S-DN", table[["rms", "rms_cumulative"]], "YlGnBu", (-4, 0))
    for dataset in datasets:
        maps = {
            f"{name}, {reading}": cells(table, column, dataset=dataset, model=model)
            for reading, column in (("I", "rms"), ("I + R", "rms_cumulative"))
            for name, model in (("IBA", "IBA"), ("S-SN", "S-SN"), ("Noise", "S-DN"))
        }
        (span,) = sheet.row(26, heading(tables, dataset))
        heat_maps.draw(span, maps, scale, network(tables, dataset)["window"])


def detection_baselines(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    scores = {
        "IBA, all": "success",
        "Guessing, all": "guess",
        "IBA, non-null": "success_non_null",
        "Guessing, non-null": "guess_non_null",
    }
    for dataset in datasets:
        rows = where(tables["source_detection"], dataset=dataset, method="IBA")
        maps = {title: cells(rows, column) for title, column in scores.items()}
        (span,) = sheet.row(31, heading(tables, dataset))
        heat_maps.draw(span, maps, scales.success(), network(tables, dataset)["window"])


def iba_error(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    columns = []
    for table, column, title, symbol in (
        ("outbreak_size", "omega", "Outbreak size", "Ω"),
        ("reff", "reff", "Reproduction number", styles.REFF),
    ):
        errors = {dataset: _iba_minus_simulation(tables[table], column, dataset) for dataset in datasets}
        everywhere = np.concatenate([error.to_numpy().ravel() for error in errors.values()])
        columns.append((title, errors, scales.diverging(f"{symbol}: IBA − S-DN", everywhere)))
    for dataset in datasets:
        spans = sheet.row(36, heading(tables, dataset))[0].split(0.5)
        for span, (title, errors, scale) in zip(spans, columns, strict=True):
            heat_maps.draw(span, {title: errors[dataset]}, scale, network(tables, dataset)["window"])


def null_outbreaks(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    scale = scales.share("Share of null outbreaks", "Purples")
    differences = []
    for dataset in datasets:
        rows = where(tables["null_outbreaks"], dataset=dataset)
        left, right = sheet.row(34, heading(tables, dataset))[0].split(0.64)
        maps = {"Exact": cells(rows, "null_probability"), "S-DN": cells(rows, "null_share")}
        heat_maps.draw(left, maps, scale, network(tables, dataset)["window"])
        (axes,) = right.split(0.05)[1].panels(["Difference in each cell"])
        exact = rows["null_probability"]
        dots = {"color": styles.colour("S-DN"), "ecolor": "0.7", "marker": "o", "markersize": 1.3}
        plots.points(axes, exact, rows["null_share"] - exact, None, rows["expected_sd"], **dots)
        axes.axhline(0, **styles.REFERENCE)
        axes.set(xlabel="Exact share", ylabel="S-DN − exact", xlim=(-0.03, 1.03))
        axes.locator_params(nbins=5, steps=[1, 2, 5, 10])
        differences.append(axes)
    reach = 1.05 * max(np.abs(axes.dataLim.intervaly).max() for axes in differences) or 1
    for axes in differences:
        axes.set_ylim(-reach, reach)


def museum(sheet: Sheet, tables: TableSet, datasets: Sequence[str]) -> None:
    sizes, reff, found = (tables[name] for name in ("outbreak_size", "reff", "source_detection"))
    found = where(found, method="IBA")
    measures = (
        (scales.omega(), {model: (where(sizes, model=model), "omega") for model in ("IBA", "S-DN")}),
        (
            scales.reff(reff["reff"]),
            {model: (where(reff, model=model), "reff") for model in ("S-SN", "S-DN")},
        ),
        (scales.success(), {"All outbreaks": (found, "success"), "Non-null": (found, "success_non_null")}),
    )
    for row, (scale, sources) in enumerate(measures):
        spans = sheet.row(28, *("" if row else heading(tables, dataset) for dataset in datasets))
        for span, dataset in zip(spans, datasets, strict=True):
            maps = {title: cells(rows, column, dataset=dataset) for title, (rows, column) in sources.items()}
            heat_maps.draw(span, maps, scale, network(tables, dataset)["window"])


def _iba_minus_simulation(table: pd.DataFrame, column: str, dataset: str) -> pd.DataFrame:
    rows = where(table, dataset=dataset)
    return cells(rows, column, model="IBA") - cells(rows, column, model="S-DN")
