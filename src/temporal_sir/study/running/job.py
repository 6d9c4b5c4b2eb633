"""The frame around every job: a log, a digest, and errors that a person can act on."""

import atexit
import ctypes
import gc
import json
import os
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, redirect_stderr, redirect_stdout, suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from temporal_sir.errors import InputError
from temporal_sir.locking import shared
from temporal_sir.study.running.dependencies import source_of, stage_name
from temporal_sir.study.running.digests import TRIGGER, Recipe, digested
from temporal_sir.wording import spelled_by

Job = Any  # the object that Snakemake gives to a script

# Environment variables, through which a run speaks to its jobs.
JOBS_LOCK = "TEMPORAL_SIR_JOBS_LOCK"  # a file that jobs keep locked, so the next run sees if any is left
SHORT_CONSOLE = "TEMPORAL_SIR_SHORT_CONSOLE"  # set if the run shows errors from the logs itself
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # from malloc.h


def stage_of(job: Job) -> ModuleType:
    """The module that does the job's work."""
    # Searching numba's and Matplotlib's objects for cycles, at exit above all, takes a third of a short job.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    return import_module(stage_name(_place(job)[1]))


def inputs_of(job: Job) -> dict[str, Any]:
    """The job's input files, by name."""
    return {name: files for name, files in job.input.items() if name != TRIGGER}


def _place(job: Job) -> tuple[Path, str]:
    """The results folder and the rule, from the log's path: a workflow that imports a rule may rename it."""
    for path in (Path(job.log[0]), *Path(job.log[0]).parents):
        if path.parent.name == "logs" and source_of(stage_name(path.stem)):
            return path.parents[1], path.stem
    raise InputError(f"the log of a rule must be logs/RULE.log or lie under logs/RULE/, unlike {job.log[0]}")


@contextmanager
def logged(job: Job) -> Iterator[None]:
    """Send a job's output to its log, end that with its cost, and if it has ``made_from`` leave its digest.

    Bad input and failed writes end the job with one message, whose advice names keys of the config.
    """
    began, start_up, log = time.monotonic(), time.process_time(), Path(job.log[0])
    (folder, rule), wildcards = _place(job), dict(job.wildcards.items())
    section = {"assess": "disease", "build_snapshots": f"sources.{wildcards.get('dataset')}"}.get(rule, "")
    _keep_freed_memory()
    try:
        with (
            shared(Path(os.environ[JOBS_LOCK])) if JOBS_LOCK in os.environ else nullcontext(),
            log.open("w", encoding="utf-8") as handle,
            redirect_stdout(handle),
            redirect_stderr(handle),
            spelled_by(partial(_config_key, section)),
            digested(folder, rule, wildcards, Recipe(inputs_of(job), dict(job.params.items())), job.output)
            if job.input.get(TRIGGER)
            else nullcontext(),
        ):
            yield
            kernels = getattr(sys.modules.get("temporal_sir.kernels.jit"), "seconds_loading", 0)
            work = time.monotonic() - began - kernels
            print(
                f"start-up {start_up:.2f} s, kernels {kernels:.2f} s, "
                f"work {work:.2f} s, CPU {sum(os.times()[:4]):.2f} s, peak {_peak_mb():.0f} MB"
            )
    except Exception as error:
        expected = isinstance(error, InputError | OSError | MemoryError)
        message = f"error: {str(error) or 'out of memory'}" if expected else traceback.format_exc()
        with suppress(OSError):
            with log.open("a", encoding="utf-8") as handle:
                print(message, file=handle)
            if SHORT_CONSOLE in os.environ:
                sys.exit(1)
        sys.exit(f"\n{message}\n")


def _config_key(section: str, name: str, value: object) -> str:
    """``'sources.ward.window'``, or with a value ``'window: "1h"' under 'sources.ward'``."""
    if value is None:
        return repr(f"{section}.{name}".removeprefix("."))
    entry = f"'{name}: {json.dumps(value, ensure_ascii=False, default=str)}'"
    return f"{entry} under '{section}'" if section else entry


def _keep_freed_memory() -> None:
    """glibc would hand each cell's arrays back to the system, and fault their pages in again for the next."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_MMAP_THRESHOLD, 2**25)
        mallopt(_TRIM_THRESHOLD, 2**27)


def _peak_mb() -> float:
    with suppress(OSError, IndexError):  # on Linux, rusage would include the peak of the parent process
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    import psutil

    memory = psutil.Process().memory_info()
    return getattr(memory, "peak_wset", memory.rss) / 2**20
