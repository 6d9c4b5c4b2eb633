"""What a reader must know first: warnings about a run, and its conclusions in a few lines."""

import math
from collections.abc import Iterator
from pathlib import Path

from temporal_sir.study import paper
from temporal_sir.study.claims.thresholds import OUTBREAK, SPREADING
from temporal_sir.study.report.results import Results
from temporal_sir.study.report.words import listed
from temporal_sir.study.tables import Row, select
from temporal_sir.study.vocabulary import CONCLUSIONS, cell_name, number

_SATURATED, _TELLING = 0.9, 0.4  # values of Ω
_MOST_DATASETS = 6  # on the console


def notices(results: Results) -> Iterator[tuple[str, str]]:
    """The warnings at the top of the article, each as a heading and a text."""
    if synthetic := [row["dataset"] for row in results("networks", synthetic=True)]:
        text = f"The contacts of {listed(synthetic)} are invented: they say nothing about real people."
        yield "Synthetic data.", text
    if own := [dataset for dataset in results.datasets if dataset not in paper.CHECKSUMS]:
        text = "The paper did not use these data, so what holds on them neither confirms nor refutes it."
        yield f"Not a replication on {listed(own)}.", text
    yield from focus_warnings(results)
    if sampled := [row for row in results("networks") if row["index_cases"] < row["nodes"]]:
        sizes = ("{index_cases:,} of {nodes:,} people in {dataset}".format(**row) for row in sampled)
        yield (
            "Index cases were sampled.",
            f"Outbreaks start from {listed(sizes)}, and only they are candidates in source detection, which "
            "makes it easier. Standard errors do not cover the choice of that sample.",
        )
    if changed := list(_departures(results)):
        yield "Not the full study's settings.", f"Verdicts may differ from its own: {'; '.join(changed)}."


def focus_warnings(results: Results) -> Iterator[tuple[str, str]]:
    """The notices on focus cells of a user's own data where almost nothing spreads, or almost everything."""
    for dataset in results.datasets:
        if dataset not in paper.CHECKSUMS:
            yield from _dull_focus(results, dataset)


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


def barren(results: Results) -> list[str]:
    """The data sets in whose first focus cell almost nothing spreads."""
    firsts = (results("focus", dataset=dataset, model="S-DN")[0] for dataset in results.datasets)
    return [row["dataset"] for row in firsts if "nothing" in _dullness(row["omega"], row["reff"])]


def _departures(results: Results) -> Iterator[str]:
    """The ways in which a run differs from the full study."""
    full, design = paper.FULL_STUDY, results.design
    for key in ("realisations", "detection_trials"):
        if design[key] != full[key]:
            yield f"{key} is {design[key]:.0f}, not {full[key]}"
    if design["grid"] != full["grid"]:
        yield f"the grid has other cells ({design['cells']})"
    for dataset in set(paper.DATASETS) & set(results.datasets):
        cells = results("focus", dataset=dataset, model="IBA")
        if tuple((row["beta"], row["mu"]) for row in cells) != paper.FOCUS_CELLS:
            yield "the focus cells are not the paper's"
            break
    for row in results("statements", statement="sizes", counts=True, verdict="not reproduced"):
        yield f"{row['dataset']}, as it was read, does not have the published sizes"


def _dullness(omega: float, reff: float) -> str:
    """How much spreads, if that is too little or too much to tell models apart; otherwise nothing."""
    if reff < SPREADING.value or (reff < 1 and not omega >= OUTBREAK.value):
        return "Almost nothing"
    return "Almost everything" if omega > _SATURATED else ""


def _dull_focus(results: Results, dataset: str) -> Iterator[tuple[str, str]]:
    sizes, numbers = (results(table, dataset=dataset, model="S-DN") for table in ("outbreak_size", "reff"))
    grid = [row | select(numbers, beta=row["beta"], mu=row["mu"])[0] for row in sizes]
    telling = [row for row in grid if row["mu"] and not _dullness(row["omega"], row["reff"])]
    for row in results("focus", dataset=dataset, model="S-DN"):
        if dullness := _dullness(row["omega"], row["reff"]):
            yield (
                f"{dullness} spreads in {dataset} at {cell_name(row['beta'], row['mu'])}.",
                f"There {_spread(row)}, so that focus cell's curves and its statements on single people say "
                f"little. {_advice(telling, larger='nothing' in dullness)}",
            )


def _advice(telling: list[Row], larger: bool) -> str:
    if not telling:
        way = "larger β or a longer" if larger else "smaller β or a shorter"
        return f"No cell of the grid does better: try a {way} infectious period."
    best = min(telling, key=lambda row: abs(row["omega"] - _TELLING))
    cell = f"beta: [{best['beta']:.3g}], infectious_period: {1 / best['mu']:.0f}"
    return f"Try focus: {{{cell}}}, where {_spread(best)}."


def _spread(row: Row) -> str:
    if math.isnan(row["omega"]):
        return "no index case infected anyone"
    return f"Ω is {number(row['omega'], row['omega_se'])} and R_eff is {number(row['reff'], row['reff_se'])}"
