"""Time and memory on networks far larger than the paper's."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import temporal_sir as ts
from benchmarks.commands import COMMAND
from benchmarks.data import file_of
from benchmarks.measuring import cost_of, report, timed
from temporal_sir.network import assemble
from temporal_sir.study import storage

SNAPSHOTS, PARTNERS, INDEX_CASES, MU = 10_000, 10, 100, 1e-4
SIZES = ((10_000, 1_000_000), (10_000, 10_000_000), (100_000, 1_000_000), (100_000, 10_000_000))


def whole_museum() -> None:
    for model in ("IBA", "S-DN"):
        # At the smaller μ most index cases are still infected on the day of their visit.
        for mu in (1e-3, 1e-6):
            cost = cost_of(
                [
                    *COMMAND,
                    "run",
                    file_of("SPM"),
                    "--model",
                    model,
                    "--beta",
                    0.05,
                    "--mu",
                    mu,
                    "--threads",
                    1,
                ]
            )
            report(f"{model}, mu = {mu:g}, seconds", cost.wall, at_most=60)
            report(f"{model}, mu = {mu:g}, MB", cost.peak_mb, at_most=1000)


def growth() -> None:
    """Each model in its own process. β keeps the expected transmissions per person the same."""
    print("model    people   contacts  seconds  peak MB  million infections")
    with TemporaryDirectory() as folder:
        for people, contacts in SIZES:
            storage.save_network(file := Path(folder) / "network.npz", _generated(people, contacts))
            for model in ("IBA", "S-DN", "S-SN"):
                cost = cost_of([sys.executable, "-m", "benchmarks.scale", file, model])
                seconds, infections = map(float, cost.output.split())
                shown = "" if model == "IBA" else f"{infections / 1e6:.1f}"
                size = f"{model:<6}{people:>9,}{contacts:>11,}"
                print(
                    f"{size}{seconds:>9.2f}{cost.peak_mb:>9.0f}{shown:>20}",
                    flush=True,
                )


def _generated(people: int, contacts: int) -> ts.ContactNetwork:
    """A random graph whose links are active at random times."""
    rng = np.random.default_rng(1)
    partners = rng.integers(people, size=(people, PARTNERS))
    i = rng.integers(people, size=contacts)
    j = partners[i, rng.integers(PARTNERS, size=contacts)]
    return assemble(np.arange(people), rng.integers(1, SNAPSHOTS + 1, contacts), i, j, window=20)


def _one_model(file: str, model: str) -> None:
    def run(network: ts.ContactNetwork) -> ts.Result:
        beta = min(6 / (network.theta * SNAPSHOTS), 1)
        options = {"index_cases": network.ids[:INDEX_CASES], "threads": 1}
        if model == "IBA":
            return ts.iba(network, beta, MU, **options)
        return ts.simulate(
            network.static() if model == "S-SN" else network, beta, MU, random_seed=1, **options
        )

    run(_generated(100, 1000))  # loads the kernels
    network = storage.load_network(file)
    seconds, result = timed(lambda: run(network))
    print(seconds, result.summary().get("omega_all", 0) * network.nodes * INDEX_CASES * 200)


if __name__ == "__main__":
    _one_model(*sys.argv[1:])
