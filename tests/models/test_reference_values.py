"""The real networks against values computed outside the package."""

import pandas as pd
import pytest
from real_data import ROOT, real_network

import temporal_sir as ts


def rows(name):
    table = pd.read_csv(ROOT / "tests/reference" / name)
    return [pytest.param(row, id=f"{row.dataset}-{row.beta}-{row.mu}") for row in table.itertuples()]


@pytest.mark.parametrize(
    ("dataset", "sizes"),
    [
        ("SPC", (113, 20818, 2196, 10618, 58.99, 0.0347)),
        ("SPM", (72, 6980, 691, 1312, 7.29, 0.1478)),  # the paper has 0.1479, but 2C / (t_max·N) = 0.14778
        ("SPH", (75, 32424, 1139, 17376, 96.53, 0.0498)),
        ("SPM-corrected", (177, 6980, 823, 1312, 7.29, 0.0601)),
    ],
)
def test_sizes(dataset, sizes):
    *counts, hours, theta = real_network(dataset).describe().values()
    assert (*counts, round(hours, 2), round(theta, 4)) == sizes


@pytest.mark.parametrize("row", rows("exact.csv"))
def test_exact(row):
    network = real_network(row.dataset)
    iba, wmt = ts.iba(network, row.beta, row.mu), ts.well_mixed(network, row.beta, row.mu).summary()
    first = ts.iba(network, row.beta, row.mu, index_cases=network.ids[:1], time_courses=True).time_courses
    ours = {
        "iba_omega": iba.summary()["omega"],
        "iba_omega_case_1": iba["omega"][0],
        "iba_reff": iba.summary()["reff"],
        "iba_peak_case_1": first.prevalence.max(),
        "iba_peak_step_case_1": first.prevalence.argmax(),
        "wmt_omega": wmt["omega"],
        "wmt_reff": wmt["reff"],
        "null_probability": ts.null_probability(network, row.beta, row.mu).mean(),
    }
    assert ours == pytest.approx({name: getattr(row, name) for name in ours}, rel=1e-9, abs=0)


@pytest.mark.parametrize("row", rows("simulated.csv"))
def test_simulated(row):
    network = real_network(row.dataset)
    ours = ts.simulate(
        network.static() if row.model == "S-SN" else network, row.beta, row.mu, random_seed=1
    ).summary()
    for name in ("omega", "omega_all", "null_share", "reff"):
        assert abs(ours[name] - getattr(row, name)) <= 5 * getattr(row, f"{name}_sd"), name


def test_contact_based_overshoots_on_a_loopy_network():
    assert ts.contact_based(real_network("SPC"), 0.05, 0.001).summary()["omega"] == pytest.approx(
        0.433, abs=5e-4
    )
