import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import find_peaks

from temporal_sir.kernels.peaks import second_prominences


def second(curve):
    found = np.empty(1)
    second_prominences(np.array([curve], dtype=float), found)
    return found[0]


@given(st.lists(st.floats(0.01, 1), min_size=1, max_size=30, unique=True))
def test_prominences_are_scipys(curve):
    prominences = find_peaks([*curve, 0], prominence=0)[1]["prominences"]
    assert second(curve) == sorted([0, 0, *prominences])[-2]


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ([1, 5, 5, 5, 2], 0),
        ([1, 5, 4, 5, 1], 1),
        ([5, 1, 4, 0], 0),
        ([1, 5, 1, 2, 3], 2),
        ([1, 3, 3, 6, 2], 0),
    ],
    ids=["plateau", "equal peaks", "the start is no peak", "a wave that is cut off", "shoulder"],
)
def test_level_stretches_and_ends(curve, expected):
    assert second(curve) == expected
