"""A small copy of the house font, for programs that write many PDF files.

Matplotlib cuts the TrueType fonts down to each file's letters. With the whole of DejaVu Sans that takes
longer than drawing the figure; from a copy with only the usual letters it takes a tenth of the time.
"""

import string
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib
from fontTools import subset
from matplotlib.font_manager import FontEntry, fontManager

_FILES = {400: "DejaVuSans.ttf", 700: "DejaVuSans-Bold.ttf"}  # by weight
_LETTERS = string.printable + "βμθΩ×−–±≤≥∞…★†⁻⁰¹²³⁴⁵⁶⁷⁸⁹←→"


@contextmanager
def lean() -> Iterator[list[str]]:
    """A value for the setting ``font.family``. Other letters still come from the whole font."""
    options = subset.Options(legacy_kern=True, notdef_outline=True)
    options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "MATH"]
    with TemporaryDirectory(prefix="font-") as folder:
        family = Path(folder).name.replace("-", "")  # new each time, as Matplotlib remembers where it was
        entries = []
        for weight, name in _FILES.items():
            with subset.load_font(Path(matplotlib.get_data_path(), "fonts", "ttf", name), options) as font:
                cutter = subset.Subsetter(options)
                cutter.populate(text=_LETTERS)
                cutter.subset(font)
                font.save(Path(folder, name))
            entries.append(FontEntry(str(Path(folder, name)), name=family, weight=weight, size="scalable"))
        fontManager.ttflist += entries
        try:
            yield [family, "DejaVu Sans"]
        finally:
            fontManager.ttflist = [entry for entry in fontManager.ttflist if entry.name != family]
