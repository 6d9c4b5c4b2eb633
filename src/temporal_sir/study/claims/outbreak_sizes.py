"""Evidence on the claims about prevalence and outbreak size over the grid."""

from collections.abc import Iterator

import numpy as np

from temporal_sir.study import paper
from temporal_sir.study.claims.criteria import threshold
from temporal_sir.study.claims.readings import Reading, cell_name
from temporal_sir.study.claims.regions import Regions
from temporal_sir.study.claims.sample import Sample


def iba_prevalence(sample: Sample) -> Iterator[Reading]:
    grid = Regions(sample)
    iba, static = (sample.cells("rms", "rms", model=model) for model in ("IBA", "S-SN"))
    small = iba <= threshold("small_rms")
    yield from grid.share("Share of cells where IBA's RMS is at most {small_rms}", small, iba)
    yield from grid.share("Share of cells where S-SN's RMS is larger than IBA's", static > iba, static - iba)
    for model, rms in (("IBA", iba), ("S-SN", static)):
        yield from grid.mean(f"Mean RMS of {model}", rms)
        yield grid.worst(f"Largest RMS of {model}", rms)
    yield from grid.count()


def iba_omega(sample: Sample) -> Iterator[Reading]:
    grid = Regions(sample)
    error = sample.cells("outbreak_size", "omega", model="IBA") - grid.omega
    size = np.abs(error)
    measure = "Share of cells where IBA's Ω is within {omega_error} of S-DN's"
    yield from grid.share(measure, size <= threshold("omega_error"), error)
    measure = "IBA's mean absolute error in Ω"
    large = list(grid.mean(f"{measure}, large μ", size, grid.large_mu))
    small = list(grid.mean(f"{measure}, small μ", size, grid.small_mu))
    for one, other in zip(large, small, strict=True):
        gap, resolution = one.draws - other.draws, one.resolution + other.resolution
        yield Reading(f"{measure}, large μ minus small μ", one.scope, gap, resolution, one.if_missing)
    yield from (*large, *small, *grid.mean("IBA's mean signed error in Ω", error))
    yield grid.worst("IBA's largest absolute error in Ω", size)
    for beta, mu in paper.FOCUS_CELLS:
        for model in ("IBA", "S-DN"):
            omega = sample.values("focus", "omega", model=model, beta=beta, mu=mu)[:, 0]
            yield Reading(f"Ω of {model}", cell_name(beta, mu), omega, if_missing="every outbreak was null")
    yield from grid.count()


def static_omega(sample: Sample) -> Iterator[Reading]:
    grid, tolerance = Regions(sample), threshold("omega_error")
    corner = grid.large_beta & grid.small_mu
    for model, cells, region in (("S-SN", "large-β cells", grid.large_beta), ("WMT", "cells", True)):
        error = sample.cells("outbreak_size", "omega", model=model) - grid.omega
        measure = f"Share of {cells} outside the corner where {model}'s Ω is over {{omega_error}} too high"
        yield from grid.share(measure, error > tolerance, error, region & ~corner)
        for side, part in (("in", corner), ("outside", ~corner)):
            measure = f"Share of cells {side} the corner where {model}'s Ω is within {{omega_error}}"
            yield from grid.share(measure, np.abs(error) <= tolerance, error, part)
            yield from grid.mean(f"{model}'s mean signed error in Ω {side} the corner", error, part)
