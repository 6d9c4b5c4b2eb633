"""Who is there when: each person from their first contact in the record to their last."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.network import ContactNetwork

Ints = NDArray[np.int32]

MANY_AWAY = 1 / 3


class Presence:
    """Someone is there if infected in a snapshot of their stay, or at 0 if the record begins with it.

    With ``on_arrival``, the snapshot before a stay counts too: it ends at the moment of arrival.
    """

    def __init__(self, network: ContactNetwork, on_arrival: bool = False) -> None:
        self.network, record = network, network.record
        first, last = np.full(record.nodes, record.snapshots, np.int32), np.zeros(record.nodes, np.int32)
        for end in (record.i, record.j):
            np.minimum.at(first, end, record.t)
            np.maximum.at(last, end, record.t)
        self.arrives = first.astype(np.int64) - ((first == 1) | on_arrival)
        self.stays = np.maximum(np.minimum(last + 1, network.cycle) - self.arrives, 0)
        self._share = np.maximum(last - first + 1, 0).mean() / record.snapshots

    @property
    def come_and_go(self) -> bool:
        """Whether people miss much of the record. The empty rest of a cycle does not count."""
        return bool(self._share <= 1 - MANY_AWAY and self.stays.any())

    def away(self, people: Ints | None = None, starts: tuple[int, int] | None = None) -> float:
        """The share of introductions on someone who is not there. ``starts`` includes both its ends."""
        first, last = starts or (0, self.network.cycle - 1)

        def there_before(start: int) -> NDArray[np.int64]:
            cycles, rest = divmod(start, self.network.cycle)
            return cycles * self.stays + np.clip(rest - self.arrives, 0, self.stays)

        there = (there_before(last + 1) - there_before(first))[slice(None) if people is None else people]
        return 1 - float(there.mean()) / (last + 1 - first)

    def draw(self, rng: np.random.Generator, count: int) -> tuple[Ints, Ints]:
        """The people and starts of introductions, given that they fall on someone who is there."""
        ends = np.cumsum(self.stays)
        drawn = rng.integers(ends[-1], size=count)
        person = np.searchsorted(ends, drawn, side="right")
        return person.astype(np.int32), (self.arrives[person] + ends[person] - 1 - drawn).astype(np.int32)


def not_there(share: float, what: str = "introductions") -> str:
    """The beginning of every remark on this."""
    amount = "over 99%" if 0.995 <= share < 1 else f"{share:.0%}"
    return (
        f"People come and go: {amount} of {what} fall on someone who is not there "
        "(before their first contact or after their last)"
    )
