"""Picking a study up after a fault."""

import os
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import IO

from temporal_sir.errors import InputError
from temporal_sir.locking import exclusive
from temporal_sir.study.running import cluster
from temporal_sir.study.running.job import JOBS_LOCK
from temporal_sir.study.running.plan import Plan
from temporal_sir.study.stages.download import sha256_of
from temporal_sir.writing import PARTIAL

_STAGES = ("data", "networks", "cells", "tables", "figures")


def claim(results: Path, say: Callable[[str], None]) -> IO[bytes]:
    """Lock the folder until the returned file is closed, and clear away what a killed run left behind."""
    results.mkdir(parents=True, exist_ok=True)
    try:
        lock = exclusive(results / ".lock", wait=False)
    except BlockingIOError:
        raise InputError(
            f"{results} is locked: another run is working on it. Wait for it, or choose another 'results'"
        ) from None
    # Jobs outlive a killed run, and would overwrite this one's results with those of their own settings.
    cluster.cancel_abandoned_jobs(results, say)
    _outwait_jobs(results / ".jobs.lock", say)
    _remove_partial_files(results)
    return lock


def _outwait_jobs(jobs_lock: Path, say: Callable[[str], None]) -> None:
    try:
        exclusive(jobs_lock, wait=False).close()
    except BlockingIOError:
        say(f"Waiting for jobs that a killed run left running. They hold {jobs_lock}.")
        exclusive(jobs_lock).close()
    os.environ[JOBS_LOCK] = str(jobs_lock.absolute())


def _remove_partial_files(results: Path) -> None:
    # Only the study's own folders are searched, since another study may lie inside this one's.
    for pattern in (f".*{PARTIAL}", *(f"{stage}/**/.*{PARTIAL}" for stage in _STAGES)):
        for leftover in list(results.glob(pattern)):
            if leftover.is_dir():
                shutil.rmtree(leftover)
            else:
                leftover.unlink()


def drop_corrupt_downloads(plan: Plan) -> None:
    """Remove cached files that no longer have their checksum, so that they are fetched again when needed."""
    for download in plan.downloads.values():
        if download.path.is_file() and sha256_of(download.path) != download.sha256:
            download.path.unlink()
