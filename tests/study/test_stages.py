"""The study's stages and tables, without Snakemake."""

import numpy as np
import pandas as pd
import plain
import pytest
from agreement import assert_close
from networks import LOOPY, random_network
from numpy.testing import assert_allclose

import temporal_sir as ts
from temporal_sir.study import (
    approximated_cells,
    detection_trials,
    distances,
    focus,
    simulated_cells,
    storage,
    tables,
)
from temporal_sir.study.table_files import read_table
from temporal_sir.synthetic import example_contacts
from temporal_sir.writing import write_csv

NETWORK = random_network(1, nodes=14, snapshots=60, contacts=260)
SETTINGS = {"realisations": 50, "random_seed": 3, "detection_trials": 200}
CELL = (0.3, 0.04)
STAGES = {
    "IBA": ("outbreak_size", lambda n, cells, s: approximated_cells.run(n, "IBA", cells, s)),
    "S-DN": ("outbreak_size", lambda n, cells, s: simulated_cells.run(n, "S-DN", cells, s)),
    "S-SN": ("reff", lambda n, cells, s: simulated_cells.run(n, "S-SN", cells, s)),
    "distances": ("rms", distances.run),
    "detection": ("source_detection", detection_trials.run),
}


@pytest.fixture
def table_of(tmp_path):
    def aggregate(table, stage, arrays):
        storage.save(tmp_path / "ward" / stage / "0.npz", arrays)
        return tables.aggregate(table, [tmp_path / "ward" / stage / "0.npz"])

    return aggregate


@pytest.mark.parametrize("stage", STAGES)
def test_a_cell_is_unchanged_by_other_cells_even_at_the_extremes(stage, table_of):
    table, run = STAGES[stage]
    alone = table_of(table, stage, run(NETWORK, [CELL], SETTINGS))
    among = table_of(
        table, stage, run(NETWORK, [(0.0, 0.0), (1.0, 0.0), CELL, (0.0, 1.0), (1.0, 1.0)], SETTINGS)
    )
    pd.testing.assert_frame_equal(
        among[among["mu"] == CELL[1]].reset_index(drop=True), alone, check_exact=True
    )


def test_tables_hold_what_the_library_returns(table_of):
    row = table_of("outbreak_size", "S-DN", simulated_cells.run(NETWORK, "S-DN", [CELL], SETTINGS)).iloc[0]
    cases = ts.simulate(NETWORK, *CELL, realisations=50, random_seed=3).to_frame()
    spread = cases.dropna(subset="omega")
    assert row["omega"] == pytest.approx(np.average(spread["omega"], weights=1 - spread["null_share"]))
    assert row["omega_per_case"] == pytest.approx(spread["omega"].mean())
    assert row["omega_all"] == pytest.approx(cases["omega_all"].mean())


def test_rms_is_over_every_snapshot_after_the_first(table_of):
    table = table_of("rms", "distances", distances.run(NETWORK, [CELL], SETTINGS)).set_index("model")
    run = {"realisations": 50, "random_seed": 3, "time_courses": True}
    dynamic = ts.simulate(NETWORK, *CELL, **run).time_courses
    for other in (ts.iba(NETWORK, *CELL, time_courses=True), ts.simulate(NETWORK.static(), *CELL, **run)):
        for column, course in (("rms", "prevalence"), ("rms_cumulative", "cumulative")):
            gaps = (getattr(other.time_courses, course) - getattr(dynamic, course))[:, 1:]
            assert table.loc[other.model, column] == pytest.approx(np.sqrt((gaps**2).sum() / (14 * 60)))
    second = simulated_cells.experiment(NETWORK, "S-DN", CELL, SETTINGS, np.arange(14), repeat=1)
    gaps = (second.run(time_courses=True)[1][0] - dynamic.prevalence)[:, 1:]
    assert table.loc["S-DN", "rms"] == pytest.approx(np.sqrt((gaps**2).mean()))
    assert gaps.any()


