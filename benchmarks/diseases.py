"""Diseases that last days, on the hospital's record repeated for two months."""

import tracemalloc
from functools import partial

import numpy as np

import temporal_sir as ts
from benchmarks.data import file_of
from benchmarks.measuring import best_in_turn, report, require_agreement
from temporal_sir.network import assemble

GEOMETRIC = ts.Disease(0.005, latent_period="2d", infectious_period="3d")
GAMMA = {"beta": 0.005, "latent_period": "2d+-12h", "infectious_period": "3d+-1d"}
_simulate = partial(ts.simulate, random_seed=1, threads=1)


def ward() -> ts.ContactNetwork:
    return ts.read_contacts(file_of("SPH"), columns=["t", "i", "j", "group_i", "group_j"])


def options() -> None:
    """What gamma periods with differences between people cost, and the list of cases."""
    run = partial(_simulate, ward().repeated("60d"))
    different = ts.Disease(**GAMMA, infectiousness={"PAT": 3}, susceptibility={"NUR": 0.5})
    works = [
        partial(run, disease=GEOMETRIC),
        partial(run, disease=different),
        partial(run, disease=GEOMETRIC, cases=True),
    ]
    bare, gamma, listed = (work() for work in works)
    require_agreement("the means, with the list of cases", bare.to_frame().equals(listed.to_frame()))
    times = best_in_turn(15, *works)
    for name, result, seconds in (("geometric", bare, times[0]), ("gamma", gamma, times[1])):
        outbreaks = result.sizes["outbreaks"].sum()
        print(f"{name}: {seconds / outbreaks * 1e6:.1f} µs per outbreak, of {_size(result):.1f} cases")
    report("gamma periods and different people, over geometric", times[1] / times[0], at_most=1.5)
    report("with the list of cases, over without", times[2] / times[0], at_most=3)


def tenfold() -> None:
    """Ten times the length, the people or the realisations. Memory is the peak that the call allocates."""
    record = ward()
    for name, disease in (("SEIR", ts.Disease(**GAMMA)), ("the paper's SIR", ts.Disease(0.005, mu=1e-4))):
        run = partial(_simulate, disease=disease)
        base = partial(run, record.repeated("60d"))
        for what, larger in {
            "length": partial(run, record.repeated("600d")),
            "people": partial(run, _copies(record, 10).repeated("60d")),
            "realisations": partial(base, realisations=2000),
        }.items():
            sizes = [_size(work()) for work in (base, larger)]
            times = best_in_turn(5, base, larger)
            label = f"{name}, ten times the {what} (mean sizes {sizes[0]:.1f} and {sizes[1]:.1f})"
            report(f"{label}, time", times[1] / times[0], at_most=12)
            report(f"{label}, memory", _peak(larger) / _peak(base), at_most=12)


def _copies(record: ts.ContactNetwork, copies: int) -> ts.ContactNetwork:
    """Wards that never meet, so that outbreaks keep their size."""
    shift = np.repeat(np.arange(copies) * record.nodes, record.contacts)
    t, i, j = (np.tile(column, copies) for column in (record.t, record.i, record.j))
    return assemble(np.arange(copies * record.nodes), t, i + shift, j + shift, window=record.window)


def _size(result: ts.Result) -> float:
    return result.sizes["size"] @ result.sizes["share"]


def _peak(work: partial) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
