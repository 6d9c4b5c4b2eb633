"""The connected components of the aggregate network."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels.jit import Kernel

Ints = NDArray[np.int32]


@Kernel
def label(i: Ints, j: Ints, root: Ints) -> None:
    """Turn ``root`` from everyone's own position into the lowest position in their component."""
    for c in range(len(i)):
        a, b = i[c], j[c]
        while root[a] != root[b]:
            if root[a] < root[b]:
                a, b = b, a
            root[a], a = root[b], root[a]
    for person in range(len(root)):
        root[person] = root[root[person]]
