"""Heat maps over β and 1/μ, side by side, with common axes and one colour bar."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.patches import Rectangle

from temporal_sir.plotting import contours, styles
from temporal_sir.plotting.log_axis import LogAxis
from temporal_sir.plotting.scales import Scale
from temporal_sir.plotting.sheet import Span

# In millimetres.
_GAP, _RIGHT, _BAR_FROM_RIGHT, _BAR_WIDTH = 3.0, 27.0, 14.0, 2.2
_LABEL_WIDTH, _LABEL_HEIGHT = 6.2, 3.2
# Beyond this many cells, a picture in the PDF is smaller and quicker than a shape for each.
_MOST_VECTOR_CELLS = 900


def draw(span: Span, maps: dict[str, pd.DataFrame], scale: Scale, window: float) -> None:
    """``maps`` holds each panel's cells by its title; ``window`` is a snapshot's length in seconds."""
    panels = span.panels(list(maps), gap=_GAP, right=_RIGHT)
    rows = span.height / _LABEL_HEIGHT
    for axes, cells in zip(panels, maps.values(), strict=True):
        periods = _heat_map(axes, cells, scale, span.sheet.size(axes))
        ticks = periods.ticks(rows)
        axes.set_yticks(list(ticks), list(ticks.values()))
        axes.tick_params(labelleft=axes is panels[0])
    panels[0].set_ylabel("1/μ (snapshots)")
    real_time, ticks = panels[-1].secondary_yaxis("right"), periods.duration_ticks(window, rows)
    real_time.set_ticks(list(ticks), list(ticks.values()))
    _colour_bar(span, scale)


def _heat_map(axes: Axes, cells: pd.DataFrame, scale: Scale, size: tuple[float, float]) -> LogAxis:
    cells = cells.sort_index(ascending=False).sort_index(axis="columns")
    with np.errstate(divide="ignore"):
        x, y = LogAxis(cells.columns), LogAxis(1 / cells.index.to_numpy(dtype=float))
    values = scale.drawable(cells.to_numpy())
    if np.isnan(values).any():  # missing cells are transparent, so this shows through them
        axes.add_patch(Rectangle((0, 0), 1, 1, transform=axes.transAxes, **styles.MISSING))
    axes.pcolormesh(
        x.edges,
        y.edges,
        np.ma.masked_invalid(values),
        cmap=scale.colours,
        norm=scale.norm,
        edgecolors="face",  # PDF viewers show seams between cells without edges
        linewidth=0.4,
        rasterized=values.size > _MOST_VECTOR_CELLS,
    )
    contours.draw(axes, x, y, values, scale, size)
    ticks = x.ticks(size[0] / _LABEL_WIDTH)
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.set(xlabel="β", xlim=x.edges[[0, -1]], ylim=y.edges[[0, -1]])
    axes.spines[:].set_visible(True)
    return y


def _colour_bar(span: Span, scale: Scale) -> None:
    axes = span.sheet.axes(span.left + span.width - _BAR_FROM_RIGHT, span.top, _BAR_WIDTH, span.height)
    bar = span.sheet.figure.colorbar(
        ScalarMappable(scale.norm, scale.colours), cax=axes, extend=scale.overflow
    )
    bar.set_ticks(list(scale.ticks), labels=list(scale.ticks.values()))
    bar.minorticks_off()
    bar.set_label(scale.label)
