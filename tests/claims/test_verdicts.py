import numpy as np
import pytest
from claims.made_up import change, copied, study

from temporal_sir.errors import InputError
from temporal_sir.study.claims import criteria
from temporal_sir.study.claims.sample import Sample
from temporal_sir.study.claims.verdicts import MEASURES, judge, judge_claim

PARTLY, NOT = "partly reproduced", "not reproduced"
TABLES = study(["SPC", "SPM", "SPH"])
IBA, STATIC, AGGREGATED = "model == 'IBA'", "model == 'S-SN'", "model in ['S-SN', 'WMT']"
DYNAMIC = "model in ['IBA', 'S-DN']"

# claim, data set, verdict, and the change that brings it: table, rows, new values
CHANGES = [
    ("table-s1", "SPC", PARTLY, "networks", "nodes > 0", {"theta": 0.0348}),
    ("table-s1", "SPM", NOT, "networks", "nodes > 0", {"nodes": 1, "contacts": 1, "links": 1}),
    ("second-wave", "SPC", NOT, "prevalence", f"{DYNAMIC} and hours > 28", {"prevalence": 0.0}),
    ("second-wave", "SPC", PARTLY, "prevalence", f"{STATIC} and hours == 40", {"prevalence": 0.1}),
    ("static-early", "SPC", NOT, "prevalence", f"{STATIC} and hours <= 10", {"prevalence": 0.0}),
    ("static-early", "SPC", PARTLY, "prevalence", f"{STATIC} and individual == 1", {"prevalence": 0.0}),
    ("first-contact", "SPH", NOT, "prevalence", f"{DYNAMIC} and snapshot == 3", {"cumulative": 0.1}),
    ("first-contact", "SPH", PARTLY, "prevalence", AGGREGATED, {"cumulative": 1 / 75}),
    ("iba-prevalence", "SPC", NOT, "rms", IBA, {"rms": 0.2}),
    ("iba-prevalence", "SPC", PARTLY, "rms", IBA, {"rms": 0.06}),
    ("iba-omega", "SPC", NOT, "outbreak_size", IBA, {"omega": "omega + 0.2"}),
    ("iba-omega", "SPC", PARTLY, "outbreak_size", f"{IBA} and mu < 0.001", {"omega": "omega + 0.08"}),
    ("static-omega", "SPC", NOT, "outbreak_size", AGGREGATED, {"omega": 0.0}),
    ("static-omega", "SPC", PARTLY, "outbreak_size", f"{STATIC} and mu < 0.001", {"omega": 0.5}),
    ("iba-reff", "SPC", PARTLY, "reff", IBA, {"reff": 1.3}),
    ("iba-reff", "SPC", PARTLY, "by_index_case", IBA, {"reff": "11 - reff"}),
    ("super-spreaders", "SPC", NOT, "by_index_case", f"{STATIC} and index_case == '10'", {"reff": 11.0}),
    ("static-reff", "SPC", NOT, "reff", AGGREGATED, {"reff": 1.1}),
    ("static-reff", "SPC", PARTLY, "reff", AGGREGATED, {"reff": 2.0}),
    ("early-times", "SPC", NOT, "reff_course", "hours > 24", {"reff": 2.0}),
    ("early-times", "SPC", PARTLY, "reff_course", f"{IBA} and hours > 24", {"reff": 2.0}),
    ("other-data-reff", "SPM", NOT, "by_index_case", STATIC, {"reff": "2 * reff"}),
    ("other-data-reff", "SPH", NOT, "by_index_case", STATIC, {"reff": "reff / 2"}),
    ("other-data-reff", "SPH", PARTLY, "by_index_case", STATIC, {"reff": "0.7 * reff"}),
    ("source-20", "SPC", NOT, "source_detection", "beta > 0", {"success": 0.2}),
    ("source-20", "SPC", PARTLY, "source_detection", "beta > 0", {"success_non_null": 0.1}),
    ("source-80", "SPC", NOT, "source_detection", "beta > 0", {"success": 0.7}),
    ("source-80", "SPC", PARTLY, "source_detection", "beta > 0.1", {"success": 0.9}),
    (
        "first-order",
        "SPC",
        NOT,
        "first_order",
        "scale > 0",
        {"prevalence_gap": "scale", "cumulative_gap": "scale"},
    ),
    ("first-order", "SPC", PARTLY, "first_order", "form == 'Euler'", {"prevalence_gap": "scale"}),
]


def verdict_on(claim, tables, dataset="SPC"):
    return judge_claim(claim, Sample(tables, dataset))[0]


def evidence_on(claim, tables, dataset="SPC"):
    return {(row["measure"], row["scope"]): row for row in judge_claim(claim, Sample(tables, dataset))[1]}


