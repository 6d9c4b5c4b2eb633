"""A figure built row by row, in millimetres from its top left corner.

Fixed margins cost far less time than a layout engine. For the same reason what needs no ``Axes``, such as a
heat map, is drawn straight on the sheet.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.transforms import Affine2D, Bbox, BboxTransformTo, ScaledTranslation, TransformedBbox
from numpy.typing import ArrayLike, NDArray

from temporal_sir.plotting.canvas import INCH, WIDTH

X_LABEL, Y_LABEL = 4.7, 8.5  # from a panel to its axis labels
_LEFT, _RIGHT, _GAP = 13.0, 3.0, 14.0
_HEADING, _TITLE, _BELOW, _LEGEND = 4.5, 5.0, 10.0, 5.0


class Sheet:
    def __init__(self, width: float = WIDTH) -> None:
        self.figure = Figure()
        self.width, self.height = width, 1.0
        self.panels: list[Any] = []  # each Axes or HeatMap, in the order of drawing
        self.page = (
            Affine2D().scale(1 / INCH, -1 / INCH)
            + self.figure.dpi_scale_trans
            + ScaledTranslation(0, 1, BboxTransformTo(self.figure.bbox))
        )
        self._boxes: dict[Axes, Box] = {}
        self._letters = 0

    def row(self, height: float, heading: str = "") -> "Box":
        """A row for panels ``height`` tall, with room for their titles and axis labels."""
        return self.columns(height, [heading])[0]

    def columns(self, height: float, headings: Sequence[str]) -> list["Box"]:
        """A row, split evenly into a part for each heading, which may be empty."""
        width = self.width / len(headings)
        for k, heading in enumerate(headings):
            if heading:
                size = min(8.0, 4.0 * (width - _LEFT) / len(heading))
                self.text((k * width + _LEFT, self.height + 3.2), heading, weight="bold", size=size)
        top = self.height + _TITLE + (_HEADING if any(headings) else 0)
        self.height = top + height + _BELOW
        return [Box(self, k * width, top, width, height) for k in range(len(headings))]

    def in_pairs(self, height: float, headings: Sequence[str]) -> Iterator["Box"]:
        """A part for each heading, two to a row."""
        for first in range(0, len(headings), 2):
            pair = headings[first : first + 2]
            yield from self.columns(height, [*pair, ""][: min(2, len(headings))])[: len(pair)]

    def legend(self, entries: Mapping[str, Artist], columns: int = 0) -> None:
        """One legend for the panels below it."""
        columns = columns or len(entries)
        place: dict[str, Any] = {"bbox_to_anchor": (self.width / 2, self.height + 0.5), "loc": "upper center"}
        self.figure.legend(entries.values(), entries, ncols=columns, bbox_transform=self.page, **place)
        self.height += _LEGEND + 3.8 * ((len(entries) - 1) // columns)

    def text(self, place: Iterable[float], text: str, **style: Any) -> None:
        x, y = place
        self.figure.text(x, y, text, transform=self.page, **style)

    def lines(self, pieces: Sequence[ArrayLike], **style: Any) -> None:
        """Each piece is a list of points. One artist draws them all."""
        points = np.vstack([part for piece in pieces for part in (piece, [(np.nan, np.nan)])])
        look: dict[str, Any] = {"color": "black", "linewidth": 0.6, "solid_joinstyle": "miter"} | style
        self.figure.add_artist(Line2D(*points.T, transform=self.page, **look))

    def polygon(self, corners: ArrayLike, **style: Any) -> None:
        self.figure.add_artist(Polygon(corners, transform=self.page, **style))

    def title(self, box: "Box", title: str, lettered: bool = True) -> None:
        letter = _letter(self._letters) if lettered else ""
        self._letters += lettered
        indent = 1.4 + 2.5 * len(letter) if lettered else 0
        if lettered:
            self.text((box.left, box.top - 1.25), letter, weight="bold", size=8.5)
        size = min(7.0, 5.0 * (box.width + 2 - indent) / max(len(title), 1))
        self.text((box.left + indent, box.top - 1.25), title, size=size)

    def axes(self, box: "Box", title: str) -> Axes:
        axes = self.figure.add_axes((0, 0, 1, 1), label=title)
        # Labels in fixed places save measuring every tick label.
        axes.xaxis.set_label_coords(0.5, -X_LABEL / box.height)
        axes.yaxis.set_label_coords(-Y_LABEL / box.width, 0.5)
        self.title(box, title)
        self._boxes[axes] = box
        self.panels.append(axes)
        return axes

    def finish(self) -> Figure:
        self.figure.set_size_inches(self.width / INCH, self.height / INCH)
        for axes, box in self._boxes.items():
            axes.set_position(box.in_pixels.transformed(self.figure.transFigure.inverted()))
        return self.figure


@dataclass(frozen=True)
class Box:
    sheet: Sheet
    left: float
    top: float
    width: float
    height: float

    def at(self, across: ArrayLike, up: ArrayLike) -> NDArray[np.float64]:
        """The points of the sheet at these shares of the box's width and height."""
        x, y = np.broadcast_arrays(across, up)
        return np.stack([self.left + x * self.width, self.top + (1 - y) * self.height], axis=-1)

    @property
    def outline(self) -> NDArray[np.float64]:
        return self.at([0, 1, 1, 0, 0], [0, 0, 1, 1, 0])

    @property
    def in_pixels(self) -> TransformedBbox:
        return TransformedBbox(
            Bbox.from_bounds(self.left, self.top, self.width, self.height), self.sheet.page
        )

    def split(self, share: float) -> tuple["Box", "Box"]:
        first = self.width * share
        return replace(self, width=first), replace(self, left=self.left + first, width=self.width - first)

    def divided(self, count: int, gap: float, right: float) -> list["Box"]:
        """Equal boxes side by side, within the margins for axis labels."""
        width = (self.width - _LEFT - right - gap * (count - 1)) / count
        return [replace(self, left=self.left + _LEFT + k * (width + gap), width=width) for k in range(count)]

    def panels(self, titles: Sequence[str], gap: float = _GAP, right: float = _RIGHT) -> list[Axes]:
        return list(map(self.sheet.axes, self.divided(len(titles), gap, right), titles))

    def panel(self, title: str) -> Axes:
        return self.panels([title])[0]


def _letter(position: int) -> str:
    before, last = divmod(position, len(ascii_lowercase))
    return (_letter(before - 1) if before else "") + ascii_lowercase[last]
