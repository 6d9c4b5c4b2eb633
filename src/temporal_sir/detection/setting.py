"""What is taken as known about an outbreak, apart from who was infected."""

from dataclasses import dataclass

from temporal_sir.network import ContactNetwork


@dataclass(frozen=True)
class Setting:
    """The source was infected at a snapshot uniform over ``earliest``..``latest``; states are seen ``at``."""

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
