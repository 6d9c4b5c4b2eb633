"""The sampler against rejection sampling, on networks of four people and snapshots of half a day."""

import os
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from networks import random_network
from plain_investigation import rejection

import temporal_sir as ts
from temporal_sir.disease.process import population
from temporal_sir.investigation import chains
from temporal_sir.investigation.model import PRIOR_CONTACTS
from temporal_sir.kernels.posterior import CLUSTERS, IMPORTED, UNLISTED
from temporal_sir.kernels.posterior_model import CONTACT

EFFORT = int(os.environ.get("TEMPORAL_SIR_EFFORT", "1"))  # more runs and sweeps, for tighter tolerances
BEGIN, HALF_DAY = pd.Timestamp("2025-03-01"), pd.Timedelta("12h")
BADGES = replace(
    random_network(3, 4, 8, 30, weighted=True), window=43200, origin=BEGIN.timestamp(), dated=True
)
ROWS = [(0, "B", 9, 10)]
ROWS += [(0, "A", 0, 4), (1, "A", 1, 4), (1, "B", 4, 10), (2, "B", 2, 7), (3, "A", 3, 5), (4, "B", 8, 10)]
STAYS = pd.DataFrame(
    [(who, ward, BEGIN + enters * HALF_DAY, BEGIN + leaves * HALF_DAY) for who, ward, enters, leaves in ROWS],
    columns=["patient", "ward", "admitted", "discharged"],
)

SETTINGS = {
    "unlisted cases": {"latent": (1, 0.6), "infectious": (2.5, 1), "onsets": [(0, 3, 4), (1, 5, 6)]},
    "plain SIR, undated": {"latent": (0, 0), "infectious": 0.3, "undated": [1, 2], "onsets": [(0, 3, 4)]},
    "asymptomatic, factors": {
        "latent": (1, 0),
        "infectious": (3, 1),
        "presymptomatic": (1.5, 1),
        "asymptomatic": 0.4,
        "muted": 0.3,
        "susceptibility": [1, 2, 0.5, 1],
        "infectiousness": [2, 1, 1, 0.4],
        "onsets": [(0, 5, 6), (2, 5, 6)],
        "since": -2,
    },
    "tests, isolation": {
        "latent": (1, 0.6),
        "infectious": (2.5, 1),
        "onsets": [(0, 3, 4)],
        "tests": [(1, 3, 3, False), (1, 5, 6, True), (3, 7, 8, False)],
        "isolated": [(0, 5, 6), (2, 5, 6)],
        "detectable": 1,
        "sensitivity": 0.7,
    },
    "stays": {
        "stays": True,
        "latent": (1, 0),
        "infectious": (2, 0),
        "asymptomatic": 0.2,
        "onsets": [(3, 5, 6)],
        "undated": [2],
        "since": -5,
    },
    "unseen sources, wide windows": {
        "latent": (2, 1.2),
        "infectious": (2, 1),
        "asymptomatic": 0.6,
        "contact": 1.2,
        "onsets": [(1, 7, 8)],
        "since": -1,
    },
    "an undated case who came back": {
        "stays": True,
        "latent": (2, 1.2),
        "infectious": (1, 0),
        "onsets": [(1, 5, 6)],
        "undated": [0],
        "since": -3,
    },
    "both rates estimated": {
        "contact": None,
        "imports": None,
        "latent": (1, 0.6),
        "infectious": (2.5, 1),
        "onsets": [(0, 3, 4), (1, 5, 6)],
    },
}


def line_list(onsets=(), undated=(), tests=(), isolated=(), **_):
    def written(first, last):
        return f"{BEGIN + (first - 1) * HALF_DAY:%Y-%m-%d}" + (f" {6 + 12 * (1 - first % 2):02}:00") * (
            first == last
        )

    rows = [{"id": who, "onset": written(*when)} for who, *when in onsets] + [{"id": who} for who in undated]
    rows += [
        {"id": who, "tested": written(a, b), "result": "positive" if up else "negative"}
        for who, a, b, up in tests
    ]
    # Without a test that was not positive, someone who is only isolated would be a case.
    return pd.DataFrame(
        rows + [{"id": who, "isolated": written(*when), "result": "pending"} for who, *when in isolated]
    )


def investigated(network, setting):
    def period(name):
        mean, deviation = setting.get(name, (0, 0))
        return f"{mean * 12}h+-{deviation * 12}h" if mean else None

    geometric = isinstance(setting["infectious"], float)
    disease = ts.Disease(
        beta=setting["contact"] and -np.expm1(-setting["contact"]),
        imports=setting["imports"] and f"{12 / setting['imports'] / population(network)}h",
        latent_period=period("latent"),
        presymptomatic_period=period("presymptomatic"),
        asymptomatic=setting.get("asymptomatic", 0),
        asymptomatic_infectiousness=setting.get("muted", 1),
        susceptibility=dict(enumerate(setting.get("susceptibility", ()))),
        infectiousness=dict(enumerate(setting.get("infectiousness", ()))),
        **{"mu": setting["infectious"]} if geometric else {"infectious_period": period("infectious")},
    )
    return ts.investigate(
        network,
        line_list(**setting),
        disease,
        sensitivity=setting.get("sensitivity", 0.9),
        detectable=f"{12 * setting.get('detectable', 0)}h",
        since=setting.get("since", 1) - 1,
        sweeps=4000 * EFFORT,
        random_seed=1,
        threads=1,
    )


@pytest.mark.parametrize("name", SETTINGS)
def test_matches_rejection_sampling(name, monkeypatch):
    monkeypatch.setattr(chains.ChainDraws, "agreed", False)
    setting = {"contact": 0.5, "imports": 0.05} | SETTINGS[name]
    network = ts.read_contacts(STAYS, window="12h") if setting.pop("stays", False) else BADGES
    found = investigated(network, setting)._found
    if setting["contact"] is None:
        each_case = 2 * network.weights.sum() / (network.nodes * network.snapshots) * setting["infectious"][0]
        setting["contact"] = lambda rng, runs: np.exp(rng.uniform(*np.log(PRIOR_CONTACTS), runs)) / each_case
        setting["imports"] = lambda rng, runs: (
            np.abs(rng.standard_cauchy(runs)) / (network.nodes * network.snapshots)
        )
    parts = [rejection(network, 100_000, seed=seed, **setting) for seed in range(2 * EFFORT)]
    plain = {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
    trace = np.vstack(list(found.sample.trace))

    pairs = [
        (found.people[column][k], plain[column][:, k])
        for column in ("infected", "first", "active")
        for k in range(network.nodes)
    ]
    for case, rows in found.infectors.groupby("case"):
        chances = dict(
            zip(rows["infector"].fillna(str(network.nodes)).astype(int), rows["probability"], strict=True)
        )
        pairs += [(chances.get(k, 0), plain["infector"][:, int(case)] == k) for k in range(network.nodes + 1)]
    for column, key in ((IMPORTED, "imports"), (UNLISTED, "unlisted"), (CLUSTERS, "clusters")):
        pairs.append((trace[:, column].mean(), plain[key]))
    pairs.append((np.log(trace[:, CONTACT]).mean(), np.log(plain["contact"])))
    draws, effective = len(plain["first"]), np.nanmin(found.sample.diagnostics[:, 1])
    assert min(draws, effective) > 300
    errors = [
        abs(ours - theirs.mean()) / (theirs.std() + 0.03) / (1 / draws + 1 / effective) ** 0.5
        for ours, theirs in pairs
    ]
    assert max(errors) < 4
