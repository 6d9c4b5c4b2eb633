"""The table ``statements``, and ``claims`` and ``evidence``, which follow from it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.study import paper
from temporal_sir.study.claims.judging import (
    NOT_REPRODUCED,
    REPRODUCED,
    UNDECIDED,
    Judgement,
    Outcome,
    judge,
)
from temporal_sir.study.claims.numerals import number
from temporal_sir.study.claims.sample import RESAMPLES, Estimate, Frames, Sample
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.claims.view import PERFECT, WHOLE_GRID, WORTHLESS

Row = dict[str, Any]

_FIRM = 0.95  # the share of redraws that must give a claim's verdict again
_MET = {REPRODUCED: True, NOT_REPRODUCED: False, UNDECIDED: None}
_EVIDENCE = (
    "claim dataset measure scope value value_se criterion met role thresholds_by simulated resolution note"
)


def run(tables: Frames) -> dict[str, pd.DataFrame]:
    # One data set at a time, since the resamples of a fine grid are large.
    samples = (Sample(tables, dataset) for dataset in tables["networks"]["dataset"])
    judged = [found for sample in samples for one in STATEMENTS.values() if (found := judge(one, sample))]
    judged.sort(key=lambda found: list(STATEMENTS).index(found.statement.name))
    claims: dict[tuple[str, str], list[Judgement]] = {}
    for found in filter(_enters_claim, judged):
        claims.setdefault((found.statement.claim, found.dataset), []).append(found)
    return {
        "statements": pd.DataFrame(map(_statement, judged)),
        "claims": pd.DataFrame(_claim(*key, parts) for key, parts in claims.items()),
        "evidence": pd.DataFrame(
            [row for one in judged for row in _evidence(one)], columns=_EVIDENCE.split()
        ),
    }


def _enters_claim(found: Judgement) -> bool:
    return paper.judged_like(found.dataset) in found.statement.on


def _statement(found: Judgement) -> Row:
    statement, result = found.statement, found.result
    row = {
        "statement": statement.name,
        "dataset": found.dataset,
        "claim": statement.claim,
        "headline": statement.headline,
        "counts": found.dataset in statement.on,
        "says": statement.says,
        "number": statement.number,
        "value": result.value,
        "value_se": result.error,
        "criterion": result.criterion,
        "sign": result.sign,
        "limit": result.limit,
        "verdict": result.verdict,
        "informative": found.informative,
        "whole_grid": found.checks[WHOLE_GRID].value if WHOLE_GRID in found.checks else np.nan,
    }
    for column, name in (("perfect", PERFECT), ("worthless", WORTHLESS)):
        control = found.controls.get(name)
        row[column] = control.value if control else np.nan
        row[f"{column}_verdict"] = control.verdict if control else None
    return row | {
        "checks": len(found.checks),
        "changed_by": "; ".join(f"{check}: {verdict}" for check, verdict in found.changes.items()),
        "figure": statement.figure,
        "note": statement.remark,
    }


def _evidence(found: Judgement) -> Iterator[Row]:
    def row(scope: str, role: str, size: Estimate) -> Row:
        key = {"claim": found.statement.claim, "dataset": found.dataset, "measure": found.statement.name}
        return key | size.columns() | {"scope": scope, "role": role}

    for scope, outcome in {"result": found.result, **found.controls, **found.checks}.items():
        role = "supporting" if scope != "result" else "main" if _enters_claim(found) else "context"
        yield row(scope, role, Estimate(outcome.value, outcome.error, outcome.resolution)) | {
            "criterion": outcome.criterion,
            "met": _MET[outcome.verdict],
            "thresholds_by": "ours" if found.ours else "paper",
            "note": found.statement.number if scope == "result" else "",
        }
    yield from (row(label, "context", value) for label, value in found.beside.items())


def _combined(outcomes: Sequence[Outcome]) -> str:
    decided = {outcome.verdict for outcome in outcomes} - {UNDECIDED}
    return "partly reproduced" if len(decided) > 1 else min(decided, default=UNDECIDED)


def _claim(claim: str, dataset: str, parts: list[Judgement]) -> Row:
    results = [part.result for part in parts]
    verdict, errors = _combined(results), np.array([result.error for result in results])
    shifts = np.random.default_rng(0).standard_normal((RESAMPLES, len(parts))) * np.nan_to_num(
        errors, posinf=0
    )
    again = [
        _combined([replace(one, value=one.value + by) for one, by in zip(results, draw, strict=True)])
        for draw in shifts.tolist()
    ]
    stability = again.count(verdict) / RESAMPLES
    firmness = "firm" if stability >= _FIRM else "uncertain"
    made_for = [
        one for one in STATEMENTS.values() if one.claim == claim and paper.judged_like(dataset) in one.on
    ]
    return {
        "claim": claim,
        "dataset": dataset,
        "verdict": verdict,
        "replication": dataset in paper.CHECKSUMS,
        "tests": len(parts),
        "tests_met": sum(result.verdict == REPRODUCED for result in results),
        "tests_left_out": len(made_for) - len(parts),
        "stability": np.nan if np.isinf(errors).any() else stability,
        "firmness": "exact" if np.isnan(errors).all() else "unknown" if np.isinf(errors).any() else firmness,
        "evidence": "; ".join(
            f"{part.statement.name}: {number(one.value, one.error)} [{one.criterion}: {one.verdict}]"
            for part, one in zip(parts, results, strict=True)
        ),
    }
