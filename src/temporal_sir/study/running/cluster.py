"""The SLURM jobs that a killed run leaves queued or running."""

import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from temporal_sir.errors import InputError
from temporal_sir.writing import atomic

_NOTE = ".slurm-run"
_PATIENCE = 300  # seconds for cancelled jobs to leave the queue


def note_run(results: Path, name: str) -> None:
    """Keep the name that all of a run's jobs have in SLURM. It is a UUID, so no other job has it."""
    with atomic(results / _NOTE) as partial:
        partial.write_text(name, encoding="utf-8")


def cancel_abandoned_jobs(results: Path, say: Callable[[str], None]) -> None:
    """Cancel what is left of the last run on this folder, and wait until it is gone."""
    note = results / _NOTE
    if not note.is_file():
        return
    name = note.read_text(encoding="utf-8").strip()
    try:
        if name and (jobs := _queued(name)):
            say(f"Cancelling SLURM jobs that a killed run left behind: {', '.join(jobs)}.")
            _slurm("scancel", f"--name={name}")
            deadline = time.monotonic() + _PATIENCE
            while jobs := _queued(name):
                if time.monotonic() > deadline:
                    raise InputError(f"SLURM jobs {', '.join(jobs)} were cancelled, but have not ended yet")
                time.sleep(2)
    except FileNotFoundError:
        return  # the folder was copied to a machine without SLURM
    except subprocess.CalledProcessError as error:
        raise InputError(
            f"cannot tell if an earlier run on {results} still has SLURM jobs: {error.stderr.strip()}\n"
            f"Try again later or, if no job is named {name}, delete {note}"
        ) from None
    note.unlink()


def forget_run(results: Path) -> None:
    """For a run that has no job left."""
    (results / _NOTE).unlink(missing_ok=True)


def _queued(name: str) -> list[str]:
    return _slurm("squeue", "--all", "--noheader", "--format=%i", f"--name={name}").split()


def _slurm(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout
