"""Against the last release, whose source is taken from the clone's history and run in this environment."""

import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from subprocess import PIPE
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.data import MIRRORS, PLAN, file_of
from benchmarks.measuring import Cost, cost_of, report, require_agreement
from temporal_sir.errors import InputError
from temporal_sir.study.running.installation import ROOT

RELEASE = "6250b24"
_TINY = """
datasets: [tiny]
sources: {tiny: {synthetic: {people: 15, days: 1, random_seed: 1}}}
grid: {beta: [0.1, 0.5], infectious_period: [100, 1000]}
extensions: false
"""
# Each study's overlay.
_SMALL = {"15 people on a 2 × 2 grid": _TINY, "quick.yaml": (ROOT / "config/quick.yaml").read_text()}
_LARGE = {"the study without extensions": "extensions: false", "the default study": "extensions: true"}
_TURNS = 15


@contextmanager
def sources() -> Iterator[tuple[Path, Path]]:
    """The release's, and ours."""
    with TemporaryDirectory() as folder:
        archive = Path(folder, "release.tar")
        if subprocess.run(["git", "-C", ROOT, "archive", "--output", archive, RELEASE]).returncode:
            raise InputError(f"this needs a clone whose history has commit {RELEASE}")
        with tarfile.open(archive) as files:
            files.extractall(folder, filter="data")
        subprocess.run(
            [sys.executable, "-m", "compileall", "-q", Path(folder, "src"), ROOT / "src"], check=True
        )
        yield Path(folder, "src"), ROOT / "src"


def models() -> None:
    """The release and our source take turns at each call, so that a slow spell of the machine hits both."""
    command = [sys.executable, "-P", Path(__file__).with_name("calls.py"), file_of("SPC"), file_of("SPH")]
    with sources() as both, ExitStack() as stack:
        start = partial(subprocess.Popen, command, stdin=PIPE, stdout=PIPE, text=True, bufsize=1)
        workers = [stack.enter_context(start(env={**os.environ, "PYTHONPATH": str(s)})) for s in both]
        names, _ = (worker.stdout.readline().strip().split("\t") for worker in workers)
        for name in names:
            turns = [[_seconds(worker, name) for worker in workers] for _ in range(_TURNS)]
            then, now = np.min(turns, axis=0)
            report(
                f"{name}, {now * 1e3:.1f} ms, over the release's {then * 1e3:.1f} ms",
                now / then,
                at_most=1.05,
            )


def _seconds(worker: subprocess.Popen, call: str) -> float:
    print(call, file=worker.stdin)
    return float(worker.stdout.readline())


def small_studies() -> None:
    _race(_SMALL)


def large_studies() -> None:
    _race(_LARGE)


def _race(studies: dict[str, str]) -> None:
    for dataset in PLAN.datasets:
        file_of(dataset)
    with sources() as both:
        for name, overlay in studies.items():
            (then, old), (now, new) = (_study(source, overlay) for source in both)
            ours, theirs = (f"{cost.wall:.0f} s ({cost.cpu:.0f} of CPU)" for cost in (now, then))
            report(f"{name}, {ours}, over the release's {theirs}", now.wall / then.wall, at_most=1.1)
            same = np.allclose(old.omega, new.omega, rtol=1e-9, equal_nan=True)
            require_agreement(f"the IBA's outbreak sizes in {name}", same)


def _study(source: Path, overlay: str) -> tuple[Cost, pd.DataFrame]:
    """On two cores, from nothing: no results, and no compiled kernel."""
    with TemporaryDirectory() as folder:
        Path(folder, "overlay.yaml").write_text(overlay)
        options = [
            "--configfile",
            "overlay.yaml",
            "--config",
            "results=out",
            f"mirrors={list(map(str, MIRRORS))}",
        ]
        environment = {
            **os.environ,
            "PYTHONPATH": str(source),
            "NUMBA_CACHE_DIR": str(Path(folder, "kernels")),
        }
        study = [sys.executable, "-m", "temporal_sir", "study", "--cores", 2, *options]
        cost = cost_of(study, cwd=folder, env=environment)
        sizes = pd.read_csv(Path(folder, "out/tables/outbreak_size.csv"))
        return cost, sizes[sizes["model"] == "IBA"].sort_values(["dataset", "beta", "mu"])
