"""S-DN and S-SN against exact enumeration and a plain simulator, on every code path."""

from collections import defaultdict

import numpy as np
import plain
import pytest
from agreement import assert_close, assert_distributed_as
from hypothesis import given
from networks import LOOPY, WEIGHTED, network_of, probabilities, random_network, some_networks
from numpy.testing import assert_allclose, assert_array_equal

import temporal_sir as ts
from temporal_sir.detection.observations import Setting
from temporal_sir.detection.sampler import Sampler
from temporal_sir.disease.process import Process
from temporal_sir.simulation.first_cases import EachPerson
from temporal_sir.simulation.run import run_outbreaks
from temporal_sir.simulation.static import StaticSimulator


@pytest.fixture(params=["S-DN", "S-SN in full rows", "S-SN in lists"])
def model(request, monkeypatch):
    """What to simulate on, and the same as plain snapshots."""
    if request.param == "S-DN":
        return lambda network: network, plain.dynamic_snapshots
    monkeypatch.setattr(StaticSimulator, "FULL_ROWS_WITHIN", 1e9 if "full" in request.param else 0)
    return ts.ContactNetwork.static, plain.static_snapshots


def batches_of(network, beta, mu, realisations, seed, people=None, starts=(0, 0), stop=None):
    people = np.array(people or range(getattr(network, "dynamic", network).nodes), dtype=np.int32)
    first_cases = EachPerson(people, realisations, starts)
    return run_outbreaks(network, Process.sir(beta, mu), first_cases, seed, stop=stop, detail="times")


def outcomes(network, *arguments, stop=None):
    """Each index case's (final states, offspring), run by run."""
    found, contacts = defaultdict(list), getattr(network, "dynamic", network)
    for batch in batches_of(network, *arguments, stop=stop):
        states = map(tuple, batch.states(contacts.nodes, stop or contacts.snapshots).tolist())
        for index, *outcome in zip(batch.index.tolist(), states, batch.direct.tolist(), strict=True):
            found[index].append(tuple(outcome))
    return found


def mixture(distributions):
    mixed = defaultdict(float)
    for distribution in distributions:
        for outcome, chance in distribution.items():
            mixed[outcome] += chance / len(distributions)
    return mixed


@pytest.mark.parametrize(
    ("beta", "mu"), [(0.4, 0.15), (0.03, 0.02), (1, 0.3), (0.6, 0), (1, 0), (0, 0.5), (0.5, 1)]
)
@pytest.mark.parametrize("network", [LOOPY, WEIGHTED], ids=["unweighted", "weighted"])
def test_whole_distribution(model, network, beta, mu):
    stage, snapshots = model
    for index, samples in outcomes(stage(network), beta, mu, 20_000, 1).items():
        assert_distributed_as(samples, plain.enumerate_outcomes(snapshots(network, beta), 4, mu, index)[-1])


@pytest.mark.parametrize(("starts", "stop"), [([1], 4), (range(6), 6), ([3], 3)])
def test_start_and_stop(model, starts, stop):
    stage, snapshots = model
    for index, samples in outcomes(
        stage(LOOPY), 0.5, 0.1, 20_000, 2, None, (starts[0], starts[-1]), stop=stop
    ).items():
        by_start = [
            plain.enumerate_outcomes(snapshots(LOOPY, 0.5)[s:stop], 4, 0.1, index)[-1] for s in starts
        ]
        assert_distributed_as(samples, mixture(by_start))


@pytest.mark.parametrize(
    ("beta", "mu", "latest"), [(0.3, 0.2, 0), (0.3, 0.2, 3), (1, 0.5, 2), (1e-7, 0.1, 1)]
)
def test_outbreaks_given_that_they_spread(beta, mu, latest):
    sampler = Sampler(Setting(WEIGHTED, beta, mu, 0, latest, 5), np.arange(4, dtype=np.int32), non_null=True)
    states, sources = sampler.draw(np.random.default_rng(3), 60_000)
    exact = defaultdict(float)
    for source in range(4):
        for start in range(latest + 1):
            final = plain.enumerate_outcomes(plain.dynamic_snapshots(WEIGHTED, beta)[start:5], 4, mu, source)[
                -1
            ]
            for (state, offspring), chance in final.items():
                exact[source, state] += chance * (offspring > 0)
    total = sum(exact.values())
    samples = list(zip(sources.tolist(), map(tuple, states.tolist()), strict=True))
    assert_distributed_as(samples, {outcome: chance / total for outcome, chance in exact.items() if chance})


def test_time_courses_are_the_exact_means(model):
    stage, snapshots = model
    runs = 40_000
    result = ts.simulate(stage(LOOPY), 0.4, 0.15, realisations=runs, random_seed=4, time_courses=True)
    for index in range(4):
        history = plain.enumerate_outcomes(snapshots(LOOPY, 0.4), 4, 0.15, index)
        non_null = sum(p for (_, k), p in history[-1].items() if k)
        states, offspring = plain.simulate(
            snapshots(LOOPY, 0.4)[:3], 4, 0.15, index, runs, np.random.default_rng(5)
        )
        for t, exact in enumerate(history):
            # A count from 0 to 3 has a standard deviation of at most 1.5.
            assert_close(
                result.time_courses.reff[index, t], sum(p * k for (_, k), p in exact.items()), 1.5 / runs**0.5
            )
            # Null outbreaks have no secondary case, so the non-null mean follows from the overall one.
            secondary = sum(p * (3 - s.count(plain.S)) for (s, _), p in exact.items()) / non_null
            assert_close(
                4 * result.time_courses.cumulative[index, t] - 1, secondary, 1.5 / (runs * non_null) ** 0.5
            )
        assert_distributed_as(
            list(zip(map(tuple, states.tolist()), offspring.tolist(), strict=True)), history[3]
        )
        infected = sum(p * s.count(plain.I) for (s, k), p in history[-1].items() if k) / non_null
        assert_close(4 * result.time_courses.prevalence[index, -1], infected, 2 / (runs * non_null) ** 0.5)


