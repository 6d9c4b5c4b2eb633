"""The grid's tables against the library's results and time courses."""

from dataclasses import replace

import numpy as np
import pandas as pd
import plain
import pytest
from agreement import assert_close
from networks import random_network
from stage_tables import CELL, EXTREMES, NETWORK, SETTINGS, tables_of

import temporal_sir as ts
from temporal_sir.study.stages import simulate
from temporal_sir.study.stages.shared.cell import cells_on


def tables(cell=CELL, network=NETWORK, **changes):
    found = tables_of(*simulate.run(network, [cell], SETTINGS | changes).values())
    return {name: table.set_index("model") if "model" in table else table for name, table in found.items()}


def outbreaks(network, cell, settings):
    """S-DN's sizes and the index cases' offspring, as [index case, realisation]."""
    (cell,) = cells_on(network, [cell], settings)
    batches = cell.simulate("S-DN", cell.from_each(settings["realisations"]))
    return np.hstack([[batch.secondary + 1, batch.direct] for batch in batches]).reshape(2, network.nodes, -1)


def test_the_measures_are_the_librarys():
    found, run = tables(), {"realisations": 50, "random_seed": 3}
    for result in (
        ts.iba(NETWORK, *CELL),
        ts.simulate(NETWORK, *CELL, **run),
        ts.simulate(NETWORK.static(), *CELL, **run),
        ts.well_mixed(NETWORK, *CELL),
        ts.contact_based(NETWORK, *CELL),
    ):
        row = {**found["outbreak_size"].loc[result.model], **found["reff"].loc[result.model]}
        assert {name: row[name] for name in result.summary()} == pytest.approx(result.summary())
    assert found["null_outbreaks"]["null_probability"][0] == pytest.approx(
        ts.null_probability(NETWORK, *CELL).mean()
    )
    assert "CB" not in tables(extensions=False)["reff"].index


def test_halves_and_major_outbreaks_are_cut_from_the_same_runs():
    network, cell = random_network(2, nodes=30, snapshots=60, contacts=300), (0.2, 0.04)
    sizes, offspring = outbreaks(network, cell, SETTINGS | {"realisations": 51})
    found = tables(cell, network, realisations=51)
    row = {**found["outbreak_size"].loc["S-DN"], **found["reff"].loc["S-DN"]}
    for name, least in (("omega_major_low", 2), ("omega_major", 3), ("omega_major_high", 6)):
        assert row[name] == pytest.approx(sizes[sizes >= least].mean() / 30)
    for name, half in (("half1", slice(25)), ("half2", slice(25, None))):
        own = sizes[:, half]
        assert row[f"omega_{name}"] == pytest.approx(own[own > 1].mean() / 30)
        assert row[f"omega_major_{name}"] == pytest.approx(own[own >= 3].mean() / 30)
        assert row[f"reff_{name}"] == pytest.approx(offspring[:, half].mean())


@pytest.mark.parametrize(
    ("cell", "realisations", "at_once"),
    [
        (CELL, 50, 10**6),
        (CELL, 1, 10**6),
        ((0.01, 0.2), 7, 300),
        (CELL, 1300, 60_000),
        *((c, 4, 1) for c in EXTREMES),
    ],
)
def test_rms_is_over_every_snapshot_after_the_first(cell, realisations, at_once, monkeypatch):
    monkeypatch.setattr(simulate, "VALUES_AT_ONCE", at_once)
    table = tables(cell, realisations=realisations)["rms"]
    run = {"realisations": realisations, "random_seed": 3, "time_courses": True}
    dynamic = ts.simulate(NETWORK, *cell, **run).time_courses
    others = {
        "IBA": ts.iba(NETWORK, *cell, time_courses=True),
        "S-SN": ts.simulate(NETWORK.static(), *cell, **run),
        "none": ts.iba(NETWORK, 0, cell[1], time_courses=True),
    }
    for model, other in others.items():
        for column, course in (("rms", "prevalence"), ("rms_cumulative", "cumulative")):
            gaps = (getattr(other.time_courses, course) - getattr(dynamic, course))[:, 1:]
            assert table.loc[model, column] == pytest.approx(np.sqrt((gaps**2).mean()), abs=1e-14)
    assert table["rms_se"].isna().all() == table.loc["S-DN"].isna()["rms"] == (realisations == 1)


