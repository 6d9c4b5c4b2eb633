"""The epidemic curve, the timeline of the cases, and the tree of their likeliest links."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from temporal_sir.investigation.findings import Findings
from temporal_sir.investigation.sentences import DOUBTFUL
from temporal_sir.kernels.periods import NEVER
from temporal_sir.network import DAY
from temporal_sir.pages.words import percent
from temporal_sir.plotting import canvas, styles

MOST_ROWS = 200
CURVE_HEIGHT = 45.0  # millimetres, as the rest
_ROW, _MARGINS = 3.3, 30.0
_NAMED_PLACES = 7  # as many as have colours of their own


class Pictures:
    """Each method draws on the given axes. Cases are in rows, each below its likeliest infector."""

    def __init__(self, found: Findings) -> None:
        self._found, self._network = found, found.network
        self._cases, self._names = found.cases, found.cases["case"].to_numpy()
        self._parent = pd.Index(self._names).get_indexer(pd.Index(found.cases["infector"].fillna("")))
        self._when = self._days(found.cases["when"].to_numpy())
        self._rows = self._tree_order()[:MOST_ROWS]
        self.height = _MARGINS + _ROW * len(self._rows)

    def figure(self) -> Figure:
        with canvas.style():
            figure = canvas.figure(canvas.WIDTH, CURVE_HEIGHT + self.height)
            top, bottom = figure.subfigures(2, squeeze=False, height_ratios=[CURVE_HEIGHT, self.height]).flat
            self.curve(top.subplots())
            for draw, axes in zip((self.timeline, self.links), bottom.subplots(1, 2), strict=True):
                draw(axes)
        return figure

    def curve(self, axes: Axes) -> None:
        span = np.ptp(self._when)
        hourly = 0 < span < 2 and self._network.window <= 3600
        step, unit = (1 / 24, "an hour") if hourly else (1, "a day") if span < 120 else (7, "a week")
        edges = step * np.arange(self._when.min() // step - 2, self._when.max() // step + 4)
        colours = {"onset": styles.series(0)["color"], "positive test": styles.series(4)["color"]}
        kinds = self._cases["dated_by"].unique().tolist()
        days = [self._when[self._cases["dated_by"] == kind] for kind in kinds]
        shades = [colours.get(kind, "0.75") for kind in kinds]
        axes.hist(days, edges.tolist(), stacked=True, rwidth=0.9, label=kinds, color=shades)
        axes.set_ylabel(f"Cases {unit}")
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        self._finish(axes, edges[0], edges[-1])

    def timeline(self, axes: Axes) -> None:
        found, rows, y = self._found, self._rows, np.arange(len(self._rows))
        infected, start, end = self._days(found.times[rows] + np.array([0, 0, 0.5])).T
        left, right = min(infected.min(), self._when[rows].min()), max(end.max(), self._when[rows].max())
        right = min(right, max(self._days(self._network.snapshots), self._when[rows].max()))
        margin = max(0.04 * (right - left), self._network.window / DAY)
        if self._network.places:
            self._stays(axes, left - margin, right + margin)
        axes.hlines(
            y, infected, start, color="black", linewidth=0.6, linestyle=(0, (1, 1)), label="incubating"
        )
        axes.hlines(y, start, end, color="black", linewidth=1.1, label="infectious")
        isolated = found.model.evidence.isolated[found.model.cases[rows]].mean(axis=1)
        dated_by = self._cases["dated_by"].to_numpy()[rows]
        for label, marker, colour, x, shown in (
            ("onset", "o", "black", self._when[rows], dated_by == "onset"),
            ("positive test", "^", "black", self._when[rows], dated_by == "positive test"),
            ("isolated", "x", styles.series(1)["color"], self._days(isolated), isolated < NEVER),
        ):
            if shown.any():
                axes.plot(x[shown], y[shown], marker, color=colour, mfc="white", markersize=3.8, label=label)
        self._name_rows(axes)
        self._finish(axes, left - margin, right + margin)

    def links(self, axes: Axes) -> None:
        row_of = {case: row for row, case in enumerate(self._rows)}
        looks: dict[bool, dict[str, Any]] = {
            True: {"color": styles.series(0)["color"], "linewidth": 1.2, "zorder": 2},
            False: {"color": styles.GREY, "linewidth": 0.7, "linestyle": (0, (2, 1.5)), "zorder": 1},
        }
        axes.plot([], [], **looks[True], label="likely (50% or more)")
        axes.plot([], [], **looks[False], label="doubtful")
        for row, case in enumerate(self._rows):
            link, parent, x = self._cases.iloc[case], self._parent[case], self._when[case]
            likely, source = bool(link["probability"] >= DOUBTFUL), ""
            if row_of.get(parent, row) < row:
                axes.plot(
                    [self._when[parent], self._when[parent], x], [row_of[parent], row, row], **looks[likely]
                )
            elif pd.isna(link["infector"]):
                source = " from outside"
            else:
                source = f" from {canvas.label(link['infector'], 14)}{' (unnoticed)' * int(parent < 0)}"
            place: dict[str, Any] = {"xytext": (4, 0), "textcoords": "offset points", "va": "center"}
            text, x = percent(link["probability"]) + source, max(x, self._when[parent] if not source else x)
            text = text if link["covered"] else "unknown"
            axes.annotate(text, (x, row), **place, fontsize=6, color="black" if likely else "0.4")
        when = self._when[self._rows]
        axes.plot(when, np.arange(len(when)), "o", color="black", markersize=3, zorder=3)
        span = np.ptp(when) or 2.0
        self._name_rows(axes)
        self._finish(axes, when.min() - 0.05 * span, when.max() + 0.4 * span)

    def _stays(self, axes: Axes, left: float, right: float) -> None:
        network, people = self._network, self._found.model.cases[self._rows]
        shifts = np.arange(0, network.snapshots, network.cycle)
        spells = pd.DataFrame(network.presence.spells._asdict()).merge(
            pd.Series(shifts, name="shift"), "cross"
        )
        spells["row"] = pd.Index(people).get_indexer(pd.Index(spells["person"]))
        spells["begin"] = self._days(spells["first"] + spells["shift"] - 0.5)
        spells["end"] = self._days((spells["last"] + spells["shift"]).clip(upper=network.snapshots) + 0.5)
        spells = spells[(spells["row"] >= 0) & (spells["end"] > left) & (spells["begin"] < right)]
        named = spells["place"].value_counts().index[:_NAMED_PLACES]
        ranks = named.get_indexer(pd.Index(spells["place"])) % (_NAMED_PLACES + 1)
        for rank in np.unique(ranks).tolist():
            bars, known = spells[ranks == rank], rank < _NAMED_PLACES
            axes.barh(
                bars["row"],
                bars["end"] - bars["begin"],
                left=bars["begin"],
                height=0.8,
                color=styles.series(rank)["color"] if known else styles.GREY,
                alpha=0.4,
                label=canvas.label(network.places[named.tolist()[rank]], 16) if known else "elsewhere",
            )

    def _tree_order(self) -> list[int]:
        """Depth first from those with no listed infector. A circle is entered at its earliest case."""
        by_date = self._cases.sort_values(["cluster", "when"]).index.to_numpy()
        order: dict[int, None] = {}
        waiting = [*by_date[::-1], *by_date[self._parent[by_date] < 0][::-1]]
        while waiting:
            if (case := int(waiting.pop())) not in order:
                order[case] = None
                waiting.extend(by_date[self._parent[by_date] == case][::-1])
        return list(order)

    def _days(self, snapshots: Any) -> Any:
        """The middles of snapshots on the time axis: Matplotlib's dates, or else days from day 1."""
        network = self._network
        return (snapshots - 0.5) * network.window / DAY + (network.origin / DAY if network.dated else 1)

    def _name_rows(self, axes: Axes) -> None:
        names = [canvas.label(name, 14) for name in self._names[self._rows]]
        axes.set_yticks(range(len(names)), names, fontsize=6)
        axes.set_ylim(len(names) - 0.3, -0.7)
        axes.tick_params(axis="y", length=0)
        axes.grid(axis="x", color="0.9", linewidth=0.4)
        axes.set_axisbelow(True)

    def _finish(self, axes: Axes, left: float, right: float) -> None:
        axes.set_xlim(left, right)
        if self._network.dated:
            locator = AutoDateLocator(minticks=3, maxticks=6)
            formats = ["%Y", "%b %Y", "%d %b", "%H:%M", "%H:%M", "%H:%M:%S"]
            zeros = ["", "%b %Y", "%d %b", "%d %b", "%H:%M", "%H:%M"]
            years = ["", "", "%Y", "%Y", "%d %b %Y", "%d %b %Y"]
            axes.xaxis.set_major_locator(locator)
            axes.xaxis.set_major_formatter(ConciseDateFormatter(locator, None, formats, years, zeros))
        else:
            axes.set_xlabel("Day of the record")
        axes.legend(
            loc="lower left", bbox_to_anchor=(0, 1), ncols=3, frameon=False, fontsize=6, borderaxespad=0.2
        )
