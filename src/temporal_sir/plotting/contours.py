"""Contour lines on a heat map, with labels that keep clear of each other and of the frame."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path
from numpy.typing import NDArray

from temporal_sir.plotting.log_axis import LogAxis
from temporal_sir.plotting.scales import Scale

# In millimetres: half a label's width and height, and the extent below which a line is left out as noise.
_HALF_LABEL = np.array([2.9, 1.4])
_SPECK = 7.5


def draw(
    axes: Axes, x: LogAxis, y: LogAxis, values: NDArray[np.float64], scale: Scale, size: tuple[float, float]
) -> None:
    """Lines are interpolated on the colour scale, and never towards a cell at 0 or ∞ on an axis."""
    inner = values[np.ix_(y.ordinary, x.ordinary)]
    if min(inner.shape) < 2 or np.isnan(inner).all():
        return
    levels = [level for level in scale.levels if np.nanmin(inner) < level < np.nanmax(inner)]
    if not levels:
        return
    shades = np.asarray(scale.norm(levels))
    backgrounds = scale.colours(shades)
    inks = ["black" if rgba[:3] @ (0.299, 0.587, 0.114) > 0.5 else "white" for rgba in backgrounds]
    lines = axes.contour(
        x.centres[x.ordinary],
        y.centres[y.ordinary],
        scale.norm(np.ma.masked_invalid(inner)),
        levels=shades,
        colors=inks,
        linewidths=0.5,
    )
    corner = np.array([x.edges[0], y.edges[0]])
    millimetres = np.array(size) / (np.array([x.edges[-1], y.edges[-1]]) - corner)
    taken: list[NDArray[np.float64]] = []
    kept = [[line for line in segments if not _is_speck(line * millimetres)] for segments in lines.allsegs]
    lines.set_paths([Path.make_compound_path(*map(Path, segments)) for segments in kept])
    for level, segments, ink, background in zip(levels, kept, inks, backgrounds, strict=True):
        place = _free_place([(segment - corner) * millimetres for segment in segments], taken, size)
        if place is not None:
            taken.append(place)
            across, up = place / millimetres + corner
            box = {"boxstyle": "round,pad=0.12", "facecolor": background, "linewidth": 0}
            axes.text(across, up, scale.ticks[level], color=ink, size=5.5, ha="center", va="center", bbox=box)


def _is_speck(segment: NDArray[np.float64]) -> bool:
    return not len(segment) or bool(np.linalg.norm(np.ptp(segment, axis=0)) < _SPECK)


def _length(segment: NDArray[np.float64]) -> float:
    return float(np.linalg.norm(np.diff(segment, axis=0), axis=1).sum())


def _free_place(
    segments: list[NDArray[np.float64]], taken: list[NDArray[np.float64]], size: tuple[float, float]
) -> NDArray[np.float64] | None:
    """The point of the longest segment with the most room around it, if a label fits there."""
    if not segments:
        return None
    vertices = max(segments, key=_length)
    points = np.r_[vertices, (vertices[1:] + vertices[:-1]) / 2]
    room = (np.minimum(points, np.array(size) - points) / _HALF_LABEL).min(axis=1)
    for other in taken:
        room = np.minimum(room, (np.abs(points - other) / (2 * _HALF_LABEL)).max(axis=1))
    return points[room.argmax()] if room.max() >= 1 else None
