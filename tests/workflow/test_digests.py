"""What reruns. The finished study and the checkout are both copied, as `cp -r` does, without .snakemake."""

import os
import shutil
from contextlib import contextmanager

import pytest
from faults.runs import stamps
from workflow_runs import ROOT, rules_to_run, snakemake, tables

SIMULATING = {"simulate", "trace_curves", "detect_sources", "compare_detectors"}
COMPUTING = {*SIMULATING, "check_appendix", "build_snapshots"}


@pytest.fixture(scope="module")
def study(finished_study, tmp_path_factory):
    folder = tmp_path_factory.mktemp("digests") / "another checkout"
    plain = {"copy_function": shutil.copyfile, "ignore": shutil.ignore_patterns(".snakemake", "__pycache__")}
    shutil.copytree(finished_study, folder, **plain)
    for name in ("src", "workflow", "config", "envs", "profiles"):
        shutil.copytree(ROOT / name, folder / name, **plain)
    shutil.copy(ROOT / "Snakefile", folder)
    return folder


@contextmanager
def edited(path, addition="\n# edited\n"):
    content = path.read_bytes()
    path.write_bytes(content + addition.encode())
    yield
    path.write_bytes(content)


def test_moved_and_touched_files_rerun_nothing(study):
    for path in ("ward.csv", "out/networks/ward.npz", "out/tables/reff.csv", "workflow/scripts/run_stage.py"):
        os.utime(study / path)
    assert "Nothing to be done" in snakemake(study, root=study)


def test_a_new_seed_reruns_the_simulations_and_a_dry_run_changes_nothing(study):
    before = stamps(study / "out", "**/*")
    rules = rules_to_run(study, "--config", "random_seed=1", root=study)
    assert rules & COMPUTING == SIMULATING
    assert {"judge_claims", "draw_figures", "write_report"} <= rules
    assert stamps(study / "out", "**/*") == before


def test_a_new_grid_reruns_the_grid_only(study):
    rules = rules_to_run(study, "--config", "grid={beta: [0.1, 0.6]}", root=study)
    assert rules & COMPUTING == {"simulate", "detect_sources"}


def test_changed_data_reruns_everything(study):
    with edited(study / "ward.csv", "\n"):
        assert rules_to_run(study, root=study) >= COMPUTING


def test_an_edited_kernel_reruns_its_users(study):
    with edited(study / "src/temporal_sir/kernels/distances.py"):
        assert rules_to_run(study, root=study) & COMPUTING == {"simulate"}


def test_an_edited_plot_reruns_no_simulation(study):
    with edited(study / "src/temporal_sir/plotting/matplotlibrc"):
        assert rules_to_run(study, root=study) == {"assess", "draw_figures", "write_report"}


def test_a_setting_that_is_changed_back_is_noticed(finished_study, tmp_path):
    """Only one file is made with the other setting, and its clock is a day ahead."""
    folder, part = shutil.copytree(finished_study, tmp_path / "copy"), "out/cells/ward/S-DN/0000.npz"
    printed = snakemake(folder, part, "--config", "realisations=21")
    assert "simulate is out of date: realisations was 20, and is 21" in printed
    assert "report.html is out of date" in printed
    assert (folder / part).read_bytes() != (finished_study / part).read_bytes()

    shutil.rmtree(folder / ".snakemake")
    ahead = (folder / part).stat().st_mtime + 86400
    for path in (*folder.glob("out/cells/ward/*/*"), *folder.glob("out/digests/simulate/**/*.json")):
        os.utime(path, (ahead, ahead))
    snakemake(folder, part)
    assert (folder / part).read_bytes() == (finished_study / part).read_bytes()
    assert tables(folder / "out") == tables(finished_study / "out")
