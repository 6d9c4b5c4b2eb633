import pytest
from study.made_up import change, study

from temporal_sir.study.stages import summarise_results


def values(tables, name):
    return summarise_results.run(tables)[name].set_index(["topic", "measure", "scope"])["value"]


def test_choices_are_read_from_their_own_columns():
    tables = change(
        study("SPC"), "null_outbreaks", "beta > 0", null_share="null_probability + 3 * expected_sd"
    )
    tables = change(tables, "focus", "model == 'S-DN'", omega_per_case=0.2, omega_all=0.1)
    found = values(change(tables, "non_null_detection", "beta > 0", success=0.25), "choices")
    assert found["null-probability"].tolist() == pytest.approx([0.5, 0.503, 3])
    assert found["averaging"].filter(like="S-DN's Ω").tolist() == [0.3, 0.2, 0.1]
    assert found["null-detection"].filter(like="method, without").tolist() == [0.25, 0.25]


def test_the_extensions_are_compared_with_the_papers_methods():
    tables = change(study("SPC"), "outbreak_size", "model == 'S-DN'", omega_all="omega - 0.01")
    found = values(tables, "extension_summary")
    assert found["contact-based", "Mean absolute error of CB", "whole grid"] == pytest.approx(0.01)
    assert found["contact-based", "Error of CB in the paper's Ω", "outbreak cells"] == 0
    assert found["contact-based", "Relative error of IBA in R_eff", "spreading cells"] == pytest.approx(0.05)
    assert found["detector"].filter(like="Top 1 of").tolist() == pytest.approx([3, 3])
