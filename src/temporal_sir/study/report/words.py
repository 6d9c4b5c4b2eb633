"""Rows of the tables as words and Markdown."""

import math
import re
from collections.abc import Iterable
from typing import Any

from markupsafe import Markup

from temporal_sir.study import paper
from temporal_sir.study.claims.numerals import number
from temporal_sir.study.report.results import Row

# On data that the paper did not use there is nothing to reproduce.
OWN_DATA = {"reproduced": "holds", "not reproduced": "does not hold", "partly reproduced": "partly holds"}
_OPPOSITE = {"reproduced": "not reproduced", "not reproduced": "reproduced"}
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
    *others, last = list(items) or ["none"]
    return f"{', '.join(others)} and {last}" if others else last


def value(row: Row, column: str = "value") -> str:
    return number(row[column], row.get(f"{column}_se", math.nan))


def brief(size: float) -> str:
    return number(float(f"{size:.{3 if abs(size) >= 0.1 else 2}g}"))


def span(rows: Iterable[Row], column: str = "value") -> str:
    """The range over data sets."""
    sizes = sorted(row[column] for row in rows if math.isfinite(row[column]))
    return "–".join(dict.fromkeys(f"{size:.2f}" for size in sizes[:1] + sizes[-1:]))


def verdict(row: Row) -> str:
    found: str = row["verdict"]
    return found if row["dataset"] in paper.CHECKSUMS else OWN_DATA.get(found, found)


def agreeing(row: Row) -> str:
    """How many robustness checks give the same verdict."""
    changes = row["changed_by"].count(": ")
    return f"{row['checks'] - changes:.0f}/{row['checks']:.0f}" if row["checks"] else "–"


def _changing(row: Row) -> dict[str, list[str]]:
    """The checks that change a verdict, by the verdict that they give."""
    checks: dict[str, list[str]] = {}
    for change in filter(None, row["changed_by"].split("; ")):
        check, _, found = change.rpartition(": ")
        checks.setdefault(found, []).append(check)
    return checks


def changes(row: Row) -> str:
    return "; ".join(
        f"{verdict(row | {'verdict': found})} with {listed(f'“{name}”' for name in names)}"
        for found, names in _changing(row).items()
    )


def reversals(rows: Iterable[Row]) -> str:
    """The checks that turn a decided verdict into its opposite, on each data set where it is not context."""
    found = []
    for row in rows:
        checks = _changing(row).get(_OPPOSITE.get(row["verdict"], ""), [])
        if checks and (row["counts"] or row["dataset"] not in paper.CHECKSUMS):
            named = (re.sub(r"(.+) (halved|doubled)$", r"“\1” \2", check) for check in checks)
            found.append(f"{row['dataset']} ({', '.join(named)})")
    return listed(found) if found else ""
