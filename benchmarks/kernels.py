"""The kernels beside plain NumPy, beside each other, and on two threads."""

import time
from functools import partial
from itertools import pairwise

import numpy as np

import temporal_sir as ts
from benchmarks.data import PLAN, network_of
from benchmarks.measuring import best_in_turn, report, require_agreement
from temporal_sir.study.running.plan import cells_of

BETA, MU = 0.05, 0.001


def _plain_iba(network: ts.ContactNetwork) -> tuple[np.ndarray, np.ndarray]:
    """Ω and R_eff for all index cases, with states as [individual, index case], over every snapshot."""
    infected = np.eye(network.nodes)
    susceptible, reff = 1 - infected, np.zeros(network.nodes)
    bounds = np.searchsorted(network.t, np.arange(network.snapshots + 1), side="right")
    for first, end in pairwise(bounds):
        phi, escape = 1 - (1 - MU) * BETA * infected, np.ones_like(infected)
        for i, j in zip(network.i[first:end], network.j[first:end], strict=True):
            for source, target in ((i, j), (j, i)):
                escape[target] *= phi[source]
                reff[source] += (1 - phi[source, source]) * susceptible[target, source]
        susceptible, infected = susceptible * escape, (1 - MU) * infected + susceptible * (1 - escape)
    return 1 - susceptible.mean(axis=0), reff


def iba_against_numpy() -> None:
    network = network_of("SPC")
    ours = partial(ts.iba, network, BETA, MU, threads=1)
    result, (omega, reff) = ours(), _plain_iba(network)
    require_agreement("the plain IBA's Ω", np.allclose(result["omega"], omega, rtol=1e-9, atol=0))
    require_agreement("the plain IBA's R_eff", np.allclose(result["reff"], reff, rtol=1e-9, atol=1e-12))
    plain, fast = best_in_turn(15, partial(_plain_iba, network), lambda: [ours() for _ in range(50)])
    print(f"plain NumPy {plain * 1e3:.0f} ms, ours {fast / 50 * 1e3:.2f} ms")
    report("plain NumPy's time over ours", plain / (fast / 50), at_least=200)

    simulate = partial(ts.simulate, network, BETA, MU, random_seed=1, threads=1)
    simulate()
    sweep, runs = best_in_turn(9, ours, simulate)
    sweep, realisation = sweep / network.nodes, runs / (200 * network.nodes)
    print(f"per index case: an IBA sweep {sweep * 1e6:.1f} µs, a realisation {realisation * 1e6:.2f} µs")
    print(f"a sweep costs {sweep / realisation:.0f} realisations")


def static_against_dynamic() -> None:
    stages, totals = (network_of("SPC"), network_of("SPC").static()), np.zeros(2)
    for stage in stages:
        ts.simulate(stage, BETA, MU, realisations=1)
    for cell in cells_of(PLAN.config["grid"]):
        totals += best_in_turn(
            1, *(partial(ts.simulate, stage, *cell, random_seed=1, threads=1) for stage in stages)
        )
    print(f"over the grid: S-DN {totals[0]:.2f} s, S-SN {totals[1]:.2f} s")
    report("S-SN's time over S-DN's", totals[1] / totals[0], at_most=3)


def two_threads() -> None:
    calls = {
        "simulate, SPC, 5,000 realisations": partial(
            ts.simulate, network_of("SPC"), 0.1, MU, realisations=5000, random_seed=1
        ),
        "iba, all museum days": partial(ts.iba, network_of("SPM"), BETA, MU),
    }
    for name, call in calls.items():
        require_agreement(
            f"{name}, on two threads", call(threads=1).to_frame().equals(call(threads=2).to_frame())
        )
        one, two = best_in_turn(
            15, partial(call, threads=1), partial(call, threads=2), clock=time.perf_counter
        )
        report(f"{name}: {one:.2f} s on one thread over {two:.2f} s on two", one / two, at_least=1.7)
