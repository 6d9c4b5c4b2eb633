"""What the article says beyond single numbers, worked out from the tables. Templates know it as ``find``."""

import math
from collections.abc import Iterable, Mapping
from statistics import fmean
from typing import Any

from temporal_sir.study import paper
from temporal_sir.study.claims.judging import REPRODUCED, UNDECIDED, conclusion
from temporal_sir.study.claims.readings import CHOICES, UNIFORM
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.claims.thresholds import OMEGA_ERROR, OUTBREAK, SMALL_MU
from temporal_sir.study.report.results import Numbers, Results
from temporal_sir.study.tables import Row, grouped, select

_CLEARLY = 2  # standard errors


def explaining_numbers(results: Results, statement: str, *labels: str) -> list[Numbers]:
    """The numbers that stand beside a statement's decisive one."""
    return [results.numbers("evidence", measure=statement, role="context", scope=label) for label in labels]


def network_means(results: Results, *names: str) -> list[Numbers]:
    """These columns of ``network_errors``, which are means over outbreak cells."""
    return [results.numbers("network_errors", name) for name in names]


def below(first: Numbers, second: Numbers | float) -> list[str]:
    """The data sets on which the first number is clearly below the second."""
    others = second if isinstance(second, dict) else dict.fromkeys(first, (second, 0.0))
    gaps = combined(others, first, sign=-1)
    return [name for name, (gap, error) in gaps.items() if gap > _CLEARLY * error]


def above(first: Numbers, second: Numbers | float) -> list[str]:
    """The data sets on which the first number is clearly above the second."""
    return below(second if isinstance(second, dict) else dict.fromkeys(first, (second, 0.0)), first)


def combined(first: Numbers, second: Numbers, sign: int = 1) -> Numbers:
    """Their sum, or with a sign of −1 their difference. A number without a standard error is exact."""
    return {
        name: (value + sign * second[name][0], math.hypot(*(e for e in (error, second[name][1]) if e > 0)))
        for name, (value, error) in first.items()
        if name in second
    }


def factors(logarithms: Numbers) -> Numbers:
    """From logarithms of ratios to the ratios."""
    return {name: (math.exp(value), math.exp(value) * error) for name, (value, error) in logarithms.items()}


def only(numbers: Numbers, datasets: Iterable[str]) -> Numbers:
    """The numbers of these data sets."""
    return {name: numbers[name] for name in datasets if name in numbers}


def _best(errors: Mapping[str, Numbers]) -> tuple[str, list[str]] | None:
    """The method whose error is clearly the least on most data sets, with those, if there is one."""
    rivals = {method: numbers for method, numbers in errors.items() if numbers}
    for method, own in rivals.items():
        beaten = [below(own, other) for name, other in rivals.items() if name != method]
        won = [name for name in own if beaten and all(name in some for some in beaten)]
        if 2 * len(won) > len(own):
            return method, won
    return None


def advice(results: Results, barren: list[str]) -> dict[str, Any]:
    """Each method's errors, and which is best. In ``barren`` data nothing spreads, so all are right."""
    methods = {"IBA": "iba", "CB": "cb", "S-SN": "static", "S-DN": "simulation"}
    sizes = {
        method: (results.many or results).numbers("network_errors", f"{name}_error_all")
        for method, name in methods.items()
    }
    spreading = [name for name in results.shown if name not in barren]
    runs: dict[str, dict[str, int]] = {"IBA": {}, "CB": {}, "S-DN": {"realisations": paper.SWEEP}}
    reffs = {
        method: only(
            results.numbers("equal_cost", "error", method=method, measure="reff", **which), spreading
        )
        for method, which in runs.items()
    }
    return {"errors_in_size": sizes, "size": _best(sizes), "errors_in_reff": reffs, "reff": _best(reffs)}


def errors_per_person(results: Results, barren: list[str]) -> list[Numbers]:
    """Errors in one index case's expected size: of the IBA, of it times the chance, and of a few runs."""
    methods: list[Row] = [{"method": "IBA"}, {"method": "IBA x chance"}, {"realisations": paper.SWEEP}]
    found = (results.numbers("equal_cost", "error", measure="omega_all", **which) for which in methods)
    return [only(errors, (name for name in errors if name not in barren)) for errors in found]


def unlikely_spreader(results: Results) -> Row | None:
    """The end of the IBA's outbreak from the least likely spreader, if it has more cases than can be."""
    ends = []
    for name, (people, _) in results.numbers("networks", "nodes").items():
        rows = results("mechanism", dataset=name, model="IBA")
        if rows and rows[-1]["cases"] > rows[-1]["spreading_chance"] * people:
            waiting = max((row["hours"] for row in rows if not row["cases"] > 0), default=0)
            ends.append(rows[-1] | {"waiting": waiting})
    return min(ends, key=lambda row: row["spreading_chance"], default=None)


def that_count(rows: list[Row]) -> list[Row]:
    """A statement's rows on the data sets that the paper makes it for, or all if none of those was run."""
    return select(rows, counts=True) or rows


