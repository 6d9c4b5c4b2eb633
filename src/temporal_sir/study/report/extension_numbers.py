"""The table ``extension_summary``: the simulation-based detector and the contact-based model."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from temporal_sir.study import paper
from temporal_sir.study.claims.readings import Measures, Reading, cell_name
from temporal_sir.study.claims.regions import Regions
from temporal_sir.study.claims.sample import Sample

_BETA, _MU = paper.FOCUS_CELLS[1]
HEADLINE: dict[str, Any] = {"beta": _BETA, "mu": _MU}
OBSERVED = {1.0: "everyone observed", 0.5: "half observed"}
RATIO = f"Top 1 of S-DN over that of IBA at {cell_name(_BETA, _MU)}"


def _detector(sample: Sample) -> Iterator[Reading]:
    for observed, scope in OBSERVED.items():
        ours: dict[str, Any] = {"method": "S-DN", "observed": observed}
        # The methods share their outbreaks but are resampled independently, which overstates the error.
        top, papers = (
            sample.values("detection_methods", "top1", method=method, observed=observed, **HEADLINE)
            for method in ("S-DN", "IBA")
        )
        yield Reading(RATIO, scope, top.sum(axis=1) / papers.sum(axis=1), if_missing="no source was found")
        gain, coverage, stated = (
            sample.values("detection_methods", column, **ours) for column in ("gain", "coverage", "stated")
        )
        lowest = np.fmin.reduce(gain, axis=1, initial=np.nan)
        yield Reading("Lowest gain in top 1 over IBA, among the cells run", scope, lowest)
        widest = np.fmax.reduce(np.abs(coverage - stated), axis=1, initial=np.nan)
        yield Reading("Largest gap between S-DN's coverage and stated probability", scope, widest)


def _contact_based(sample: Sample) -> Iterator[Reading]:
    grid, truth = Regions(sample), sample.cells("outbreak_size", "omega_all", model="S-DN")
    for model in ("IBA", "CB"):
        error = np.abs(sample.cells("outbreak_size", "omega_all", model=model) - truth)
        yield from grid.mean(f"Mean absolute error of {model}", error)
        yield grid.worst(f"Largest absolute error of {model}", error)


TOPICS: dict[str, Measures] = {"detector": _detector, "contact-based": _contact_based}
