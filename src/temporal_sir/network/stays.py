"""The network of people who share places, such as a hospital's wards."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.machine import require_memory
from temporal_sir.network import intervals
from temporal_sir.network.contacts import ContactNetwork, LaidOutOnDemand
from temporal_sir.network.intervals import Intervals, Piece
from temporal_sir.wording import argument

MOST_LAID_OUT = 50_000_000  # contacts
_ROUND_WINDOWS = ("1min", "5min", "15min", "30min", "1h", "2h", "3h", "6h", "12h", "1d", "2d", "7d")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class StayNetwork(LaidOutOnDemand):
    """Contacts between people who share a place. It costs what the ``overlaps`` cost, at any window."""

    overlaps: Intervals

    @property
    def intervals(self) -> Intervals:
        return self.overlaps

    def contacts_until(self, snapshots: ArrayLike) -> Longs:
        return intervals.covered_until(self.overlaps, np.asarray(snapshots, dtype=np.int64))

    def _rearranged(self, pieces: Sequence[Piece], snapshots: int) -> ContactNetwork:
        overlaps = intervals.rearranged(self.overlaps, pieces)
        spells = self.spells and intervals.rearranged(self.spells, pieces)
        return replace(self, overlaps=overlaps, spells=spells, snapshots=snapshots)

    def _lay_out(self) -> tuple[Ints, Ints, Ints, Floats | None]:
        met = self.overlaps
        if self.contacts > MOST_LAID_OUT:
            raise InputError(
                f"this model takes the contacts one by one, and the stays make {self.contacts:,} at a window "
                f"of {self.window:g} s, more than the limit of {MOST_LAID_OUT:,}. {self._way_to_fewer()}"
            )
        require_memory(30.0 * self.contacts, f"choose a longer {argument('window')}")
        t, row = intervals.laid_out(met.first, met.last)
        return t, met.i[row], met.j[row], None if (met.weight == 1).all() else met.weight[row]

    def _way_to_fewer(self) -> str:
        for window in _ROUND_WINDOWS:
            ratio = parse_duration(window) / self.window
            covered = np.ceil(self.overlaps.last / ratio) - np.floor((self.overlaps.first - 1) / ratio)
            if ratio > 1 and covered.sum() <= MOST_LAID_OUT:
                return f"They fit with {argument('window', window)}."
        return "No window fits: choose smaller places, or a shorter period."