def outcomes(results: Results) -> dict[str, dict[str, list[str]]]:
    """The main conclusions by outcome, each with the data sets that put it there.

    One ``fails`` if it does on any data set that counts, and otherwise ``holds`` if it does on most of them.
    """
    found: dict[str, dict[str, list[str]]] = {"holds": {}, "fails": {}, "depends": {}}
    for name, all_rows in results.conclusions.items():
        rows = that_count(all_rows)
        where = {kind: [row["dataset"] for row in select(rows, conclusion=kind)] for kind in found}
        outcome = "fails" if where["fails"] else "holds" if 2 * len(where["holds"]) > len(rows) else "depends"
        by_construction = outcome == "holds" and STATEMENTS[name].by_construction
        if where[outcome] and not by_construction:
            found[outcome][name] = where[outcome]
    return found


def extreme_options(results: Results, row: Row) -> list[tuple[str, list[bool]]]:
    """The least and the most favourable option of the choice that matters, and which readings agree."""
    by_option = grouped(_counted(results, row), row["depends_on"])
    support = {option: [one["verdict"] == REPRODUCED for one in own] for option, own in by_option.items()}
    return [extreme(support.items(), key=lambda item: fmean(item[1])) for extreme in (min, max)]


def with_papers_start(results: Results, row: Row) -> tuple[str, int, int] | None:
    """The conclusion without random starts, if that settles it, and how many of how many readings agree."""
    agree = [one["verdict"] == REPRODUCED for one in _counted(results, row) if one["start"] != UNIFORM]
    if row["conclusion"] != "depends" or not agree or conclusion(fmean(agree)) == "depends":
        return None
    return conclusion(fmean(agree)), sum(agree), len(agree)


def _counted(results: Results, row: Row) -> list[Row]:
    """The readings that count, of this row of ``statements``."""
    readings = results("specifications", statement=row["statement"], dataset=row["dataset"], informative=True)
    return [reading for reading in readings if reading["verdict"] != UNDECIDED]


def with_verdict(results: Results, statement: str, verdict: str) -> list[str]:
    """The data sets on which a statement has this verdict under the first reading."""
    found = {row["dataset"] for row in results("statements", statement=statement, verdict=verdict)}
    return [name for name in results.shown if name in found]


def error_where(results: Results, cells: str) -> Numbers:
    """The IBA's mean absolute error in Ω over the outbreak cells with ``slow`` or with ``fast`` recovery."""
    found = {}
    for name in results.shown:
        rows = [row for row in results("error_parts", dataset=name) if row["omega"] >= OUTBREAK.value]
        rows = [row for row in rows if (row["mu"] <= SMALL_MU.value) == (cells == "slow")]
        if errors := [abs(row["total"]) for row in rows]:
            found[name] = fmean(errors), math.nan
    return found


def false_alarms(results: Results) -> int:
    """The number of cells, on all data sets, where little spreads but the IBA's Ω is far higher."""
    rows = [row for row in results("error_parts") if row["dataset"] in results.shown]
    return sum(row["omega"] < OUTBREAK.value and row["total"] > OMEGA_ERROR.value for row in rows)


def under_reading(results: Results, statement: str, **changed: str) -> Numbers:
    """A statement's number under the first reading with these choices changed."""
    found: Numbers = {}
    for first in results("specifications", statement=statement, released=True):
        reading = {choice: first[choice] for choice in CHOICES if isinstance(first[choice], str)} | changed
        found |= results.numbers("specifications", statement=statement, dataset=first["dataset"], **reading)
    return found


def shuffled_errors(results: Results, *columns: str) -> dict[str, Numbers]:
    """The sum of these parts of the error for each shuffle, as a mean over the sizes that all reach.

    The levels of Ω are read off the same simulations, so their errors are taken as fully correlated.
    """
    found: dict[str, Numbers] = {}
    for dataset in results.shown:
        kinds = grouped(results("null_models_matched", dataset=dataset), "shuffle")
        sizes = [{row["omega"] for row in rows} for rows in kinds.values()]
        for kind, rows in kinds.items() if "none" in kinds and len(kinds) > 1 else ():
            if rows := [row for row in rows if all(row["omega"] in reached for reached in sizes)]:
                found.setdefault(kind, {})[dataset] = (
                    fmean(sum(row[column] for column in columns) for row in rows),
                    fmean(math.hypot(*(row[f"{column}_se"] for column in columns)) for row in rows),
                )
    return found


def shuffling_helps(errors: Mapping[str, Numbers]) -> list[bool]:
    """For each shuffle of each network, whether its error is clearly less than that of the real contacts."""
    shuffles = [own for kind, own in errors.items() if kind != "none"]
    return [name in below(own, errors["none"]) for own in shuffles for name in own]


def museum(results: Results) -> dict[str, Any] | None:
    """The museum's size as published and as recorded, and the verdicts and conclusions that differ."""
    ((corrected, published),) = paper.CORRECTS.items()
    if not {corrected, published} <= set(results.datasets):
        return None
    after = {row["statement"]: row for row in results("statements", dataset=corrected)}
    before = results("statements", dataset=published, counts=True)
    pairs = [(row, after[row["statement"]]) for row in before if row["statement"] in after.keys() - {"sizes"}]
    return {
        "nodes": [results("networks", dataset=name)[0]["nodes"] for name in (published, corrected)],
        "changed": [(old, new) for old, new in pairs if old["verdict"] != new["verdict"]],
        "judged": len(pairs),
        "conclusions": [
            (old, new) for old, new in pairs if old["headline"] and old["conclusion"] != new["conclusion"]
        ],
    }
