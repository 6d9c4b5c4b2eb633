"""The verdicts in a few lines of plain text."""

from pathlib import Path

from temporal_sir.study.report.results import Results, select
from temporal_sir.study.report.words import listed

_ANSWERS = {"reproduced": "yes", "not reproduced": "no", "undecided": "undecided"}
_MOST_DATASETS = 6


def counts(results: Results) -> str:
    """How the statements came out on the data sets that the paper makes them for; empty if none was run."""
    if not (rows := results("statements", counts=True)):
        return ""
    parts = []
    for verdict in _ANSWERS:
        found = select(rows, verdict=verdict)
        free = len(select(found, informative=False))
        parts.append(f"{len(found)} {verdict}" + (f" ({free} of them uninformative)" if free else ""))
    return f"{len(rows)} verdicts count in statements.csv: {listed(parts)}."


def headlines(tables_folder: str | Path) -> list[str]:
    """At most 15 lines: each main conclusion on each data set. None before the claims are judged."""
    results = Results(Path(tables_folder).glob("*.csv"))
    datasets, counted = results.shown[:_MOST_DATASETS], counts(results)
    table = [["Does the paper's conclusion hold?", *datasets]]
    for rows in results.conclusions():
        answers = []
        for dataset in datasets:
            row = next(iter(select(rows, dataset=dataset)), None)
            answer = _ANSWERS[row["verdict"]] if row else "-"
            answer += "*" if row and not row["informative"] else ""
            answers.append(f"({answer})" if row and counted and not row["counts"] else answer)
        table.append([rows[0]["says"], *answers])
    if len(table) == 1:
        return []
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
    if any("*" in line for line in lines[1:]):
        lines.append("* Uninformative: a worthless model passes too.")
    if not counted:
        return [*lines, "The paper did not use these data, so this neither confirms nor refutes it."]
    return [*lines, "In brackets: data for which the paper does not say so.", counted]
