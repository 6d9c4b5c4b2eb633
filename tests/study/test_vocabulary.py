from math import inf, nan

import pytest

from temporal_sir.study.vocabulary import number


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (0.36304, 0.0021, "0.363 ± 0.002"),
        (0.36304, 0.0097, "0.36 ± 0.01"),
        (-0.0001, 0.02, "0.00 ± 0.02"),
        (-0.25, 0.0, "−0.25"),
        (20818, nan, "20,818"),
        (inf, nan, "∞"),
        (nan, nan, "–"),
    ],
)
def test_a_number_is_as_precise_as_its_error(value, error, text):
    assert number(value, error) == text
