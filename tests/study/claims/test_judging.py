from math import inf, nan

import numpy as np
import pandas as pd
import pytest
from study.made_up import change, study

from temporal_sir.study.claims.judging import conclusion, judge, verdict
from temporal_sir.study.claims.readings import CHOICES
from temporal_sir.study.claims.sample import Sample, estimate, expecting_gaps
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.claims.thresholds import MOST, SPREADING
from temporal_sir.study.claims.view import View

TABLES = study("SPC")


def judged(name, tables):
    return judge(STATEMENTS[name], Sample(tables, "SPC"))


@pytest.mark.parametrize(
    ("value", "error", "expected"),
    [
        (0.75, 0.125, "reproduced"),
        (0.74, 0.125, "undecided"),
        (0.26, 0.125, "undecided"),
        (0.25, 0.125, "not reproduced"),
        (0.5, nan, "not reproduced"),
        (0.9, inf, "undecided"),
    ],
)
def test_two_standard_errors_decide(value, error, expected):
    assert verdict({"value": value, "value_se": error, "sign": ">", "limit": 0.5}) == expected


def test_the_error_of_a_mean_over_cells_follows_from_theirs():
    noisy = change(TABLES, "rms", "model == 'S-SN'", rms_se=0.02)
    # 16 outbreak cells. An error from 200 resamples is itself uncertain by 5%.
    assert judged("rms-static-larger", noisy).row["value_se"] == pytest.approx(0.02 / 4, rel=0.15)


def test_the_error_of_a_share_of_curves_comes_from_their_resamples():
    tables = change(TABLES, "curves", "model == 'IBA' and resample == 1 and beta == 0.1", rms=1.0)
    assert judged("curves-closer", tables).row["value_se"] == pytest.approx(np.std([0.5, 1], ddof=1))


def test_batches_keep_the_errors_of_a_course_together():
    batches = {f"reff_batch{k}": f"reff * {factor}" for k, factor in enumerate((0.8, 0.9, 1.1, 1.2), 1)}
    sample = Sample(change(TABLES, "reff_course", "model == 'S-DN'", **batches), "SPC")
    final = estimate(sample.course("reff", "S-DN", **sample.focus)[:, -1])
    assert final["value_se"] == pytest.approx(np.std([0.8, 0.9, 1.1, 1.2], ddof=1) / 2, rel=0.15)
    assert judge(STATEMENTS["reff-converges"], sample).row["value_se"] == 0


def test_a_mean_of_one_outbreak_is_not_taken_as_exact():
    tables = change(TABLES, "by_index_case", "model == 'S-SN'", reff_se=nan)
    assert judged("super-spreaders", tables).row["verdict"] == "undecided"


def test_the_perfect_model_is_one_half_judged_against_the_other():
    tables = change(
        TABLES, "by_index_case", "model == 'S-DN'", reff_half1="reff / 2", reff_half2="reff * 1.5"
    )
    row = judged("reff-individual", tables).row
    assert (row["perfect"], row["worthless"]) == (2, 1)


def test_a_pass_that_guessing_shares_is_uninformative_but_a_failure_is_not():
    easy = change(TABLES, "source_detection", "beta > 0", guess=0.3)
    assert judged("source-20", easy).row["verdict"] == "reproduced"
    assert not judged("source-20", easy).row["informative"]
    assert judged("source-20", change(easy, "source_detection", "beta > 0", success=0.1)).row["informative"]


def verdicts(found, choice):
    """The verdicts that occur under each option of a choice."""
    by_option = {}
    for reading in found.readings:
        by_option.setdefault(reading[choice], set()).add(reading["verdict"])
    return by_option


@pytest.mark.parametrize(
    ("name", "table", "rows", "values", "choice", "option"),
    [
        (
            "omega-beats-static",
            "outbreak_size",
            "model == 'S-DN'",
            {"omega_major": "omega + 0.3"},
            "omega",
            "omega_major",
        ),
        (
            "reff-static-high",
            "varied_cells",
            "model == 'S-SN' and start == 'uniform'",
            {"reff": "reff / 50"},
            "start",
            "uniform",
        ),
        ("super-spreaders", "varied_people", "model == 'S-SN'", {"reff": "reff * 3"}, "start", "uniform"),
        (
            "super-spreaders",
            "by_index_case",
            "model == 'S-SN'",
            {"reff": "reff * 3"},
            "start",
            "first snapshot",
        ),
        ("curves-closer", "curves", "model == 'IBA' and beta == 0.05", {"rms": 0.5}, "focus", "β = 0.05"),
    ],
)
def test_a_conclusion_that_turns_on_a_choice_names_it(name, table, rows, values, choice, option):
    assert judged(name, TABLES).row["conclusion"] == "holds"
    found = judged(name, change(TABLES, table, rows, **values))
    assert (found.row["conclusion"], found.row["depends_on"]) == ("depends", choice)
    assert "not reproduced" in verdicts(found, choice)[option]


