"""What a statement is: its wording, its decisive number and its criterion."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from temporal_sir.study import paper
from temporal_sir.study.claims.thresholds import Threshold
from temporal_sir.study.claims.view import PERFECT, WORTHLESS, View

# A number's draws, from a view of the results. It is missing (NaN) where it cannot be computed.
Number = Callable[[View], Any]

ACCURACY = (PERFECT, WORTHLESS)
GUESSING = (WORTHLESS,)
SIGNS = {"<": operator.lt, "<=": operator.le, ">=": operator.ge, ">": operator.gt}


@dataclass(frozen=True)
class Statement:
    """One thing that the paper says, and the number and criterion by which we test it."""

    name: str
    claim: str
    says: str
    number: str
    criterion: tuple[str, Threshold | float]  # a bare number is the paper's: “larger” is a difference above 0
    compute: Number
    on: tuple[str, ...] = paper.DATASETS  # the data sets where it counts: see paper.WHERE_IT_COUNTS
    controls: tuple[str, ...] = ()
    subject: str = "IBA"  # the model that a control replaces
    headline: bool = False  # a conclusion of the abstract or the discussion
    figure: str = ""
    by_construction: bool = False
    beside: Mapping[str, Number] = field(default_factory=dict)  # numbers that explain it, and decide nothing
    remark: str = ""


def statement(**fields: Any) -> Callable[[Number], Statement]:
    """Make a statement of the function that computes its number.

    The function's name, with hyphens, is the statement's. Its docstring is what the paper says.
    """

    def made(compute: Number) -> Statement:
        name, says = compute.__name__.replace("_", "-"), str(compute.__doc__).removesuffix(".")
        return Statement(name, says=says, compute=compute, **fields)

    return made


def each(label: str, number: Callable[[View, str], Any], *models: str) -> dict[str, Number]:
    """The same number for several models."""

    def of(model: str) -> Number:
        return lambda view: number(view, model)

    return {label.format(model): of(model) for model in models}
