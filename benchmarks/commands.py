"""Whole commands, start-up included."""

import sys

import numpy as np

from benchmarks.data import file_of
from benchmarks.measuring import cost_of, report

COMMAND = [sys.executable, "-m", "temporal_sir"]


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
