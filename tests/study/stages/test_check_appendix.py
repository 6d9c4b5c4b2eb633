"""The side studies, on a small network."""

from dataclasses import replace

import plain
import pytest
from numpy.testing import assert_allclose
from stage_tables import NETWORK, tables_of

from temporal_sir.study.stages import check_appendix


@pytest.fixture(scope="module")
def found():
    return tables_of(check_appendix.run(replace(NETWORK, origin=140.0), "SPH"))


def test_the_euler_form_agrees_to_first_order_only_without_its_shift(found):
    gaps = found["first_order"].pivot(index="scale", columns="form", values="cumulative_gap")
    falls = gaps.loc[1e-2] / gaps.loc[1e-3]
    assert falls[["Euler", "continuous", "Euler as printed"]].tolist() == pytest.approx(
        [100, 100, 10], rel=0.05
    )


def test_the_misprint_is_the_printed_recurrence(found):
    _, infected = plain.well_mixed(0.05 * NETWORK.theta, 0.001, 14, 60, misprint=True)
    assert_allclose(found["wmt_misprint"]["prevalence_as_printed"], infected)


def test_the_clock_counts_the_snapshots_before_the_first_contact(found):
    assert found["clock"].groupby("counted_from")["snapshots"].max().to_dict() == {
        "clock zero": 67,
        "first contact": 60,
    }
