"""Picking a study up after a fault."""

import shutil
from pathlib import Path
from typing import IO

from temporal_sir.errors import InputError
from temporal_sir.locking import exclusive
from temporal_sir.study.download import sha256_of
from temporal_sir.study.plan import Plan
from temporal_sir.writing import PARTIAL


def claim(results: Path) -> IO[bytes]:
    """Lock the folder until the returned file is closed, and clear what a killed run left half done."""
    results.mkdir(parents=True, exist_ok=True)
    try:
        lock = exclusive(results / ".lock", wait=False)
    except BlockingIOError:
        raise InputError(
            f"{results} is locked: another run is working on it. Wait for it, or choose another 'results'"
        ) from None
    for stage in ("data", "networks", "cells", "tables", "figures"):
        for leftover in list((results / stage).rglob(f".*{PARTIAL}")):
            if leftover.is_dir():
                shutil.rmtree(leftover)
            else:
                leftover.unlink()
    return lock


def drop_corrupt_downloads(plan: Plan) -> None:
    """Remove cached files that no longer have their checksum, so that they are fetched again when needed."""
    for download in plan.downloads.values():
        if download.path.is_file() and sha256_of(download.path) != download.sha256:
            download.path.unlink()
