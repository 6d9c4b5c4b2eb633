"""Who is working on a results folder.

A lock cannot say, for on some cluster file systems it holds on one node only. So a run also leaves a note.
"""

import json
import os
import socket
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from temporal_sir.study.running import cluster
from temporal_sir.writing import atomic

NOTE = ".run"


class Owner(NamedTuple):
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
        """A note that came here in a copy of another folder is about that folder."""
        with suppress(FileNotFoundError, ValueError, TypeError):
            owner = cls(**json.loads((folder / NOTE).read_bytes()))
            if owner.folder == str(folder.resolve()) or owner.inode == folder.stat().st_ino:
                return owner
        return None

    def write(self, folder: Path) -> None:
        with atomic(folder / NOTE) as partial:
            partial.write_text(json.dumps(self._asdict(), indent=1), encoding="utf-8")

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


def _started(process: psutil.Process) -> float:
    return process.create_time() - psutil.boot_time()
