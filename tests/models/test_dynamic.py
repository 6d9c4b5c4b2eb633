"""S-DN with periods, factors and repeated records: against enumeration, the reference, and itself."""

from collections import defaultdict

import numpy as np
import pandas as pd
import plain_disease as plain
import pytest
from agreement import assert_close, assert_distributed_as
from hypothesis import given
from hypothesis import strategies as st
from networks import LOOPY, WEIGHTED, network_of, probabilities, random_network, some_networks
from real_data import ROOT, real_file, real_network

import temporal_sir as ts
from temporal_sir.simulation import run as running

PERIODS = {  # in snapshots of 20 s
    None: plain.fixed(0),
    "40s": plain.geometric(2),
    "100s": plain.geometric(5),
    "25s+-0": plain.fixed(1),
    "70s+-0": plain.fixed(4),
    "20s+-25s": plain.gamma(1, 1.25),
    "70s±30s": plain.gamma(3.5, 1.5),
}
EVEN = (1, 1, 1, 1)
# 1, 2 and 3 can all reach 4 in the last snapshot, and so can the index case 0.
CROWDED = network_of([(1, 0, 1), (1, 0, 2), (2, 0, 3), (2, 1, 3), (2, 2, 3), *((3, k, 4) for k in range(4))])


@pytest.fixture(params=["sweep", "events"], scope="module", autouse=True)
def kernel(request):
    """Both kernels can simulate every disease here, so each test runs on both."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(running, "sweep_is_best", lambda *_: request.param == "sweep")
        yield


def outcomes(result, nodes, stop):
    """Each run's (everyone's final stage, everyone's infector), from the list of cases of one index case."""
    cases = result.cases
    stages = np.full((cases["realisation"].max() + 1, nodes), "S")
    infectors = np.full(stages.shape, -1)
    at = cases["realisation"], cases["case"]
    stages[at] = np.select([cases["infectious"] > stop, cases["recovered"] > stop], ["E", "I"], "R")
    infectors[at] = cases["infector"].fillna(-1)
    return list(zip(stages.view(f"U{nodes}").ravel().tolist(), map(tuple, infectors.tolist()), strict=True))


@pytest.mark.parametrize(
    ("record", "beta", "latent", "infectious", "gives", "takes", "cycle", "until", "starts"),
    [
        (LOOPY, 0.5, "40s", "100s", EVEN, EVEN, 6, 6, [0]),
        (WEIGHTED, 0.4, "20s+-25s", "70s±30s", EVEN, EVEN, 6, 6, [0]),
        (WEIGHTED, 0.4, None, "100s", (3, 0.2, 1, 0.5), (1, 2, 0.1, 1.5), 6, 6, [0, 1, 2]),
        (LOOPY, 0.3, "25s+-0", "70s+-0", (1, 2, 0, 1), (1, 0.5, 1, 3), 7, 18, range(4, 10)),
        (WEIGHTED, 1, "40s", "70s+-0", (1, 1e-9, 1, 1), (0, 1, 0, 1), 6, 11, [0]),
        (LOOPY, 0.2, None, "100s", EVEN, EVEN, 6, 9, [5, 6]),
        (CROWDED, 0.6, None, "100s", (0.7, 1, 3, 0.5, 1), (1,) * 5, 3, 3, [0]),
    ],
    ids=["geometric", "gamma", "factors", "repeated", "certain and immune", "no gap", "simultaneous"],
)
def test_final_states_and_infectors(record, beta, latent, infectious, gives, takes, cycle, until, starts):
    snapshots, exact = plain.directed_snapshots(record, beta, cycle, until, gives, takes), defaultdict(float)
    for start in starts:
        law = plain.outcomes(snapshots[start:], record.nodes, PERIODS[latent], PERIODS[infectious], 0)
        for outcome, chance in law.items():
            exact[outcome] += chance / len(starts)
    factors = {"infectiousness": dict(enumerate(gives)), "susceptibility": dict(enumerate(takes))}
    disease = ts.Disease(beta, latent_period=latent, infectious_period=infectious, **factors)
    run = {"index_cases": [0], "start": (starts[0], starts[-1]), "realisations": 40_000, "cases": True}
    result = ts.simulate(record.repeated(20 * until, 20 * cycle), disease=disease, random_seed=1, **run)
    assert_distributed_as(outcomes(result, record.nodes, until), exact)


