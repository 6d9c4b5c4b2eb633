"""The config key ``focus``, from the overlay to cells and individuals."""

import numpy as np
import pytest
from stage_tables import NETWORK

import temporal_sir as ts
from temporal_sir.study.running.config import study_config
from temporal_sir.study.running.plan import StudyPlan
from temporal_sir.study.stages.shared.focus import focus_cells, individuals


def chosen(dataset="SPC", **changes):
    settings = StudyPlan(study_config({"focus": changes})).focus_settings(dataset=dataset)
    cells = focus_cells(NETWORK, settings)
    people = individuals(cells[0], settings["focus"]["individuals"])
    return [(cell.beta, cell.mu) for cell in cells], people.tolist()


@pytest.mark.parametrize(
    ("changes", "cells"),
    [
        ({}, [(0.05, 0.001), (0.1, 0.001)]),
        ({"beta": "1e-2", "infectious_period": "1e2"}, [(0.01, 0.01)]),
        (
            {"beta": [1, 0.5], "infectious_period": "1h 40min"},
            [(1, 0.00333333333333), (0.5, 0.00333333333333)],
        ),
        ({"beta": [0.5], "infectious_period": np.inf}, [(0.5, 0)]),
    ],
)
def test_cells(changes, cells):
    assert chosen(**changes)[0] == cells


def test_individuals():
    ranked = ts.null_probability(NETWORK, 0.05, 0.001).sort_values(ascending=False).index
    typical = [ranked[10], ranked[6]]
    assert chosen()[1] == typical
    assert chosen(individuals="first")[1] == [0, 1]
    assert chosen(individuals=[9, "3"])[1] == [9, 3]
    assert [chosen(name, individuals={"SPH": [9, 3]})[1] for name in ("SPH", "SPC")] == [[9, 3], typical]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"beta": [0.1, 2]}, "'focus.beta.1' is 2"),
        ({"beta": []}, "'focus.beta' is"),
        ({"infectious_period": 0.5}, "at least 1"),
        ({"infectious_period": "3 fortnights"}, "'focus.infectious_period'.*not a duration"),
        ({"infectious_period": "5s"}, "'focus.infectious_period'.*shorter than one snapshot"),
        ({"individuals": "typicall"}, "must be 'typical', 'first'"),
        ({"individuals": [3, 3]}, "two different IDs"),
        ({"individuals": [3, 99]}, "'focus.individuals'.*99"),
        ({"individuals": {"SPX": [3, 4]}}, "names SPX"),
        ({"individual": "first"}, "did you mean 'individuals'"),
    ],
)
def test_mistakes_name_the_key(changes, message):
    with pytest.raises(ts.InputError, match=message):
        chosen(**changes)
