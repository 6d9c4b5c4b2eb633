import pytest
from claims.made_up import change, study

from temporal_sir.study.report import choice_numbers, extension_numbers
from temporal_sir.study.report.summaries import summarise

TABLES = study()


def values(tables, topics, topic):
    return summarise(tables, {topic: topics[topic]}).set_index(["measure", "scope"])["value"]


def test_simulated_null_shares_are_scored_against_the_exact_ones():
    tables = change(TABLES, "null_outbreaks", "beta > 0", null_share="null_probability + 3 * expected_sd")
    assert values(tables, choice_numbers.TOPICS, "null-probability").tolist() == pytest.approx(
        [0.5, 0.503, 3]
    )


def test_each_average_of_omega_is_read_from_its_own_column():
    tables = change(TABLES, "focus", "model == 'S-DN'", omega_per_case=0.2, omega_all=0.1)
    assert values(tables, choice_numbers.TOPICS, "averaging").filter(like="S-DN's Ω").tolist() == [
        0.3,
        0.2,
        0.1,
    ]


def test_the_contact_based_model_is_compared_with_the_size_that_keeps_null_outbreaks():
    tables = change(TABLES, "outbreak_size", "model == 'S-DN'", omega_all="omega - 0.01")
    errors = values(tables, extension_numbers.TOPICS, "contact-based")
    assert errors["Mean absolute error of CB", "whole grid"] == pytest.approx(0.01)


def test_the_detector_is_compared_with_the_papers():
    found = values(TABLES, extension_numbers.TOPICS, "detector")
    assert found[extension_numbers.RATIO, "half observed"] == pytest.approx(3)
