from math import inf, nan

import numpy as np
import pytest
from study.made_up import change, study

from temporal_sir.study.claims.judging import Outcome, judge
from temporal_sir.study.claims.sample import Sample, estimate
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.claims.thresholds import MOST, SPREADING
from temporal_sir.study.claims.view import PERFECT, WORTHLESS

TABLES = study("SPC")


def judged(name, tables):
    return judge(STATEMENTS[name], Sample(tables, "SPC"))


@pytest.mark.parametrize(
    ("value", "error", "verdict"),
    [
        (0.75, 0.125, "reproduced"),
        (0.74, 0.125, "undecided"),
        (0.26, 0.125, "undecided"),
        (0.25, 0.125, "not reproduced"),
        (0.5, nan, "not reproduced"),
        (0.9, inf, "undecided"),
    ],
)
def test_two_standard_errors_decide(value, error, verdict):
    assert Outcome(value, error, 0, ">", 0.5).verdict == verdict


def test_the_error_of_a_mean_over_cells_follows_from_theirs():
    noisy = change(TABLES, "rms", "model == 'S-SN'", rms_se=0.02)
    # 16 outbreak cells. An error from 200 resamples is itself uncertain by 5%.
    assert judged("rms-static-larger", noisy).result.error == pytest.approx(0.02 / 4, rel=0.15)


def test_the_error_of_a_share_of_curves_comes_from_their_resamples():
    tables = change(TABLES, "curves", "model == 'IBA' and resample == 1 and beta == 0.1", rms=1.0)
    assert judged("curves-closer", tables).result.error == pytest.approx(np.std([0.5, 1], ddof=1))


def test_batches_keep_the_errors_of_a_course_together():
    batches = {f"reff_batch{k}": f"reff * {factor}" for k, factor in enumerate((0.8, 0.9, 1.1, 1.2), 1)}
    sample = Sample(change(TABLES, "reff_course", "model == 'S-DN'", **batches), "SPC")
    final = estimate(sample.course("reff", "S-DN")[:, -1])
    assert final.error == pytest.approx(np.std([0.8, 0.9, 1.1, 1.2], ddof=1) / 2, rel=0.15)
    assert judge(STATEMENTS["reff-converges"], sample).result.error == 0


def test_a_mean_of_one_outbreak_is_not_taken_as_exact():
    tables = change(TABLES, "by_index_case", "model == 'S-SN'", reff_se=nan)
    assert judged("super-spreaders", tables).result.verdict == "undecided"


def test_the_perfect_model_is_one_half_judged_against_the_other():
    tables = change(
        TABLES, "by_index_case", "model == 'S-DN'", reff_half1="reff / 2", reff_half2="reff * 1.5"
    )
    controls = judged("reff-individual", tables).controls
    assert (controls[PERFECT].value, controls[WORTHLESS].value) == (2, 1)


def test_a_pass_that_guessing_shares_is_uninformative_but_a_failure_is_not():
    easy = change(TABLES, "source_detection", "beta > 0", guess=0.3)
    assert judged("source-20", easy).result.verdict == "reproduced"
    assert not judged("source-20", easy).informative
    assert judged("source-20", change(easy, "source_detection", "beta > 0", success=0.1)).informative


@pytest.mark.parametrize(
    ("name", "table", "rows", "values", "checks"),
    [
        ("omega-accurate", "outbreak_size", "model == 'S-DN'", {"omega_per_case": 0.6}, ["Ω per index case"]),
        (
            "omega-major",
            "outbreak_size",
            "model == 'S-DN'",
            {"omega_major_high": 0.6},
            ["major outbreak doubled"],
        ),
        ("rms-static-larger", "rms", "model == 'IBA' and beta == 0.001", {"rms": 0.5}, ["whole grid"]),
        ("rms-static-larger", "rms", "model == 'IBA' and beta == 0.01", {"rms": 0.2}, ["β ≤ 0.1"]),
        ("later-waves", "curves", "model == 'IBA'", {"second_peak": 0.15}, ["prominence doubled"]),
    ],
)
def test_the_checks_that_change_a_verdict_are_named(name, table, rows, values, checks):
    assert judged(name, change(TABLES, table, rows, **values)).changes == dict.fromkeys(
        checks, "not reproduced"
    )


def test_a_share_has_its_odds_scaled():
    assert [MOST.scaled(0.5), MOST.scaled(2), SPREADING.scaled(2)] == pytest.approx([1 / 3, 2 / 3, 0.2])
