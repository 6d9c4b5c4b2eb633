"""NumPy's exponential draws from an SFC64 generator, number for number, without a call for each.

They work on the generator's own state. That runs and compiles faster than numba's version of the ziggurat.
"""

import math
from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numba.np.random._constants import fe_double, ke_double, we_double, ziggurat_exp_r

from temporal_sir.kernels.jit import shared
from temporal_sir.kernels.simd import likely, unsigned

_UNIT = 2.0**-53


def as_sfc64(rng: np.random.Generator) -> np.random.Generator:
    """``rng`` itself if :func:`exponential` can take it, or else a generator that it seeds."""
    if isinstance(rng.bit_generator, np.random.SFC64):
        return rng
    return np.random.Generator(np.random.SFC64(rng.integers(2**63, size=4)))


@intrinsic
def _next_word(_: Any, bit_generator: Any) -> Any:
    """One step of SFC64: the upper 61 bits of its output."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word = context.get_value_type(types.int64)
        fields = cgutils.create_struct_proxy(bit_generator)(context, builder, value=arguments[0])
        state = builder.inttoptr(fields.state_address, word.as_pointer())
        slots = [builder.gep(state, [word(k)]) for k in range(4)]
        a, b, c, counter = map(builder.load, slots)
        drawn = builder.add(builder.add(a, b), counter)
        following = (
            builder.xor(b, builder.lshr(b, word(11))),
            builder.mul(c, word(9)),
            builder.add(builder.or_(builder.shl(c, word(24)), builder.lshr(c, word(40))), drawn),
            builder.add(counter, word(1)),
        )
        for value, slot in zip(following, slots, strict=True):
            builder.store(value, slot)
        return builder.lshr(drawn, word(3))

    return types.int64(bit_generator), generate


@shared
def exponential(rng: np.random.Generator) -> float:
    while True:
        word = _next_word(rng.bit_generator)
        layer, point = word & 255, word >> 8
        value = point * we_double[layer]
        if likely(unsigned(point) < ke_double[layer]):
            return value
        uniform = (_next_word(rng.bit_generator) >> 8) * _UNIT
        if layer == 0:
            return ziggurat_exp_r - math.log1p(-uniform)
        if (fe_double[layer - 1] - fe_double[layer]) * uniform + fe_double[layer] < math.exp(-value):
            return value
