import math

import pytest
import yaml
from workflow_runs import ROOT

from temporal_sir import InputError
from temporal_sir.cli.reading import READER_OPTIONS
from temporal_sir.study.running.config import study_config
from temporal_sir.study.running.plan import StudyPlan, axis_values, cells_of


def overlaid(text):
    return study_config(yaml.safe_load(text))


@pytest.mark.parametrize(
    ("overlay", "message"),
    [
        ("realizations: 5", "unknown key 'realizations': did you mean 'realisations'"),
        ("realisations: 0", "'realisations' is 0, but must be a whole number"),
        ("realisations: 2.5", "'realisations' is 2.5"),
        ("random_seed: abc", "'random_seed' is 'abc'"),
        ("grid: {beta: {pionts: 3}}", "unknown key 'grid.beta.pionts'"),
        ("grid: {beta: [0.1, 2]}", "'grid.beta.1' is 2, but must be a probability"),
        ("grid: {beta: [.nan]}", "'grid.beta.0'"),
        ("grid: {beta: []}", "'grid.beta'"),
        ("grid: {beta: {min: 0}}", "'grid.beta.min'"),
        ("grid: {beta: {min: 0.5, max: 0.1}}", "'grid.beta': min must not be above max"),
        ("grid: {infectious_period: [0.5]}", "'grid.infectious_period.0'"),
        ("datasets: [ward]", "'datasets' lists ward, which is not under 'sources'"),
        ("datasets: [../x]", "'datasets.0'"),
        ("{datasets: [w], sources: {w: {url: 'https://example.org/w'}}}", "'sources.w': 'sha256'"),
        ("{datasets: [w], sources: {w: {window: 20}}}", "'sources.w' needs a 'path'"),
        (
            "{datasets: [w], sources: {w: {path: w.csv, colums: x}}}",
            "'sources.w.colums': did you mean 'columns'",
        ),
        ("sources: {SPC: {synthetic: {}}}", "'sources.SPC.synthetic'"),
        (f"sources: {{SPH: {{sha256: {'a' * 64}}}}}", "SPH names the paper's data"),
        ("index_cases: some", "'index_cases'"),
        ("extensions: perhaps", "'extensions'"),
    ],
)
def test_a_mistake_names_its_key(overlay, message):
    with pytest.raises(InputError, match=message):
        overlaid(overlay)


def test_numbers_and_switches_may_arrive_as_text():
    config = overlaid(
        "{grid: {beta: [1e-3, '0', 1], infectious_period: [1, .inf]}, realisations: 1e2, extensions: 'False'}"
    )
    assert (config["realisations"], config["extensions"]) == (100, False)
    assert cells_of(config["grid"]) == [(beta, mu) for beta in (0, 0.001, 1) for mu in (1, 0)]


def test_a_value_is_the_same_number_in_every_grid():
    coarse, fine = (axis_values({"min": 0.001, "max": 1, "points": points}) for points in (13, 61))
    assert coarse == fine[::5]
    assert coarse[::4] == [0.001, 0.01, 0.1, 1]


@pytest.mark.parametrize("overlay", sorted((ROOT / "config").glob("*.yaml")), ids=lambda path: path.name)
def test_shipped_configs_give_each_cell_to_one_job(overlay):
    plan = StudyPlan(overlaid(overlay.read_text()))
    assert sorted(cell for part in plan.parts.values() for cell in part) == sorted(
        cells_of(plan.config["grid"])
    )
    assert len(plan.parts) == math.ceil(len(cells_of(plan.config["grid"])) / plan.config["cells_per_job"])


def test_sources_take_every_option_of_the_reader():
    schema = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text())
    assert (
        READER_OPTIONS.keys() <= schema["properties"]["sources"]["additionalProperties"]["properties"].keys()
    )
