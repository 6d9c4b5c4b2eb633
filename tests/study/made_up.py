"""Small made-up tables in which every statement of the paper holds, and ways to change them."""

from functools import cache
from itertools import product
from math import log10, nan

import pandas as pd
from PIL import Image

from temporal_sir.study import paper
from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.stages import judge_claims, summarise_results
from temporal_sir.writing import write_csv

GRID = tuple(product((0.001, 0.01, 0.1, 0.3, 1.0), (0.0001, 0.001, 0.01, 0.1)))
CASES, REALISATIONS, PRECISION = 10, 1000, 1e-3


@cache
def study(*datasets, grid=GRID, hours=48):
    """A snapshot lasts an hour. Standard errors are a thousandth of their values."""
    rows = {}
    for dataset in datasets:
        parts = (_network(dataset, hours), _cells(grid), _people(dataset), _curves(dataset, hours), _others())
        for name, row in (entry for part in parts for entry in part):
            rows.setdefault(name, []).append({"dataset": dataset, **row})
    return with_varied({name: pd.DataFrame(entries) for name, entries in rows.items()})


def with_varied(tables):
    """Nothing depends on the start, and a row for μ = 0 repeats that of the smallest μ."""

    def varied(table):
        last = table[table["mu"] == table["mu"].min()].assign(mu=0.0, added=True)
        uniform = pd.concat([table.assign(added=False), last]).assign(start="uniform")
        return pd.concat([last.assign(start="first snapshot"), uniform], ignore_index=True)

    cells = tables["outbreak_size"].merge(tables["reff"], on=["dataset", "model", "beta", "mu"])
    return tables | {
        "varied_cells": varied(cells.query("model != 'CB'")),
        "varied_detection": varied(tables["non_null_detection"]),
        "varied_people": tables["by_index_case"].assign(start="uniform", added=False),
    }


def change(tables, name, query, **expressions):
    """A copy in which the rows that match a pandas query have new values, each given as an expression."""
    table = tables[name].copy()
    rows = table.query(query).index
    assert len(rows)
    for column, value in expressions.items():
        table.loc[rows, column] = table.loc[rows].eval(value) if isinstance(value, str) else value
    return tables | {name: table}


def judged(tables, extensions=True):
    summaries = summarise_results.run(tables)
    return (
        tables | judge_claims.run(tables) | (summaries if extensions else {"choices": summaries["choices"]})
    )


@cache
def finished(*datasets):
    return judged(study(*datasets))


def save(tables, folder):
    """The paths of the tables under ``folder``, and then of stand-ins for the figures."""
    for name, table in tables.items():
        write_csv(table, folder / f"tables/{name}.csv")
    for name in catalogue(list(tables["networks"]["dataset"]), extensions=True, wider=True):
        (folder / "figures" / name).parent.mkdir(parents=True, exist_ok=True)
        Image.new("RGBA", (1, 1), "teal").save(folder / f"figures/{name}.png")
    return sorted(map(str, folder.rglob("*.*")), reverse=True)


def _measured(model="S-DN", **values):
    precision = PRECISION if model in ("S-DN", "S-SN") else nan
    return values | {f"{name}_se": precision * abs(value) for name, value in values.items()}


def _halves(**values):
    return {f"{name}_half{half}": value for name, value in values.items() for half in (1, 2)}


def _sizes(model, omega):
    return _measured(model, omega=omega, omega_per_case=omega, omega_all=omega, null_share=0.5)


def _parts(iba, omega):
    gap = iba - omega
    return _measured(omega_all=omega, omega=omega, within_links=gap, loops=0.0, conditioning=0.0, total=gap)


def _size_of(dataset):
    own = {"nodes": 100, "contacts": 500, "links": 30, "hours": 48.0, "theta": 0.1}
    return paper.TABLE_S1.get(dataset.removesuffix("-corrected"), own)


