"""Both tables of the paper's detection against enumeration."""

import numpy as np
import plain
import pytest
from agreement import assert_close
from networks import LOOPY
from stage_tables import NETWORK, SETTINGS, tables_of

from temporal_sir.study.stages import detect_sources
from temporal_sir.study.stages.shared.cell import cells_on


@pytest.mark.parametrize(("beta", "index_cases"), [(0.4, 4), (0.02, 4), (0.4, 3)])
def test_success_is_its_exact_expectation(beta, index_cases):
    settings = SETTINGS | {"detection_trials": 30_000, "index_cases": index_cases}
    (cell,) = cells_on(LOOPY, [(beta, 0.15)], settings)
    snapshots, candidates = plain.dynamic_snapshots(LOOPY, beta), cell.index.tolist()
    finals = [[x[-1] for x in plain.iba(snapshots, 4, 0.15, k)] for k in candidates]
    chances = np.array([[s, i, np.maximum(1 - s - i, 0)] for s, i, _ in finals])
    sums = np.zeros((2, 3))  # over all outbreaks and the non-null ones: success, guess, 1
    for k, source in enumerate(candidates):
        for (states, offspring), p in plain.enumerate_outcomes(snapshots, 4, 0.15, source)[-1].items():
            likelihood = chances[:, states, range(4)].prod(axis=1)
            best = np.isclose(likelihood, likelihood.max(), rtol=1e-9, atol=0)
            cases = sum(states[candidate] != plain.S for candidate in candidates)
            sums += p * np.outer([1, offspring > 0], [best[k] / best.sum(), 1 / cases, 1])
    overall, given = sums[:, :2] / sums[:, 2:]

    found = tables_of(detect_sources.run(LOOPY, [(beta, 0.15)], settings))
    paper, non_null = found["source_detection"].iloc[0], found["non_null_detection"].iloc[0]
    for k, name in enumerate(("success", "guess")):
        assert_close(paper[name], overall[k], paper[f"{name}_se"])
        assert_close(paper[f"{name}_non_null"], given[k], paper[f"{name}_non_null_se"])
        assert_close(non_null[name], given[k], non_null[f"{name}_se"])
    assert_close(non_null["gain"], given[0] - given[1], non_null["gain_se"])
    assert (non_null["trials"], non_null["candidates"]) == (30_000, index_cases)


def test_every_cell_has_all_its_non_null_trials_unless_nobody_can_spread():
    found = tables_of(detect_sources.run(NETWORK, [(1e-9, 0.5), (0.0, 0.1), (0.5, 1.0)], SETTINGS))
    assert found["source_detection"]["non_null_trials"].tolist() == [0, 0, 0]
    assert found["non_null_detection"]["trials"].tolist() == [200, 0, 0]
    assert found["non_null_detection"]["success"].isna().tolist() == [False, True, True]
