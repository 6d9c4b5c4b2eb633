"""The verdict on one statement and data set under every reading, and the conclusion from them."""

from collections.abc import Hashable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from temporal_sir.study import paper
from temporal_sir.study.claims.readings import CHOICES, WHOLE_GRID, focus_option
from temporal_sir.study.claims.sample import NotSimulatedError, Sample, estimate, expecting_gaps
from temporal_sir.study.claims.statement import SIGNS, Statement
from temporal_sir.study.claims.view import PERFECT, WORTHLESS, View
from temporal_sir.study.tables import Row

REPRODUCED, NOT_REPRODUCED, UNDECIDED = "reproduced", "not reproduced", "undecided"
_MARGIN = 2  # standard errors between a number and its criterion that decide
_HOLDS_FROM, _FAILS_UP_TO = 0.9, 0.1  # shares of the readings


class Judgement(NamedTuple):
    """One statement on one data set, as its rows of three tables. They may have further keys."""

    row: Row  # of ``statements``, under the first reading
    readings: list[Row]  # of ``specifications``; only a main conclusion of the paper has any
    evidence: list[Row]


def verdict(row: Row) -> str:
    """The verdict on a ``value`` with its ``value_se``, by the criterion ``value sign limit``."""
    if abs(row["value"] - row["limit"]) < _MARGIN * row["value_se"]:
        return UNDECIDED
    return REPRODUCED if SIGNS[row["sign"]](row["value"], row["limit"]) else NOT_REPRODUCED


def conclusion(support: float) -> str:
    """The conclusion from the share of readings that reproduce a statement."""
    if np.isnan(support):
        return UNDECIDED
    return "holds" if support >= _HOLDS_FROM else "fails" if support <= _FAILS_UP_TO else "depends"


@expecting_gaps()
def judge(statement: Statement, sample: Sample) -> Judgement | None:
    """None if the first reading has no number. Any other reading or control without one is left out."""
    result = _outcome(statement, first := View(sample))
    if not np.isfinite(result["value"]):
        return None
    views = {name: View(sample, control=name, subject=statement.subject) for name in statement.controls}
    controls = {name: _outcome(statement, view) for name, view in views.items()}
    controls = {name: found for name, found in controls.items() if not np.isnan(found["value"])}
    key = {"statement": statement.name, "dataset": sample.name, "claim": statement.claim}
    row = key | result | {"says": statement.says, "number": statement.number, "note": statement.remark}
    row |= {"figure": statement.figure, "headline": statement.headline, "counts": sample.name in statement.on}
    row["enters_claim"] = paper.judged_like(sample.name) in statement.on
    for column, name in (("perfect", PERFECT), ("worthless", WORTHLESS)):
        if name in controls:
            row |= {column: controls[name]["value"], f"{column}_verdict": controls[name]["verdict"]}
    # To pass a test that is too easy shows nothing, but to fail it does.
    too_easy = statement.by_construction or row.get("worthless_verdict") == REPRODUCED
    row["informative"] = not too_easy or result["verdict"] == NOT_REPRODUCED
    if {"outbreak", "spreading"} & {threshold.name for threshold in first.thresholds}:
        row["whole_grid"] = _outcome(statement, View(sample, {"cells": WHOLE_GRID}))["value"]
    combinations = list(_combinations(statement, sample, first.options)) if statement.headline else []
    row |= _over_readings(pd.DataFrame(combinations), list(first.options)) if combinations else {"checks": 0}

    role = "main" if row["enters_claim"] else "context"
    evidence = [result | {"scope": "result", "role": role, "note": statement.number}]
    evidence += [found | {"scope": name, "role": "supporting"} for name, found in controls.items()]
    for found in evidence:
        found["met"] = {REPRODUCED: True, NOT_REPRODUCED: False}.get(found["verdict"])
        found["thresholds_by"] = "ours" if first.thresholds else "paper"
    for label, number in statement.beside.items():
        evidence.append(estimate(number(View(sample))) | {"scope": label, "role": "context"})
    readings = [key | found for found in combinations if not found["repeats"]]
    return Judgement(row, readings, [key | found | {"measure": statement.name} for found in evidence])


def _outcome(statement: Statement, view: View) -> Row:
    """The statement's number in this view, with its criterion and verdict."""
    try:
        row = estimate(statement.compute(view))
    except NotSimulatedError:
        row = estimate(np.nan)
    sign, limit = statement.criterion[0], view[statement.criterion[1]]
    row |= {"sign": sign, "limit": limit}
    criterion = f"{sign.replace('<=', '≤').replace('>=', '≥')} {limit:.3g}"
    return row | {"criterion": criterion, "verdict": verdict(row)}


def _combinations(statement: Statement, sample: Sample, first: Mapping[str, str]) -> Iterator[Row]:
    """Every combination of the choices in the ``first`` reading that has a number, beginning with that one.

    One ``repeats`` if an earlier one puts the same data to the same test.
    """
    options = {name: choice.options for name, choice in CHOICES.items() if name in first}
    if "focus" in options and len(sample.focus_cells) > 1:
        options["focus"] += tuple(focus_option(cell["beta"]) for cell in sample.focus_cells)
    seen: dict[Hashable, Row] = {}
    for combination in product(*(dict.fromkeys((first[name], *options[name])) for name in options)):
        reading = dict(zip(options, combination, strict=True))
        row = _outcome(statement, view := View(sample, reading))
        if not np.isfinite(row["value"]):
            continue
        if not (repeats := view.data_used in seen):
            if WORTHLESS in statement.controls:
                control = View(sample, reading, WORTHLESS, statement.subject)
                row["worthless_verdict"] = _outcome(statement, control)["verdict"]
            # A test that a worthless model passes cannot tell good from bad, whatever its result.
            row |= {"informative": row.get("worthless_verdict") != REPRODUCED, "released": not seen}
            seen[view.data_used] = row
        yield seen[view.data_used] | reading | {"repeats": repeats}


def _over_readings(combinations: pd.DataFrame, choices: list[str]) -> Row:
    """The columns of ``statements`` that sum up the readings."""
    counted = combinations[combinations["informative"] & (combinations["verdict"] != UNDECIDED)]
    agrees = counted["verdict"] == REPRODUCED
    support = agrees[~counted["repeats"]].mean()
    row = {"readings": (~counted["repeats"]).sum(), "support": support, "conclusion": conclusion(support)}
    if row["conclusion"] == "depends":
        # On the choice that explains most variance. With the repeats, each option meets the same others.
        explained = {
            name: agrees.groupby(counted[name]).transform("mean").var() for name in CHOICES if name in choices
        }
        row["depends_on"] = max(explained, key=explained.__getitem__)
    first, *others = combinations[~combinations["repeats"]].to_dict("records")
    checks = {  # the readings that differ from the first in one choice
        f"{changed[0]} {other[changed[0]]}": other["verdict"]
        for other in others
        if len(changed := [name for name in choices if other[name] != first[name]]) == 1
    }
    changes = (f"{how}: {new}" for how, new in checks.items() if new != first["verdict"])
    return row | {"checks": len(checks), "changed_by": "; ".join(changes)}
