"""Time-respecting paths, one question per bit."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels import simd
from temporal_sir.kernels.jit import Kernel

Ints = NDArray[np.int32]
Words = NDArray[np.int64]

LANES = 64 * simd.WIDTH


@Kernel
def reach(t: Ints, i: Ints, j: Ints, passable: Words, reached: Words, before: Words) -> None:
    """Spread ``reached``, LANES bits per individual, over the contacts: one hop per snapshot, and only into
    individuals whose bit is ``passable``. ``before`` is work space.
    """
    begin = 0
    while begin < len(t):
        end = begin
        while end < len(t) and t[end] == t[begin]:
            for person in (i[end], j[end]):
                simd.store(before, person * simd.WIDTH, simd.load(reached, person * simd.WIDTH))
            end += 1
        for c in range(begin, end):
            for source, target in ((i[c], j[c]), (j[c], i[c])):
                at = target * simd.WIDTH
                arriving = simd.load(before, source * simd.WIDTH) & simd.load(passable, at)
                simd.store(reached, at, simd.load(reached, at) | arriving)
        begin = end