def test_the_noise_floor_and_the_errors_match_the_spread_between_seeds():
    seeds, run = range(60), {"realisations": 50, "time_courses": True}
    table = pd.concat(tables(random_seed=seed, extensions=False)["rms"] for seed in seeds)
    courses = [ts.simulate(NETWORK, *CELL, random_seed=seed, **run).time_courses.prevalence for seed in seeds]
    between = 2 * np.var(courses, axis=0, ddof=1)[:, 1:].mean()
    floors = table.loc["S-DN", "rms"] ** 2
    assert_close(floors.mean(), between, floors.sem(), floors.sem())
    for model in ("IBA", "S-SN", "none"):
        ratio = table.loc[model, "rms"].std() / (table.loc[model, "rms_se"] ** 2).mean() ** 0.5
        assert_close(ratio, 1, 120**-0.5)


def test_errors_match_the_spread_between_seeds_where_most_people_rarely_spread():
    """Only two people meet early. Each of the others outlives a long silence about once in 50 runs."""
    t = NETWORK.t + np.int32(80)
    t[0] = 1
    network = replace(NETWORK, t=t, snapshots=NETWORK.snapshots + 80)
    runs = [tables((0.9, 0.05), network, random_seed=seed) for seed in range(80)]
    for name, row, columns in (
        ("rms", "IBA", ("rms", "rms_cumulative")),
        ("rms", "none", ("rms",)),
        ("outbreak_size", "S-DN", ("omega_per_case",)),
        ("error_parts", 0, ("conditioning", "total", "loops")),
    ):
        found = pd.DataFrame(run[name].loc[row] for run in runs).astype(float)
        for column in columns:
            assert 0.6 < found[column].std() / (found[f"{column}_se"] ** 2).mean() ** 0.5 < 1.4, column
    floors = pd.concat(run["noise_floor"] for run in runs).mean()
    assert floors["rare_spreaders"] == 12 and floors["floor_of_others"] < floors["floor"] / 2


def test_the_parts_of_the_error_are_differences_between_the_models():
    found = tables()
    omega, row = found["outbreak_size"]["omega"], found["error_parts"].iloc[0]
    everything = found["outbreak_size"].loc["S-DN", "omega_all"]
    assert row[["within_links", "loops", "conditioning", "total"]].tolist() == pytest.approx(
        [
            omega["IBA"] - omega["CB"],
            omega["CB"] - everything,
            everything - omega["S-DN"],
            omega["IBA"] - omega["S-DN"],
        ]
    )
    assert tables(extensions=False)["error_parts"].equals(found["error_parts"])


def test_the_iba_keeps_its_digits_without_rounding():
    row = tables()["iba_rounding"].iloc[0]
    snapshots = plain.dynamic_snapshots(NETWORK, CELL[0])
    omega = np.mean([1 - plain.iba(snapshots, 14, CELL[1], index)[0][-1] for index in range(14)])
    assert row[["omega", "omega_unrounded"]].tolist() == pytest.approx([omega, omega], rel=1e-12)


def test_a_sample_of_index_cases_is_shared_by_all_models():
    ids = NETWORK.ids[cells_on(NETWORK, [CELL], SETTINGS | {"index_cases": 5})[0].index]
    reff, run = (
        tables(index_cases=5)["reff"]["reff"],
        {"index_cases": ids, "realisations": 50, "random_seed": 3},
    )
    assert len(ids) == 5
    assert reff["IBA"] == pytest.approx(ts.iba(NETWORK, *CELL, index_cases=ids)["reff"].mean())
    assert reff["S-DN"] == pytest.approx(ts.simulate(NETWORK, *CELL, **run)["reff"].mean())
    assert reff["S-SN"] == pytest.approx(ts.simulate(NETWORK.static(), *CELL, **run)["reff"].mean())
