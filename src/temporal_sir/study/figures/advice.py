"""Figures of what to use: on which networks the conclusions hold, and each method's error."""

import textwrap

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from temporal_sir.plotting import panels, styles
from temporal_sir.study import paper
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.figures.layouts import Plotted, a_panel_each
from temporal_sir.study.vocabulary import CONCLUSIONS

_FILLS = {"holds": "#9ECAE9", "depends": "#FBEFC0", "fails": "#F0A577"}
_EXPECTED = "Error in the expected size"


def networks(datasets: list[Plotted]) -> Figure:
    """Which conclusions carry over to other networks.

    Above, the conclusion on each network, with the percentage of readings that agree with the paper; a dash
    is undecided or cannot be judged, and brackets are as in Table 1. Below, mean errors over outbreak cells:
    the IBA's against two properties of the networks, which are numbered as on the right, and each method's in
    the expected outbreak size.
    """
    figure, (above, below) = panels.rows(["", ""], [72, 30 + 4 * len(datasets)])
    _draw_conclusions(above.subplots(), datasets)
    errors = pd.concat([data.rows("network_errors").assign(name=data.label) for data in datasets])
    pairs, chances, methods = below.subplots(1, 3, width_ratios=(3, 3, 4))
    for axes, columns, across, up in (
        (pairs, ["contacts_per_link", "iba_error"], "Contacts per pair that meets", "Error in Ω"),
        (chances, ["spreading_chance", "iba_error_all"], "Mean chance of spreading", _EXPECTED),
    ):
        axes.plot(*errors[columns].to_numpy().T, **styles.dots("IBA", 7.5))
        for number, place in enumerate(errors[columns].to_numpy(), start=1):
            axes.annotate(str(number), place, size=6, color="white", ha="center", va="center_baseline")
        axes.set(title="The IBA's error", xlabel=across, ylabel=up, xmargin=0.1)
    panels.logarithmic(pairs.xaxis)
    panels.from_zero(pairs, chances, room=1.1)
    places = range(len(errors))
    for column, model in {"iba": "IBA", "cb": "CB", "static": "S-SN", "simulation": "S-DN"}.items():
        label = f"{paper.SWEEP} runs" if model == "S-DN" else model
        methods.plot(errors[f"{column}_error_all"], places, label=label, **styles.dots(model, 3.5))
    methods.set_yticks(places, [f"{name}  {k}" for k, name in enumerate(errors["name"], start=1)])
    methods.set(title="Each method's error", xlabel=_EXPECTED, ylim=(len(errors) - 0.5, -1.6))
    methods.grid(axis="y")
    methods.legend(
        loc="upper center", ncols=4, handlelength=0.8, columnspacing=0.6, handletextpad=0.3, fontsize=6.5
    )
    return figure


def _draw_conclusions(axes: Axes, datasets: list[Plotted]) -> None:
    """A coloured table, with a row for each conclusion and a column for each data set."""
    for x, data in enumerate(datasets):
        found = data.rows("statements").set_index("statement").reindex(list(CONCLUSIONS))
        for y, name in enumerate(CONCLUSIONS):
            conclusion, support, counts = found[["conclusion", "support", "counts"]].iloc[y]
            axes.bar(x, 0.92, 0.95, y - 0.46, color=_FILLS.get(conclusion, "0.95"))
            word = f"({conclusion})" if data.name in paper.DATASETS and not counts else conclusion
            trivial = conclusion == "holds" and STATEMENTS[name].by_construction
            label = f"{word}\n{'trivially' if trivial else format(support, '.0%')}"
            axes.text(x, y, label if conclusion in _FILLS else "–", size=6, ha="center", va="center")
    axes.set_xticks(range(len(datasets)), [textwrap.fill(data.label, 9) for data in datasets])
    axes.set_yticks(range(len(CONCLUSIONS)), [textwrap.fill(one.short, 34) for one in CONCLUSIONS.values()])
    axes.set(title="Conclusions", xlim=(-0.5, len(datasets) - 0.5), ylim=(len(CONCLUSIONS) - 0.5, -0.5))
    axes.set_frame_on(False)
    axes.tick_params(length=0)


def equal_cost(datasets: list[Plotted]) -> Figure:
    """Accuracy for single people.

    The mean absolute error, over index cases, of the expected outbreak size and of R_eff at the first focus
    setting, against separate simulations. Shorter is better. The fewer runs of S-DN cost about as much as
    the IBA. The chance is that of infecting anyone.
    """
    figure, made = a_panel_each(datasets, (_EXPECTED, ""), ("Error in R_eff", ""))
    for data, *both in made:
        for axes, measure in zip(both, ("omega_all", "reff"), strict=True):
            rows = data.rows("equal_cost", measure=measure)
            names = [
                f"S-DN, {runs:,.0f} runs" if method == "S-DN" else method.replace(" x ", " × ")
                for method, runs in rows[["method", "realisations"]].to_numpy()
            ]
            inks = [styles.colour(method.split()[0]) for method in rows["method"]]
            bars = axes.barh(names, rows["error"], 0.65, color=inks, alpha=0.75)
            axes.bar_label(bars, fmt="%#.2g", padding=2, size=6.5)
            axes.set(xmargin=0.3, ylim=(len(rows) - 0.4, -0.6))
            axes.locator_params(axis="x", nbins=4)
    for _, *both in made[1:]:
        for axes, first in zip(both, made[0][1:], strict=True):
            axes.sharex(first)
            axes.autoscale(axis="x")
    return figure
