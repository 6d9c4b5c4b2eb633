"""The page's pictures, drawn from its tables. Each is one panel, so that it stays legible on a phone."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MultipleLocator

from temporal_sir.assessment.tables import Tables
from temporal_sir.comparison.comparing import Comparison
from temporal_sir.network import ContactNetwork
from temporal_sir.pages.rendering import picture
from temporal_sir.pages.words import percent
from temporal_sir.plotting import canvas
from temporal_sir.plotting.outbreaks import draw_groups, draw_sizes, group_name, time_unit
from temporal_sir.plotting.trees import draw_tree, tree_height

_MOST_BARS = 15
_MOST_COLOURS = 7  # more would repeat
_MOST_SHAPES = 600  # more are smaller as a PNG


def pictures(tables: Tables, network: ContactNetwork, comparison: Comparison) -> dict[str, str]:
    """The ``src`` of each picture, by the name of its table, or "" if that is empty."""
    record, tall = network.observed, max(tree_height(len(tables["tree"]), most=110), 56)
    drawings: dict[str, tuple[Any, float]] = {
        "activity": (partial(_activity, record=record), 48),
        "rhythm": (partial(_rhythm, record=record), 48),
        "mixing": (_mixing, 66),
        "sizes": (_sizes, 52),
        "durations": (_durations, 52),
        "places": (_shares, 16 + 5 * min(len(tables["places"]), _MOST_BARS)),
        "plans": (lambda axes, _: comparison.draw(axes), 62 + 4 * len(comparison.plans)),
        "transmissions": (draw_groups, 66),
        "tree": (partial(_tree, network=network, people=tables["risk"]), tall),
    }
    drawn = dict.fromkeys(drawings, "")
    for name, (draw, height) in drawings.items():
        if len(table := tables[name]):
            crowded = name == "tree" and len(table) > _MOST_SHAPES
            drawn[name] = picture(lambda axes: draw(axes, table), height, crowded=crowded)  # noqa: B023
    return drawn


def overview(tables: Tables) -> Figure:
    """How large outbreaks are, how long they last, and in which places or groups they spread."""
    by_part = tables["places"] if len(tables["places"]) else tables["group-risk"]
    panels = [(_sizes, tables["sizes"]), (_durations, tables["durations"]), (_shares, by_part)]
    panels = [(draw, table) for draw, table in panels if len(table)]
    with canvas.style():
        figure = canvas.figure(85 * len(panels), 60)
        for number, (draw, table) in enumerate(panels, 1):
            draw(figure.add_subplot(1, len(panels), number), table)
    return figure


def _activity(axes: Axes, table: pd.DataFrame, record: ContactNetwork) -> None:
    pairs, hours = table["contacts_per_hour"] * record.window / 3600, np.append(table["hour"], record.hours)
    if record.dated:
        axes.stairs(pairs, dates.date2num(record.date_at(0)) + hours / 24, fill=True)
        ticks = dates.AutoDateLocator(minticks=3, maxticks=7)
        axes.xaxis.set(major_locator=ticks, major_formatter=dates.ConciseDateFormatter(ticks))
    else:
        unit, length = time_unit(record.hours)
        axes.stairs(pairs, hours / length, fill=True)
        axes.set_xlabel(f"{unit.capitalize()} since the record began")
    axes.set_ylabel("Pairs together at a time")
    axes.margins(x=0)


def _rhythm(axes: Axes, table: pd.DataFrame, record: ContactNetwork) -> None:
    axes.bar(table["hour"] + 0.5, table["contacts_per_hour"] * record.window / 3600, width=0.85)
    clock = "Hour of the day" if record.dated else "Hours after the time of day at which the record began"
    axes.set(xlabel=clock, ylabel="Pairs together at a time", xlim=(0, 24))
    axes.xaxis.set_major_locator(MultipleLocator(3))


def _mixing(axes: Axes, table: pd.DataFrame) -> None:
    draw_groups(axes, table)
    axes.set(xlabel="With whom", ylabel="Whose contacts")


def _sizes(axes: Axes, table: pd.DataFrame) -> None:
    table = table[table["size"] > 0]  # as in the sentences, an immune person brings nothing in
    draw_sizes(axes, table["size"], table["outbreaks"])
    axes.set_ylabel("How often")


def _durations(axes: Axes, table: pd.DataFrame) -> None:
    unit, length = time_unit(24 * table["to_days"].max())
    axes.stairs(100 * table["share"], np.append(0, table["to_days"]) * 24 / length, fill=True)
    axes.set(xlabel=f"{unit.capitalize()} from the first case to the last", ylabel="How often (%)")


def _shares(axes: Axes, table: pd.DataFrame) -> None:
    """The share of infections in each place, or caused by each group."""
    top = table.nlargest(_MOST_BARS, "share_of_transmissions")
    names = [canvas.label(name, 24) or group_name("") for name in top.iloc[:, 0]]
    bars = axes.barh(range(len(top)), top["share_of_transmissions"])
    axes.bar_label(bars, list(map(percent, top["share_of_transmissions"])), padding=2)
    axes.set_yticks(range(len(top)), names)
    what = "that happen there" if "place" in table else "caused"
    axes.set(xlabel=f"Share of infections {what}", xticks=[], ylim=(len(top) - 0.4, -0.6))
    axes.margins(x=0.15)


def _tree(axes: Axes, table: pd.DataFrame, network: ContactNetwork, people: pd.DataFrame) -> None:
    """The cases are coloured by the place where they were infected, or else by group."""
    by_group = table["case"].map(people.set_index("id")["group"])
    colours = table["place"].fillna("outside") if network.places else by_group
    times = ["infected", "infectious", "recovered"]
    shifted = table.assign(**{time: table[time] - table["infected"].min() for time in times})
    groups = dict(zip(table["case"], colours, strict=True)) if colours.nunique() <= _MOST_COLOURS else None
    draw_tree(axes, shifted, network.window, groups, stop=network.snapshots - int(table["infected"].min()))
    axes.set_xlabel(axes.get_xlabel().replace("the record began", "the first case"))
    axes.set_yticks([])  # real people's IDs would make an invented outbreak look like a real one
