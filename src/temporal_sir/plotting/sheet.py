"""A figure built row by row, in millimetres. Fixed margins cost far less time than a layout engine."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D, BboxTransformTo, ScaledTranslation

WIDTH = 180.0
_INCH = 25.4
_HEADING, _TITLE, _BELOW, _LEGEND = 4.5, 5.0, 10.0, 5.5
_LEFT, _RIGHT, _GAP = 13.0, 3.0, 14.0


class Sheet:
    def __init__(self) -> None:
        self.figure = Figure()
        self.panels: list[Axes] = []  # the lettered ones, in order
        self._boxes: dict[Axes, tuple[float, float, float, float]] = {}
        self._height = 1.0
        # Millimetres from the top left corner, whatever the height turns out to be.
        self._page = (
            Affine2D().scale(1 / _INCH, -1 / _INCH)
            + self.figure.dpi_scale_trans
            + ScaledTranslation(0, 1, BboxTransformTo(self.figure.bbox))
        )

    def row(self, height: float, *headings: str) -> list["Span"]:
        """A row of panels ``height`` tall, split evenly into a span for each heading, which may be empty."""
        width = WIDTH / len(headings)
        for k, heading in enumerate(headings):
            if heading:
                place = (k * width + _LEFT, self._height + 3.2)
                size = min(8.0, 4.0 * (width - _LEFT) / len(heading))
                self.figure.text(
                    *place, heading, transform=self._page, weight="bold", size=size, parse_math=False
                )
        top = self._height + _TITLE + (_HEADING if any(headings) else 0)
        self._height = top + height + _BELOW
        return [Span(self, k * width, top, width, height) for k in range(len(headings))]

    def legend(self, entries: dict[str, Artist]) -> None:
        """A row that holds one legend for the panels below it."""
        self.figure.legend(
            list(entries.values()),
            list(entries),
            loc="upper center",
            ncols=len(entries),
            bbox_to_anchor=(WIDTH / 2, self._height + 0.5),
            bbox_transform=self._page,
        )
        self._height += _LEGEND

    def axes(self, left: float, top: float, width: float, height: float) -> Axes:
        axes = self.figure.add_axes((0, 0, 1, 1))
        self._boxes[axes] = (left, top, width, height)
        return axes

    def panel(self, title: str, left: float, top: float, width: float, height: float) -> Axes:
        axes, letter = self.axes(left, top, width, height), _letter(len(self.panels))
        axes.set_label(letter)
        self.figure.text(left, top - 1.25, letter, transform=self._page, weight="bold", size=8.5)
        axes.set_title(title, x=(1.3 + 2.7 * len(letter)) / width, parse_math=False)
        self.panels.append(axes)
        return axes

    def size(self, axes: Axes) -> tuple[float, float]:
        return self._boxes[axes][2:]

    def finish(self) -> None:
        self.figure.set_size_inches(WIDTH / _INCH, self._height / _INCH)
        for axes, (left, top, width, height) in self._boxes.items():
            bottom = 1 - (top + height) / self._height
            axes.set_position((left / WIDTH, bottom, width / WIDTH, height / self._height))


@dataclass(frozen=True)
class Span:
    """Part of a row, with the margins for its axis labels."""

    sheet: Sheet
    left: float
    top: float
    width: float
    height: float

    def panels(self, titles: Sequence[str], gap: float = _GAP, right: float = _RIGHT) -> list[Axes]:
        width = (self.width - _LEFT - right - gap * (len(titles) - 1)) / len(titles)
        return [
            self.sheet.panel(title, self.left + _LEFT + k * (width + gap), self.top, width, self.height)
            for k, title in enumerate(titles)
        ]

    def split(self, share: float) -> tuple["Span", "Span"]:
        first = self.width * share
        return (
            Span(self.sheet, self.left, self.top, first, self.height),
            Span(self.sheet, self.left + first, self.top, self.width - first, self.height),
        )


def _letter(position: int) -> str:
    before, last = divmod(position, len(ascii_lowercase))
    return (_letter(before - 1) if before else "") + ascii_lowercase[last]
