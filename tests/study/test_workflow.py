"""The real workflow on a tiny study, from a copy of the checkout whose files the tests may edit."""

import re
import shutil
from contextlib import contextmanager

import pytest
from workflow_runs import ROOT, snakemake, tables, tiny_study

from temporal_sir.study.running.dependencies import imported_by

STUDY = {
    "extensions": True,
    "extension_grid": {"beta": [0.5], "infectious_period": [1000]},
    "extension_trials": 50,
    "extension_simulations": 1000,
}
SIMULATING = {"simulate", "measure_distances", "trace_curves", "detect_sources", "compare_detectors"}
COMPUTING = {*SIMULATING, "run_approximation", "check_appendix", "build_snapshots"}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workflow") / "a checkout"
    for name in ("src", "workflow", "config", "envs"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "Snakefile", folder)
    snakemake(tiny_study(folder, **STUDY), root=folder)
    return folder


def rerun(study, *arguments):
    """The rules that would run."""
    return set(
        re.findall(
            r"^(?:local)?rule (\w+):", snakemake(study, "--dry-run", *arguments, root=study), re.MULTILINE
        )
    )


@contextmanager
def edited(path):
    shutil.copy2(path, backup := path.with_name("backup"))
    path.write_text(path.read_text() + "\n# edited\n")
    yield
    backup.replace(path)


def test_own_data_gets_its_own_figures_and_report(study):
    figures = {
        path.relative_to(study / "out/figures").as_posix() for path in (study / "out/figures").rglob("*.*")
    }
    assert {f"ward/fig{n}.{ending}" for n in (1, 2, 3, 4, "S1", "S2") for ending in ("pdf", "png")} <= figures
    assert "fig1.pdf" not in figures
    assert "ward" in (study / "out/report.html").read_text()


@pytest.mark.parametrize(
    ("table", "columns"),
    [
        ("networks", "dataset nodes contacts links snapshots hours theta"),
        ("outbreak_size", "dataset model beta mu omega omega_per_case omega_all null_share omega_se"),
        ("reff", "dataset model beta mu reff reff_se"),
        ("rms", "dataset model beta mu rms rms_cumulative"),
        ("source_detection", "dataset method beta mu success success_non_null non_null_trials"),
        ("claims", "claim dataset verdict"),
    ],
)
def test_promised_columns(study, table, columns):
    header = tables(study / "out")[f"{table}.csv"].decode().partition("\n")[0]
    assert set(columns.split()) <= set(header.split(","))


def test_a_second_run_does_nothing(study):
    assert "Nothing to be done" in snakemake(study, root=study)


def test_a_new_seed_reruns_the_simulations_only(study):
    assert rerun(study, "--config", "random_seed=1") & COMPUTING == SIMULATING


def test_a_new_grid_reruns_the_grid_only(study):
    expected = {"run_approximation", "simulate", "measure_distances", "detect_sources"}
    assert rerun(study, "--config", "grid={beta: [0.1, 0.6]}") & COMPUTING == expected


def test_an_edited_kernel_reruns_its_users(study):
    with edited(study / "src/temporal_sir/kernels/well_mixed.py"):
        assert rerun(study) & COMPUTING == {"run_approximation", "trace_curves", "check_appendix"}


def test_every_kernel_is_an_input_of_some_rule():
    tracked = {
        module for script in (ROOT / "workflow/scripts").glob("*.py") for module in imported_by(script)
    }
    assert {str(path.resolve()) for path in (ROOT / "src/temporal_sir/kernels").glob("[a-z]*.py")} <= tracked


def test_an_edited_plot_reruns_no_simulation(study):
    with edited(study / "src/temporal_sir/plotting/matplotlibrc"):
        rules = rerun(study)
    assert "draw_figure" in rules
    assert not rules & {*COMPUTING, "aggregate_tables"}


def test_cores_and_cells_per_job_change_no_table(study):
    names = ("outbreak_size", "reff", "rms", "source_detection", "detection_methods")
    targets = [f"other/tables/{name}.csv" for name in names]
    snakemake(study, *targets, "--config", "results=other", "cells_per_job=1", root=study, cores=2)
    assert tables(study / "other").items() <= tables(study / "out").items()
    assert len(list((study / "other/cells/ward/S-DN").iterdir())) == 2


def test_snakemakes_own_report(study):
    snakemake(study, "--report", "snakemake.html", root=study)
    assert "Prevalence" in (study / "snakemake.html").read_text()


def test_mistakes_end_in_a_message(tmp_path):
    printed = snakemake(tiny_study(tmp_path, realizations=3), succeeds=False)
    assert "unknown key 'realizations'" in printed
    (tmp_path / "ward.csv").write_text("t,i,j\n0,a,b\n20,b,c\nsoon,c,d\n")
    printed += snakemake(tiny_study(tmp_path), "out/tables/networks.csv", succeeds=False)
    assert re.search(r"ward\.csv.*line 4", printed)
    assert "Traceback" not in printed
