"""Tidy tables rearranged for reading, with a column per data set."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from temporal_sir.study.claims import criteria
from temporal_sir.study.claims.numerals import number
from temporal_sir.study.claims.verdicts import VERDICTS
from temporal_sir.study.report.extension_numbers import HEADLINE, OBSERVED
from temporal_sir.study.report.findings import listed, thin_curves, verdict_in_words
from temporal_sir.study.table_files import Tables

Row = dict[Any, Any]

_THRESHOLDS = {"paper": "paper", "ours": "ours", "paper and ours": "partly ours"}
_DETECTION = ("top1", "top5", "set_size", "coverage", "stated")


@dataclass(frozen=True)
class Comparison:
    datasets: list[str]
    rows: list[Row]  # measure, scope, criterion, role, and cells: one per data set, or None


@dataclass(frozen=True)
class ClaimView:
    name: str
    statement: str
    remark: str
    verdicts: dict[str, Row]  # by data set
    concerned: list[str]
    tests: Comparison
    context: Comparison
    caveats: list[str]


def comparison(table: pd.DataFrame) -> Comparison:
    datasets, rows = list(table["dataset"].unique()), []
    order = {measure: place for place, measure in enumerate(table["measure"].unique())}
    for (measure, scope), group in table.groupby(["measure", "scope"], sort=False):
        entries = group.to_dict("records")
        tests = {_criterion(entry) for entry in entries}
        cells = {entry["dataset"]: _cell(entry, own_criterion=len(tests) > 1) for entry in entries}
        rows.append(
            {
                "measure": measure,
                "scope": scope,
                "role": entries[0].get("role"),
                "criterion": tests.pop() if len(tests) == 1 else "see entries",
                "cells": [cells.get(dataset) for dataset in datasets],
            }
        )
    return Comparison(datasets, sorted(rows, key=lambda row: order[row["measure"]]))


def _criterion(entry: Row) -> str:
    if pd.isna(entry.get("criterion")):
        return ""
    return f"{entry['criterion']} ({_THRESHOLDS[entry['thresholds_by']]})"


def _cell(entry: Row, own_criterion: bool) -> Row:
    return {
        "text": number(entry["value"], entry["value_se"]),
        "met": None if pd.isna(entry.get("met")) else bool(entry["met"]),
        "criterion": _criterion(entry) if own_criterion else "",
    }


def claim_views(tables: Tables) -> list[ClaimView]:
    """The claims that concern any of the run's data sets."""
    views = []
    for name, claim in criteria.claims().items():
        evidence = tables["evidence"][tables["evidence"]["claim"] == name]
        if evidence.empty:
            continue
        rows = tables["claims"][tables["claims"]["claim"] == name].to_dict("records")
        verdicts = {row["dataset"]: _verdict(row) for row in rows}
        tests, context = (evidence[(evidence["role"] != "context") == tested] for tested in (True, False))
        view = ClaimView(
            name,
            claim.statement,
            claim.remark,
            verdicts,
            concerned=list(evidence["dataset"].unique()),
            tests=comparison(tests),
            context=comparison(context),
            caveats=[*_left_out(tests, list(verdicts)), *thin_curves(evidence)],
        )
        views.append(view)
    return views


def _verdict(row: Row) -> Row:
    return row | {
        "words": verdict_in_words(row["verdict"], row["dataset"]),
        "rank": VERDICTS.index(row["verdict"]),
        "doubtful": row["firmness"] in ("uncertain", "unknown"),
    }


def _left_out(tests: pd.DataFrame, judged: Sequence[str]) -> list[str]:
    sentences = []
    for dataset, rows in tests[tests["value"].isna()].groupby("dataset", sort=False):
        what = f"Tests left out on {dataset}" if dataset in judged else f"No verdict on {dataset}"
        sentences.append(f"{what}: {listed(rows['note'].unique())}.")
    return sentences


def detection_by_method(methods: pd.DataFrame) -> dict[str, list[Row]]:
    """The headline cell's rows, by how many people are observed."""
    cell = methods[(methods["beta"] == HEADLINE["beta"]) & (methods["mu"] == HEADLINE["mu"])]
    return {
        scope: [
            row | {"cells": [_measured(row, column) for column in _DETECTION]}
            for row in cell[cell["observed"] == observed].to_dict("records")
        ]
        for observed, scope in OBSERVED.items()
    }


def _measured(row: Row, column: str) -> str:
    scale = 1 if column == "set_size" else 100
    return number(scale * row[column], scale * row[f"{column}_se"])
