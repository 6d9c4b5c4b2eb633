"""From the log of a batch to its trees of transmission."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from temporal_sir.kernels.jit import Kernel
from temporal_sir.kernels.layout import INFECTED_AT, INFECTOR, ONSET, PERSON, RECOVERED_AT, RUN
from temporal_sir.kernels.simd import unsigned

Ints = NDArray[np.int32]


class CaseList(NamedTuple):
    """A row per case. Each outbreak's rows stand together, in order of infection, its index case first."""

    outbreak: Ints
    case: Ints
    infector: Ints  # −1 for an index case
    parent: Ints  # the infector's row, likewise
    infected: Ints
    infectious: Ints
    recovered: Ints
    generation: Ints


@Kernel
def arrange(log: Ints, latest: Ints, row_of: Ints, cases: CaseList) -> None:
    """Fill in the secondary cases. ``latest`` begins as each index case's row; ``row_of`` is work space."""
    for k in range(unsigned(len(log))):
        run = unsigned(log[k, RUN])
        latest[run] += 1
        row = unsigned(latest[run])
        cases.case[row], cases.infector[row] = log[k, PERSON], log[k, INFECTOR]
        cases.infected[row], cases.infectious[row] = log[k, INFECTED_AT], log[k, ONSET]
        cases.recovered[row] = log[k, RECOVERED_AT]
    for row in range(unsigned(len(cases.case))):
        row_of[unsigned(cases.case[row])] = row
        if cases.infector[row] >= 0:
            parent = cases.parent[row] = row_of[unsigned(cases.infector[row])]
            cases.generation[row] = cases.generation[unsigned(parent)] + 1
