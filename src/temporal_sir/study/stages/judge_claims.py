"""The tables of verdicts, and those that compare the networks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.study import paper
from temporal_sir.study.claims.judging import NOT_REPRODUCED, REPRODUCED, UNDECIDED, Judgement, Outcome, judge
from temporal_sir.study.claims.networks import compare_networks
from temporal_sir.study.claims.readings import CHOICES
from temporal_sir.study.claims.sample import RESAMPLES, Estimate, samples_of
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.claims.view import PERFECT, WORTHLESS
from temporal_sir.study.tables import Frames
from temporal_sir.study.vocabulary import number

Row = dict[str, Any]

_FIRM = 0.95  # the share of redraws that must give a claim's verdict again
_MET = {REPRODUCED: True, NOT_REPRODUCED: False, UNDECIDED: None}
_SPECIFICATION = "released value value_se resolution sign limit verdict worthless_verdict informative"
_EVIDENCE = (
    "claim dataset measure scope value value_se criterion met role thresholds_by simulated resolution note"
)


def run(tables: Frames) -> dict[str, pd.DataFrame]:
    """Judge every statement on every data set, and return the tables by name."""
    every = (judge(statement, sample) for sample in samples_of(tables) for statement in STATEMENTS.values())
    judged = sorted(filter(None, every), key=lambda found: list(STATEMENTS).index(found.statement.name))
    claims: dict[tuple[str, str], list[Judgement]] = {}
    for found in filter(_enters_claim, judged):
        claims.setdefault((found.statement.claim, found.dataset), []).append(found)
    readings = [row for found in judged if found.statement.headline for row in _specifications(found)]
    statements = pd.DataFrame(map(_statement, judged))
    return {
        "specifications": pd.DataFrame(
            readings, columns=["statement", "dataset", *CHOICES, *_SPECIFICATION.split()]
        ),
        "statements": statements,
        "claims": pd.DataFrame(_claim(*key, parts) for key, parts in claims.items()),
        "evidence": pd.DataFrame(
            [row for one in judged for row in _evidence(one)], columns=_EVIDENCE.split()
        ),
        **compare_networks(tables, statements),
    }


def _enters_claim(found: Judgement) -> bool:
    return paper.judged_like(found.dataset) in found.statement.on


def _specifications(found: Judgement) -> Iterator[Row]:
    for reading in found.readings:
        result = reading.result
        yield {
            "statement": found.statement.name,
            "dataset": found.dataset,
            **{choice: reading.options.get(choice) for choice in CHOICES},
            "released": reading is found.readings[0],
            "value": result.value,
            "value_se": result.error,
            "resolution": result.resolution,
            "sign": result.sign,
            "limit": result.limit,
            "verdict": result.verdict,
            "worthless_verdict": reading.worthless.verdict if reading.worthless else None,
            "informative": reading.informative,
        }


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
        "whole_grid": found.whole_grid,
    }
    for column, name in (("perfect", PERFECT), ("worthless", WORTHLESS)):
        control = found.controls.get(name)
        row[column] = control.value if control else np.nan
        row[f"{column}_verdict"] = control.verdict if control else None
    changes = found.single_changes
    over_readings = {
        "readings": len(found.counted),
        "support": found.support,
        "conclusion": found.conclusion,
        "depends_on": found.depends_on,
    }
    return row | {
        "checks": len(changes),
        "changed_by": "; ".join(f"{how}: {new}" for how, new in changes.items() if new != result.verdict),
        "figure": statement.figure,
        "note": statement.remark,
        **{name: value if statement.headline else np.nan for name, value in over_readings.items()},
    }


def _evidence(found: Judgement) -> Iterator[Row]:
    def row(scope: str, role: str, size: Estimate) -> Row:
        key = {"claim": found.statement.claim, "dataset": found.dataset, "measure": found.statement.name}
        return key | size.columns() | {"scope": scope, "role": role}

    for scope, outcome in {"result": found.result, **found.controls}.items():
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