def _network(dataset, hours):
    size = _size_of(dataset)
    source = {
        "file": "contacts.csv",
        "sha256": paper.CHECKSUMS.get(dataset, "f" * 64),
        "reading": "As given.",
    }
    facts = {"snapshots": hours, "window": 3600, "index_cases": size["nodes"], "synthetic": False}
    yield "networks", size | facts | source


def _cells(grid):
    for beta, mu in grid:
        cell, saturated = {"beta": beta, "mu": mu}, beta >= 0.1 and mu <= 0.001
        omega = 0.95 if saturated else 0.3 if beta >= 0.01 else 0.02
        static, iba = omega + (0.01 if saturated else 0.3), omega + (0.04 if mu >= 0.01 else 0.01)
        straight = beta / mu / 20
        bent = straight / (1.5 + (log10(mu) + 2.5) ** 2)
        sizes = {"IBA": iba, "S-DN": omega, "S-SN": static, "WMT": static, "CB": omega}
        numbers = {"IBA": 1.05 * bent, "S-DN": bent, "S-SN": straight, "WMT": 3 * straight, "CB": bent}
        major = _measured(omega_major=omega, omega_major_low=omega, omega_major_high=omega)
        major |= _halves(omega=omega, omega_per_case=omega, omega_major=omega)
        for model, size in sizes.items():
            key, truth = {"model": model, **cell}, model == "S-DN"
            yield (
                "outbreak_size",
                key | _sizes(model, size) | _measured(model, omega_major=size) | (major if truth else {}),
            )
            yield "reff", key | _measured(model, reff=numbers[model]) | (_halves(reff=bent) if truth else {})
        yield (
            "iba_rounding",
            cell | {"omega": iba, "omega_unrounded": iba, "reff": 1.0, "reff_unrounded": 1.0},
        )
        for model, rms in {"IBA": 0.01, "S-SN": 0.08, "S-DN": 0.002, "none": 0.1}.items():
            yield "rms", {"model": model, **cell} | _measured(rms=rms, rms_cumulative=rms)
        yield "error_parts", cell | _parts(iba, omega) | {"iba": iba, "cb": omega}
        yield "noise_floor", cell | {"floor": 0.002, "floor_of_others": 0.001, "rare_spreaders": 3}
        success = 0.4 if saturated else 0.9
        scores = _measured(success=success, guess=0.1) | {"trials": 1000}
        yield "source_detection", {"method": "IBA", **cell, **scores, "non_null_trials": 500}
        yield "non_null_detection", cell | scores
        exact = {"null_probability": 0.5, "expected_sd": PRECISION, "runs": 113 * REALISATIONS}
        yield "null_outbreaks", cell | exact | _measured(null_share=0.5)


def _people(dataset):
    """Person 10 causes half of all cases."""
    for (beta, mu), model in product(paper.FOCUS_CELLS, paper.MODELS):
        key = {"model": model, "beta": beta, "mu": mu}
        yield "focus", key | _sizes(model, 0.3) | _measured(model, reff=1.0) | {"spreading_chance": 0.55}
        slope = {"SPH": 1.5, "SPC": 0.5}.get(dataset, 0.95) if model == "S-SN" else 1.0
        for case in range(1, CASES + 1):
            reff = 9.0 if case == CASES else 1.0
            values = _sizes(model, 0.3) | _measured(model, reff=slope * reff)
            values |= _halves(reff=reff) | _measured(reff_separate=reff) if model == "S-DN" else {}
            values |= {"spreading_chance": case / CASES, "appearance": case}
            yield "by_index_case", key | {"index_case": str(case)} | values


