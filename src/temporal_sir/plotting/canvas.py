"""A new figure in the house style, and saving it.

Build a figure inside ``style()``. It then keeps that look wherever it is shown or saved. Nothing here uses
pyplot, so a user's backend and open figures are left alone.
"""

import base64
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text

from temporal_sir.errors import InputError
from temporal_sir.plotting import fonts
from temporal_sir.writing import atomic

WIDTH = 180.0  # of a page of text, in millimetres
INCH = 25.4

# Without dates and versions, the same picture gives the same bytes.
_METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "svg": {"Date": None, "Creator": None},
}
_MEDIA_TYPES = {"png": "image/png", "svg": "image/svg+xml"}
_REFF = "R$_{eff}$"
_FILE_SETTINGS = ("savefig.", "pdf.", "ps.", "svg.")


@cache
def _settings() -> dict[Any, Any]:
    ours = matplotlib.rc_params_from_file(Path(__file__).with_name("matplotlibrc"))
    return {key: ours[key] for key in ours if key not in ("backend", "backend_fallback", "interactive")}


@contextmanager
def style() -> Iterator[None]:
    """Our matplotlibrc over Matplotlib's defaults. The user's own settings return afterwards."""
    with matplotlib.rc_context(_settings() | {"font.family": fonts.families()}):
        yield


class _StyledFigure(Figure):
    """Matplotlib makes ticks while it draws, which may be long after ``style()`` has ended."""

    def draw(self, renderer: RendererBase) -> None:
        # The file has been opened already, with the settings of whoever saves it.
        kept = {key: matplotlib.rcParams[key] for key in _settings() if key.startswith(_FILE_SETTINGS)}
        with style(), matplotlib.rc_context(kept), warnings.catch_warnings():
            warnings.filterwarnings("ignore", fonts.WARNING_FOR_EACH_LETTER)
            self._typeset_reff()
            super().draw(renderer)
        fonts.warn_of_missing_letters(text.get_text() for text in self.findobj(Text))

    def _typeset_reff(self) -> None:
        for text in self.findobj(Text):
            if "R_eff" in text.get_text() and "$" not in text.get_text():
                text.set(text=text.get_text().replace("R_eff", _REFF), parse_math=True)
        for axis in (axis for axes in self.axes for axis in (axes.xaxis, axes.yaxis)):
            labels = [tick.label1.get_text() for tick in axis.majorTicks]
            if any(_REFF in label for label in labels):  # or the axis would write its own again
                axis.set_ticklabels(labels[: len(axis.get_ticklocs())])

    def _repr_png_(self) -> bytes:
        return render(self, "png")


def figure(width: float = WIDTH, height: float = 70.0) -> Figure:
    """An empty figure, in millimetres, that makes room for its own labels and typesets ``R_eff``."""
    return _StyledFigure(figsize=(width / INCH, height / INCH), layout="constrained")


@style()
def lay_out(picture: Figure) -> None:
    """Fix the places of a finished figure's panels. Otherwise Matplotlib draws it twice for each file."""
    ConstrainedLayoutEngine().execute(picture)
    picture.set_layout_engine(None)


def label(text: object, longest: int = 32) -> str:
    """A user's name or ID, on one line and short enough for a title, a tick or a legend."""
    name = "".join(letter if letter.isprintable() else " " for letter in str(text))
    if len(name) > longest:
        tail = longest // 3
        name = f"{name[: longest - tail - 1]}…{name[-tail:]}"
    return f"\u200b{name}" if name.startswith("_") else name  # legends skip labels that start with "_"


def file_format(path: str | Path) -> str:
    """``png``, ``pdf`` or ``svg``, by the name's ending. Any other is refused."""
    ending = Path(path).suffix[1:].lower()
    if ending not in _METADATA:
        raise InputError(f"{path}: the name of a picture must end in .png, .pdf or .svg")
    return ending


def render(picture: Figure, ending: str) -> bytes:
    """The content of a PNG, PDF or SVG file."""
    content = io.BytesIO()
    # Lighter compression takes half the time, for a file that is a tenth larger.
    quick: dict[str, Any] = {"pil_kwargs": {"compress_level": 3}} if ending == "png" else {}
    with style():
        picture.savefig(content, format=ending, metadata=_METADATA[ending], **quick)
    return content.getvalue()


def save(picture: Figure, path: str | Path) -> None:
    """Write a PNG, PDF or SVG file, by the name's ending, whole or not at all."""
    content = render(picture, file_format(path))
    with atomic(path) as partial:
        partial.write_bytes(content)


def data_uri(picture: Figure, ending: str = "svg") -> str:
    """The ``src`` of an image in a page that needs no other file."""
    return f"data:{_MEDIA_TYPES[ending]};base64,{base64.b64encode(render(picture, ending)).decode()}"
