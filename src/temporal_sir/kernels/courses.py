"""Time courses from events per snapshot."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels.jit import Kernel


@Kernel
def decaying_sums(rows: NDArray[np.float64], factor: float) -> None:
    """In place along each row, x(t) ← factor·x(t−1) + x(t). Values under 1e-140 become 0."""
    for row in range(rows.shape[0]):
        running = 0.0
        for t in range(rows.shape[1]):
            running = factor * running + rows[row, t]
            if running < 1e-140:
                running = 0.0
            rows[row, t] = running
