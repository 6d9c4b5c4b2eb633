"""Sentences that state findings. The tables choose their words as well as their numbers."""

from collections.abc import Iterable, Iterator
from typing import Any

import pandas as pd

from temporal_sir.study import paper
from temporal_sir.study.claims.criteria import is_papers, threshold
from temporal_sir.study.claims.numerals import number
from temporal_sir.study.claims.readings import cell_name
from temporal_sir.study.claims.regions import OUTBREAKS
from temporal_sir.study.claims.time_courses import OUTBREAKS_BEHIND
from temporal_sir.study.claims.verdicts import VERDICTS
from temporal_sir.study.report.choice_numbers import VERDICT_CHANGES
from temporal_sir.study.report.extension_numbers import OBSERVED, RATIO
from temporal_sir.study.table_files import Tables

# On data that the paper did not use, nothing can be "reproduced".
_ON_OTHER_DATA = dict(zip(VERDICTS, ("holds", "partly holds", "does not hold"), strict=True))


def verdict_in_words(verdict: str, dataset: str) -> str:
    return verdict if is_papers(dataset) else _ON_OTHER_DATA[verdict]


def listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def headlines(tables: Tables) -> list[str]:
    """About the paper's data sets if the run has any, or else about the others."""
    datasets = list(tables["networks"]["dataset"])
    shown = [dataset for dataset in datasets if dataset in paper.DATASETS] or datasets
    return [
        *_tally(tables["claims"], datasets),
        *_without_outbreaks(tables["outbreak_size"], shown),
        *_failures(tables["evidence"], shown),
        *_outbreak_size(tables["focus"], shown),
        *_detection(tables["choices"], shown),
        *museum(tables),
        *_doubts(tables["claims"]),
        *thin_curves(tables["evidence"]),
    ]


def _tally(claims: pd.DataFrame, datasets: list[str]) -> Iterator[str]:
    papers = claims[claims["dataset"].isin(paper.DATASETS)]
    if len(papers):
        # A claim with different verdicts on different data sets is partly reproduced as a whole.
        overall = [set(rows["verdict"]) for _, rows in papers.groupby("claim")]
        whole, failed = overall.count({VERDICTS[0]}), overall.count({VERDICTS[2]})
        yield (
            f"Claims judged on the paper's data: {len(overall)}. Reproduced on every data set concerned: "
            f"{whole}. Reproduced in part: {len(overall) - whole - failed}. Not reproduced: {failed}."
        )
    for dataset in datasets:
        if not is_papers(dataset):
            verdicts = list(claims.loc[claims["dataset"] == dataset, "verdict"])
            whole, partly, failed = map(verdicts.count, VERDICTS)
            yield (
                f"The paper's general claims tried on {dataset}: {len(verdicts)}. Holding: {whole}. "
                f"Holding in part: {partly}. Not holding: {failed}."
            )


def _without_outbreaks(sizes: pd.DataFrame, datasets: list[str]) -> Iterator[str]:
    spread = set(sizes.loc[(sizes["model"] == "S-DN") & (sizes["omega"] >= threshold("outbreak")), "dataset"])
    if quiet := [dataset for dataset in datasets if dataset not in spread]:
        yield (
            f"On {listed(quiet)} the simulated Ω is below {threshold('outbreak'):g} in every cell. Models "
            "agree easily where nothing spreads, so these verdicts say little."
        )


def _failures(evidence: pd.DataFrame, datasets: list[str]) -> Iterator[str]:
    main = evidence[(evidence["role"] == "main") & evidence["dataset"].isin(datasets)]
    failed = main[(main["scope"] == OUTBREAKS) & main["met"].isin([False])]
    if len(failed):
        yield f"In the cells where outbreaks happen, a main test fails for {_by_claim(failed)}."


def _by_claim(rows: pd.DataFrame) -> str:
    groups = rows.groupby("claim", sort=False)["dataset"]
    return listed(f"{claim} ({', '.join(datasets.unique())})" for claim, datasets in groups)


