"""Writes that fail half-way. A limit on the size of files stands in for a full disk."""

import errno
import subprocess
from types import SimpleNamespace

import pytest
from faults.runs import STUDY, TARGETS, hooked, kept, partial_files, stamps
from workflow_runs import command, snakemake, tables, tiny_study

from temporal_sir.study.running.job import logged
from temporal_sir.writing import atomic


def run_without_room(folder, place):
    """Run the study. A job that opens a file under ``place`` can write only 200 bytes to any file."""
    opens = f"event == 'open' and {place!r} in str(arguments[0]) and 'w' in str(arguments[1])"
    environment = hooked(folder, "resource", opens, "resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))")
    done = subprocess.run(command(*TARGETS), cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode != 0
    return done.stderr


def test_a_failed_write_of_a_result_and_then_of_a_table(tmp_path, undisturbed):
    folder, out = tiny_study(tmp_path, **STUDY), tmp_path / "out"
    assert "File too large: 'out/cells/ward/S-DN/0001.npz'" in run_without_room(folder, "/S-DN/.0001.npz")
    assert not list(out.glob("cells/**/*0001*"))
    first = stamps(out)

    assert "File too large: 'out/tables/null_outbreaks.csv'" in run_without_room(folder, "/out/tables/")
    assert not list(out.glob("tables/*"))
    assert kept(first)

    second = stamps(out)
    snakemake(folder, *TARGETS)
    assert tables(out) == undisturbed
    assert kept(second)
    assert not partial_files(out)


def test_a_failed_write_leaves_the_old_file_and_names_it(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text("old")
    with pytest.raises(OSError, match=r"No space left.*/table\.csv'"), atomic(table) as partial:
        partial.write_text("half of the n")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_job_without_memory_says_so(tmp_path):
    job = SimpleNamespace(log=[tmp_path / "job.log"], params={}, output=[])
    with pytest.raises(SystemExit, match="error: out of memory"), logged(job):
        raise MemoryError
    assert (tmp_path / "job.log").read_text() == "error: out of memory\n"
