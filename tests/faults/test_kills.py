"""Runs that are killed, and runs that meet each other."""

import signal

from faults.runs import (
    FIRST_PART,
    STUDY,
    TARGETS,
    kept,
    partial_files,
    pausing,
    running,
    stamps,
    stopped_job,
    wait_for,
)
from workflow_runs import command, snakemake, tables, tiny_study


def test_a_run_killed_in_simulation_and_then_in_aggregation(tmp_path, undisturbed):
    folder, out = tiny_study(tmp_path, **STUDY), tmp_path / "out"
    in_order = command("--prioritize", FIRST_PART, *TARGETS)
    with running(in_order, folder, env=pausing(folder, "S-DN/0001.npz")) as run:
        stopped_job(run)
    first = stamps(out)
    assert {path.name for path in first} == {"ward.npz", "0000.npz"}
    assert partial_files(out / "cells")

    with running(command(*TARGETS), folder, env=pausing(folder, "null_outbreaks.csv")) as run:
        stopped_job(run)
    assert kept(first)
    assert [path.parent.name for path in partial_files(out)] == ["tables"]
    assert not list(out.glob("tables/*.csv"))

    second = stamps(out)
    snakemake(folder, *TARGETS)
    assert tables(out) == undisturbed
    assert kept(second)
    assert not partial_files(out)


def test_a_live_run_keeps_others_off_its_results_but_not_off_their_own(tmp_path, undisturbed):
    folder, out = tiny_study(tmp_path / "work", **STUDY), tmp_path / "work/out"
    with running(command(*TARGETS), folder, env=pausing(folder, "null_outbreaks.csv")) as run:
        job = stopped_job(run)
        everything = stamps(out, "**/*")
        assert "another run is working on it" in snakemake(folder, *TARGETS, succeeds=False)
        assert "aggregate_tables" in snakemake(folder, "--dry-run", *TARGETS)

        other = tmp_path / "elsewhere"
        settings = ("--config", f"results={other}", "realisations=5", "cells_per_job=2")
        snakemake(folder, *settings, "--", other / "tables/null_outbreaks.csv")
        assert stamps(out, "**/*") == everything

        others = stamps(other, "**/*")
        job.send_signal(signal.SIGCONT)
        assert run.wait(timeout=300) == 0
    assert tables(out) == undisturbed != tables(other)
    assert stamps(other, "**/*") == others


def test_a_job_that_outlives_its_run_cannot_overwrite_the_next_run(tmp_path, undisturbed):
    """Only the main process is killed, and the next run has other settings."""
    folder, out = tiny_study(tmp_path, **STUDY), tmp_path / "out"
    earlier = command("--config", "realisations=5", "--", FIRST_PART)
    with running(earlier, folder, env=pausing(folder, FIRST_PART)) as run:
        job = stopped_job(run)
        finished = stamps(out)
        run.kill()
        with running(command(*TARGETS), folder, "next") as rerun:
            wait_for(lambda: "Waiting for jobs" in (folder / "next.txt").read_text())
            job.send_signal(signal.SIGCONT)
            assert rerun.wait(timeout=300) == 0
    assert tables(out) == undisturbed
    assert kept(finished)
