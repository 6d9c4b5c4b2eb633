"""The verdicts on one statement and data set under every reading, and the conclusion from them."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
import pandas as pd

from temporal_sir.study.claims.readings import CHOICES, WHOLE_GRID, focus_option
from temporal_sir.study.claims.sample import Estimate, NotSimulatedError, Sample, estimate, expecting_gaps
from temporal_sir.study.claims.statement import SIGNS, Statement
from temporal_sir.study.claims.view import WORTHLESS, View

REPRODUCED, NOT_REPRODUCED, UNDECIDED = "reproduced", "not reproduced", "undecided"
HOLDS, FAILS, DEPENDS = "holds", "fails", "depends"
MARGIN = 2  # standard errors between a number and its criterion that decide
HOLDS_FROM, FAILS_UP_TO = 0.9, 0.1  # shares of the readings


@dataclass(frozen=True)
class Outcome:
    """A statement's number with its standard error, and the criterion ``value sign limit``."""

    value: float
    error: float
    resolution: float
    sign: str
    limit: float

    @property
    def verdict(self) -> str:
        if abs(self.value - self.limit) < MARGIN * self.error:
            return UNDECIDED
        return REPRODUCED if SIGNS[self.sign](self.value, self.limit) else NOT_REPRODUCED

    @property
    def criterion(self) -> str:
        return f"{self.sign.replace('<=', '≤').replace('>=', '≥')} {self.limit:.3g}"


@dataclass(frozen=True)
class Reading:
    """One option of each choice that bears on a statement, and what the statement gives under them."""

    options: dict[str, str]
    result: Outcome
    worthless: Outcome | None
    repeats: bool = False  # whether an earlier combination puts the same data to the same test

    @property
    def counts(self) -> bool:
        return self.informative and self.result.verdict != UNDECIDED

    @property
    def informative(self) -> bool:
        """A test that a worthless model passes cannot tell good from bad, whatever its result."""
        return not (self.worthless and self.worthless.verdict == REPRODUCED)


@dataclass(frozen=True)
class Judgement:
    """All that is found on one statement and data set."""

    statement: Statement
    dataset: str
    combinations: list[Reading]  # the released one first; only a main conclusion of the paper has others
    controls: dict[str, Outcome]  # under the released reading, as are the next three
    whole_grid: float
    beside: dict[str, Estimate]
    ours: bool  # whether a threshold of ours enters

    @cached_property
    def readings(self) -> list[Reading]:
        return [one for one in self.combinations if not one.repeats]

    @property
    def result(self) -> Outcome:
        return self.readings[0].result

    @property
    def informative(self) -> bool:
        """Whether the released verdict shows anything. To fail a test that is too easy does."""
        hard = self.readings[0].informative and not self.statement.by_construction
        return hard or self.result.verdict == NOT_REPRODUCED

    @cached_property
    def counted(self) -> list[Reading]:
        return [one for one in self.readings if one.counts]

    @property
    def support(self) -> float:
        """The share of the counted readings that reproduce the statement."""
        passes = sum(one.result.verdict == REPRODUCED for one in self.counted)
        return passes / len(self.counted) if self.counted else np.nan

    @property
    def conclusion(self) -> str:
        return conclusion(self.support)

    @property
    def depends_on(self) -> str:
        """The choice that explains the most of the variance of the verdicts, if the conclusion depends."""
        if self.conclusion != DEPENDS:
            return ""
        # With the repeats, every option meets the same options of the other choices.
        counted = [one for one in self.combinations if one.counts]
        table = pd.DataFrame(one.options | {"met": one.result.verdict == REPRODUCED} for one in counted)
        explained = {name: table.groupby(name)["met"].transform("mean").var() for name in counted[0].options}
        return max(explained, key=explained.__getitem__)

    @property
    def single_changes(self) -> dict[str, str]:
        """The verdict of each reading that differs from the released one in one choice."""
        released = self.readings[0].options.items()
        return {
            " ".join(*changed): one.result.verdict
            for one in self.readings
            if len(changed := one.options.items() - released) == 1
        }


def conclusion(support: float) -> str:
    if np.isnan(support):
        return UNDECIDED
    return HOLDS if support >= HOLDS_FROM else FAILS if support <= FAILS_UP_TO else DEPENDS


def judge(statement: Statement, sample: Sample) -> Judgement | None:
    """None if the released reading has no number. Any other reading or control without one is left out."""
    with expecting_gaps():
        if not np.isfinite(_outcome(statement, released := View(sample)).value):
            return None
        controls = {
            name: _outcome(statement, View(sample, control=name, subject=statement.subject))
            for name in statement.controls
        }
        whole_grid = _outcome(statement, View(sample, {"cells": WHOLE_GRID})).value
        return Judgement(
            statement,
            sample.name,
            list(_combinations(statement, sample, released.options if statement.headline else {})),
            {name: found for name, found in controls.items() if not np.isnan(found.value)},
            whole_grid if {"outbreak", "spreading"} & {one.name for one in released.thresholds} else np.nan,
            {label: estimate(number(View(sample))) for label, number in statement.beside.items()},
            bool(released.thresholds),
        )


def _outcome(statement: Statement, view: View) -> Outcome:
    sign, limit = statement.criterion
    try:
        return Outcome(*estimate(statement.compute(view)), sign, view[limit])
    except NotSimulatedError:
        return Outcome(*Estimate(np.nan), sign, view[limit])


def _combinations(statement: Statement, sample: Sample, released: Mapping[str, str]) -> Iterator[Reading]:
    """Every combination of the choices in ``released`` that has a number."""
    options = {name: choice.options for name, choice in CHOICES.items() if name in released}
    if "focus" in options and len(sample.focus_cells) > 1:
        options["focus"] += tuple(focus_option(cell["beta"]) for cell in sample.focus_cells)
    seen: dict[Hashable, Reading] = {}
    for combination in product(*(dict.fromkeys((released[name], *options[name])) for name in options)):
        reading = dict(zip(options, combination, strict=True))
        result = _outcome(statement, view := View(sample, reading))
        if not np.isfinite(result.value):
            continue
        if view.data_used in seen:
            yield replace(seen[view.data_used], options=reading, repeats=True)
        else:
            control = View(sample, reading, WORTHLESS, statement.subject)
            worthless = _outcome(statement, control) if WORTHLESS in statement.controls else None
            yield seen.setdefault(view.data_used, Reading(reading, result, worthless))
