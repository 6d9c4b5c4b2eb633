"""The claims and their thresholds, as criteria.yaml states them."""

import operator
import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from temporal_sir.study import paper

FILE = Path(__file__).with_name("criteria.yaml")
# Data sets that are judged by another one's criteria.
JUDGED_LIKE = {"SPM-corrected": "SPM"}

_SIGNS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge, ">": operator.gt}


@dataclass(frozen=True)
class Criterion:
    role: str  # main or supporting
    sign: str
    limit: float
    by: str  # whose thresholds the test names

    def met(self, values: Any) -> Any:
        return _SIGNS[self.sign](values, self.limit)

    def __str__(self) -> str:
        return f"{self.sign.replace('<=', '≤').replace('>=', '≥').replace('=', 'is')} {self.limit:g}"


@dataclass(frozen=True)
class Claim:
    statement: str
    datasets: list[str]
    general: bool = False
    remark: str = ""
    main: dict[str, str] = field(default_factory=dict)
    supporting: dict[str, str] = field(default_factory=dict)
    by_dataset: dict[str, dict[str, dict[str, str]]] = field(default_factory=dict)

    def concerns(self, dataset: str) -> bool:
        return JUDGED_LIKE.get(dataset, dataset) in self.datasets if is_papers(dataset) else self.general

    def criteria(self, dataset: str) -> dict[str, Criterion]:
        """The criterion of each measure that is tested on this data set."""
        shared = {"main": self.main, "supporting": self.supporting}
        roles = self.by_dataset.get(JUDGED_LIKE.get(dataset, dataset), shared)
        return {
            measure: _criterion(role, measure, comparison)
            for role, tests in roles.items()
            for measure, comparison in tests.items()
        }


def is_papers(dataset: str) -> bool:
    """Whether a verdict on this data set is part of the replication."""
    return JUDGED_LIKE.get(dataset, dataset) in paper.DATASETS


@cache
def _document() -> dict[str, Any]:
    return yaml.safe_load(FILE.read_text(encoding="utf-8"))


def claims() -> dict[str, Claim]:
    return {name: Claim(**entry) for name, entry in _document()["claims"].items()}


def thresholds() -> dict[str, dict[str, Any]]:
    """Each threshold's ``value``, whom it is ``by``, and its ``meaning``."""
    return _document()["thresholds"]


def threshold(name: str) -> float:
    return float(thresholds()[name]["value"])


def spelled_out(measure: str) -> str:
    """A measure with the values of its thresholds in place of their names."""
    return re.sub(r"\{(\w+)\}", lambda name: f"{threshold(name[1]):g}", measure)


def _criterion(role: str, measure: str, comparison: str) -> Criterion:
    sign, limit = comparison.split()
    named = limit in thresholds()
    authors = {thresholds()[name]["by"] for name in re.findall(r"\{(\w+)\}", measure)}
    authors.add(thresholds()[limit]["by"] if named else "paper")
    by = " and ".join(sorted(authors, reverse=True))
    return Criterion(role, sign, threshold(limit) if named else float(limit), by)
