"""Small made-up tables in which every claim of the paper holds, and ways to change them."""

from itertools import product

import numpy as np
import pandas as pd

from temporal_sir.study import paper
from temporal_sir.study.table_files import Tables
from temporal_sir.writing import write_csv

SIZES = {
    "SPC": (113, 20818, 2196, 58.99, 0.0347),
    "SPM": (72, 6980, 691, 7.29, 0.1479),
    "SPH": (75, 32424, 1139, 96.57, 0.0497),
}
GRID = tuple(product((0.001, 0.03, 0.5, 1.0), (0.0001, 0.003, 0.1)))
FORMS = ("continuous", "Euler", "Euler as printed", "Euler as printed, a snapshot later")
CASES, REALISATIONS, ERROR = 10, 1000, 1e-3


def study(datasets=("SPC",), grid=GRID, hours=48):
    """Tables that live in memory. A snapshot lasts an hour, and the curves last ``hours``."""
    rows = {}
    for dataset in datasets:
        parts = (
            _network(dataset),
            _cells(grid),
            _focus(dataset),
            _curves(dataset, hours),
            _appendix(dataset),
        )
        for part in parts:
            for name, row in part:
                rows.setdefault(name, []).append({"dataset": dataset, **row})
    tables = Tables("nowhere")
    tables.update({name: pd.DataFrame(entries) for name, entries in rows.items()})
    return tables


def copied(tables):
    copy = Tables("nowhere")
    copy.update({name: table.copy() for name, table in tables.items()})
    return copy


def change(tables, name, query, **expressions):
    """A copy in which the rows that match a pandas query have new values, each given as an expression."""
    tables = copied(tables)
    table = tables[name]
    rows = table.query(query).index
    assert len(rows)
    for column, value in expressions.items():
        table.loc[rows, column] = table.loc[rows].eval(value) if isinstance(value, str) else value
    return tables


def save(tables, folder):
    for name, table in tables.items():
        write_csv(table, folder / f"{name}.csv")
    return [str(folder / f"{name}.csv") for name in tables]


def _with_errors(model="S-DN", **values):
    error = ERROR if model in ("S-DN", "S-SN") else np.nan
    return {**values, **{f"{name}_se": error for name in values}}


def _sizes(model, omega):
    null = 0.5 if model in ("S-DN", "S-SN") else np.nan
    return _with_errors(model, omega=omega, omega_per_case=omega, omega_all=omega, null_share=null)


def _size_of(dataset):
    return SIZES.get(dataset.removesuffix("-corrected"), (CASES, 500, 30, 48.0, 0.1))


def _network(dataset):
    sizes = dict(zip(("nodes", "contacts", "links", "hours", "theta"), _size_of(dataset), strict=True))
    source = {
        "file": "contacts.csv",
        "sha256": paper.CHECKSUMS.get(dataset, "f" * 64),
        "reading": "As given.",
    }
    facts = {"snapshots": 48, "window": 3600, "index_cases": sizes["nodes"], "synthetic": False}
    yield "networks", {**sizes, **facts, **source}


