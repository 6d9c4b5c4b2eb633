"""Writes that fail half-way. A limit on the size of files stands in for a full disk."""

import errno
import subprocess
from types import SimpleNamespace

import pytest
from faults.runs import TARGETS, contents, hooked, kept, partial_files, stamps
from workflow_runs import STUDY_COMMAND

from temporal_sir.study.running.job import logged
from temporal_sir.writing import atomic


def run_without_room(folder, place):
    """Run the study. A job that opens a file under ``place`` can write only 200 bytes to any file."""
    opens = f"event == 'open' and {place!r} in str(arguments[0]) and 'w' in str(arguments[1])"
    environment = hooked(folder, "resource", opens, "resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))")
    done = subprocess.run(
        [*STUDY_COMMAND, *TARGETS], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode != 0
    return done.stderr


def test_a_failed_write_is_named_and_the_same_command_finishes(folder, undisturbed):
    out = folder / "out"
    printed = run_without_room(folder, "/S-DN/.0001.npz")
    assert "The rule simulate failed" in printed
    assert "File too large: 'out/cells/ward/S-DN/0001.npz'" in printed
    assert not list(out.glob("cells/**/*0001*"))
    finished = stamps(out)

    subprocess.run([*STUDY_COMMAND, *TARGETS], cwd=folder, check=True, capture_output=True)
    assert contents(out) == undisturbed
    assert kept(finished)
    assert not partial_files(out)


def test_a_failed_write_leaves_the_old_file_and_names_it(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text("old")
    with pytest.raises(OSError, match=r"No space left.*/table\.csv'"), atomic(table) as partial:
        partial.write_text("half of the n")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_job_without_memory_says_so(tmp_path):
    (tmp_path / "logs").mkdir()
    job = SimpleNamespace(log=[tmp_path / "logs/simulate.log"], input={}, wildcards={})
    with pytest.raises(SystemExit, match="error: out of memory"), logged(job):
        raise MemoryError
    assert job.log[0].read_text() == "error: out of memory\n"
