"""Logarithmic axes, with labels in plain text."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ticks = dict[float, str]

_LEAST_PIXELS = 160
FEW = 3  # so few values each get their own tick
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNITS = {"yr": 365.25 * 86400, "d": 86400.0, "h": 3600.0, "min": 60.0, "s": 1.0}
# In seconds, the most telling first: where two would collide, the earlier one stays.
_ROUND_DURATIONS = [
    *(_UNITS[unit] for unit in ("h", "d", "min", "s", "yr")),
    *(count * _UNITS[unit] for count, unit in ((10, "min"), (6, "h"), (7, "d"), (30, "d"), (10, "s"))),
]


def power_of_ten(exponent: int) -> str:
    return {0: "1", 1: "10"}.get(exponent, "10" + str(exponent).translate(_SUPERSCRIPTS))


def rounded(value: float, digits: int = 3) -> str:
    text = f"{float(f'{value:.{digits}g}'):g}"
    return text.replace("e-0", "e-").replace("-", "−").replace("inf", "∞")


def duration(seconds: float) -> str:
    unit = next((name for name, length in _UNITS.items() if seconds >= length * 0.9995), "s")
    return f"{rounded(seconds / _UNITS[unit])} {unit}"


class LogAxis:
    """An axis of a heat map. Places are shares of its length; 0 and ∞ get a cell beyond the others."""

    def __init__(self, ascending: ArrayLike) -> None:
        values = np.asarray(ascending, dtype=float)
        self.ordinary = (values > 0) & np.isfinite(values)
        self._values = values[self.ordinary]
        logs = np.log10(self._values)
        steps = np.diff(logs) if len(logs) > 1 else np.ones(1)
        edges = np.r_[logs[:1] - steps[0] / 2, (logs[1:] + logs[:-1]) / 2, logs[-1:] + steps[-1] / 2]
        edges = edges if len(edges) else np.zeros(1)
        self._range = (edges[0], edges[-1])
        extra = (edges[-1] - edges[0]) / min(len(logs), 8) if len(logs) else 1.0
        if values[0] == 0:
            logs, edges = np.r_[edges[0] - extra / 2, logs], np.r_[edges[0] - extra, edges]
        if np.isinf(values[-1]):
            logs, edges = np.r_[logs, edges[-1] + extra / 2], np.r_[edges, edges[-1] + extra]
        self._start, self._length = edges[0], edges[-1] - edges[0]
        self.centres, self.edges = (logs - self._start) / self._length, (edges - self._start) / self._length
        self._limits = {self.centres[k]: "∞" if values[k] else "0" for k in np.flatnonzero(~self.ordinary)}

    def pixels(self) -> NDArray[np.intp]:
        """The cell under each pixel of a picture. Cells of equal width get equally many."""
        count = len(self.centres) * math.ceil(_LEAST_PIXELS / len(self.centres))
        return np.searchsorted(self.edges, (np.arange(count) + 0.5) / count) - 1

    def ticks(self, room: float) -> Ticks:
        """Powers of ten, or the grid's own values if it spans few. At most ``room`` labels fit."""
        low, high = self._range
        decades = {10.0**k: power_of_ten(k) for k in range(math.floor(low) + 1, math.ceil(high))}
        if len(decades) > 1 and len(self._values) > FEW:
            return self._spaced(decades.items(), room)
        return self._spaced(((value, rounded(value)) for value in self._values), room / 1.6)

    def duration_ticks(self, window: float, room: float) -> Ticks:
        """The same axis in real time, if its values count snapshots of ``window`` seconds."""
        low, high = self._range
        seconds = [s for s in _ROUND_DURATIONS if low < math.log10(s / window) < high]
        if len(seconds) < 2 or len(self._values) <= FEW:
            seconds = list(self._values * window)
        return self._spaced(((s / window, duration(s)) for s in seconds), room)

    def _spaced(self, candidates: Iterable[tuple[float, str]], room: float) -> Ticks:
        ticks = dict(self._limits)
        for value, label in candidates:
            place = (math.log10(value) - self._start) / self._length
            if all(abs(place - taken) >= 1 / room for taken in ticks):
                ticks[place] = label
        return dict(sorted(ticks.items()))
