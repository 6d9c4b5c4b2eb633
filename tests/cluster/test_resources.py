"""What jobs ask for. These tests need no cluster."""

import json
import re

import pytest
import yaml
from workflow_runs import ROOT, snakemake, tiny_study

from temporal_sir.study.running.config import study_config
from temporal_sir.study.running.plan import StudyPlan
from temporal_sir.study.running.resources import estimate, expected_cost

SPC = {"nodes": 113, "contacts": 20818, "links": 2196, "snapshots": 10618}
JOB = {"dataset": "SPC", "part": "0000"}
STAGES = [
    (stage, JOB)
    for stage in (
        "simulate",
        "detect_sources",
        "compare_detectors",
        "vary_settings",
        "shuffle_networks",
        "trace_curves",
        "compare_controls",
        "assess",
        "check_appendix",
    )
]


@pytest.fixture
def plan(tmp_path):
    def plan(scale=1, **changes):
        (tmp_path / "networks").mkdir(exist_ok=True)
        sizes = {name: scale * size for name, size in SPC.items()}
        (tmp_path / "networks/SPC.json").write_text(json.dumps(sizes))
        return StudyPlan(study_config({"results": str(tmp_path), **changes}))

    return plan


@pytest.mark.parametrize(
    ("stage", "job"), [*STAGES, ("build_snapshots", JOB), ("short", {}), ("draw_figures", {})]
)
def test_each_attempt_asks_for_twice_as_much(plan, stage, job):
    first, second, third = (estimate(plan(), stage, job, attempt).values() for attempt in (1, 2, 3))
    assert min(first) > 0
    assert [4 * amount for amount in first] == [2 * amount for amount in second] == list(third)


@pytest.mark.parametrize(("stage", "job"), STAGES)
def test_a_larger_network_costs_more(plan, stage, job):
    small = expected_cost(plan(), stage, job)
    large = expected_cost(plan(scale=10), stage, job)
    assert large.seconds > small.seconds
    assert large.bytes > small.bytes


@pytest.mark.parametrize(
    ("stage", "change", "factor"),
    [
        ("simulate", {"cells_per_job": 169}, 169 / 57),
        ("simulate", {"index_cases": 10}, 10 / 113),
        ("detect_sources", {"realisations": 2000}, 1),
    ],
)
def test_time_follows_the_settings(plan, stage, change, factor):
    usual = expected_cost(plan(), stage, JOB).seconds
    assert expected_cost(plan(**change), stage, JOB).seconds == pytest.approx(factor * usual)


def test_more_realisations_cost_more_beside_the_fixed_work_of_a_cell(plan):
    few, many = (expected_cost(plan(realisations=runs), "simulate", JOB).seconds for runs in (200, 2000))
    assert 3 * few < many < 10 * few


def test_no_job_of_the_cluster_study_is_expected_to_take_half_an_hour(plan):
    overlay = yaml.safe_load((ROOT / "config/hpc.yaml").read_text())
    del overlay["results"]
    longest = max(expected_cost(plan(**overlay), stage, job).seconds for stage, job in STAGES)
    assert 5 * 60 < longest < 30 * 60


def test_a_job_asks_for_what_the_built_network_needs(tmp_path):
    """A dry run can only guess the size, and the real run that builds the network knows it in time."""
    folder, target = tiny_study(tmp_path), ("--", "out/cells/ward/detection/0000.npz")
    (folder / "ward.csv").write_text("t,i,j\n0,1,2\n20,2,3\n4000000,1,3\n")
    plan = StudyPlan(study_config({**yaml.safe_load((folder / "study.yaml").read_text())}))
    plan.folder = folder / "out"

    def asked(*options):
        job = snakemake(folder, *options, *target).split("rule detect_sources:")[1]
        return int(re.search(r"mem_mb=(\d+)", job)[1])

    guessed, known = asked("--dry-run"), asked()
    assert (
        guessed < known == estimate(plan, "detect_sources", {"dataset": "ward", "part": "0000"}, 1)["mem_mb"]
    )
