"""Bit operations, in the form that this CPU uses and in the one that any can."""

import numba
import numpy as np
import pytest

from temporal_sir.kernels import simd


@pytest.mark.parametrize("form", [simd.nth_set_bit, numba.njit(simd._nth_by_bytes)], ids=["own", "portable"])
def test_every_set_bit_is_found_by_its_number(form):
    nth = numba.njit(lambda word, n: form(word, n))
    a, b, c = np.random.default_rng(1).integers(-(2**63), 2**63, size=(3, 200))
    for word in [-1, 1, -(2**63), *np.r_[a, a & b & c, a | b | c].tolist()]:
        bits = [bit for bit in range(64) if word >> bit & 1]
        assert [nth(word, n) for n in range(len(bits))] == bits
