"""The verdict on one statement and data set, with its controls and robustness checks."""

from dataclasses import dataclass

import numpy as np

from temporal_sir.study.claims.sample import Estimate, Sample, estimate, expecting_gaps
from temporal_sir.study.claims.statement import SIGNS, Statement
from temporal_sir.study.claims.view import WORTHLESS, View

REPRODUCED, NOT_REPRODUCED, UNDECIDED = "reproduced", "not reproduced", "undecided"
MARGIN = 2  # standard errors between a number and its criterion that decide


@dataclass(frozen=True)
class Outcome:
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
class Judgement:
    statement: Statement
    dataset: str
    result: Outcome
    controls: dict[str, Outcome]
    checks: dict[str, Outcome]
    beside: dict[str, Estimate]
    ours: bool  # whether a threshold of ours enters

    @property
    def informative(self) -> bool:
        """A test that a worthless model passes too shows nothing. To fail such a test does show something."""
        free = WORTHLESS in self.controls and self.controls[WORTHLESS].verdict == REPRODUCED
        return self.result.verdict == NOT_REPRODUCED or not (free or self.statement.by_construction)

    @property
    def changes(self) -> dict[str, str]:
        """The checks that give another verdict, and which."""
        return {name: c.verdict for name, c in self.checks.items() if c.verdict != self.result.verdict}


def judge(statement: Statement, sample: Sample) -> Judgement | None:
    """None if the statement's number cannot be computed. A control or check without a number is left out."""

    def outcome(view: View) -> Outcome:
        sign, limit = statement.criterion
        return Outcome(*estimate(statement.compute(view)), sign, view[limit])

    def under(*variants: str) -> dict[str, Outcome]:
        outcomes = {name: outcome(View(sample, name, statement.subject)) for name in variants}
        return {name: found for name, found in outcomes.items() if not np.isnan(found.value)}

    with expecting_gaps():
        result = outcome(view := View(sample))
        if not np.isfinite(result.value):
            return None
        beside = {label: estimate(number(View(sample))) for label, number in statement.beside.items()}
        controls, checks = under(*statement.controls), under(*view.checks)
    return Judgement(statement, sample.dataset, result, controls, checks, beside, bool(view.thresholds))
