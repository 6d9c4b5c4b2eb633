"""The page's pictures, drawn from its tables. Each is one panel, so that it stays legible on a phone."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MultipleLocator

from temporal_sir.assessment.tables import Tables
from temporal_sir.control.trial import Trial
from temporal_sir.plotting import canvas, styles
from temporal_sir.plotting.control import draw_control
from temporal_sir.plotting.outbreaks import draw_groups, draw_sizes, group_name, group_style, time_unit
from temporal_sir.plotting.trees import draw_tree, tree_height

_WIDTH = 88.0  # millimetres
_MOST_GROUPS = 12
_MOST_SHAPES = 600  # more are smaller as a PNG


def pictures(tables: Tables, trial: Trial) -> dict[str, str]:
    """The ``src`` of each picture, or "" if its table is empty."""
    network, groups = trial.whole.network, trial.whole.process.groups
    by_id = None if groups is None else dict(zip(network.ids.tolist(), groups, strict=True))
    cut = (
        (trial.stages["later"][1].network.origin - network.origin) / 3600 if "later" in trial.stages else None
    )
    tree = partial(draw_tree, window=network.window, groups=by_id, stop=network.snapshots)
    control = tables["control"]
    drawings: dict[str, tuple[Callable[..., None], pd.DataFrame, float]] = {
        "activity": (partial(_activity, hours=network.record.hours, cut=cut), tables["activity"], 48),
        "rhythm": (partial(_rhythm, dated=network.dated), tables["rhythm"], 48),
        "mixing": (_mixing, tables["mixing"], 66),
        "sizes": (lambda axes, rows: draw_sizes(axes, rows["size"], rows["outbreaks"]), tables["sizes"], 52),
        "durations": (_durations, tables["durations"], 52),
        "people": (_people, tables["risk"], 66),
        "tree": (tree, tables["tree"], max(tree_height(len(tables["tree"]), most=110), 66)),
        "transmissions": (draw_groups, tables["transmissions"], 66),
        "sensitivity": (_sensitivity, tables["sensitivity"], 48),
        **{
            f"{task} {stage}": (
                _control,
                control[(control["task"] == task) & (control["scored_on"] == stage)],
                68,
            )
            for task in ("immunise", "sentinels")
            for stage in ("same", "later")
        },
    }
    drawn = dict.fromkeys(drawings, "")
    with canvas.style():
        for name, (draw, table, height) in drawings.items():
            if len(table):
                figure = canvas.figure(_WIDTH, height)
                draw(figure.subplots(), table)
                crowded = name in ("people", "tree") and len(table) > _MOST_SHAPES
                drawn[name] = canvas.data_uri(figure, "png" if crowded else "svg")
    return drawn


def _activity(axes: Axes, table: pd.DataFrame, hours: float, cut: float | None) -> None:
    unit, length = time_unit(hours)
    axes.stairs(table["contacts_per_hour"], np.append(table["hour"], hours) / length, fill=True)
    if cut is not None:
        axes.axvline(cut / length, color="black", linestyle="dashed", linewidth=0.7)
    axes.set(
        xlabel=f"{unit.capitalize()} since the record began",
        ylabel="Contacts per hour",
        xlim=(0, hours / length),
    )


def _rhythm(axes: Axes, table: pd.DataFrame, dated: bool) -> None:
    axes.bar(table["hour"] + 0.5, table["contacts_per_hour"], width=0.85)
    clock = (
        "Hour of the day, on the file's clock"
        if dated
        else "Hours after the time of day at which the record began"
    )
    axes.set(xlabel=clock, ylabel="Contacts per hour", xlim=(0, 24))
    axes.xaxis.set_major_locator(MultipleLocator(3))


def _mixing(axes: Axes, table: pd.DataFrame) -> None:
    draw_groups(axes, table)
    axes.set(xlabel="With whom", ylabel="Whose contacts")


def _durations(axes: Axes, table: pd.DataFrame) -> None:
    unit, length = time_unit(24 * table["to_days"].max())
    axes.stairs(100 * table["share"], np.append(0, table["to_days"]) * 24 / length, fill=True)
    axes.set(xlabel=f"{unit.capitalize()} until the last infection", ylabel="Share of those that spread (%)")


def _people(axes: Axes, table: pd.DataFrame) -> None:
    groups = sorted(set(table["group"]))
    shown = table if 1 < len(groups) <= _MOST_GROUPS else table.assign(group=groups[0])
    for group, own in shown.groupby("group"):
        look = {"linestyle": "", "alpha": 0.8, **group_style(str(group), groups)}
        axes.plot(100 * own["risk"], 100 * own["share_of_transmissions"], label=group_name(group), **look)
    axes.set(
        xlabel="Risk of catching it (%)",
        ylabel="Share of all infections caused (%)",
        xlim=(0, None),
        ylim=(0, None),
    )
    if shown is table:
        axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), handlelength=1)


def _control(axes: Axes, table: pd.DataFrame) -> None:
    draw_control(axes, table)
    axes.set_title(
        f"On {'later' if table['scored_on'].iloc[0] == 'later' else 'the same'} contacts", weight="bold"
    )
    axes.figure.legend(loc="outside lower center", ncols=2, handlelength=2.6, labelspacing=0.25)


def _sensitivity(axes: Axes, table: pd.DataFrame) -> None:
    left = table["cases"] * (1 - table["averted"])
    for shift, name, cases, colour in (
        (-0.2, "nothing done", table["cases"], styles.GREY),
        (0.2, "our list immunised", left, "C0"),
    ):
        axes.bar_label(
            axes.bar(np.arange(3) + shift, cases, 0.38, color=colour, label=name), fmt="%.1f", padding=1
        )
    axes.set_xticks(range(3), ["β halved", "as assumed", "β doubled"])
    axes.set_ylabel("Cases per introduction")
    axes.margins(y=0.15)
    axes.figure.legend(loc="outside upper center", ncols=2, handlelength=1.2)