def _outbreak_size(focus: pd.DataFrame, datasets: list[str]) -> Iterator[str]:
    beta, mu = paper.FOCUS_CELLS[0]
    rows = (
        focus[(focus["beta"] == beta) & (focus["mu"] == mu)].set_index(["dataset", "model"]).to_dict("index")
    )
    groups: dict[str, list[str]] = {}
    for dataset in datasets:
        iba, simulated = rows[dataset, "IBA"], rows[dataset, "S-DN"]
        if pd.notna(gap := iba["omega"] - simulated["omega"]):
            verb = "overestimates" if gap > 0 else "underestimates"
            verb = verb if abs(gap) > threshold("omega_error") else "comes close to"
            sizes = f"{iba['omega']:#.3g} against {number(simulated['omega'], simulated['omega_se'])}"
            groups.setdefault(verb, []).append(f"{dataset} ({sizes})")
    for verb, entries in groups.items():
        yield f"At {cell_name(beta, mu)}, the IBA {verb} the simulated Ω on {listed(entries)}."


def _values(table: pd.DataFrame, measure: str, scope: str) -> dict[str, dict[Any, Any]]:
    rows = table[(table["measure"] == measure) & (table["scope"] == scope) & table["value"].notna()]
    return {row["dataset"]: row for row in rows.to_dict("records")}


def _detection(choices: pd.DataFrame, datasets: list[str]) -> Iterator[str]:
    overall, non_null, guess = (
        _values(choices, f"Mean success of {name}", OUTBREAKS)
        for name in (
            "the paper's method",
            "the paper's method, without null outbreaks",
            "guessing, without null outbreaks",
        )
    )
    if datasets := [dataset for dataset in datasets if dataset in non_null]:
        shares = [
            listed(f"{rows[dataset]['value']:.0%}" for dataset in datasets)
            for rows in (overall, non_null, guess)
        ]
        yield (
            f"On average where outbreaks happen, the paper's method finds {shares[0]} of sources "
            f"on {listed(datasets)}. Without null outbreaks, in which the source is the only case, it finds "
            f"{shares[1]}; guessing among the cases finds {shares[2]}."
        )


def museum(tables: Tables) -> Iterator[str]:
    changes = tables["choices"][tables["choices"]["measure"] == VERDICT_CHANGES]
    if changes.empty:
        return
    verdicts = tables["claims"].set_index(["claim", "dataset"])["verdict"].to_dict()
    changed = [
        f"{claim} (from {verdicts[claim, 'SPM']} to {verdicts[claim, 'SPM-corrected']})"
        for claim in changes.loc[changes["value"] == 1, "scope"]
    ]
    which = f": {listed(changed)}" if changed else ""
    yield f"Correcting the museum's visitor IDs changes {len(changed)} of its {len(changes)} verdicts{which}."


def _doubts(claims: pd.DataFrame) -> Iterator[str]:
    for firmness, opening in (
        ("uncertain", "Another random sample could well change the verdict on"),
        ("unknown", "A simulated mean of a single outbreak leaves the firmness unknown for"),
    ):
        if len(doubtful := claims[claims["firmness"] == firmness]):
            yield f"{opening} {_by_claim(doubtful)}."


def thin_curves(evidence: pd.DataFrame) -> Iterator[str]:
    thin = evidence[(evidence["measure"] == OUTBREAKS_BEHIND) & (evidence["value"] < threshold("few"))]
    for (claim, dataset), rows in thin.groupby(["claim", "dataset"], sort=False):
        counts = listed(f"{row['value']:.0f} ({row['scope']})" for row in rows.to_dict("records"))
        yield (
            f"Some of the S-DN curves that decide {claim} on {dataset} average very few non-null outbreaks: "
            f"{counts}. Their shape is largely chance."
        )


def detector(summary: pd.DataFrame) -> Iterator[str]:
    for scope in OBSERVED.values():
        if ratios := _values(summary, RATIO, scope):
            times = listed(number(row["value"], row["value_se"]) for row in ratios.values())
            yield (
                f"With {scope}, the simulation-based method ranks the source first {times} times as often as "
                f"the paper's on {listed(ratios)}."
            )


def contact_based(summary: pd.DataFrame) -> Iterator[str]:
    iba, based = (_values(summary, f"Mean absolute error of {model}", OUTBREAKS) for model in ("IBA", "CB"))
    groups: dict[str, list[str]] = {}
    for dataset in based:
        own, other = based[dataset]["value"], iba[dataset]["value"]
        entry = f"{dataset} ({own:.3f} against {other:.3f})"
        groups.setdefault("smaller" if own < other else "no smaller", []).append(entry)
    for comparison, entries in groups.items():
        yield f"Where outbreaks happen, CB's mean error is {comparison} than the IBA's on {listed(entries)}."
