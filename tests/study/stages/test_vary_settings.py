import numpy as np
import pytest
from agreement import assert_close
from stage_tables import CELL, EXTREMES, NETWORK, SETTINGS, tables_of

import temporal_sir as ts
from temporal_sir.study.running.config import shipped
from temporal_sir.study.running.plan import cells_of
from temporal_sir.study.stages import detect_sources, vary_settings

MANY = SETTINGS | {"realisations": 400, "detection_trials": 1000}
STARTS = vary_settings.evenly_spaced(NETWORK, SETTINGS["starts"]).tolist()


@pytest.fixture(scope="module")
def tables():
    return tables_of(vary_settings.run(NETWORK, [CELL], MANY))


def test_the_uniform_start_has_a_coarse_grid_and_both_starts_a_row_without_recovery():
    cells = list(vary_settings.varied_cells(cells_of(shipped()["grid"])))
    assert len(cells) == len(set(cells)) == 13 + 7 * 8
    assert all(added == (mu == 0) for _, (_, mu), added in cells)
    assert list(vary_settings.varied_cells([(0.1, 0.0)])) == [("uniform", (0.1, 0.0), False)]


@pytest.mark.parametrize(
    ("start", "mu", "starts"), [("uniform", CELL[1], STARTS), ("first snapshot", 0, [0])]
)
def test_every_model_is_its_mean_over_the_starts(tables, start, mu, starts):
    rows = tables["varied_cells"].query("start == @start and mu == @mu").set_index("model")
    for model, solve in (("IBA", ts.iba), ("WMT", ts.well_mixed)):
        results = [solve(NETWORK, CELL[0], mu, start=t).summary() for t in starts]
        for name in ("omega", "reff"):
            assert rows.loc[model, name] == pytest.approx(np.mean([result[name] for result in results]))
    for model, network in (("S-DN", NETWORK), ("S-SN", NETWORK.static())):
        runs = 400 // len(starts)
        results = [
            ts.simulate(network, CELL[0], mu, start=t, realisations=runs, random_seed=t) for t in starts
        ]
        for name in ("omega_all", "reff"):
            error = rows.loc[model, f"{name}_se"]
            assert_close(rows.loc[model, name], np.mean([x.summary()[name] for x in results]), error, error)


def test_people_are_ranked_on_separate_runs(tables):
    people = tables["varied_people"].query("beta == 0.3")
    exact = np.mean([ts.iba(NETWORK, *CELL, start=t)["reff"] for t in STARTS], axis=0)
    assert people.query("model == 'IBA'")["reff"].tolist() == pytest.approx(exact)
    rows = people.query("model == 'S-DN'")
    assert (rows["reff"] != rows["reff_separate"]).any()
    for values in rows[["reff", "reff_separate", "reff_se", "reff_separate_se"]].to_numpy():
        assert_close(*values)


def test_leaving_out_null_outbreaks_gives_the_success_of_drawing_non_null_ones(tables):
    ours = tables["varied_detection"].query("start == 'first snapshot'").iloc[0]
    exact = tables_of(detect_sources.run(NETWORK, [(CELL[0], 0.0)], MANY))["non_null_detection"].iloc[0]
    for name in ("success", "guess"):
        assert_close(ours[name], exact[name], ours[f"{name}_se"], exact[f"{name}_se"])


def test_no_success_is_reported_where_nothing_spreads():
    found = tables_of(vary_settings.run(NETWORK, EXTREMES, SETTINGS | {"realisations": 1}))[
        "varied_detection"
    ]
    assert (found["success"].isna() == ((found["beta"] == 0) | (found["mu"] == 1))).all()
