"""Plans where the answer is known: by enumeration, by hand, from the other kernel and from the literature."""

import math
from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest
from agreement import assert_close, assert_distributed_as
from networks import LOOPY_CONTACTS, WEIGHTED, network_of, random_network
from real_data import ROOT, real_file, real_network

import temporal_sir as ts
from temporal_sir.disease.process import Process, population
from temporal_sir.simulation import events
from temporal_sir.simulation.events import EventSimulator
from temporal_sir.simulation.sweep import SweepSimulator

HOME = {"report": {}, "isolate": {"duration": "40s"}}


def enumerated(beta, leak, share):
    """The law of the four people's snapshots of infection, from person 0 in snapshot 0.

    A case transmits for 4 snapshots. With the chance ``share`` it is found after 1, and then it and its
    partners of that snapshot are away for 2.
    """
    law = Counter()
    for reports in product([False, True], repeat=4):
        states = {((0, None, None, None), (0,) * 4): math.prod(share if r else 1 - share for r in reports)}
        for t in range(1, 7):
            now = [
                (i, j, w)
                for (at, i, j), w in zip(sorted(LOOPY_CONTACTS), WEIGHTED.weights, strict=True)
                if at == t
            ]
            following = Counter()
            for (infected, until), chance in states.items():
                weight, later = [0.0] * 4, list(until)
                for one, other, w in now:
                    for source, target in ((one, other), (other, one)):
                        free = max(until[source], until[target]) < t
                        if infected[source] is not None and t <= infected[source] + 4:
                            weight[target] += w if free else w * leak
                        if free and reports[source] and infected[source] == t - 1:
                            later[target] = t + 2
                for person in range(4):
                    if reports[person] and infected[person] == t - 1:
                        later[person] = t + 2
                options = [
                    [(s, 1.0)] if s is not None else [(None, (1 - beta) ** w), (t, 1 - (1 - beta) ** w)]
                    for s, w in zip(infected, weight, strict=True)
                ]
                for picks in product(*options):
                    following[tuple(s for s, _ in picks), tuple(later)] += chance * math.prod(
                        p for _, p in picks
                    )
            states = following
        for (infected, _), chance in states.items():
            law[infected] += chance
    return {outcome: chance for outcome, chance in law.items() if chance}


@pytest.mark.parametrize(("beta", "leak"), [(0.15, 0), (0.15, 0.4), (0.7, 0), (0.7, 0.2)])
def test_isolation_and_tracing_against_enumeration(beta, leak):
    plan = ts.Plan(
        report=ts.Report(share=0.6, after="20s"),
        isolate=ts.Isolate(duration="40s"),
        quarantine=ts.Quarantine(within="20s", duration="40s"),
        leak=leak,
    )
    disease, runs = ts.Disease(beta, infectious_period="80s+-0"), 60_000
    options = {"index_cases": [0], "realisations": runs, "random_seed": 1, "cases": True}
    cases = ts.simulate(WEIGHTED, disease=disease, plan=plan, **options).cases
    times = np.full((runs, 4), None)
    times[cases["realisation"], cases["case"]] = cases["infected"].tolist()
    assert_distributed_as([tuple(row) for row in times.tolist()], enumerated(beta, leak, 0.6))


@pytest.mark.parametrize("detail", ["sizes", "direct"])
@pytest.mark.parametrize(
    "disease",
    [
        ts.Disease(0.02, mu=0.01),
        ts.Disease(0.5, mu=0.05),
        ts.Disease(1.0, mu=0.0),
        ts.Disease(0.8, latent_period="1h+-20min", infectious_period="3min+-1min", immune=3),
        ts.Disease(0.3, latent_period="30min", mu=0.02, infectiousness={1: 4}, susceptibility={2: 0.1}),
    ],
)
def test_with_no_measure_it_agrees_with_the_sweep(disease, detail):
    network, runs = random_network(4, 30, 200, 900, weighted=True).repeated("3h", "4100s"), 8192
    index, start = network.presence.draw(rng := np.random.default_rng(1), runs)
    ours, sweep = (
        kind(network, disease.on(network), network.snapshots, detail).run(rng, index, start)
        for kind in (EventSimulator, SweepSimulator)
    )
    for measure in ("secondary", "direct", "going") if detail == "sizes" else ("direct",):
        difference = getattr(ours, measure).astype(float) - getattr(sweep, measure)
        assert_close(difference.mean(), 0, difference.std() / runs**0.5)


