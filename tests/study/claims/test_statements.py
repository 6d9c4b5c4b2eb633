import numpy as np
import pytest
from study.made_up import change, study

from temporal_sir.study.claims.judging import judge
from temporal_sir.study.claims.sample import Sample
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.claims.view import PERFECT

IBA, DYNAMIC, STATIC, MIXED = (f"model == '{model}'" for model in ("IBA", "S-DN", "S-SN", "WMT"))
ALL = "dataset != ''"
# Each statement's number on the made-up tables, worked out by hand, and a change that refutes it.
CASES = {
    "sizes": (0, "networks", ALL, {"links": "links + 1"}),
    "curves-closer": (1, "curves", IBA, {"rms": 0.15}),
    "rms-small": (1, "rms", f"{IBA} and mu == 0.1", {"rms": 0.06}),
    "rms-static-larger": (0.07, "rms", STATIC, {"rms": 0.005}),
    "later-waves": (1, "curves", DYNAMIC, {"second_peak": 0.09}),
    "single-peak": (1, "curves", MIXED, {"second_peak": 0.11}),
    "shifted-peak": (1, "curves", MIXED, {"peak_hour": 19.5}),
    "static-early": (1, "curves", STATIC, {"peak": 0.9}),
    "first-contact": (0, "prevalence", f"{IBA} and snapshot == 2", {"cumulative": "cumulative + 0.001"}),
    "omega-accurate": (1, "outbreak_size", IBA, {"omega": "omega - 0.2"}),
    "omega-large-mu": (0.03, "outbreak_size", f"{IBA} and mu < 0.01", {"omega": "omega - 0.2"}),
    "omega-major": (1, "outbreak_size", DYNAMIC, {"omega_major": "omega + 0.2"}),
    "omega-beats-static": (0.025 - 3.06 / 16, "outbreak_size", IBA, {"omega": "omega - 0.29"}),
    "omega-beats-mixed": (0.025 - 3.06 / 16, "outbreak_size", f"{MIXED} and omega < 0.9", {"omega": 0.3}),
    "omega-static-high": (0.155, "outbreak_size", STATIC, {"omega": "omega / 3"}),
    "omega-mixed-high": (1, "outbreak_size", MIXED, {"omega": "omega / 3"}),
    "omega-static-poor": (1, "outbreak_size", STATIC, {"omega": 0.35}),
    "reff-accurate": (1, "reff", IBA, {"reff": "reff * 1.2"}),
    "reff-beats-static": (None, "reff", IBA, {"reff": "reff / 5"}),
    "reff-static-high": (np.log(1.75 * 3.75) / 2, "reff", STATIC, {"reff": "reff / 5"}),
    "reff-static-off": (1, "reff", f"{STATIC} and mu == 0.01", {"reff": "reff / 1.75"}),
    "reff-mixed-high": (1, "reff", MIXED, {"reff": "reff / 20"}),
    "reff-straight": (None, "reff", f"{STATIC} and mu == 0.001", {"reff": "reff / 30"}),
    "reff-course": (None, "reff_course", IBA, {"reff": "reff * 2"}),
    "reff-converges": (1, "reff_course", f"{DYNAMIC} and hours > 24", {"reff": 1.2}),
    "reff-individual": (0, "by_index_case", IBA, {"reff": "reff * 1.3"}),
    "reff-unequal": (0.5, "by_index_case", DYNAMIC, {"reff": 1.0}),
    "super-spreaders": (0.5, "by_index_case", f"{STATIC} and index_case == '10'", {"reff": 9.0}),
    "reff-museum": (0.05, "by_index_case", STATIC, {"reff": "reff / 2"}),
    "reff-hospital": (1, "by_index_case", f"{STATIC} and index_case != '10'", {"reff": 0.9}),
    "source-20": (1, "source_detection", ALL, {"success": 0.19}),
    "source-80": (1, "source_detection", ALL, {"success": 0.79}),
    "source-degrades": (0.4 - (4 * 0.4 + 14 * 0.9) / 18, "source_detection", "beta > 0.1", {"success": 1.0}),
    "source-informative": ((6 * 4 + 10 * 9) / 16, "non_null_detection", ALL, {"success": 0.19}),
    "first-order": (2, "first_order", ALL, {"cumulative_gap": "scale / 100"}),
}


def judged(name, tables):
    return judge(STATEMENTS[name], Sample(tables, tables["networks"]["dataset"][0]))


@pytest.mark.parametrize("name", STATEMENTS)
def test_each_statement_turns_both_ways(name):
    value, table, rows, values = CASES[name]
    tables = study(STATEMENTS[name].on[0])
    found = judged(name, tables)
    assert found.row["verdict"] == "reproduced"
    assert value is None or found.row["value"] == pytest.approx(value)
    assert PERFECT not in STATEMENTS[name].controls or found.row["perfect_verdict"] == "reproduced"
    assert found.row["informative"] == (name not in ("first-contact", "reff-converges"))
    assert judged(name, change(tables, table, rows, **values)).row["verdict"] == "not reproduced"


def test_a_straight_contour_is_at_no_distance_from_a_line():
    distances = {row["scope"]: row["value"] for row in judged("reff-straight", study("SPC")).evidence}
    assert distances["WMT's distance"] == pytest.approx(0, abs=1e-7)
    assert distances["S-DN's distance"] > 0.05


def test_the_strongest_are_chosen_on_the_separate_runs():
    lucky = change(study("SPC"), "by_index_case", f"{DYNAMIC} and index_case == '1'", reff=20.0)
    assert judged("super-spreaders", lucky).row["value"] == 0.5


@pytest.mark.parametrize(("hours", "verdict"), [(1.004, "reproduced"), (1.006, "not reproduced")])
def test_hours_may_differ_by_half_a_percent(hours, verdict):
    assert (
        judged("sizes", change(study("SPC"), "networks", ALL, hours=f"hours * {hours}")).row["verdict"]
        == verdict
    )


def test_the_corner_excuses_the_well_mixed_theory_on_the_conference_alone():
    shares = [
        judged(
            "reff-mixed-high",
            change(study(name), "reff", f"{MIXED} and beta <= 0.01 and mu <= 0.001", reff=0.0),
        )
        for name in ("SPC", "SPM")
    ]
    assert [found.row["value"] for found in shares] == [1, 0.8]
