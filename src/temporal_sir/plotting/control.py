"""What a measure achieves: lists of people against their length, and plans against their cost."""

from collections.abc import Collection
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from temporal_sir.plotting import canvas, styles
from temporal_sir.wording import method_name

_SERIES = {"degree": 0, "strength": 1, "reff": 2}


def control_figure(scores: pd.DataFrame) -> Figure:
    """One task's scores, with a panel for the later contacts and one for the same."""
    titles = {"later": "On later contacts: what to expect", "same": "On the contacts it was chosen from"}
    with canvas.style():
        figure = canvas.figure(170, 70)
        for axes, (stage, title) in zip(figure.subplots(1, 2), titles.items(), strict=True):
            draw_control(axes, scores[scores["scored_on"] == stage])
            axes.set_title(title)
        figure.legend(*axes.get_legend_handles_labels(), loc="outside right center", handlelength=2.6)
    return figure


def draw_control(axes: Axes, rows: pd.DataFrame) -> None:
    """One data set's scores for one task and one ``scored_on``. The lines are labelled for a legend."""
    if rows.empty:
        axes.text(0.5, 0.5, "not scored", ha="center", va="center", transform=axes.transAxes)
        axes.set(xticks=[], yticks=[])
        return
    immunised = rows["task"].iloc[0] == "immunise"
    others = iter(range(len(_SERIES), 99))
    look: dict[str, Any]
    for method, own in rows.groupby("method", sort=False):
        if method == "greedy":
            look = {"color": "black", "marker": "o", "linewidth": 1.6, "zorder": 3}
        elif method == "random":
            look = {"color": styles.GREY, "marker": "x"}
        else:
            position = _SERIES[str(method)] if method in _SERIES else next(others)
            look = {**styles.series(position), "marker": styles.marker(position + 1)}
        if len(own) < rows["count"].nunique():  # a line would claim scores that were not measured
            look["linestyle"] = "none"
        count, cases, error = (own[name].to_numpy(float) for name in ("count", "cases", "cases_se"))
        if immunised:
            cases, error = 100 * (1 - cases / cases[0]), 100 * error / cases[0] * (count > 0)
        axes.plot(count, cases, label=canvas.label(method_name(str(method))), **look)
        axes.vlines(count, cases - error, cases + error, color=look["color"], linewidth=0.6)
    axes.set_xlabel("People immunised" if immunised else "People watched")
    axes.set_ylabel("Cases averted (%)" if immunised else "Cases before the alarm")
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.set_ylim(bottom=min(axes.dataLim.y0, 0), top=100 if immunised else 1.05 * rows["cases"].max())


def draw_plans(axes: Axes, table: pd.DataFrame, filled: Collection[str]) -> None:
    """A point for each row of a comparison, with two standard errors. The first row is doing nothing."""
    table = table.assign(averted=100 * table["averted"].fillna(0), averted_se=100 * table["averted_se"])
    best = table[table["plan"].isin([table["plan"].iloc[0], *filled])].sort_values(["days_away", "averted"])
    axes.plot(best["days_away"], best["averted"], **styles.REFERENCE)
    keys = []
    for position, row in enumerate(table.fillna(0).to_dict("records")):
        colour = styles.series(position - 1)["color"] if position else styles.GREY
        look: dict[str, Any] = {
            "color": colour,
            "marker": styles.marker(position),
            "markerfacecolor": colour if row["plan"] in filled else "none",
            "markeredgewidth": 1,
            "markersize": 6,
            "linestyle": "none",
        }
        errors = {"xerr": 2 * row["days_away_se"], "yerr": 2 * row["averted_se"], "elinewidth": 0.6}
        axes.errorbar(row["days_away"], row["averted"], **errors, **look)
        tests = f" ({row['tests']:,.0f} tests)" if row["tests"] else ""
        keys.append(Line2D([], [], label=canvas.label(row["plan"], 36) + tests, **look))
    axes.set(xlabel="Person-days away", ylabel="Cases averted (%)")
    axes.set_ylim(top=103)
    axes.figure.legend(
        handles=keys,
        loc="outside lower left",
        title="Filled: worth considering",
        alignment="left",
    )
