"""The sweep with all that it serves at once, against enumeration; and which requests it gets."""

from collections import defaultdict

import numpy as np
import plain_disease as plain
import pytest
from agreement import assert_distributed_as
from networks import LOOPY, WEIGHTED, network_of, random_network
from numpy.testing import assert_array_equal

import temporal_sir as ts
from temporal_sir.kernels.case_log import INFECTOR, PERSON, RECOVERED_AT, RUN
from temporal_sir.simulation import sweep
from temporal_sir.simulation.events import EventSimulator
from temporal_sir.simulation.first_cases import Introductions
from temporal_sir.simulation.run import simulator_for
from temporal_sir.simulation.streams import stream
from temporal_sir.simulation.sweep import SweepSimulator

# 1, 2 and 3 can all reach 4 in the last snapshot, and so can the index case 0.
CROWDED = network_of([(1, 0, 1), (1, 0, 2), (2, 0, 3), (2, 1, 3), (2, 2, 3), *((3, k, 4) for k in range(4))])


@pytest.mark.parametrize(
    ("record", "beta", "immune", "cycle", "until", "starts", "lanes"),
    [
        (WEIGHTED, 0.3, [], 7, 18, range(4, 10), 2048),
        (WEIGHTED, 0.5, [1], 6, 11, [0], 2048),
        (LOOPY, 0.1, [2], 6, 20, [0, 6, 13], 700),
        (LOOPY, 1, [0], 6, 6, [0, 1, 6], 2048),
        (CROWDED, 0.6, [], 3, 3, [0], 50),
    ],
    ids=["repeated weights", "immune partner", "skipped cycles", "immune index case", "simultaneous"],
)
def test_final_states_and_infectors(monkeypatch, record, beta, immune, cycle, until, starts, lanes):
    nodes, runs, exact = record.nodes, 42_000, defaultdict(float)
    takes = [float(person not in immune) for person in range(nodes)]
    snapshots = plain.directed_snapshots(record, beta, cycle, until, [1] * nodes, takes)
    for start in starts:
        for outcome, chance in plain.outcomes(
            snapshots[start:], nodes, plain.fixed(0), plain.geometric(5), 0
        ).items():
            exact[outcome] += chance / len(starts)

    monkeypatch.setattr(sweep, "_MOST_PENDING", lanes * int(np.bincount(record.t).max()))
    network = record.repeated(20 * until, 20 * cycle)
    process = ts.Disease(beta, mu=0.2, immune=immune or None).on(network)
    simulator = SweepSimulator(network, process, until, "infectors")
    begin = np.zeros(runs, np.int32), np.random.default_rng(1).choice(np.array(starts, np.int32), runs)
    batch = simulator.run(stream(1), *begin)
    stages, infectors = np.full((runs, nodes), "S"), np.full((runs, nodes), -1)
    at = batch.cases[:, RUN], batch.cases[:, PERSON]
    stages[:, 0] = np.where(batch.index_recovery > until, "I", "R")
    stages[at], infectors[at] = (
        np.where(batch.cases[:, RECOVERED_AT] > until, "I", "R"),
        batch.cases[:, INFECTOR],
    )
    assert simulator.lanes == lanes
    assert_distributed_as(
        list(zip(map("".join, stages.tolist()), map(tuple, infectors.tolist()), strict=True)), exact
    )

    bare = SweepSimulator(network, process, until, "sizes").run(stream(1), *begin)
    assert_array_equal(bare.secondary, (infectors >= 0).sum(axis=1))
    assert_array_equal(bare.direct, (infectors == 0).sum(axis=1))
    assert_array_equal(bare.going, (stages == "I").any(axis=1))


def test_long_records_with_small_outbreaks_go_to_the_event_kernel():
    ward = random_network(1, nodes=20, snapshots=100, contacts=1000)
    wards = network_of(
        [
            (t, 20 * k + i, 20 * k + j)
            for k in range(40)
            for t, i, j in zip(ward.t, ward.i, ward.j, strict=True)
        ]
    )

    def chosen(network, beta, **more):
        process = ts.Disease(beta, mu=0.01, **more).on(network)
        return type(simulator_for(network, process, Introductions(1), network.snapshots, "sizes"))

    month, apart = (record.repeated("30d", "2000s") for record in (ward, wards))
    assert [chosen(ward, 0.005), chosen(ward, 0.5), chosen(month, 0.5)] == [SweepSimulator] * 3
    assert [chosen(month, 0.005), chosen(apart, 0.5)] == [EventSimulator] * 2
    assert [chosen(month, beta, latent_period="1h") for beta in (0.02, 0.5)] == [
        EventSimulator,
        SweepSimulator,
    ]
    assert chosen(month, 0.5, asymptomatic=0.1) is EventSimulator


def test_a_repeated_record_is_an_offset_and_not_a_copy():
    network = WEIGHTED.repeated("10min", "140s")
    offset = ts.simulate(network, 0.2, 0.1, start="random", random_seed=1, cases=True)
    assert not {"t", "i", "j", "weights"} & set(vars(network))
    laid_out = network_of(np.c_[network.t, network.i, network.j], network.weights, snapshots=30)
    assert_array_equal(laid_out.t, [t + 7 * k for k in range(5) for t in WEIGHTED.t if t + 7 * k <= 30])
    assert offset.cases.equals(
        ts.simulate(laid_out, 0.2, 0.1, start="random", random_seed=1, cases=True).cases
    )
