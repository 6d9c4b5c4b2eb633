"""Guessing, the paper's detector and the simulation-based one, on the same fresh non-null outbreaks."""

from functools import partial

import numpy as np

from temporal_sir.arrays import Floats, Longs
from temporal_sir.detection.detector import Detector, train_detectors
from temporal_sir.detection.likelihood import log_likelihoods
from temporal_sir.detection.observations import UNOBSERVED, Observed, Setting, is_case
from temporal_sir.detection.sampler import Sampler
from temporal_sir.detection.scoring import credible_sets, normalised, top_share
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.streams import stream
from temporal_sir.simulation.tally import named_mean
from temporal_sir.study import paper
from temporal_sir.study.stages.shared.cell import Settings, cells_on
from temporal_sir.study.storage import Arrays, Rows

_GRID_SHARE = 4  # the other cells train on this many times fewer outbreaks than the headline cell


def run(network: ContactNetwork, cells: list[tuple[float, float]], settings: Settings) -> Arrays:
    """The rows of ``detection_methods``, and those of method S-DN in ``source_detection``."""
    rows = Rows()
    for cell in cells_on(network, cells, settings):
        pair = (cell.beta, cell.mu)
        sampler = Sampler(Setting(network, *pair, 0, 0, network.snapshots), cell.index, non_null=True)
        if not np.isfinite(sampler.log_prior).any():
            continue
        headline = pair == paper.FOCUS_CELLS[1]
        trials = settings["extension_trials" if headline else "detection_trials"]
        simulations = max(settings["extension_simulations"] // (1 if headline else _GRID_SHARE), 1)
        shares = (1.0, 0.5) if headline else (1.0,)
        observers = [partial(_seen, share) for share in shares]
        purpose = (cell.random_seed, "detectors", network.nodes, network.contacts, *pair)
        detectors = train_detectors(sampler, observers, simulations, stream(*purpose, "training"))
        rng = stream(*purpose, "test")
        states, truth = sampler.draw(rng, trials)
        for share, detector in zip(shares, detectors, strict=True):
            top1 = _compare(rows, {"observed": share, **cell.key}, detector, _seen(share, rng, states), truth)
            if share == 1:
                rows.add("source_detection", method="S-DN", **cell.key, **_success(sampler, top1))
    return rows.arrays()


def _seen(share: float, rng: np.random.Generator, states: Observed) -> Observed:
    """The states, with each individual observed with probability ``share``, anew in each outbreak."""
    if share == 1:
        return states
    hidden = rng.random(states.shape, dtype=np.float32) >= share
    return states + hidden * (UNOBSERVED - states)  # several times quicker than np.where on random flags


def _compare(
    rows: Rows, key: dict[str, float], detector: Detector, observed: Observed, truth: Longs
) -> Floats:
    """Add a row per method, and return S-DN's score in each trial."""
    setting, candidates = detector.sampler.setting, detector.sampler.candidates
    methods = {
        "guess": np.where(is_case(observed[:, candidates]), 0, -np.inf),
        "IBA": log_likelihoods(setting, observed, candidates),
        "S-DN": detector.log_odds(observed),
    }
    top1 = {method: top_share(logs, truth) for method, logs in methods.items()}
    for method, logs in methods.items():
        probabilities = normalised(logs)
        inside = credible_sets(probabilities)
        by_trial = {
            "top1": top1[method],
            "top5": top_share(logs, truth, 5),
            "set_size": inside.sum(axis=1),
            "coverage": top_share(logs, truth, inside.sum(axis=1)),
            "stated": (probabilities * inside).sum(axis=1),
            "gain": top1[method] - top1["IBA"],
        }
        means = {column: value for item in by_trial.items() for column, value in named_mean(*item).items()}
        rows.add("detection_methods", method=method, **key, trials=len(truth), **means)
    return top1["S-DN"]


def _success(sampler: Sampler, top1: Floats) -> dict[str, float]:
    """A null outbreak seen in full names its source, so the exact null probability gives ``success``."""
    non_null = np.exp(sampler.log_chances).mean()
    found = named_mean("success_non_null", top1)
    return {
        "success": 1 - non_null * (1 - found["success_non_null"]),
        "success_se": non_null * found["success_non_null_se"],
        **found,
        "trials": len(top1),
        "non_null_trials": len(top1),
    }
