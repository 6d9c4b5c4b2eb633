"""Starting, watching and killing runs of the workflow."""

import os
import signal
import subprocess
import time
from contextlib import contextmanager, suppress

import psutil

# The least that has every step: snapshots, two simulation jobs, a table.
FIRST_PART = "out/cells/ward/S-DN/0000.npz"
TARGETS = ("--", FIRST_PART, "out/cells/ward/S-DN/0001.npz", "out/tables/networks.csv")
STUDY = {"cells_per_job": 1}


def wait_for(condition, patience=120):
    """The first true value of ``condition``. The patience only keeps a broken test from hanging."""
    deadline = time.monotonic() + patience
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return value


@contextmanager
def running(command, folder, name="run", **options):
    """A process with a group of its own, printing to NAME.txt. All of the group is killed at the end."""
    with (folder / f"{name}.txt").open("w") as printed:
        process = subprocess.Popen(
            command, cwd=folder, stdout=printed, stderr=subprocess.STDOUT, start_new_session=True, **options
        )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def stopped_job(run):
    """The process of the run's job that has stopped itself: see ``pausing``."""

    def look():
        assert run.poll() is None, "the run ended first"
        with suppress(psutil.NoSuchProcess):
            jobs = psutil.Process(run.pid).children(recursive=True)
            return next((job for job in jobs if job.status() == psutil.STATUS_STOPPED), None)

    return wait_for(look)


def hooked(folder, module, condition, action):
    """An environment in which Python takes ``action`` at each audit ``event`` that meets the condition."""
    (folder / "hook").mkdir(exist_ok=True)
    (folder / "hook/sitecustomize.py").write_text(
        f"import sys, {module}\n"
        "def hook(event, arguments):\n"
        f"    if {condition}:\n"
        f"        {action}\n"
        "sys.addaudithook(hook)\n"
    )
    paths = filter(None, [str(folder / "hook"), os.environ.get("PYTHONPATH")])
    return {**os.environ, "PYTHONPATH": os.pathsep.join(paths), "PYTHONDONTWRITEBYTECODE": "1"}


def pausing(folder, output):
    """An environment in which the job that writes ``output`` stops just before the file gets its name."""
    renames = f"event == 'os.rename' and str(arguments[1]).endswith({output!r})"
    return hooked(folder, "signal", renames, "signal.raise_signal(signal.SIGSTOP)")


def contents(results):
    files = [*results.glob("cells/**/*.npz"), *results.glob("tables/*.csv")]
    assert files
    return {path.relative_to(results): path.read_bytes() for path in files}


def stamps(results, pattern="**/*.npz"):
    """What changes when a file is written again."""
    return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in results.glob(pattern)}


def kept(before):
    assert before
    return all((path.stat().st_ino, path.stat().st_mtime_ns) == stamp for path, stamp in before.items())


def partial_files(results):
    return list(results.rglob("*.partial"))
