"""Rows of the tables as words and Markdown."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from markupsafe import Markup

from temporal_sir.study import paper
from temporal_sir.study.report.results import Numbers
from temporal_sir.study.tables import Row
from temporal_sir.study.vocabulary import number

_MARKDOWN = re.compile(r"[\\`*\[\]|~$]|<(?! )|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])")


def escaped(value: Any) -> Markup:
    """Text that stays text, on one line."""
    if isinstance(value, Markup):
        return value
    return Markup(_MARKDOWN.sub(r"\\\g<0>", re.sub(r"[\r\n]+", " ", str(value))))


def slug(heading: str) -> str:
    """The anchor that GitHub gives a heading."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def listed(items: Iterable[str]) -> str:
    """“a, b and c”."""
    *others, last = list(items) or ["none"]
    return f"{', '.join(others)} and {last}" if others else last


def value(row: Row, column: str = "value") -> str:
    """A number with its standard error."""
    return number(row[column], row.get(f"{column}_se", math.nan))


def span(numbers: Numbers, form: str = ".2f") -> str:
    """The range over data sets, as “0.12–0.18” or “9–19%”. ``form`` is a format specification."""
    sizes = sorted(size for size, _ in numbers.values())
    if not sizes:
        return "–"
    low, high = (format(size, "z" + form).replace("-", "−") for size in (sizes[0], sizes[-1]))
    if low == high:
        return low
    return f"{low} to {high}" if "−" in low else f"{low.removesuffix('%')}–{high}"


def each(numbers: Numbers, form: str, named: bool = True) -> str:
    """The number on each data set, as “66% (SPC) and 95% (SPM)”, or their range if there are many."""
    if not 1 < len(numbers) <= 3:
        return span(numbers, form)
    return listed(format(size, form) + f" ({name})" * named for name, (size, _) in numbers.items())


def counted(count: int) -> str:
    """A small number in words."""
    names = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
    return names[int(count)] if count < len(names) else f"{count:,.0f}"


def on(some: Sequence[str], everyone: Collection[str]) -> str:
    """Which of the data sets something is true of: “on SPC and SPH”, or “on all three networks”."""
    if len(some) == len(everyone) > 1:
        return "on both networks" if len(some) == 2 else f"on all {counted(len(some))} networks"
    if len(some) > 3:
        return f"on {counted(len(some))} of the {counted(len(everyone))} networks"
    return f"on {listed(some)}" if some else "nowhere"


def verdict(row: Row) -> str:
    """On data that the paper did not use there is nothing to reproduce."""
    own = {"reproduced": "holds", "not reproduced": "fails"}
    return str(
        row["verdict"] if row["dataset"] in paper.CHECKSUMS else own.get(row["verdict"], row["verdict"])
    )
