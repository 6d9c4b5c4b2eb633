"""How much the choices matter that the paper leaves open."""

from typing import Any

from temporal_sir.plotting import scales, styles
from temporal_sir.plotting.sheet import Sheet
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import DataSet, on_grid, values_of

_AVERAGES = {
    "Non-null, pooled": "omega",
    "Non-null, by index case": "omega_per_case",
    "All outbreaks": "omega_all",
}
_READINGS: dict[str, tuple[str, dict[str, Any]]] = {
    "Prevalence I": ("rms", {"color": "#332288", "marker": "o"}),
    "Cumulative cases I + R": ("rms_cumulative", {"color": "#E69F00", "marker": "^"}),
}


def omega_averages(sheet: Sheet, datasets: list[DataSet]) -> None:
    for data in datasets:
        rows = data.rows("outbreak_size", model="S-DN")
        maps = {title: on_grid(rows, column) for title, column in _AVERAGES.items()}
        data.draw(sheet.row(34, data.heading), maps, scales.OMEGA)


def rms_readings(sheet: Sheet, datasets: list[DataSet]) -> None:
    sheet.legend(plots.dot_keys({name: look for name, (_, look) in _READINGS.items()}))
    panels = []
    for data, box in zip(datasets, sheet.in_pairs(56, [data.heading for data in datasets]), strict=True):
        panels.append(box.panel("Below the line the IBA is closer"))
        _, rows = data.beside_simulation("rms", ("S-SN", "IBA"))
        for column, look in _READINGS.values():
            plots.points(panels[-1], rows["S-SN"][column], rows["IBA"][column], markersize=2.2, **look)
        panels[-1].set(xlabel="RMS of S-SN from S-DN", ylabel="RMS of the IBA from S-DN")
    limits = plots.logarithmic("x", *panels, holding=())
    plots.logarithmic("y", *panels, holding=limits)
    for axes in panels:
        axes.plot(limits, limits, **styles.REFERENCE)


def detection_baselines(sheet: Sheet, datasets: list[DataSet]) -> None:
    for data in datasets:
        everything, spreading = data.rows("source_detection", method="IBA"), data.rows("non_null_detection")
        maps = {
            f"{method}, {outbreaks}": on_grid(rows, column)
            for outbreaks, rows in (("all", everything), ("non-null", spreading))
            for method, column in (("IBA", "success"), ("Guessing", "guess"))
        }
        counts = (rows["trials"].max() for rows in (everything, spreading))
        trials = "{:,.0f} outbreaks a cell, and {:,.0f} non-null ones".format(*counts)
        data.draw(sheet.row(31, f"{data.heading}: {trials}"), maps, scales.SUCCESS)


def iba_error(sheet: Sheet, datasets: list[DataSet]) -> None:
    columns = []
    for table, column, label in (("outbreak_size", "omega", "Ω"), ("reff", "reff", styles.REFF)):
        maps = [
            {f"{label}: IBA − S-DN": data.errors(table, column, ["IBA"])["IBA − S-DN"]} for data in datasets
        ]
        columns.append((maps, scales.diverging(f"Error in {label}", values_of(maps))))
    for k, data in enumerate(datasets):
        for box, (maps, scale) in zip(sheet.columns(36, [data.heading, ""]), columns, strict=True):
            data.draw(box, maps[k], scale)


def null_outbreaks(sheet: Sheet, datasets: list[DataSet]) -> None:
    differences = []
    for data in datasets:
        rows = data.rows("null_outbreaks")
        left, right = sheet.row(34, data.heading).split(0.64)
        maps = {"Exact": on_grid(rows, "null_probability"), "S-DN": on_grid(rows, "null_share")}
        data.draw(left, maps, scales.NULL_SHARE)
        axes = right.split(0.05)[1].panel("Difference in each cell")
        exact, look = rows["null_probability"], plots.dots("S-DN", 1.2)
        plots.points(axes, exact, rows["null_share"] - exact, (0, rows["expected_sd"]), **look)
        axes.set(xlabel="Exact share (%)", ylabel="S-DN − exact (points)", xlim=(-0.03, 1.03))
        plots.percent(axes.xaxis, axes.yaxis)
        differences.append(axes)
    plots.around_zero(*differences)


def museum(sheet: Sheet, datasets: list[DataSet]) -> None:
    rows = [sheet.columns(28, ["" if row else data.heading for data in datasets]) for row in range(3)]
    for box, data in zip(rows[0], datasets, strict=True):
        data.draw(box, data.by_model("outbreak_size", "omega", ("IBA", "S-DN")), scales.OMEGA)
    for box, data in zip(rows[1], datasets, strict=True):
        data.draw(box, data.by_model("reff", "reff", ("S-SN", "S-DN")), scales.REFF)
    for box, data in zip(rows[2], datasets, strict=True):
        everything = data.cells("source_detection", "success", method="IBA")
        data.draw(
            box, {"All": everything, "Non-null": data.cells("non_null_detection", "success")}, scales.SUCCESS
        )
