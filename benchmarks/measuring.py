"""Clocks, and the lines that the benchmark prints."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

DISAGREEMENTS: list[str] = []

# A child inherits its parent's peak memory, so commands are started from this small process.
_LAUNCHER = """
import os, sys, time
began = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[2], sys.argv[2:], os.environ), 0)
cost = time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss
os.write(int(sys.argv[1]), " ".join(map(str, cost)).encode())
sys.exit(bool(status))
"""


class Cost(NamedTuple):
    wall: float
    cpu: float
    peak_mb: float
    output: str


def timed(work: Callable[[], Any], clock: Callable[[], float] = time.process_time) -> tuple[float, Any]:
    began = clock()
    result = work()
    return clock() - began, result


def best_in_turn(
    repeats: int, *works: Callable[[], Any], clock: Callable[[], float] = time.process_time
) -> list[float]:
    """The least time of each. They take turns, so that a slow spell of the machine hits all alike."""
    return [
        min(times)
        for times in zip(*([timed(work, clock)[0] for work in works] for _ in range(repeats)), strict=True)
    ]


def cost_of(command: Sequence[str | Path | float], **options: Any) -> Cost:
    reading, writing = os.pipe()
    launch = [sys.executable, "-S", "-c", _LAUNCHER, str(writing), *map(str, command)]
    done = subprocess.run(launch, pass_fds=[writing], capture_output=True, text=True, **options)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        measured = pipe.read()
    if done.returncode:
        sys.exit(f"{' '.join(launch[5:])} failed:\n{done.stderr[-3000:]}")
    wall, cpu, peak = map(float, measured.split())
    return Cost(wall, cpu, peak / (2**20 if sys.platform == "darwin" else 2**10), done.stdout)


def report(what: str, value: float, at_least: float | None = None, at_most: float | None = None) -> None:
    met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
    target = f"at least {at_least:.4g}" if at_least is not None else f"at most {at_most:.4g}"
    print(f"{what}: {value:.3g} (target {target}: {'met' if met else 'MISSED'})", flush=True)


def require_agreement(what: str, agree: bool) -> None:
    if not agree:
        DISAGREEMENTS.append(what)
