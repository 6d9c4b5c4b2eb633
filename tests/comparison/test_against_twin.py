"""The event-driven simulator against the plain twin: who is infected, by whom and when, and what it costs."""

from dataclasses import replace

import numpy as np
import pandas as pd
import plain_plans
import pytest
from plain_plans import Illness, Measures, setting_of

import temporal_sir as ts
from temporal_sir.network import assemble
from temporal_sir.simulation.cases import case_list
from temporal_sir.simulation.events import EventSimulator

HOUR, NODES, RUNS = 3600, 9, 8000
GROUPS = np.array(["a", "a", "a", "a", "b", "b", "b", "c", ""], dtype=object)


def badges():
    """Weighted contacts, many of them in successive snapshots, begun again after a pause."""
    rng = np.random.default_rng(1)
    t, (i, j) = rng.integers(1, 8, 45), rng.integers(NODES, size=(2, 45))
    weights = np.tile(rng.choice([0.5, 1, 2.5], 45), 2)
    record = assemble(np.arange(NODES), np.r_[t, t + 1], np.tile(i, 2), np.tile(j, 2), weights, window=HOUR)
    return replace(record, groups=GROUPS).repeated("45h", "10h")


def stays():
    """Three places, with transfers, readmissions and people who leave early or come late."""
    rng, rows = np.random.default_rng(2), []
    for person in range(NODES):
        edges = np.sort(rng.choice(24 * 4, 5, replace=False)) * HOUR // 4
        rows += [(person, "XYZ"[(person + k) % 3], *edges[k : k + 2]) for k in (0, 1, 3)]
    table = pd.DataFrame(rows, columns=["id", "ward", "admitted", "discharged"])
    return ts.read_contacts(table, window="1h").repeated("60h", "25h")


def week():
    """Snapshots of 8 hours, so that a week has 21."""
    return replace(badges().record.part(1, 6), window=8.0 * HOUR).repeated("16d", days="mon,tue,fri")


REPORT = {"report": {"share": 0.7, "after": 1}}
ISOLATE = {**REPORT, "isolate": {"duration": 3}}
SCREEN = {"screen": {"every": 3, "share": 0.7, "sensitivity": 0.8, "after": 1}, "isolate": {"duration": 2}}
TRACE = {"quarantine": {"contact": 2, "within": 12, "share": 0.8, "after": 2, "duration": 5}}
CLOSE = {"close": {"cases": 2, "within": 6, "duration": 4}}
PLANS = {
    "nothing": {},
    "isolate": ISOLATE,
    "isolate at once": {"report": {"share": 1.0}, "isolate": {"duration": 2}},
    "leak": {**ISOLATE, "leak": 0.3},
    "screen": SCREEN,
    "screen weekly": {**SCREEN, "screen": {"every": 21}},
    "screen some": {**SCREEN, "screen": {"every": 1, "share": 0.5, "who": [0, 2, 5]}},
    "quarantine": {**REPORT, **TRACE},
    "quarantine anyone ever": {**ISOLATE, "quarantine": {"duration": 2}},
    "close": {**REPORT, **CLOSE},
    "close again and again": {**REPORT, "close": {"duration": 2}},
    "close all": {**REPORT, "close": {"cases": 3, "duration": 5, "groups": "all"}},
    "everything": {**ISOLATE, **SCREEN, **TRACE, **CLOSE, "leak": 0.1, "susceptibility": {1: 0.5, 4: 0}},
}
NETWORKS = {"badges": badges(), "stays": stays(), "week": week()}
ILLNESS = Illness(0.0, (1.0, 0.8), (6.0, 2.0), (1.0, 1.0), 0.3, 0.5)


