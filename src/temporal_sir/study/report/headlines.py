"""The conclusions in a few lines for the console."""

from pathlib import Path

from temporal_sir.study.report.results import Results
from temporal_sir.study.vocabulary import CONCLUSIONS

_MOST_DATASETS = 6


def headlines(tables_folder: str | Path) -> list[str]:
    """At most 15 lines: each main conclusion on each data set. None before the claims are judged."""
    results = Results(Path(tables_folder).glob("*.csv"))
    datasets, replication = results.shown[:_MOST_DATASETS], bool(results("statements", counts=True))
    table = [["The paper says", *datasets]]
    for name, rows in results.conclusions.items():
        forms = {row["dataset"]: "({})" if replication and not row["counts"] else "{}" for row in rows}
        answers = {row["dataset"]: forms[row["dataset"]].format(row["conclusion"]) for row in rows}
        table.append([CONCLUSIONS[name].short, *(answers.get(dataset, "-") for dataset in datasets)])
    if len(table) == 1:
        return []
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
    lines.append("Depends: fair readings of the paper disagree. The report says on what.")
    if not replication:
        return [*lines, "The paper did not use these data, so this neither confirms nor refutes it."]
    return [*lines, "In brackets: data of which the paper does not say so."]
