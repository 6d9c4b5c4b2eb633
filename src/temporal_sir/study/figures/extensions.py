"""The extensions' figures. They need ``extensions: true``, and their names begin with ``extension_``."""

import numpy as np
from matplotlib.figure import Figure

from temporal_sir.plotting import panels, styles
from temporal_sir.plotting.control import draw_control
from temporal_sir.study import paper
from temporal_sir.study.figures.layouts import Plotted, a_panel_each, a_row_each
from temporal_sir.study.tables import where
from temporal_sir.study.vocabulary import cell_name

# The tables name the simulation-based detector after the model that it simulates.
_DETECTORS = {
    "guess": ("Guessing", styles.GREY),
    "IBA": ("IBA likelihood", styles.colour("IBA")),
    "S-DN": ("Simulation-based", "#332288"),
}
_CONTROLS = {
    "Immunising": {"task": "immunise", "scored_on": "same"},
    "Immunising, later": {"task": "immunise", "scored_on": "later"},
    "Watching": {"task": "sentinels", "scored_on": "same"},
    "Watching, later": {"task": "sentinels", "scored_on": "later"},
}


def extension_detection_methods(datasets: list[Plotted]) -> Figure:
    """Source detection by method.

    Guessing, the paper's IBA likelihood and the simulation-based detector on the same outbreaks that spread.
    Above, how often the source is ranked first. Below, how often the smallest set that holds 90% of the
    probability contains the source, against the probability stated for it, at each setting tried; open marks
    have half of the people observed. Under the grey line a method is overconfident. Error bars are one
    standard error.
    """
    beta, mu = paper.FOCUS_CELLS[1]  # always among the extensions' cells
    figure, made = a_panel_each(
        datasets,
        (f"Observed; {cell_name(beta, mu)}", "Source ranked first (%)"),
        ("Stated probability (%)", "Set contains the source (%)"),
    )
    for data, first, coverage in made:
        for k, (method, (name, ink)) in enumerate(_DETECTORS.items()):
            rows = data.rows("detection_methods", method=method)
            own = where(rows, beta=beta, mu=mu).set_index("observed").reindex([1.0, 0.5])
            places = np.arange(2) + 0.27 * (k - 1)
            first.bar(places, own["top1"], 0.24, color=ink, label=name)
            panels.points(first, places, own["top1"], y_error=own["top1_se"], color="black")
            for observed, own in rows.groupby("observed"):
                columns = own[["stated", "coverage", "stated_se", "coverage_se"]].to_numpy().T
                face = ink if observed == 1 else "white"
                panels.points(coverage, *columns, color=ink, marker=styles.marker(k), markerfacecolor=face)
        first.set_xticks([0, 1], ["Everyone", "Half"])
        coverage.plot((0.9, 1), (0.9, 1), **styles.REFERENCE)
        panels.percent(first.yaxis, coverage.xaxis, coverage.yaxis)
    return figure


def extension_control(datasets: list[Plotted]) -> Figure:
    """Whom to immunise, and whom to watch.

    The share of cases averted by immunising the people whom each method chooses (higher is better), and the
    cases before one of the people whom it watches gives the alarm (lower is better). In the panels marked
    later, people are chosen on the earlier part of the record and scored on the rest, which shows whether a
    choice lasts. Bars are one standard error.
    """
    figure, rows = a_row_each(datasets, 52)
    for data, part in rows:
        for axes, (title, wanted) in zip(part.subplots(1, len(_CONTROLS)), _CONTROLS.items(), strict=True):
            axes.set_title(title)
            draw_control(axes, data.rows("control", **wanted))
    return figure
