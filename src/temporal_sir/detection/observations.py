"""What is known of an outbreak: its setting, and people's states as arrays [observation, person] of codes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.outbreaks import INFECTED, RECOVERED, SUSCEPTIBLE

Observed = NDArray[np.int8]

CASE, UNOBSERVED = 3, 4
CODES = {"S": SUSCEPTIBLE, "I": INFECTED, "R": RECOVERED, "case": CASE}


def is_case(observed: Observed) -> NDArray[np.bool_]:
    return (observed != SUSCEPTIBLE) & (observed != UNOBSERVED)


@dataclass(frozen=True)
class Setting:
    """The contacts, disease and times of an outbreak whose source is sought.

    The source was infected in a snapshot from ``earliest`` to ``latest``, all equally likely. The states were
    observed in the snapshot ``at``.
    """

    network: ContactNetwork
    beta: float
    mu: float
    earliest: int
    latest: int
    at: int

    @property
    def spreads(self) -> bool:
        """Whether anyone can transmit at all."""
        return self.beta > 0 and self.mu < 1
