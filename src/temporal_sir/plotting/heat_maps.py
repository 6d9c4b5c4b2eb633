"""Heat maps over β and 1/μ, side by side, with common axes and one colour bar."""

from collections.abc import Container, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.image import BboxImage
from numpy.typing import NDArray

from temporal_sir.plotting import contours, styles
from temporal_sir.plotting.log_axis import FEW, LogAxis, Ticks, rounded
from temporal_sir.plotting.scales import Scale
from temporal_sir.plotting.sheet import X_LABEL, Y_LABEL, Box

# In millimetres.
_GAP, _RIGHT, _BAR_FROM_RIGHT, _BAR_WIDTH, _TIP, _TICK = 3.0, 28.0, 15.0, 2.2, 2.5, 0.9
_LABEL_WIDTH, _LABEL_HEIGHT = 6.2, 3.2
# For each side of a box: the way out of it, and how its tick labels are aligned.
_SIDES = {
    "bottom": ((0, 1), "center", "top"),
    "left": ((-1, 0), "right", "center_baseline"),
    "right": ((1, 0), "left", "center_baseline"),
}
_UPRIGHT = {"rotation": 90, "ha": "right", "va": "center"}


class HeatMap(NamedTuple):
    title: str
    cells: pd.DataFrame  # a row for each μ, descending, and a column for each β, ascending
    scale: Scale
    box: Box


def draw(
    row: Box, maps: Mapping[str, pd.DataFrame], scale: Scale, window: float, unlettered: Container[str] = ()
) -> None:
    """``maps`` holds each panel's cells by its title; ``window`` is a snapshot's length in seconds."""
    sheet, boxes, room = row.sheet, row.divided(len(maps), _GAP, _RIGHT), row.height / _LABEL_HEIGHT
    for box, (title, unsorted) in zip(boxes, maps.items(), strict=True):
        cells = unsorted.sort_index(ascending=False).sort_index(axis="columns")
        with np.errstate(divide="ignore"):
            x, y = LogAxis(cells.columns), LogAxis(1 / cells.index.to_numpy(dtype=float))
        shades = scale.shades(cells)
        if np.isnan(shades).any():  # missing cells are transparent, so this shows through them
            sheet.polygon(box.outline, **styles.MISSING)
        _paint(box, scale.colours(shades), y.pixels(), x.pixels())
        if max(shades.shape) > FEW:
            contours.draw(box, x, y, shades, scale)
        else:  # lines between so few cells would be guesses
            _write_values(box, x, y, cells.to_numpy(), scale)
        sheet.title(box, title, lettered=title not in unlettered)
        sheet.text(box.at(0.5, -X_LABEL / box.height), "β", ha="center", va="top")
        periods = y.ticks(room)
        _frame(
            box,
            bottom=x.ticks(box.width / _LABEL_WIDTH),
            left=periods if box is boxes[0] else dict.fromkeys(periods, ""),
            right=y.duration_ticks(window, room) if box is boxes[-1] else {},
        )
        sheet.panels.append(HeatMap(title, cells, scale, box))
    sheet.text(boxes[0].at(-Y_LABEL / boxes[0].width, 0.5), "1/μ (snapshots)", **_UPRIGHT)
    _colour_bar(replace(row, left=row.left + row.width - _BAR_FROM_RIGHT, width=_BAR_WIDTH), scale)


def _paint(box: Box, colours: NDArray[np.float64], rows: NDArray[np.intp], columns: NDArray[np.intp]) -> None:
    """One picture is far quicker to write than a shape for each cell, and PDF viewers show no seams in it."""
    image = BboxImage(box.in_pixels, interpolation="none", origin="lower")
    image.set_data(np.round(255 * colours).astype(np.uint8).take(rows, axis=0).take(columns, axis=1))
    box.sheet.figure.add_artist(image)


def _write_values(box: Box, x: LogAxis, y: LogAxis, values: NDArray[np.float64], scale: Scale) -> None:
    for (row, column), value in np.ndenumerate(values):
        if not np.isnan(value):
            text, ink = rounded(value / scale.unit, 2), scale.ink(float(scale.shades(value)))
            box.sheet.text(box.at(x.centres[column], y.centres[row]), text, c=ink, **contours.LABEL)


def _frame(box: Box, **sides: Ticks) -> None:
    strokes = [box.outline]
    for side, ticks in sides.items():
        way, across, up = _SIDES[side]
        for share, label in ticks.items():
            foot = box.at(share, 0) if side == "bottom" else box.at(side == "right", share)
            strokes.append(foot + np.outer((0, _TICK), way))
            if label:
                box.sheet.text(foot + np.multiply(_TICK + 0.6, way), label, size=6.5, ha=across, va=up)
    box.sheet.lines(strokes)


def _colour_bar(box: Box, scale: Scale) -> None:
    low, high = scale.clipped
    bar = replace(box, top=box.top + _TIP * high, height=box.height - _TIP * (low + high))
    _paint(bar, scale.colours(np.linspace(0, 1, 128)[:, None]), np.arange(128), np.zeros(2, dtype=np.intp))
    ticks = {float(scale.shades(value)): label for value, label in scale.ticks.items()}
    for end in np.flatnonzero(scale.clipped):
        corners = [bar.at(0, end), box.at(0.5, end), bar.at(1, end)]
        box.sheet.polygon(corners, facecolor=scale.colours(3.0 * end - 1), edgecolor="black", linewidth=0.6)
    _frame(bar, right=ticks)
    box.sheet.text(box.at((_BAR_FROM_RIGHT - 1.0) / box.width, 0.5), scale.label, **_UPRIGHT)
