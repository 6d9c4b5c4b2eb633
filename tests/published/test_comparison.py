import numpy as np
import pytest
from claims.finished import completed
from claims.made_up import change, copied, save, study

from temporal_sir.errors import InputError
from temporal_sir.study.published.comparison import Comparison, check

CELL = "beta == 0.5 and mu == 0.1"
IBA, SIMULATED = f"model == 'IBA' and {CELL}", f"model == 'S-DN' and {CELL}"


@pytest.fixture(scope="module")
def published():
    return completed(study(hours=12))


@pytest.fixture(scope="module")
def folder(published, tmp_path_factory):
    folder = tmp_path_factory.mktemp("published")
    save(published, folder)
    return folder


@pytest.fixture
def differences(published, folder):
    def of(run, name, against=published):
        against = copied(against)
        against.folder = folder
        return list(Comparison(run, against, list(run)).in_table(name))

    return of


@pytest.mark.parametrize(
    ("table", "rows", "column", "tolerated", "caught"),
    [
        ("outbreak_size", IBA, "omega", "omega * (1 + 1e-10)", "omega * (1 + 1e-8)"),
        ("outbreak_size", SIMULATED, "omega", "omega + 4 * omega_se", "omega + 10 * omega_se"),
        ("outbreak_size", SIMULATED, "omega", "omega", np.nan),
        ("reff", f"model == 'WMT' and {CELL}", "reff", "reff", np.inf),
        ("null_outbreaks", CELL, "null_probability", "null_probability", "null_probability + 1e-6"),
        ("rms", IBA, "rms", "rms + 0.004", "rms + 0.02"),
        ("rms", SIMULATED, "rms", "rms * 1.5", "rms * 20"),
        ("source_detection", CELL, "non_null_trials", 540, 700),
        ("source_detection", CELL, "trials", 1000, 1001),
        ("first_order", "form == 'Euler' and scale < 1e-6", "prevalence_gap", 3e-16, 1e-11),
        ("evidence", "measure == 'Hours'", "value", "value", "value + 0.01"),
        ("choices", "measure.str.contains('share, simulated')", "value", 0.5005, 0.51),
    ],
)
def test_a_value_may_move_only_within_its_bound(
    published, differences, table, rows, column, tolerated, caught
):
    assert differences(change(published, table, rows, **{column: tolerated}), table) == []
    (difference,) = differences(change(published, table, rows, **{column: caught}), table)
    assert difference.startswith(f"{column} of (")


def test_a_mean_of_hardly_any_outbreaks_may_be_missing(published, differences):
    rare = change(published, "outbreak_size", SIMULATED, null_share=1 - 1 / 113000, omega_se=np.nan)
    none = change(rare, "outbreak_size", SIMULATED, null_share=1.0, omega=np.nan, omega_per_case=np.nan)
    assert differences(none, "outbreak_size", against=rare) == []


def test_inflated_standard_errors_are_caught(published, differences):
    run = change(published, "prevalence", "beta > 0", prevalence_se="10 * prevalence_se")
    assert differences(run, "prevalence") == ["prevalence_se is typically 10 times the published one"]


def test_a_fresh_sample_in_another_order_agrees(published, folder, tmp_path):
    run, rng = copied(published), np.random.default_rng(1)
    for name in ("outbreak_size", "reff", "prevalence"):
        for error in run[name].filter(regex="_se$"):
            noise = np.sqrt(2) * rng.normal(size=len(run[name])) * run[name][error].fillna(0)
            run[name][error.removesuffix("_se")] += noise
        run[name] = run[name][::-1]
    assert check(save(run, tmp_path), folder).startswith(f"All {len(run)} tables agree")


def test_a_changed_verdict_and_missing_or_repeated_rows_are_all_listed(published, folder, tmp_path):
    run = copied(published)
    run["claims"].loc[run["claims"]["claim"] == "source-20", "verdict"] = "not reproduced"
    run["reff"], run["rms"] = run["reff"][1:], run["rms"].iloc[[0, *range(len(run["rms"]))]]
    with pytest.raises(InputError) as failure:
        check(save(run, tmp_path), folder)
    assert [line.strip() for line in str(failure.value).splitlines()[1:]] == [
        "claims.csv: verdict of (source-20, SPC) is not reproduced, published reproduced",
        "reff.csv: row (SPC, IBA, beta=0.001, mu=0.0001) is missing from the run",
        "rms.csv: row (SPC, IBA, beta=0.001, mu=0.0001) is repeated",
    ]


def test_tables_and_columns_must_be_the_same(published, folder, tmp_path):
    run = copied(published)
    run["other"] = run.pop("rms")
    del run["reff"]["reff_se"]
    with pytest.raises(InputError, match=r"(?s)rms is missing.*other is not published.*reff_se is missing"):
        check(save(run, tmp_path), folder)


def test_nothing_published_is_an_error(folder, tmp_path):
    with pytest.raises(InputError, match="no published tables"):
        check([str(folder / "reff.csv")], tmp_path)