def test_against_the_plain_simulator_on_a_larger_network(model):
    stage, snapshots = model
    network = random_network(6, nodes=140, snapshots=12, contacts=700, weighted=True)
    network = network_of(
        [*zip(network.t, network.i, network.j, strict=True), *((1 + k % 12, 0, k) for k in range(1, 140))]
    )
    states, offspring = plain.simulate(snapshots(network, 0.3), 140, 0.1, 0, 1500, np.random.default_rng(7))
    ours = outcomes(stage(network), 0.3, 0.1, 6000, 8, [0])[0]
    our_states, our_offspring = (np.array(column) for column in zip(*ours, strict=True))
    pairs = [
        (our_offspring, offspring),
        *(((our_states == k).sum(axis=1), (states == k).sum(axis=1)) for k in range(3)),
    ]
    pairs += [(our_states[:, k] > 0, states[:, k] > 0) for k in range(1, 140, 7)]
    for first, second in pairs:
        assert_close(
            first.mean(), second.mean(), first.std() / len(first) ** 0.5, second.std() / len(second) ** 0.5
        )


@pytest.mark.parametrize("lag", [1, 2, 8, 64, 512, 8192])
def test_realisations_are_independent(model, lag):
    batches = batches_of(model[0](LOOPY), 0.4, 0.1, 100_000, 9, [1])
    sizes = np.concatenate([batch.secondary for batch in batches])
    assert_close(np.corrcoef(sizes[lag:], sizes[:-lag])[0, 1], 0, len(sizes[lag:]) ** -0.5)


def test_standard_errors_match_the_spread_between_seeds(model):
    network, repeats = random_network(10, nodes=12, snapshots=30, contacts=120), 300
    runs = [
        ts.simulate(model[0](network), 0.3, 0.08, realisations=60, random_seed=k).summary()
        for k in range(repeats)
    ]
    for name in ("omega", "omega_per_case", "omega_all", "null_share", "reff"):
        ratio = np.std([run[name] for run in runs], ddof=1) / np.mean([run[f"{name}_se"] for run in runs])
        assert_close(ratio, 1, (2 * repeats) ** -0.5)


def test_threads_and_time_courses_change_nothing(model):
    network = model[0](random_network(11, nodes=40, snapshots=60, contacts=600))
    run = {"realisations": 700, "random_seed": 12}
    frame = ts.simulate(network, 0.2, 0.03, threads=1, **run).to_frame()
    resolved = ts.simulate(network, 0.2, 0.03, threads=3, time_courses=True, **run)
    assert frame.equals(resolved.to_frame())
    assert_allclose(resolved.time_courses.cumulative[:, -1], frame["omega"])
    assert_allclose(resolved.time_courses.reff[:, -1], frame["reff"])
    assert not frame.equals(ts.simulate(network, 0.2, 0.03, realisations=700, random_seed=13).to_frame())


def test_a_late_non_null_outbreak_replaces_the_null_ones():
    result = ts.simulate(
        network_of([(1, 0, 1)]), 4e-5, 0, realisations=200_000, random_seed=1, time_courses=True
    )
    assert (result["null_share"] < 1).all()
    assert_array_equal(result.time_courses.cumulative, [[0.5, 1], [0.5, 1]])


def test_only_null_outbreaks(model):
    result = ts.simulate(model[0](LOOPY), 0, 0.5, realisations=4000, random_seed=1, time_courses=True)
    summary = result.summary()
    assert np.isnan([summary["omega"], summary["omega_per_case"], *result["omega"]]).all()
    assert (summary["omega_all"], summary["null_share"]) == (0.25, 1)
    for t, prevalence in enumerate(result.time_courses.prevalence[0]):
        assert_close(4 * prevalence, 0.5**t, 0.5 / 4000**0.5)


@given(some_networks, probabilities, probabilities)
def test_logs_tell_a_possible_story(network, beta, mu):
    for stage in (network, network.static()):
        for batch in batches_of(stage, beta, mu, 30, 1):
            runs = len(batch.index)
            run, person, infected_at, recovered_at, direct = batch.cases.T
            assert len({*zip(run, person, strict=True), *enumerate(batch.index)}) == len(run) + runs
            assert (
                (infected_at >= 1) & (infected_at <= network.snapshots) & (infected_at < recovered_at)
            ).all()
            assert_array_equal(np.bincount(run, minlength=runs), batch.secondary)
            assert_array_equal(np.bincount(run, direct, runs), batch.direct)
            assert (infected_at < batch.index_recovery[run])[direct > 0].all()
            assert_array_equal(batch.direct > 0, batch.secondary > 0)