def _curves(dataset, hours):
    shapes = {
        "IBA": (0.01, 0.5, 21, 0),
        "S-DN": (0, 0.5, 20, 0),
        "S-SN": (0.1, 0, 8, 2),
        "WMT": (0.2, 0, 14, 1),
    }
    for (beta, mu), model in product(paper.FOCUS_CELLS, paper.MODELS):
        key, (rms, second, top, early) = {"model": model, "beta": beta, "mu": mu}, shapes[model]
        curve = {"rms": rms, "rms_half1": rms, "rms_none": 0.3, "early": early if hours >= 10 else nan}
        tops = {"second_peak": float(second), "peak_hour": float(top)}
        for case, resample in product("12", range(3)):
            who = {"index_case": case, "resample": resample, "peak": top / 50}
            yield "curves", key | who | curve | tops | _halves(**tops)
        for hour in range(0, hours + 1, 2):
            at = key | {"snapshot": hour, "hours": float(hour)}
            reff = min(hour / 5, 1.0) * (1.5 if model == "S-SN" else 1)
            yield "reff_course", at | _measured(model, reff=reff) | _halves(reff=reff)
            cumulative = 1 / _size_of(dataset)["nodes"] + 0.01 * max(hour - 3 * (top > 15), 0)
            who = {"individual": 1, "index_case": "1", "first_contact": 4, "spreading_chance": 0.5}
            yield (
                "prevalence",
                at | who | _measured(model, cumulative=cumulative) | {"non_null_outbreaks": 1000},
            )


def _others():
    cell = dict(zip(("beta", "mu"), paper.FOCUS_CELLS[0], strict=True))
    for kind, (beta, omega) in product(
        ("none", "times", "uniform", "partners"), ((0.01, 0.2), (0.05, 0.5), (1.0, 0.8))
    ):
        key, parts = {"shuffle": kind, "mu": cell["mu"]}, _parts(omega + 0.1, omega)
        yield (
            "null_models",
            key | {"beta": beta, "shuffles": 8} | _measured(iba=omega + 0.1, cb=omega) | parts,
        )
        parts = {name: value for name, value in parts.items() if not name.startswith("omega")}
        yield "null_models_matched", key | {"omega": omega} | _measured(beta_needed=beta) | parts
    for (model, growth), hour in product({"S-DN": 1, "IBA": 1.5, "CB": 1.3}.items(), range(0, 49, 2)):
        who = {
            "model": model,
            "index_case": "1",
            "spreading_chance": 1e-7,
            "snapshot": hour,
            "hours": float(hour),
        }
        yield "mechanism", cell | who | _measured(model, cases=1e-7 * growth**hour)
    for scale in (1, 1e-2, 1e-4, 1e-8):
        gaps = dict.fromkeys(("prevalence_gap", "cumulative_gap"), max(scale**2 / 100, 1e-16))
        yield (
            "first_order",
            {"form": "Euler", "scale": scale, "beta": 0.05 * scale, "mu": 0.001 * scale} | gaps,
        )
    ends = {"prevalence": 0.1, "cumulative": 0.8, "prevalence_as_printed": 1.0, "cumulative_as_printed": 1.0}
    yield "wmt_misprint", cell | {"snapshot": 48} | ends
    for start in ("first contact", "clock zero"):
        yield (
            "clock",
            cell | {"counted_from": start, "hours": 96.57, "theta": 0.05, "iba_omega": 0.5, "iba_reff": 1.0},
        )
    for (method, top), observed in product({"guess": 0.05, "IBA": 0.1, "S-DN": 0.3}.items(), (1, 0.5)):
        scores = _measured(top1=top, top5=2 * top, set_size=7.0, coverage=0.9, stated=0.9, gain=top - 0.1)
        yield "detection_methods", {"method": method, "observed": observed, "beta": 0.1, "mu": 0.001} | scores
    errors = {"IBA": (0.4, 0.1, 0.3), "IBA x chance": (0.1,), "CB": (0.2, 0.05), "S-DN": (0.03, 0.2)}
    for method, sizes in errors.items():
        for measure, error in zip(("omega_all", "reff", "omega"), sizes, strict=False):
            key = {
                "method": method,
                "measure": measure,
                "realisations": paper.SWEEP if method == "S-DN" else nan,
            }
            yield "equal_cost", cell | key | _measured(error=error)
