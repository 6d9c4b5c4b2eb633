"""NumPy's exponential draws from an SFC64 generator, number for number, without a call for each.

NumPy's ziggurat accepts 99% of its words at a glance. That case is done here, on the generator's own state;
any other is left to NumPy, which draws the same word again.
"""

from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numba.np.random._constants import ke_double, we_double

from temporal_sir.kernels.jit import shared
from temporal_sir.kernels.simd import likely, signed, unsigned


def as_sfc64(rng: np.random.Generator) -> np.random.Generator:
    """``rng`` itself if :func:`exponential` can take it, or else a generator that it seeds."""
    if isinstance(rng.bit_generator, np.random.SFC64):
        return rng
    return np.random.Generator(np.random.SFC64(rng.integers(2**63, size=4)))


@intrinsic
def _state(_: Any, bit_generator: Any) -> Any:
    words = types.CPointer(types.uint64)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        fields = cgutils.create_struct_proxy(bit_generator)(context, builder, value=arguments[0])
        return builder.inttoptr(fields.state_address, context.get_value_type(words))

    return words(bit_generator), generate


@shared
def exponential(rng: np.random.Generator) -> float:
    state = _state(rng.bit_generator)
    a, b, c, counter = state[0], state[1], state[2], state[3]
    word = a + b + counter
    layer, point = word >> unsigned(3) & unsigned(255), word >> unsigned(11)
    if likely(point < ke_double[layer]):
        state[0], state[1] = b ^ b >> unsigned(11), c + (c << unsigned(3))
        state[2], state[3] = (c << unsigned(24) | c >> unsigned(40)) + word, counter + unsigned(1)
        return signed(point) * we_double[layer]
    return rng.standard_exponential()
