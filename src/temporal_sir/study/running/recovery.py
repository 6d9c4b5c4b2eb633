"""Taking a results folder for one run, and picking up after a fault."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import IO

from temporal_sir.errors import InputError
from temporal_sir.locking import exclusive
from temporal_sir.study.running import cluster
from temporal_sir.study.running.job import JOBS_LOCK
from temporal_sir.study.running.owner import NOTE, Owner
from temporal_sir.writing import PARTIAL

_OWN_FOLDERS = ("assessment", "cells", "data", "digests", "figures", "networks", "report", "tables")
_RELEASED_NOTE = ".slurm-run"  # from release 1.0: the jobs' name, and nothing about their owner
_held: dict[Path, IO[bytes]] = {}


def claim(folder: Path, say: Callable[[str], None], job_name: str = "", clusters: str = "") -> None:
    """Keep other runs off the folder until ``release``, and clear away what a killed run left behind."""
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = exclusive(folder / ".lock", wait=False)
    except BlockingIOError:
        raise InputError(
            f"{folder} is locked: another run is working on it. Wait for it, or choose another 'results'"
        ) from None
    try:
        # Jobs outlive a killed run, and would overwrite this one's results with those of their own settings.
        _end_earlier_run(folder, say)
        Owner.this_run(folder, job_name, clusters).write(folder)
    except BaseException:
        lock.close()
        raise
    _held[folder] = lock
    _outwait_jobs(folder / ".jobs.lock", say)
    # Only the study's own folders are searched, since another study may lie inside this one's.
    for pattern in (f".*{PARTIAL}", *(f"{own}/**/.*{PARTIAL}" for own in _OWN_FOLDERS)):
        for leftover in [path for path in folder.glob(pattern) if path.is_file()]:
            leftover.unlink()


def release(folder: Path) -> None:
    """The note stays while the run has jobs in the queue, so that the next run can cancel them."""
    if lock := _held.pop(folder, None):
        with lock:
            owner = Owner.of(folder)
            try:
                if not (owner and owner.job_name and cluster.queued(owner.job_name, owner.clusters)):
                    (folder / NOTE).unlink(missing_ok=True)
            except InputError:
                return


def _end_earlier_run(folder: Path, say: Callable[[str], None]) -> None:
    if owner := Owner.of(folder):
        jobs = f" cancel any SLURM jobs named {owner.job_name}, and" if owner.job_name else ""
        way_on = f"If it has ended, start again on {owner.host}; or else{jobs} delete {folder / NOTE}"
        if not owner.is_proved_dead():
            raise InputError(
                f"another run is working on {folder}, or cannot be proved dead from here: "
                f"process {owner.pid} on {owner.host}.\n{way_on}"
            )
        if owner.job_name:
            try:
                cluster.cancel(owner.job_name, owner.clusters, say)
            except InputError as problem:
                raise InputError(
                    f"{problem}\nTry again later; or else{jobs} delete {folder / NOTE}"
                ) from None
    if (note := folder / _RELEASED_NOTE).is_file():
        name = note.read_text(encoding="utf-8").strip()
        if name and cluster.queued(name):
            raise InputError(
                f"a run that may be alive has SLURM jobs named {name}. If it is dead, run "
                f"`scancel --name={name}`; if {folder} is only a copy of its folder, delete {note}"
            )
        note.unlink()


def _outwait_jobs(jobs_lock: Path, say: Callable[[str], None]) -> None:
    try:
        exclusive(jobs_lock, wait=False).close()
    except BlockingIOError:
        say(f"Waiting for jobs that a killed run left running. They hold {jobs_lock}.")
        exclusive(jobs_lock).close()
    os.environ[JOBS_LOCK] = str(jobs_lock.absolute())
