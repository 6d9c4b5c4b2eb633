"""The frame around every job: a log, and errors that a person can act on."""

import atexit
import gc
import os
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, redirect_stderr, redirect_stdout, suppress
from pathlib import Path

from temporal_sir.errors import InputError
from temporal_sir.locking import shared

# The variable that names a file which every job keeps locked, so that the next run can tell if any is left.
JOBS_LOCK = "TEMPORAL_SIR_JOBS_LOCK"


@contextmanager
def logged(log: str) -> Iterator[None]:
    """Send output to ``log``, and end it with the job's cost. Bad input and failed writes end the job with
    one message, in the log and on standard error.
    """
    began, start_up = time.monotonic(), time.process_time()
    # Searching numba's and Matplotlib's objects for cycles, at exit above all, takes a third of a short job.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    try:
        with (
            shared(Path(os.environ[JOBS_LOCK])) if JOBS_LOCK in os.environ else nullcontext(),
            Path(log).open("w", encoding="utf-8") as handle,
            redirect_stdout(handle),
            redirect_stderr(handle),
        ):
            yield
            kernels = getattr(sys.modules.get("temporal_sir.kernels.jit"), "seconds_loading", 0)
            work = time.monotonic() - began - kernels
            print(
                f"start-up {start_up:.2f} s, kernels {kernels:.2f} s, "
                f"work {work:.2f} s, peak {_peak_mb():.0f} MB"
            )
    except Exception as error:
        expected = isinstance(error, InputError | OSError | MemoryError)
        message = f"error: {str(error) or 'out of memory'}" if expected else traceback.format_exc()
        with suppress(OSError), Path(log).open("a", encoding="utf-8") as handle:
            print(message, file=handle)
        sys.exit(f"\n{message}\n")


def _peak_mb() -> float:
    with suppress(OSError, IndexError):  # on Linux, rusage would include the peak of the parent process
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
