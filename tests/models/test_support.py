"""What a model does not support is refused, and never ignored."""

from dataclasses import dataclass, fields, replace
from datetime import timedelta

import pandas as pd
import pytest
from networks import LOOPY

import temporal_sir as ts


@dataclass(frozen=True, eq=False)
class Waning(ts.Disease):
    waning: float = 0.0


def static(network, **arguments):
    return ts.simulate(network.static(), **arguments)


def source(network, **arguments):
    return ts.find_source(network, {0: "I"}, **arguments)


def non_null(network, **arguments):
    return ts.simulate(network, non_null=True, **arguments)


@pytest.mark.parametrize(
    "model", [ts.iba, ts.contact_based, ts.well_mixed, ts.simulate, static, source, non_null]
)
def test_an_option_that_no_model_has_heard_of_is_refused(model):
    model(LOOPY, disease=Waning(beta=0.1, mu=0.1))
    with pytest.raises(ts.InputError, match="cannot honour waning"):
        model(LOOPY, disease=Waning(beta=0.1, mu=0.1, waning=0.5))


CHANGES = {
    "beta": 0.9,
    "latent_period": "40s",
    "infectious_period": "60s+-20s",
    "susceptibility": {1: 0.2},
    "infectiousness": {1: 0.2},
    "immune": [1],
    "people": pd.DataFrame({"id": [1], "susceptibility": [0.2]}),
    "presymptomatic_period": "40s+-0",
    "asymptomatic": 0.9,
    "asymptomatic_infectiousness": 0.1,
    "imports": "40s",
}


@pytest.mark.parametrize(
    "option", sorted({field.name for field in fields(ts.Disease)} - {"reff", "mu", "name"})
)
def test_each_option_of_a_disease_reaches_the_simulation(option):
    usual = ts.Disease(0.5, infectious_period="100s", asymptomatic=0.5)
    before, after = (
        ts.simulate(LOOPY, disease=disease, index_cases=0, random_seed=1, cases=True).cases
        for disease in (usual, replace(usual, **{option: CHANGES[option]}))
    )
    assert not before.equals(after)


def test_an_investigation_refuses_that_option_and_no_other():
    cases = pd.DataFrame({"id": [0], "onset": ["1min"]})
    disease = Waning.named(
        "covid",
        reff=1.5,
        imports="9d",
        susceptibility={1: 0.5},
        infectiousness={1: 2},
        immune=[2],
        people=pd.DataFrame({"id": [1], "susceptibility": [0.5]}),
        waning=0.5,
    )
    with pytest.raises(ts.InputError, match=r"investigation cannot honour waning\."):
        ts.investigate(LOOPY, cases, disease)


@pytest.mark.parametrize("model", [ts.iba, ts.contact_based, ts.well_mixed, ts.euler_iba, ts.continuous_iba])
def test_all_models_take_times_in_the_same_forms(model):
    in_snapshots = model(LOOPY, 0.4, 0.1, start=1, stop=5, time_courses=True)
    in_time = model(LOOPY, 0.4, 0.1, start="20s", stop=timedelta(seconds=100), time_courses="40s")
    assert in_time.to_frame().equals(in_snapshots.to_frame())
    assert (in_time.time_courses.cumulative == in_snapshots.time_courses.cumulative[:, ::2]).all()
    with pytest.raises(ts.InputError, match="cannot honour a range in start"):
        model(LOOPY, 0.4, 0.1, start="0..1min")


def test_python_errors_name_arguments_and_the_command_names_flags(tmp_path):
    from temporal_sir import cli

    (file := tmp_path / "contacts.csv").write_text("t,i,j\n20,1,2\n40,2,3\n60,1,3\n")
    with pytest.raises(ts.InputError, match=r"start='2' must not go past stop='1'"):
        ts.iba(ts.read_contacts(file), 0.1, 0.1, start="2", stop="1")
    with pytest.raises(SystemExit, match="--start 2 must not go past --stop 1"):
        cli.main(["run", str(file), "--beta", "0.1", "--mu", "0.1", "--start", "2", "--stop", "1"])
