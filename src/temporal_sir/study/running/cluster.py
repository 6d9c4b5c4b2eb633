"""The SLURM jobs that a killed run leaves queued or running. All of a run's jobs have one name, a UUID."""

import subprocess
import time
from collections.abc import Callable

from temporal_sir.errors import InputError

_PATIENCE = 300  # seconds for cancelled jobs to leave the queue


def queued(name: str, clusters: str = "") -> list[str]:
    try:
        lines = _slurm("squeue", "--all", "--noheader", "--format=%i", *_selection(name, clusters))
    except FileNotFoundError:
        return []  # this machine has no SLURM
    return [line.strip() for line in lines.splitlines() if line.strip()[:1].isdigit()]


def cancel(name: str, clusters: str, say: Callable[[str], None]) -> None:
    """Cancel the jobs, and wait until they are gone."""
    if jobs := queued(name, clusters):
        say(f"Cancelling SLURM jobs that a killed run left behind: {', '.join(jobs)}.")
        _slurm("scancel", *_selection(name, clusters))
        deadline = time.monotonic() + _PATIENCE
        while jobs := queued(name, clusters):
            if time.monotonic() > deadline:
                raise InputError(f"SLURM jobs {', '.join(jobs)} were cancelled, but have not ended yet")
            time.sleep(2)


def has_ended(job: str) -> bool:
    try:
        return not _slurm("squeue", "--noheader", "--format=%i", f"--jobs={job}").strip()
    except (OSError, InputError) as error:
        return "Invalid job id" in str(error)


def _selection(name: str, clusters: str) -> list[str]:
    return [f"--name={name}", *([f"--clusters={clusters}"] if clusters else [])]


def _slurm(*command: str) -> str:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise InputError(f"{' '.join(command)} failed: {done.stderr.strip()}")
    return done.stdout