def both_ways(network, illness, settings, firsts=1):
    """Our results and the twin's, from the same first cases."""

    def written(name, value):
        lengths = ("after", "every", "duration", "contact", "within")
        return f"{value * network.window}s" if name in lengths else value

    measures = {name: own for name, own in settings.items() if name not in ("leak", "susceptibility")}
    parts = {name: {key: written(key, value) for key, value in own.items()} for name, own in measures.items()}
    flat = {f"{name}_{key}": value for name, own in measures.items() for key, value in own.items()}
    who, places = flat.pop("screen_who", None), []
    if who and network.places:
        parts["screen"]["who"], places = [*who, "Y"], [network.places.index("Y")]
    plain_plan = Measures(
        close_all=flat.pop("close_groups", "") == "all",
        screen_shift=int(bool(network.days)),
        leak=settings.get("leak", 0.0),
        **flat,
    )
    gives, takes = np.ones((2, NODES))
    gives[3], takes[6] = 2.0, 1.5
    for person, value in settings.get("susceptibility", {}).items():
        takes[person] = value

    periods = {
        f"{name}_period": "{}s+-{}s".format(*np.array(getattr(illness, name)) * network.window)
        for name in ("latent", "infectious", "presymptomatic")
    }
    disease = ts.Disease(
        illness.beta,
        **periods,
        asymptomatic=illness.asymptomatic,
        asymptomatic_infectiousness=illness.asymptomatic_infectiousness,
        infectiousness={3: 2.0},
        susceptibility={6: 1.5},
    )
    process = replace(disease.on(network), import_hazard=illness.import_hazard)
    process = process.under(ts.Plan(**settings | parts) if settings else None, network)
    rng = np.random.default_rng(3)
    index, start = network.presence.draw(rng, RUNS)
    first_cases = (
        np.column_stack([index, (index + 1) % NODES])[:, :firsts] if firsts else -np.ones((RUNS, 1), int)
    )
    ours = EventSimulator(network, process, network.snapshots, "infectors").run(rng, first_cases, start)
    cases, details = case_list(ours), np.full((RUNS, 4, NODES), -1)
    details[cases.outbreak, :, cases.case] = np.c_[
        cases.infected, cases.symptoms, cases.found, cases.infector
    ]
    assert (ours.size == (details[:, 0] >= 0).sum(axis=1)).all()
    costs = np.c_[ours.days_away * network.person_day, ours.tests]

    groups = np.array([0, 0, 0, 0, 1, 1, 1, 2, -1])
    setting = setting_of(network, None if network.places else groups, who, places, takes, gives)
    plain = plain_plans.outbreaks(
        rng, setting, illness, plain_plan, first_cases.astype(int), start.astype(int)
    )
    return statistics(details, costs), statistics(*plain)


def statistics(details, costs):
    size = (details[:, 0] >= 0).sum(axis=1)
    pairs = details[:, 3, :, None] == np.arange(NODES)
    totals = np.c_[costs, costs[:, 0] ** 2, size, size**2, (details[:, 2] >= 0).sum(axis=1)]
    return np.c_[totals, details.reshape(RUNS, -1), (details >= 0).reshape(RUNS, -1), pairs.reshape(RUNS, -1)]


def assert_alike(ours, plain):
    """Within 5.5 standard errors, since all the tests make some 15,000 comparisons."""
    error = np.sqrt((ours.var(axis=0) + plain.var(axis=0)) / RUNS)
    wrong = np.flatnonzero(abs(ours.mean(axis=0) - plain.mean(axis=0)) > 5.5 * error + 1e-9)
    assert not len(wrong), (wrong, ours.mean(axis=0)[wrong], plain.mean(axis=0)[wrong])


# At the lower β a case's transmissions are mostly drawn along its agenda, and at the higher link by link.
@pytest.mark.parametrize("beta", [0.12, 0.75])
@pytest.mark.parametrize("plan", PLANS)
@pytest.mark.parametrize("network", NETWORKS)
def test_measures(network, plan, beta):
    assert_alike(*both_ways(NETWORKS[network], ILLNESS._replace(beta=beta), PLANS[plan]))


@pytest.mark.parametrize(("firsts", "import_hazard"), [(0, 0.01), (1, 0.05), (2, 0.0)])
@pytest.mark.parametrize("plan", ["nothing", "everything"])
@pytest.mark.parametrize("network", ["badges", "stays"])
def test_imports_and_several_first_cases(network, plan, firsts, import_hazard):
    illness = ILLNESS._replace(beta=0.3, import_hazard=import_hazard)
    assert_alike(*both_ways(NETWORKS[network], illness, PLANS[plan], firsts))


def test_the_comparison_sees_a_day_more_of_isolation():
    illness, longer = ILLNESS._replace(beta=0.12), {**REPORT, "isolate": {"duration": 4}}
    ours, plain = both_ways(badges(), illness, ISOLATE)[0], both_ways(badges(), illness, longer)[1]
    with pytest.raises(AssertionError):
        assert_alike(ours, plain)
