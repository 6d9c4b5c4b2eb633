"""The tables ``claims`` and ``evidence``."""

from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.study.claims import (
    criteria,
    detection,
    first_order,
    outbreak_sizes,
    reproduction_numbers,
    sizes,
    time_courses,
)
from temporal_sir.study.claims.criteria import Criterion
from temporal_sir.study.claims.numerals import number
from temporal_sir.study.claims.readings import Measures, Reading, taken
from temporal_sir.study.claims.sample import RESAMPLES, Sample
from temporal_sir.study.table_files import Tables

Row = dict[str, Any]
Test = tuple[Reading, Criterion]

VERDICTS = ("reproduced", "partly reproduced", "not reproduced")
MEASURES: dict[str, Measures] = {
    "table-s1": sizes.table_s1,
    "second-wave": time_courses.second_wave,
    "static-early": time_courses.static_early,
    "first-contact": time_courses.first_contact,
    "iba-prevalence": outbreak_sizes.iba_prevalence,
    "iba-omega": outbreak_sizes.iba_omega,
    "static-omega": outbreak_sizes.static_omega,
    "iba-reff": reproduction_numbers.iba_reff,
    "super-spreaders": reproduction_numbers.super_spreaders,
    "static-reff": reproduction_numbers.static_reff,
    "early-times": time_courses.early_times,
    "other-data-reff": reproduction_numbers.other_data_reff,
    "source-20": detection.source_20,
    "source-80": detection.source_80,
    "first-order": first_order.first_order,
}
_CLAIMS = "claim dataset verdict replication tests tests_met tests_left_out stability firmness evidence"
_EVIDENCE = (
    "claim dataset measure scope value value_se criterion met role thresholds_by simulated resolution note"
)


def judge(tables: Tables) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A claim none of whose main tests can be made has no verdict. Its evidence says why."""
    verdicts, evidence = [], []
    for name, claim in criteria.claims().items():
        for dataset in filter(claim.concerns, tables["networks"]["dataset"]):
            key = {"claim": name, "dataset": dataset}
            verdict, rows = judge_claim(name, Sample(tables, dataset))
            evidence += [key | row for row in rows]
            if verdict:
                verdicts.append(key | verdict)
    return pd.DataFrame(verdicts, columns=_CLAIMS.split()), pd.DataFrame(evidence, columns=_EVIDENCE.split())


def judge_claim(name: str, sample: Sample) -> tuple[Row | None, list[Row]]:
    """The verdict, and the evidence: the tests in the order of the criteria, then the context."""
    wanted, readings = criteria.claims()[name].criteria(sample.dataset), taken(MEASURES[name], sample)
    if unknown := wanted.keys() - {reading.measure for reading in readings}:
        raise InputError(f"{criteria.FILE.name}: {name} has no measure '{min(unknown)}'")
    tests = [(reading, wanted[key]) for key in wanted for reading in readings if reading.measure == key]
    rows = [_test_row(test) for test in tests]
    context = [{**reading.row(), "role": "context"} for reading in readings if reading.measure not in wanted]
    made = [test for test in tests if not test[0].missing]
    if not any(criterion.role == "main" for _, criterion in made):
        return None, rows + context
    verdict = {
        "replication": criteria.is_papers(sample.dataset),
        "tests": len(made),
        "tests_met": sum(row["met"] is True for row in rows),
        "tests_left_out": len(tests) - len(made),
        "evidence": "; ".join(_in_words(row) for row in rows if row["met"] is not None),
    }
    return verdict | _verdict(made), rows + context


def _test_row(test: Test) -> Row:
    reading, criterion = test
    met = None if reading.missing else bool(criterion.met(reading.draws[0]))
    judged = {"criterion": str(criterion), "met": met, "role": criterion.role, "thresholds_by": criterion.by}
    return reading.row() | judged


def _in_words(row: Row) -> str:
    value, met = number(row["value"], row["value_se"]), "met" if row["met"] else "not met"
    return f"{row['measure']} ({row['scope']}): {value} [{row['criterion']}: {met}]"


def _verdict(tests: list[Test]) -> Row:
    """The verdict of every draw. In a resample that empties a region, its test is left out."""
    draws = np.array([np.broadcast_to(reading.draws, RESAMPLES + 1) for reading, _ in tests])
    met = np.array([criterion.met(values) for values, (_, criterion) in zip(draws, tests, strict=True)])
    main = [criterion.role == "main" for _, criterion in tests]
    verdicts = np.select([(met | np.isnan(draws)).all(axis=0), met[main].any(axis=0)], [0, 1], 2)
    stability = float((verdicts[1:] == verdicts[0]).mean())
    if not any(reading.simulated for reading, _ in tests):
        firmness = "exact"
    elif any(reading.error_unknown for reading, _ in tests):
        stability, firmness = np.nan, "unknown"
    else:
        firmness = "firm" if stability >= criteria.threshold("firm") else "uncertain"
    return {"verdict": VERDICTS[verdicts[0]], "stability": stability, "firmness": firmness}
