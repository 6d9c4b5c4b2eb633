"""The one jit decorator, with a disk cache that survives crowds, corruption and mixed CPUs.

numba's own cache misses edits to callees in other files, trusts what it loads, and lets cold writers race.
So each kernel gets a folder named after its sources and the CPU, checked and filled under a lock.
"""

import hashlib
import inspect
import os
import shutil
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import update_wrapper
from pathlib import Path
from typing import Any

import numba
from numba.core.registry import cpu_target
from platformdirs import user_cache_path

from temporal_sir.locking import exclusive

# No kernel allocates, so numba's reference counting is off: it costs atomic operations in inner loops.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False}
_first_call = threading.Lock()
seconds_loading = 0.0  # spent by this process on compiling and loading kernels

inline = numba.njit(inline="always", **_OPTIONS)


class Kernel:
    """A function compiled on its first call. It releases the GIL, so plain threads run it in parallel."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.compiled: Any = None
        update_wrapper(self, function)

    def __call__(self, *arguments: Any) -> Any:
        global seconds_loading
        if self.compiled is None:
            with _first_call:
                if self.compiled is None:
                    began = time.monotonic()
                    self.compiled = self._load(tuple(numba.typeof(argument) for argument in arguments))
                    seconds_loading += time.monotonic() - began
        return self.compiled(*arguments)

    def _load(self, signature: tuple[Any, ...]) -> Any:
        dispatcher = numba.njit(**_OPTIONS)(self.function)
        # Where the cache is read-only or its disk is full, go on without it.
        with suppress(OSError):
            folder = self._folder()
            folder.parent.mkdir(parents=True, exist_ok=True)
            with exclusive(folder.with_suffix(".lock")):
                seal = folder.with_suffix(".sha256")
                if not seal.is_file() or seal.read_bytes() != _checksum(folder):
                    shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir(exist_ok=True)
                _cache_in(folder, dispatcher)
                dispatcher.compile(signature)
                if dispatcher.stats.cache_misses:
                    seal.write_bytes(_checksum(folder))
        return dispatcher

    def _folder(self) -> Path:
        source = Path(inspect.getfile(self.function))
        machine = cpu_target.target_context.codegen().magic_tuple()
        digest = hashlib.sha256(repr((sys.version, numba.__version__, machine)).encode())
        for path in (source, Path(__file__), source.with_name("simd.py")):
            digest.update(path.read_bytes())
        root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("temporal-sir")
        return Path(root) / f"{source.stem}-{self.function.__name__}-{digest.hexdigest()[:16]}"


def _checksum(folder: Path) -> bytes:
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*.nb?")):
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest().encode()


def _cache_in(folder: Path, dispatcher: Any) -> None:
    before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        if os.access(folder, os.W_OK):
            dispatcher.enable_caching()
    finally:
        numba.config.CACHE_DIR = before