@pytest.mark.parametrize("index_there", [False, True])
def test_simultaneous_infectors_have_equal_chances(index_there):
    contacts = [*((1, 3, k) for k in (0, 1, 4, 5)), *((2, 2, k) for k in (0, 1, 4, 5, *[3] * index_there))]
    cases = ts.simulate(
        network_of(contacts), 1, 0, index_cases=3, realisations=8000, random_seed=1, cases=True
    ).cases
    exact = {3: 1} if index_there else dict.fromkeys((0, 1, 4, 5), 1 / 4)
    assert_distributed_as(cases["infector"][cases["case"] == 2].tolist(), exact)


@given(
    some_networks,
    probabilities,
    st.sampled_from(list(PERIODS)),
    st.sampled_from(list(PERIODS)[1:]),
    st.sampled_from([{}, {"immune": [1]}, {"infectiousness": {0: 0, 1: 3}}]),
    st.integers(0, 3),
)
def test_every_transmission_is_a_contact_in_its_infectors_period(record, beta, latent, infectious, more, gap):
    network = record.repeated(20 * 40, 20 * (record.snapshots + gap))
    disease = ts.Disease(beta, latent_period=latent, infectious_period=infectious, **more)
    cases = ts.simulate(
        network, disease=disease, realisations=8, start="0..9", random_seed=1, cases=True
    ).cases
    contacts = set(zip(network.t.tolist(), network.i.tolist(), network.j.tolist(), strict=True))
    known = {}
    for row in cases.itertuples():
        assert row.infected <= row.infectious < row.recovered
        assert (row.index_case, row.realisation, row.case) not in known
        assert row.case not in more.get("immune", ())
        known[row.index_case, row.realisation, row.case] = row
        if row.case == row.index_case:
            assert (row.infector, row.generation) == (pd.NA, 0)
            continue
        infector = known[row.index_case, row.realisation, row.infector]
        assert infector.infectious < row.infected < infector.recovered
        assert (row.infected, *sorted((row.case, row.infector))) in contacts
        assert row.generation == infector.generation + 1
        assert more.get("infectiousness", {}).get(row.infector, 1) > 0


@pytest.mark.parametrize(
    "disease",
    [
        ts.Disease(0.5, mu=0.02),
        ts.Disease(
            0.9, latent_period="200s+-90s", infectious_period="15min", susceptibility={3: 0.5}, immune=4
        ),
    ],
    ids=["paper", "latent"],
)
def test_threads_and_outputs_change_no_number(disease):
    network = random_network(1, nodes=100, snapshots=50, contacts=150).repeated("1h", "20min")
    run = {"disease": disease, "index_cases": np.unique(network.j[:3]), "start": "0..10min", "random_seed": 2}
    run["realisations"] = 6000
    bare = ts.simulate(network, threads=1, **run)
    parts = []
    ts.simulate(network, cases=parts.append, threads=1, **run)
    full = ts.simulate(network, cases=True, time_courses=True, threads=3, **run)
    assert bare["reff"].any()
    assert bare.to_frame().equals(full.to_frame())
    assert bare.sizes.equals(full.sizes)
    assert full.cases.equals(pd.concat(parts, ignore_index=True))


@pytest.mark.parametrize(
    "row",
    list(pd.read_csv(ROOT / "tests/reference/diseases.csv", keep_default_na=False).itertuples()),
    ids=lambda row: str(row.Index),
)
def test_reference_values(row):
    network, differences = real_network(row.dataset), {}
    if row.people:
        network = ts.read_contacts(
            real_file("hospital_lyon_contacts.dat.gz"), columns="t,i,j,group_i,group_j"
        )
        for group, kind, *value in map(str.split, row.people.split(";")):
            differences[kind] = {group: float(value[0])} if value else group
    if row.until:
        network = network.repeated(row.until, row.every or None)
    periods = {"latent_period": row.latent_period or None, "infectious_period": row.infectious_period}
    disease = ts.Disease(row.beta, **periods, **differences)
    summary = ts.simulate(network, disease=disease, realisations=400, random_seed=1).summary()
    for name in ("omega_all", "reff"):
        assert_close(summary[name], getattr(row, name), summary[f"{name}_se"], getattr(row, f"{name}_se"))
