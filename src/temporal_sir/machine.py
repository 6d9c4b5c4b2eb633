"""What the machine can give a computation: threads and memory."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from temporal_sir.errors import InputError
from temporal_sir.progress import with_bar

Piece = TypeVar("Piece")
Done = TypeVar("Done")

_ALWAYS_FITS = 256e6


def thread_count(threads: int | None) -> int:
    """``threads`` if given, else NUMBA_NUM_THREADS, else the cores that this process may use."""
    if threads is not None:
        if threads < 1:
            raise InputError(f"threads must be at least 1, not {threads}")
        return threads
    if os.environ.get("NUMBA_NUM_THREADS", "").isdigit():
        return max(int(os.environ["NUMBA_NUM_THREADS"]), 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(
    work: Callable[[Piece], Done], pieces: Sequence[Piece], threads: int, progress: bool | str = False
) -> Iterator[Done]:
    """``map(work, pieces)`` on threads, in order and with only a few results waiting at a time."""
    results = map(work, pieces) if threads == 1 or len(pieces) == 1 else _pooled(work, pieces, threads)
    return with_bar(results, len(pieces), bool(progress), progress if isinstance(progress, str) else "")


def _pooled(work: Callable[[Piece], Done], pieces: Sequence[Piece], threads: int) -> Iterator[Done]:
    pool = ThreadPoolExecutor(threads)
    waiting: deque[Future[Done]] = deque()
    try:
        for piece in pieces:
            waiting.append(pool.submit(work, piece))
            if len(waiting) > 3 * threads:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def cgroup_limits(root: Path = Path("/")) -> list[int]:
    """The memory limits of this process's control groups and of those above them, in cgroup v1 and v2."""
    limits = []
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if controllers and "memory" not in controllers.split(","):
                continue
            own, name = Path(group.lstrip("/")), "memory.limit_in_bytes" if controllers else "memory.max"
            for folder in (own, *own.parents):
                with suppress(OSError, ValueError):
                    limits.append(int((root / "sys/fs/cgroup" / controllers / folder / name).read_text()))
    return limits


def free_memory() -> float:
    """The bytes that this process can still take, within any limit of its container or address space."""
    import psutil

    process = psutil.Process()
    free = [float(psutil.virtual_memory().available)]
    free += [limit - process.memory_info().rss for limit in cgroup_limits()]
    if (
        hasattr(psutil, "RLIMIT_AS")
        and (limit := process.rlimit(psutil.RLIMIT_AS)[0]) != psutil.RLIM_INFINITY
    ):
        free.append(limit - process.memory_info().vms)
    return min(free)


def require_memory(needed: float, way_out: str) -> None:
    """Refuse work that needs more bytes than are free. ``way_out`` is the advice in the message."""
    if needed > _ALWAYS_FITS and needed > (free := free_memory()):
        raise InputError(
            f"this needs about {needed / 1e9:,.1f} GB of memory and {free / 1e9:,.1f} GB is free: {way_out}"
        )


def fitting_threads(threads: int | None, pieces: int, per_thread: float, shared: float, way_out: str) -> int:
    """As many of ``threads`` as have work and fit in memory. If not even one fits, the work is refused."""
    require_memory(shared + per_thread, way_out)
    threads = max(min(thread_count(threads), pieces), 1)
    if shared + threads * per_thread > _ALWAYS_FITS:
        return max(min(threads, int((free_memory() - shared) / per_thread)), 1)
    return threads
