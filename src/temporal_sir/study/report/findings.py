"""What the summary says beyond single verdicts. Each finding is worked out from the tables."""

import math
from collections.abc import Iterator
from typing import Any

from temporal_sir.study import paper
from temporal_sir.study.claims.judging import MARGIN
from temporal_sir.study.report.notices import barren
from temporal_sir.study.report.results import Results, Row, grouped, select
from temporal_sir.study.report.words import verdict


def conclusions_by_outcome(results: Results) -> dict[str, list[list[Row]]]:
    """Where the paper makes a conclusion for some data sets, those alone place it."""
    groups: dict[str, list[list[Row]]] = {"reproduced": [], "mixed": [], "not reproduced": []}
    for rows in results.conclusions():
        verdicts = {row["verdict"] for row in select(rows, counts=True) or rows}
        decided = verdicts - {"undecided"}
        agreed = verdicts == {"reproduced"} or decided == {"not reproduced"}
        groups[decided.pop() if agreed else "mixed"].append(rows)
    return groups


def claims(results: Results) -> Iterator[dict[str, Any]]:
    """Each claim's verdict and what it rests on. Data sets that agree in all of that share an entry."""
    entries = []
    for claim in results("claims"):
        key = {"claim": claim["claim"], "dataset": claim["dataset"]}
        made = {row["measure"] for row in results("evidence", role="main", **key)}
        rows = results("statements", **key)
        basis = [row for row in rows if row["statement"] in made and row["verdict"] != "undecided"]
        apart = [row for row in rows if row not in basis]
        entries.append(
            key
            | {
                "verdict": verdict(claim),
                "informative": not basis or any(row["informative"] for row in basis),
                "basis": _by_verdict(basis),
                "apart": _by_verdict(apart),
            }
        )
    for same_claim in grouped(entries, "claim").values():
        for alike in grouped(same_claim, "verdict", "basis", "apart").values():
            yield alike[0] | {"datasets": [entry["dataset"] for entry in alike]}


def _by_verdict(rows: list[Row]) -> str:
    return "; ".join(
        ", ".join(row["statement"] for row in alike)
        + f" ({verdict(alike[0])}{'' if informative else ', uninformative'})"
        for (_, informative), alike in grouped(rows, "verdict", "informative").items()
    )


def methods(results: Results) -> dict[str, Any]:
    """The error of each method on each quantity, and where one of two rivals clearly beats the other.

    Where almost nothing spreads every error per person is near 0, so those data sets are left out of them.
    """
    spreading = [dataset for dataset in results.shown if dataset not in barren(results)]

    def rows(table: str, **where: Any) -> list[Row]:
        found = [
            row | {"value": row["error"], "value_se": row["error_se"]} if "error" in row else row
            for row in results(table, **where)
        ]
        return [row for row in found if row["dataset"] in results.shown and math.isfinite(row["value"])]

    def on_grid(model: str) -> list[list[Row]]:
        measures = (f"Error of {model} in the paper's Ω", f"Relative error of {model} in R_eff")
        return [rows("extension_summary", measure=measure) for measure in measures]

    def by_case(method: str, measure: str, **where: Any) -> list[Row]:
        found = rows("equal_cost", method=method, measure=measure, **where)
        return [row for row in found if row["dataset"] in spreading]

    def per_person(method: str, **where: Any) -> list[list[Row]]:
        return [by_case(method, measure, **where) for measure in ("omega_all", "reff")]

    errors = {
        "IBA": on_grid("IBA") + per_person("IBA"),
        "IBA × chance of spreading": [[], [], *per_person("IBA x chance")],
        "CB": on_grid("CB") + per_person("CB"),
        f"{paper.SWEEP} realisations": [[], [], *per_person("S-DN", realisations=paper.SWEEP)],
    }
    iba, corrected, contact_based, simulated = errors.values()
    return {
        "errors": {method: columns for method, columns in errors.items() if any(columns)},
        "spreading": spreading,
        "iba_non_null": by_case("IBA", "omega"),
        "contact_based": [list(_beats(*pair)) for pair in zip(contact_based[:2], iba, strict=False)],
        "simulation": [list(_beats(simulated[2], iba[2] + corrected[2])), list(_beats(simulated[3], iba[3]))],
        "iba": [list(_beats(corrected[2], simulated[2])), list(_beats(iba[3], simulated[3]))],
    }


def _beats(ours: list[Row], others: list[Row]) -> Iterator[str]:
    """The data sets on which an error is clearly below all the others."""
    for row in ours:
        rivals = select(others, dataset=row["dataset"])
        if rivals and all(_clearly_below(row, rival) for rival in rivals):
            yield row["dataset"]


def _clearly_below(one: Row, other: Row) -> bool:
    error = math.hypot(*(row["value_se"] for row in (one, other) if not math.isnan(row["value_se"])))
    return bool(other["value"] - one["value"] > MARGIN * error)


def museum(results: Results) -> dict[str, Any] | None:
    """The two readings of the museum, and the statements whose verdict differs between them."""
    ((corrected, published),) = paper.CORRECTS.items()
    if not {corrected, published} <= set(results.datasets):
        return None
    after = {row["statement"]: row for row in results("statements", dataset=corrected)}
    before = results("statements", dataset=published, counts=True)
    pairs = [(row, after[row["statement"]]) for row in before if row["statement"] in after.keys() - {"sizes"}]
    return {
        "nodes": [results("networks", dataset=name)[0]["nodes"] for name in (published, corrected)],
        "judged": len(pairs),
        "changed": [(old, new) for old, new in pairs if old["verdict"] != new["verdict"]],
    }
