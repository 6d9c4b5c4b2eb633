"""What every picture goes through: the house style, a new figure, and its files.

Nothing here uses pyplot, so a user's backend and open figures are left alone. Build and save a figure
inside ``style()``: Matplotlib reads its settings at both times.
"""

import base64
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

from temporal_sir.errors import InputError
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


@contextmanager
def style() -> Iterator[None]:
    """Our matplotlibrc over Matplotlib's defaults. The user's own settings return afterwards."""
    ours = Path(__file__).with_name("matplotlibrc")
    with matplotlib.style.context(["default", ours]), warnings.catch_warnings():
        # A name in a script that the font lacks shows as boxes, which says as much as the warning.
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        yield


def figure(width: float = WIDTH, height: float = 70.0) -> Figure:
    """An empty figure, in millimetres, that makes room for its own labels and legends."""
    return Figure(figsize=(width / INCH, height / INCH), layout="constrained")


def label(text: object, longest: int = 32) -> str:
    """A user's name or ID, on one line and short enough for a title, a tick or a legend."""
    name = "".join(letter if letter.isprintable() else " " for letter in str(text))
    if len(name) > longest:
        tail = longest // 3
        name = f"{name[: longest - tail - 1]}…{name[-tail:]}"
    return f"\u200b{name}" if name.startswith("_") else name  # legends skip labels that start with "_"


def file_format(path: str | Path) -> str:
    ending = Path(path).suffix[1:].lower()
    if ending not in _METADATA:
        raise InputError(f"{path}: the name of a picture must end in .png, .pdf or .svg")
    return ending


def render(picture: Figure, ending: str) -> bytes:
    content = io.BytesIO()
    # Lighter compression takes half the time, for a file that is a tenth larger.
    quick: dict[str, Any] = {"pil_kwargs": {"compress_level": 3}} if ending == "png" else {}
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