def test_the_error_of_rms_matches_the_spread_between_seeds(table_of):
    runs = [distances.run(NETWORK, [CELL], {**SETTINGS, "random_seed": seed}) for seed in range(150)]
    table = pd.concat(table_of("rms", "distances", arrays) for arrays in runs).set_index("model")
    for model in ("IBA", "S-SN"):
        ratio = table.loc[model, "rms"].std() / (table.loc[model, "rms_se"] ** 2).mean() ** 0.5
        assert_close(ratio, 1, 300**-0.5)


def test_detection_success_is_its_exact_expectation(table_of):
    snapshots, success = plain.dynamic_snapshots(LOOPY, 0.4), np.zeros(2)
    finals = [[x[-1] for x in plain.iba(snapshots, 4, 0.15, k)] for k in range(4)]
    chances = np.array([[s, i, np.maximum(1 - s - i, 0)] for s, i, _ in finals])
    non_null = 0
    for source in range(4):
        for (states, offspring), p in plain.enumerate_outcomes(snapshots, 4, 0.15, source)[-1].items():
            likelihood = chances[:, states, range(4)].prod(axis=1)
            best = np.isclose(likelihood, likelihood.max(), rtol=1e-9, atol=0)
            success += p / 4 * best[source] / best.sum() * np.array([1, offspring > 0])
            non_null += p / 4 * (offspring > 0)
    arrays = detection_trials.run(LOOPY, [(0.4, 0.15)], {**SETTINGS, "detection_trials": 30_000})
    row = table_of("source_detection", "detection", arrays).iloc[0]
    assert_close(row["success"], success[0], row["success_se"])
    assert_close(row["success_non_null"], success[1] / non_null, row["success_non_null_se"])


def test_curves_are_the_librarys_time_courses(table_of):
    arrays = focus.run(NETWORK, SETTINGS)
    courses = ts.simulate(NETWORK, 0.1, 0.001, realisations=50, random_seed=3, time_courses=True)
    chosen = "model == 'S-DN' and beta == 0.1"
    curve = table_of("prevalence", "focus", arrays).query(f"{chosen} and individual == 2")
    assert_allclose(curve["prevalence"], courses.time_courses.prevalence[1, curve["snapshot"]], atol=1e-15)
    assert curve["cumulative_se"].iloc[-1] == pytest.approx(courses["omega_se"][1])
    reff = table_of("reff_course", "focus", arrays).query(chosen)
    assert_allclose(reff["reff"], courses.time_courses.reff.mean(axis=0)[reff["snapshot"]])
    assert reff["reff_se"].iloc[-1] == pytest.approx(courses.summary()["reff_se"])


def test_a_sample_of_index_cases_is_shared_by_all_models():
    settings = {**SETTINGS, "index_cases": 5}
    sampled = [run(NETWORK, [CELL], settings) for _, run in STAGES.values()]
    assert len({tuple(arrays["index_cases"]) for arrays in sampled[:4]}) == 1
    assert set(sampled[4]["source"].ravel()) == set(sampled[0]["index_cases"])
    assert len(sampled[0]["index_cases"]) == 5


def test_text_stays_text_in_csv(tmp_path):
    ids = ["=1+1", "@x", "-5", "+a", "'=b", "NA", "007", 'a,"b"']
    write_csv(pd.DataFrame({"index_case": ids}), tmp_path / "t.csv")
    assert (tmp_path / "t.csv").read_text().split()[1:5] == ["'=1+1", "'@x", "-5", "'+a"]
    assert read_table(tmp_path / "t.csv")["index_case"].tolist() == ids


def test_the_example_has_a_daily_rhythm_and_bursts():
    contacts = example_contacts()
    by_day = ((contacts["t"] / 3600 + 8) % 24).between(8, 18).mean()
    gaps = contacts.groupby("i")["t"].diff().dropna()
    gaps = gaps[gaps.between(21, 10 * 3600)]  # between meetings, within a working day
    assert by_day > 0.9
    assert (gaps < gaps.mean() / 10).mean() > 0.2  # twice as many short gaps as a Poisson process has
