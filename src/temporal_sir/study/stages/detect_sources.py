"""The paper's test of source detection: outbreaks from random sources, observed in full at t_max."""

from typing import Any

import numpy as np

from temporal_sir.detection.likelihood import log_likelihoods
from temporal_sir.detection.observations import is_case
from temporal_sir.detection.scoring import top_share
from temporal_sir.detection.setting import Setting
from temporal_sir.models.dynamic import DynamicSimulator
from temporal_sir.models.outbreaks import batch_size
from temporal_sir.models.process import Process
from temporal_sir.models.streams import stream
from temporal_sir.network import ContactNetwork
from temporal_sir.study.sampling import chosen_cases
from temporal_sir.study.storage import Arrays


def run(network: ContactNetwork, cells: list[tuple[float, float]], settings: dict[str, Any]) -> Arrays:
    """As [cell, trial]: the ``source``, whether the outbreak was ``non_null``, the paper's ``score``,
    and the score of a ``guess`` among the cases.
    """
    candidates, trials, size = (
        chosen_cases(network, settings),
        settings["detection_trials"],
        batch_size(network),
    )
    columns: dict[str, list[Any]] = {"source": [], "non_null": [], "score": [], "guess": []}
    for beta, mu in cells:
        simulator = DynamicSimulator(network, Process.sir(beta, mu), network.snapshots)
        setting = Setting(network, beta, mu, 0, 0, network.snapshots)
        rng = stream(settings["random_seed"], "detection", network.nodes, network.contacts, beta, mu)
        for first in range(0, trials, size):
            truth = rng.integers(len(candidates), size=min(size, trials - first))
            outbreaks = simulator.run(rng, candidates[truth], np.zeros(len(truth), dtype=np.int32), keep=True)
            observed = outbreaks.states(network.nodes, network.snapshots)
            columns["source"].append(network.ids[candidates[truth]])
            columns["non_null"].append(outbreaks.infected > 0)
            columns["score"].append(top_share(log_likelihoods(setting, observed, candidates), truth))
            columns["guess"].append(1 / is_case(observed[:, candidates]).sum(axis=1))
    by_trial = {name: np.concatenate(parts).reshape(len(cells), trials) for name, parts in columns.items()}
    return {"cells": np.array(cells), **by_trial}