def _cells(grid):
    for beta, mu in grid:
        cell, saturated = {"beta": beta, "mu": mu}, beta >= 0.1 and mu <= 0.001
        omega = 0.9 if saturated else 0.3 if beta >= 0.01 or mu <= 0.001 else 0.02
        static, reff = omega + 0.3 * (not saturated), 1.0 if beta <= 0.01 and mu <= 0.001 else 2.0
        iba = omega + (0.06 if mu >= 0.01 else 0.01)
        for model, size in {"IBA": iba, "S-DN": omega, "S-SN": static, "WMT": static, "CB": omega}.items():
            yield "outbreak_size", {"model": model, **cell, **_sizes(model, size)}
            value = reff if model in ("S-SN", "WMT") else 1.0
            yield "reff", {"model": model, **cell, **_with_errors(model, reff=value)}
        yield (
            "iba_rounding",
            {**cell, "omega": iba, "omega_unrounded": iba, "reff": 1.0, "reff_unrounded": 1.0},
        )
        for model, rms in {"IBA": 0.01, "S-SN": 0.08, "S-DN": 0.002}.items():
            values = _with_errors("IBA" if model == "S-DN" else "S-DN", rms=rms, rms_cumulative=rms)
            yield "rms", {"model": model, **cell, **values}
        success = 0.4 if saturated else 0.9
        scores = _with_errors(success=success, success_non_null=success, guess=0.1, guess_non_null=0.05)
        yield "source_detection", {"method": "IBA", **cell, **scores, "trials": 1000, "non_null_trials": 500}
        exact = {"null_probability": 0.5, "expected_sd": ERROR, "runs": 113 * REALISATIONS}
        yield "null_outbreaks", {**cell, **exact, **_with_errors(null_share=0.5)}
    for (method, top), observed in product({"guess": 0.05, "IBA": 0.1, "S-DN": 0.3}.items(), (1, 0.5)):
        scores = _with_errors(top1=top, top5=2 * top, set_size=7, coverage=0.9, stated=0.9, gain=top - 0.1)
        key = {"method": method, "observed": observed, "beta": 0.1, "mu": 0.001}
        yield "detection_methods", {**key, "trials": 5000, **scores}


def _focus(dataset):
    for (beta, mu), model in product(paper.FOCUS_CELLS, paper.MODELS):
        key = {"model": model, "beta": beta, "mu": mu}
        yield "focus", {**key, **_sizes(model, 0.3), **_with_errors(model, reff=1.0)}
        for case in range(1, CASES + 1):
            slope = (1.5 if dataset == "SPH" else 0.9) if model == "S-SN" else 1.0
            values = {**_sizes(model, 0.3), **_with_errors(model, reff=slope * case)}
            yield "by_index_case", {**key, "index_case": str(case), **values}


def _curves(dataset, hours):
    def wave(hour, top):
        return 0.3 * np.exp(-(((hour - top) / 4) ** 2))

    for (beta, mu), model, hour in product(paper.FOCUS_CELLS, paper.MODELS, range(hours + 1)):
        key = {"model": model, "beta": beta, "mu": mu, "snapshot": hour, "hours": float(hour)}
        yield "reff_course", {**key, **_with_errors(model, reff=min(hour / 5, 1.0))}
        static = {"S-SN": wave(hour, 8), "WMT": wave(hour, 14)}
        prevalence = static.get(model, wave(hour, 20) + wave(hour, 36) / 2)
        cumulative = 1 / _size_of(dataset)[0] + 0.01 * (hour if model in static else max(hour - 3, 0))
        values = _with_errors(model, prevalence=prevalence, cumulative=cumulative)
        for individual in (1, 2):
            who = {"individual": individual, "index_case": str(individual), "first_contact": 4}
            yield "prevalence", {**key, **who, **values}


def _appendix(dataset):
    cell = dict(zip(("beta", "mu"), paper.FOCUS_CELLS[0], strict=True))
    for form, scale in product(FORMS, (1, 1e-2, 1e-4, 1e-8)):
        gaps = dict.fromkeys(("prevalence_gap", "cumulative_gap"), max(scale**2 / 100, 1e-16))
        yield "first_order", {"form": form, "scale": scale, "beta": 0.05 * scale, "mu": 0.001 * scale, **gaps}
    ends = {"prevalence": 0.1, "cumulative": 0.8, "prevalence_as_printed": 1.0, "cumulative_as_printed": 1.0}
    yield "wmt_misprint", {**cell, "snapshot": 48, **ends}
    for start in ("first contact", "clock zero") if dataset == "SPH" else ():
        values = {"hours": 96.57, "theta": 0.0497, "iba_omega": 0.5, "iba_reff": 1.0}
        yield "clock", {"counted_from": start, **cell, **values}