def test_the_papers_process_on_the_conference():
    """The reference is the first row of reference/simulated.csv, with its spread between batches."""
    network = real_network("SPC")
    process = Process.sir(0.05, 0.001).under(None, network)  # any plan chooses the event-driven kernel
    summary = ts.simulate(network, disease=process, random_seed=1).summary()
    reference = pd.read_csv(ROOT / "tests/reference/simulated.csv").iloc[0]
    for name in ("omega", "omega_all", "null_share", "reff"):
        assert_close(summary[name], reference[name], reference[f"{name}_sd"])


def test_a_run_that_outgrows_its_room_is_the_same(monkeypatch):
    network = random_network(4, 30, 200, 900)
    options = {
        "plan": ts.Plan(**HOME, quarantine={"duration": "60s"}, leak=0.5),
        "cases": True,
        "random_seed": 1,
    }
    roomy = ts.simulate(network, 0.3, 0.01, realisations=5, **options)
    monkeypatch.setattr(events, "_ROOM", 2)
    pd.testing.assert_frame_equal(
        ts.simulate(network, 0.3, 0.01, realisations=5, **options).cases, roomy.cases
    )


def test_each_person_has_the_same_course_under_every_plan():
    network = random_network(4, 12, 200, 900)
    periods = {f"{name}_period": "200s+-100s" for name in ("latent", "infectious", "presymptomatic")}
    disease, courses = ts.Disease(0.4, asymptomatic=0.3, **periods), []
    for plan in (None, ts.Plan(**HOME), ts.Plan(susceptibility={3: 0.2})):
        cases = ts.simulate(network, disease=disease, plan=plan, cases=True, random_seed=1).cases
        cases = cases.set_index(["index_case", "realisation", "case"])
        courses.append(cases[["infectious", "recovered", "onset"]].sub(cases["infected"], axis=0).fillna(-1))
    for other in courses[1:]:
        both = other.index.intersection(courses[0].index)
        assert 5000 < len(both) < len(courses[0])
        assert other.loc[both].equals(courses[0].loc[both])


def test_costs_by_hand():
    """Nothing spreads. The index case is found at once, and its group of 3 or 1 is away for 2 snapshots."""
    network = replace(
        network_of([(1, 0, 1), (1, 2, 3)], snapshots=1), groups=np.array(list("aaab"))
    ).repeated("200s", "20s")
    plans = {
        "close": {"report": {}, "close": {"duration": "40s"}},
        "test": {**HOME, "screen": {"every": "60s", "share": 0.5}},
        "protect": {**HOME, "screen": {"every": "60s", "share": 0.5}, "immune": ["a", "b"]},
    }
    table = ts.compare(network, ts.Disease(0.0, mu=0.0), plans, random_seed=1).to_frame().set_index("plan")
    snapshots = table[["days_away", "days_away_se"]] * 86400 / 20
    assert_close(
        snapshots.loc["close", "days_away"], 2 * (3 * 3 + 1) / 4, snapshots.loc["close", "days_away_se"]
    )
    assert table["tests"].tolist() == [0, 0, 3 * 3 * 0.5, 3 * 4 * 0.5]
    assert table["cases"].tolist() == [1, 1, 1, 0]
    assert table["averted"].tolist() == [0, 0, 0, 1]


def test_imports_come_at_their_rate():
    network = network_of([(1, 0, 1), (100, 2, 3)])
    disease = ts.Disease(0.0, mu=0.5, imports="1000s", susceptibility={0: 3}, immune=[1])
    row = ts.compare(network, disease, [], realisations=20_000, random_seed=1).to_frame().iloc[0]
    assert_close(
        row["cases"], sum(1 - math.exp(-2000 / 1000 / 4 * factor) for factor in (3, 1, 1)), row["cases_se"]
    )