def test_every_combination_is_read_and_those_with_the_same_data_count_once():
    assert len(judged("curves-closer", TABLES).readings) == 3 * 3 * 3
    assert len(judged("super-spreaders", TABLES).readings) == 3 * 2 * 3 * 3
    # The outbreak cells are those with β ≥ 0.01, whether their threshold is halved or doubled.
    found = judged("omega-beats-static", TABLES)
    assert set(verdicts(found, "threshold")) == {"ours"}
    assert set(verdicts(found, "cells")) == set(CHOICES["cells"].options) - {"β ≥ 0.01"}
    assert len(found.readings) == 6 * 3 * 2


def test_a_reading_that_the_worthless_model_passes_is_shown_and_does_not_count():
    found = judged("curves-closer", change(TABLES, "curves", "beta == 0.1", rms_none=0.05))
    easy = [one for one in found.readings if one["focus"] == "β = 0.1"]
    assert len(easy) == 9 and all(one["verdict"] == "reproduced" and not one["informative"] for one in easy)
    assert all(one["informative"] for one in found.readings if one["focus"] == "β = 0.05")
    assert found.row["readings"] == sum(one["informative"] for one in found.readings)


def test_the_detector_is_held_to_half_and_twice_its_margin_over_guessing():
    found = judged("source-informative", TABLES)
    assert {one["limit"] for one in found.readings} == {1.5, 2, 3}
    assert found.row["readings"] == len(found.readings)


def value(name, tables, **reading):
    with expecting_gaps():
        return STATEMENTS[name].compute(View(Sample(tables, "SPC"), reading))[0]


def test_the_three_averages_of_ratios():
    tables = change(TABLES, "non_null_detection", "beta == 1", success=0.4, guess=0.05)
    tables = change(tables, "non_null_detection", "beta < 1", success=0.6, guess=0.3)
    found = [value("source-informative", tables, average=way) for way in CHOICES["average"].options]
    assert found == pytest.approx([2.2 / 0.95, (8 + 3 * 2) / 4, (8 * 2**3) ** 0.25])
    missed = change(tables, "non_null_detection", "beta == 1 and mu == 0.1", success=0.0)
    assert np.isnan(value("source-informative", missed, average="geometric mean"))


def test_curves_are_weighted_by_the_chance_of_spreading_or_are_the_first_two():
    tables = change(TABLES, "curves", "model == 'IBA' and index_case == '1'", rms=0.5)
    third = tables["curves"].query("index_case == '1'").assign(index_case="3")
    tables["curves"] = pd.concat([tables["curves"], third])
    found = [value("curves-closer", tables, index_cases=who) for who in CHOICES["index_cases"].options]
    assert found == pytest.approx([1 / 3, 0.2 / 0.6, 1 / 2])
    tables = change(tables, "by_index_case", "index_case == '2'", spreading_chance=0.6, appearance=20)
    found = [value("curves-closer", tables, index_cases=who) for who in CHOICES["index_cases"].options]
    assert found == pytest.approx([1 / 3, 0.6, 0])


def test_the_row_without_recovery_enters_only_its_own_reading():
    tables = change(TABLES, "varied_cells", "model == 'IBA' and mu == 0", omega="omega - 10")
    assert value("omega-beats-static", tables) == value("omega-beats-static", TABLES) < 0
    assert value("omega-beats-static", tables, start="uniform") == value("omega-beats-static", TABLES)
    assert value("omega-beats-static", tables, cells="with μ = 0") > 0


@pytest.mark.parametrize(
    ("support", "word"),
    [(0.9, "holds"), (0.89, "depends"), (0.11, "depends"), (0.1, "fails"), (nan, "undecided")],
)
def test_the_conclusion_follows_from_the_support(support, word):
    assert conclusion(support) == word


def test_a_share_has_its_odds_scaled():
    assert [MOST.scaled(0.5), MOST.scaled(2), SPREADING.scaled(2)] == pytest.approx([1 / 3, 2 / 3, 0.2])
