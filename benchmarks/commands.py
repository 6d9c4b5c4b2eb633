"""Whole commands, start-up included."""

import os
import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.data import MIRRORS, PLAN, file_of
from benchmarks.measuring import cost_of, report, require_agreement

COMMAND = [sys.executable, "-m", "temporal_sir"]
_JOB_COST = re.compile(r"start-up ([\d.]+) s, kernels ([\d.]+) s, work ([\d.]+) s, peak (\d+) MB")


def repeated_run() -> None:
    run = [*COMMAND, "run", file_of("SPC"), "--beta", 0.05, "--mu", 0.001, "--model"]
    commands = [[sys.executable, "-c", "import numba, pandas"], [*run, "IBA"], [*run, "S-DN"]]
    imports, *runs = np.min([[cost_of(command).wall for command in commands] for _ in range(9)], axis=0)
    for model, seconds in zip(("IBA", "S-DN"), runs, strict=True):
        report(
            f"run with {model}, {seconds:.2f} s, over the imports, {imports:.2f} s",
            seconds / imports,
            at_most=2,
        )


def full_study() -> None:
    """From nothing: no results, and no compiled kernel."""
    for dataset in PLAN.datasets:
        file_of(dataset)
    walls, tables = {}, {}
    for cores in (2, 1):
        with TemporaryDirectory() as folder:
            study = [*COMMAND, "study", "--cores", cores, "--config", f"mirrors={list(map(str, MIRRORS))}"]
            environment = {**os.environ, "NUMBA_CACHE_DIR": str(Path(folder) / "kernels")}
            wall, cpu, *_ = cost_of(study, cwd=folder, env=environment)
            walls[cores] = wall
            results = Path(folder) / PLAN.results
            tables[cores] = {path.name: path.read_bytes() for path in (results / "tables").iterdir()}
            jobs = {
                path: np.array(_JOB_COST.findall(path.read_text()), dtype=float)
                for path in results.rglob("*.log")
            }
            costs = np.concatenate([cost for cost in jobs.values() if len(cost)])
            disk = sum(path.stat().st_size for path in results.rglob("*")) / 1e6
        print(
            f"cores {cores}: {wall:.0f} s, {cpu:.0f} s of CPU, {len(costs)} jobs, "
            f"the largest {costs[:, 3].max():.0f} MB, {disk:.0f} MB on disk"
        )
    require_agreement("the study's tables on one core and two", tables[1] == tables[2])
    report("one core's time over two cores'", walls[1] / walls[2], at_least=1.7)
    # All that is not the jobs' own work counts as start-up: Snakemake, Python, imports and compilation.
    report("start-up's share of the time on one core", 1 - costs[:, 2].sum() / walls[1], at_most=1 / 3)
    extending = sum(
        cost[:, :3].sum()
        for path, cost in jobs.items()
        if len(cost) and re.search("compare_detectors|/CB/|extension_", str(path))
    )
    report("the time with the extensions over the time without", walls[1] / (walls[1] - extending), at_most=2)