@pytest.fixture
def stays():
    rows = [(1, "X", 0, 4), (2, "X", 0, 2), (2, "Y", 6, 10), (3, "Y", 5, 10)]
    table = pd.DataFrame(rows, columns=["id", "ward", "admitted", "discharged"])
    table[["admitted", "discharged"]] *= 3600
    return ts.read_contacts(table, window="1h")


def test_imports_on_stays_fall_among_those_between_their_first_row_and_last(stays):
    assert population(stays) == (4 + 10 + 5) / 10


def test_a_place_means_whoever_is_in_it_at_the_time(stays):
    def cases(**options):
        disease = ts.Disease(1.0, mu=0.0, **options)
        return ts.simulate(stays, disease=disease, index_cases=[2], realisations=1, cases=True).cases[1:]

    assert cases()[["case", "infected", "place"]].to_numpy().tolist() == [[1, 1, "X"], [3, 7, "Y"]]
    assert cases(immune="X")["case"].tolist() == [3]
    assert cases(infectiousness={"Y": 0})["case"].tolist() == [1]


def test_several_first_cases_start_one_outbreak():
    network = network_of([(1, 0, 1), (1, 2, 3), (2, 3, 4)], nodes=6)
    options = {"index_cases": [0, 2], "together": True, "cases": True, "time_courses": True}
    result = ts.simulate(network, 0.5, 0.0, realisations=20_000, random_seed=1, **options)
    (row,) = result.to_frame().to_dict("records")
    assert row["index_case"] == "0+2"
    for name, expected in {
        "omega_all": 3.25 / 6,
        "null_share": 0.25,
        "reff": 1,
        "omega": (2 + 1.25 / 0.75) / 6,
    }.items():
        assert_close(row[name], expected, row[f"{name}_se"])
    assert result.time_courses.cumulative[0, -1] == pytest.approx(row["omega"])
    assert result.sizes["size"].tolist() == [2, 3, 4, 5]
    assert set(result.cases.query("generation == 0")["case"]) == {0, 2}
    assert_close(result.by_person["risk"][4], 0.25, result.by_person["risk_se"][4])
    assert {0, 2} <= set(result.tree("0+2"))


def test_reff_allows_for_the_asymptomatic_and_ignores_imports():
    """Half the cases are silent and infect nobody, so R_eff = β / 2 on one contact."""
    options = {"asymptomatic": 0.5, "asymptomatic_infectiousness": 0, "imports": "1s"}
    assert ts.Disease(reff=0.3, mu=0.0, **options).on(network_of([(1, 0, 1)])).beta == pytest.approx(
        0.6, rel=0.01
    )


def test_gemmettos_school():
    """The expected values and their errors are from an independent simulation of the same definitions."""
    record = ts.read_contacts(
        real_file("other/primaryschool.csv.gz"), columns=["t", "i", "j", "group_i", "group_j"]
    )
    school = record.repeated("91d", days="mon,tue,thu,fri")
    disease = ts.Disease(
        -math.expm1(-3.5e-4 * 20),
        latent_period="2d+-0.2d",
        infectious_period="4d+-0.4d",
        asymptomatic=1 / 3,
        asymptomatic_infectiousness=0.5,
    )
    home = {"report": {"after": "12h"}, "isolate": {"duration": "4d"}}
    closing = {
        groups: {**home, "close": {"cases": 2, "duration": "6d", "groups": groups}}
        for groups in ("each", "all")
    }
    table = ts.compare(school, disease, {"isolate": home, **closing}, random_seed=1).to_frame()
    expected = [
        (222.0, 0.8, 0.95, 0, 0),
        (20.3, 0.6, 0.20, 30, 1),
        (5.3, 0.14, 0.05, 75, 2),
        (3.2, 0.06, 0.002, 371, 7),
    ]
    for row, (cases, cases_se, large, away, away_se) in zip(table.itertuples(), expected, strict=True):
        assert_close(row.cases, cases, row.cases_se, cases_se)
        assert_close(row.large_share, large, math.sqrt(2 * large * (1 - large) / 4000))
        assert_close(row.days_away, away, row.days_away_se, away_se)
