"""Against release 1.0, whose source is taken from the clone's history and run in this environment."""

import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.data import MIRRORS, PLAN, file_of
from benchmarks.measuring import Cost, cost_of, report, require_agreement
from temporal_sir.errors import InputError
from temporal_sir.study.running.installation import ROOT

RELEASE = "95317c3"
_TINY = """
datasets: [tiny]
sources: {tiny: {synthetic: {people: 15, days: 1, random_seed: 1}}}
grid: {beta: [0.1, 0.5], infectious_period: [100, 1000]}
extensions: false
"""
# Each study's overlay, and the most that it may take of the release's time.
_SMALL = {
    "15 people on a 2 × 2 grid": (_TINY, 0.5),
    "quick.yaml": ((ROOT / "config/quick.yaml").read_text(), 0.5),
}
_LARGE = {
    "the study without extensions": ("extensions: false", 0.5),
    "the default study": ("extensions: true", 1),
}
_MODELS = """
import sys, time
import temporal_sir as ts

network = ts.read_contacts(sys.argv[1])
static, states = network.static(), dict.fromkeys(network.ids.tolist(), "R")
for work in (
    lambda: [ts.iba(network, 0.05, 0.001, threads=1) for _ in range(50)],
    lambda: ts.simulate(static, 0.05, 0.001, realisations=400, random_seed=1, threads=1),
    lambda: [ts.find_source(network, states, 0.1, 0.001, method="IBA") for _ in range(10)],
):
    times = []
    for _ in range(6):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    print(min(times))
"""


@contextmanager
def _sources() -> Iterator[tuple[Path, Path]]:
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
    with _sources() as sources:
        command = [sys.executable, "-c", _MODELS, file_of("SPC")]
        runs = [
            [
                cost_of(command, env={**os.environ, "PYTHONPATH": str(source)}).output.split()
                for source in sources
            ]
            for _ in range(5)
        ]
    for name, then, now in zip(("IBA", "S-SN", "detection"), *np.array(runs, float).min(axis=0), strict=True):
        report(f"{name}, {now:.3f} s, over the release's {then:.3f} s", now / then, at_most=1.05)


def small_studies() -> None:
    _race(_SMALL)


def large_studies() -> None:
    _race(_LARGE)


def _race(studies: dict[str, tuple[str, float]]) -> None:
    for dataset in PLAN.datasets:
        file_of(dataset)
    with _sources() as sources:
        for name, (overlay, limit) in studies.items():
            (then, old), (now, new) = (_study(source, overlay) for source in sources)
            ours, theirs = (f"{cost.wall:.0f} s ({cost.cpu:.0f} of CPU)" for cost in (now, then))
            report(f"{name}, {ours}, over the release's {theirs}", now.wall / then.wall, at_most=limit)
            same = np.allclose(old.omega, new.omega, rtol=1e-9, equal_nan=True)
            require_agreement(f"the outbreak sizes of {name}", same)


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
        return cost, sizes.sort_values(["dataset", "model", "beta", "mu"])