@pytest.mark.parametrize(("claim", "dataset", "expected", "table", "rows", "values"), CHANGES)
def test_a_verdict_changes_with_its_evidence(claim, dataset, expected, table, rows, values):
    assert verdict_on(claim, TABLES, dataset)["verdict"] == "reproduced"
    assert verdict_on(claim, change(TABLES, table, rows, **values), dataset)["verdict"] == expected


def test_every_claim_has_criteria_measures_and_a_change_above():
    assert len(MEASURES) == 15
    assert set(MEASURES) == set(criteria.claims()) == {claim for claim, *_ in CHANGES}


def test_agreement_where_nothing_spreads_is_not_enough():
    tables = change(TABLES, "outbreak_size", "beta < 1", omega=0.02)
    tables = change(tables, "outbreak_size", f"{IBA} and beta == 1", omega=0.6)
    evidence, measure = (
        evidence_on("iba-omega", tables),
        "Share of cells where IBA's Ω is within 0.1 of S-DN's",
    )
    assert evidence[measure, "whole grid"]["value"] == 0.75
    assert evidence[measure, "where outbreaks happen"]["value"] == 0
    assert verdict_on("iba-omega", tables)["verdict"] == PARTLY


def test_the_extensions_never_enter_a_verdict():
    tables = change(TABLES, "outbreak_size", "model == 'CB'", omega=1.0)
    detection = tables["source_detection"]
    tables["source_detection"] = detection.loc[detection.index.repeat(2)].reset_index(drop=True)
    tables["source_detection"].loc[1::2, ["method", "success"]] = ["S-DN", 0.0]
    for claim in ("iba-omega", "source-20"):
        assert verdict_on(claim, tables) == verdict_on(claim, TABLES)


def test_a_share_of_cells_on_the_threshold_has_the_binomial_error_and_is_uncertain():
    assert verdict_on("source-20", TABLES)["firmness"] == "firm"
    tables = change(TABLES, "source_detection", "beta > 0", success=0.2)
    row = evidence_on("source-20", tables)["Share of cells with success above 0.2", "whole grid"]
    assert row["value_se"] == pytest.approx(np.sqrt(0.25 / 12), rel=0.15)
    tables = change(tables, "source_detection", "beta > 0.1", success=0.2001)
    assert verdict_on("source-20", tables)["firmness"] == "uncertain"


def test_noise_in_an_absolute_error_does_not_bias_its_resamples():
    tables = change(TABLES, "by_index_case", "model == 'S-DN'", reff_se="0.3 * reff")
    tables = change(tables, "by_index_case", STATIC, reff="2 * reff")
    assert verdict_on("iba-reff", tables)["stability"] > 0.7


def test_without_standard_errors_firmness_is_unknown():
    tables = change(TABLES, "outbreak_size", "beta > 0", omega_se=np.nan)
    verdict = verdict_on("iba-omega", tables)
    assert (verdict["verdict"], verdict["firmness"]) == ("reproduced", "unknown")
    assert np.isnan(
        evidence_on("iba-omega", tables)["IBA's mean signed error in Ω", "whole grid"]["value_se"]
    )
    assert verdict_on("first-order", tables)["firmness"] == "exact"


def test_each_data_set_gets_the_claims_that_concern_it():
    claims, _ = judge(study(["SPM", "SPM-corrected", "ward"]))
    by_dataset = claims.groupby("dataset")["claim"].agg(set)
    assert by_dataset["SPM"] == by_dataset["SPM-corrected"] >= {"table-s1", "other-data-reff"}
    assert set(MEASURES) - by_dataset["ward"] == {
        "table-s1",
        "second-wave",
        "first-contact",
        "other-data-reff",
    }
    assert (claims["replication"] == (claims["dataset"] != "ward")).all()


@pytest.mark.parametrize("cell", [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0)])
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_what_cannot_be_judged_is_left_out_with_a_reason(cell):
    tables = study(["ward"], grid=[cell], hours=6)
    tables = change(tables, "outbreak_size", "model == 'S-DN'", omega=np.nan, omega_se=np.nan)
    tables = change(tables, "reff", "model == 'WMT'", reff=np.inf)
    tables = change(tables, "by_index_case", "reff > 0", reff=0.0, reff_se=0.0)
    claims, evidence = judge(tables)
    unjudged = {"static-early", "early-times", "iba-omega", "static-omega", "super-spreaders"}
    assert unjudged.isdisjoint(claims["claim"]) and unjudged <= set(evidence["claim"])
    assert (evidence["value"].isna() == (evidence["note"] != "")).all()
    assert claims.set_index("claim").loc["source-20", "tests_left_out"] == 2


def test_a_criterion_for_an_unknown_measure_is_refused(monkeypatch):
    claim = criteria.Claim("", ["SPC"], main={"Misspelt": "> 0"})
    monkeypatch.setattr(criteria, "claims", lambda: {"source-20": claim})
    with pytest.raises(InputError, match="no measure 'Misspelt'"):
        verdict_on("source-20", copied(TABLES))
