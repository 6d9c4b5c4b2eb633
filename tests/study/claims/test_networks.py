import pandas as pd
import pytest
from study.made_up import change, finished

from temporal_sir.study import paper
from temporal_sir.study.claims.networks import compare_networks


def test_errors_are_means_over_the_outbreak_cells():
    tables = finished("SPC")
    row = tables["network_errors"].iloc[0]
    assert row[
        ["outbreak_cells", "total", "iba_error", "static_error", "cb_error_all"]
    ].tolist() == pytest.approx([16, 0.025, 0.025, 3.06 / 16, 0])
    assert row["contacts_per_link"] == pytest.approx(20818 / 2196)
    assert tables["error_predictors"].empty and tables["expectations"].empty


def test_predictors_and_expectations_follow_the_tables():
    one, names = finished("SPC"), paper.OTHER_NETWORKS
    tables = {
        name: pd.concat([table.assign(dataset=dataset) for dataset in names], ignore_index=True)
        for name, table in one.items()
    }
    for k, name in enumerate(names):
        tables = change(tables, "networks", f"dataset == '{name}'", contacts=1000 * (k + 1))
        rows = f"dataset == '{name}' and model == 'IBA'"
        tables = change(tables, "outbreak_size", rows, omega=f"omega + {0.08 + 0.022 * k}")
    found = compare_networks(tables, tables["statements"])
    trend = found["error_predictors"].query("property == 'contacts_per_link' and error == 'iba_error'")
    assert trend[["networks", "spearman"]].values.tolist() == [[6, pytest.approx(1)]]
    expected = found["expectations"].set_index("expectation")
    assert expected.loc[["contacts-per-link", "overestimates", "reff-beats-static"], "met"].all()
    assert expected.loc["error-size", ["met", "exceptions"]].tolist() == [False, "village"]
    assert expected.loc["omega-beats-static", "found"].startswith("primary-school: holds; ")
