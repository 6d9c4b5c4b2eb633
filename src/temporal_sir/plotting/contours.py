"""Contour lines on a heat map, with labels that keep clear of each other and of the frame."""

import numpy as np
from contourpy import contour_generator
from numpy.typing import NDArray

from temporal_sir.plotting.log_axis import LogAxis
from temporal_sir.plotting.scales import Scale
from temporal_sir.plotting.sheet import Box

Points = NDArray[np.float64]

# In millimetres: half a label's width and height, and the extent below which a line is left out as noise.
_HALF_LABEL = np.array([3.2, 1.4])
_SPECK = 7.5
LABEL = {"size": 5.5, "ha": "center", "va": "center"}


def draw(box: Box, x: LogAxis, y: LogAxis, shades: NDArray[np.float64], scale: Scale) -> None:
    """Lines are interpolated on the colour scale, and never towards a cell at 0 or ∞ on an axis."""
    inner = np.ma.masked_invalid(shades[np.ix_(y.ordinary, x.ordinary)])
    if min(inner.shape) < 2:
        return
    contours = contour_generator(x.centres[x.ordinary], y.centres[y.ordinary], inner)
    taken: list[Points] = []
    for level in scale.levels:
        shade = float(scale.shades(level))
        lines = [box.at(*np.asarray(line).T) for line in contours.lines(shade)]
        lines = [line for line in lines if np.linalg.norm(np.ptp(line, axis=0)) >= _SPECK]
        if not lines:
            continue
        background, ink = scale.colours(shade), scale.ink(shade)
        box.sheet.lines(lines, color=ink, linewidth=1.1 if level in scale.stops else 0.5)
        place = _free_place(max(lines, key=_length), taken, box)
        if place is not None:
            taken.append(place)
            plate = {"boxstyle": "square,pad=0.1", "facecolor": background, "linewidth": 0}
            box.sheet.text(place, scale.ticks[level], c=ink, bbox=plate, **LABEL)


def _length(line: Points) -> float:
    return float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())


def _free_place(line: Points, taken: list[Points], box: Box) -> Points | None:
    """The point of the line with the most room around it, if a label fits there."""
    points = np.r_[line, (line[1:] + line[:-1]) / 2]
    room = (np.minimum(points - box.at(0, 1), box.at(1, 0) - points) / _HALF_LABEL).min(axis=1)
    for other in taken:
        room = np.minimum(room, (np.abs(points - other) / (2 * _HALF_LABEL)).max(axis=1))
    return points[room.argmax()] if room.max() >= 1 else None
