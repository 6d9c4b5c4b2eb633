"""Keeping a results folder for one run at a time, and clearing up after a run that was killed.

A lock is not enough, for on some cluster file systems it holds on one node only. So a run also leaves a note.
"""

import json
import os
import socket
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple

import psutil

from temporal_sir.errors import InputError
from temporal_sir.locking import exclusive
from temporal_sir.study.running import cluster
from temporal_sir.study.running.job import JOBS_LOCK
from temporal_sir.writing import PARTIAL, opened

NOTE = ".run"
_OWN_FOLDERS = ("assessment", "cells", "data", "digests", "figures", "networks", "report", "tables")
_RELEASED_NOTE = ".slurm-run"  # from release 1.0: the jobs' name, and nothing about their owner
_held: dict[Path, IO[bytes]] = {}


class Owner(NamedTuple):
    """The run that works on a results folder, as its note describes it."""

    host: str
    pid: int
    started: float  # seconds after the boot, which tells the process from a later one with its number
    folder: str
    inode: int
    allocation: str  # the SLURM job in which the main process itself runs, if any
    job_name: str = ""  # what its SLURM jobs are called
    clusters: str = ""  # where they were sent, if not to the default cluster

    @classmethod
    def this_run(cls, folder: Path, job_name: str = "", clusters: str = "") -> "Owner":
        process = socket.gethostname(), os.getpid(), _started(psutil.Process())
        place = str(folder.resolve()), folder.stat().st_ino
        return cls(*process, *place, os.environ.get("SLURM_JOB_ID", ""), job_name, clusters)

    @classmethod
    def of(cls, folder: Path) -> "Owner | None":
        """The owner that the folder's note names, unless that came in a copy of another folder."""
        with suppress(FileNotFoundError, ValueError, TypeError):
            owner = cls(**json.loads((folder / NOTE).read_bytes()))
            if owner.folder == str(folder.resolve()) or owner.inode == folder.stat().st_ino:
                return owner
        return None

    def write(self, folder: Path) -> None:
        with opened(folder / NOTE) as note:
            json.dump(self._asdict(), note, indent=1)

    def is_proved_dead(self) -> bool:
        if self.host != socket.gethostname():
            return bool(self.allocation) and cluster.has_ended(self.allocation)
        try:
            process = psutil.Process(self.pid)
            return process.status() == psutil.STATUS_ZOMBIE or abs(_started(process) - self.started) > 2
        except psutil.NoSuchProcess:
            return True
        except psutil.AccessDenied:
            return False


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
    _wait_for_local_jobs(folder / ".jobs.lock", say)
    # Only the study's own folders are searched, since another study may lie inside this one's.
    for pattern in (f".*{PARTIAL}", *(f"{own}/**/.*{PARTIAL}" for own in _OWN_FOLDERS)):
        for leftover in [path for path in folder.glob(pattern) if path.is_file()]:
            leftover.unlink()


def release(folder: Path) -> None:
    """Let other runs in. The note stays while the run has jobs in the queue, for the next to cancel."""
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


def _wait_for_local_jobs(jobs_lock: Path, say: Callable[[str], None]) -> None:
    try:
        exclusive(jobs_lock, wait=False).close()
    except BlockingIOError:
        say(f"Waiting for jobs that a killed run left running. They hold {jobs_lock}.")
        exclusive(jobs_lock).close()
    os.environ[JOBS_LOCK] = str(jobs_lock.absolute())


def _started(process: psutil.Process) -> float:
    return process.create_time() - psutil.boot_time()
