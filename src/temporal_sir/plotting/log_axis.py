"""The axes of a heat map. Positions are log10 of the values; 0 and ∞ get a cell beyond the others."""

import math
from collections.abc import Iterable

import numpy as np
from matplotlib.axis import Axis
from matplotlib.ticker import NullFormatter
from numpy.typing import ArrayLike

Ticks = dict[float, str]

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNITS = {"yr": 365.25 * 86400, "d": 86400.0, "h": 3600.0, "min": 60.0, "s": 1.0}
# In seconds, the most telling first: where two would collide, the earlier one stays.
_ROUND_DURATIONS = [
    *(_UNITS[unit] for unit in ("h", "d", "min", "s", "yr")),
    *(count * _UNITS[unit] for count, unit in ((10, "min"), (6, "h"), (7, "d"), (30, "d"), (10, "s"))),
]


def power_of_ten(exponent: int) -> str:
    return {0: "1", 1: "10"}.get(exponent, "10" + str(exponent).translate(_SUPERSCRIPTS))


def _rounded(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"


def plain_ticks(axis: Axis) -> None:
    """Call after ``set_xscale("log")``, whose own labels are mathtext, which the house style turns off."""
    axis.set_major_formatter(lambda value, _: f"{value:,.10g}")
    axis.set_minor_formatter(NullFormatter())


def duration(seconds: float) -> str:
    unit = next((name for name, length in _UNITS.items() if seconds >= length * 0.9995), "s")
    return f"{_rounded(seconds / _UNITS[unit])} {unit}"


class LogAxis:
    def __init__(self, ascending: ArrayLike) -> None:
        self.values = np.asarray(ascending, dtype=float)
        self.ordinary = (self.values > 0) & np.isfinite(self.values)
        logs = np.log10(self.values[self.ordinary])
        steps = np.diff(logs) if len(logs) > 1 else np.ones(1)
        edges = np.r_[logs[:1] - steps[0] / 2, (logs[1:] + logs[:-1]) / 2, logs[-1:] + steps[-1] / 2]
        edges = edges if len(edges) else np.zeros(1)
        self._range = (edges[0], edges[-1])
        extra = (edges[-1] - edges[0]) / min(len(logs), 8) if len(logs) else 1.0
        self._limits: Ticks = {}
        if self.values[0] == 0:
            self._limits[edges[0] - extra / 2] = "0"
            logs, edges = np.r_[edges[0] - extra / 2, logs], np.r_[edges[0] - extra, edges]
        if np.isinf(self.values[-1]):
            self._limits[edges[-1] + extra / 2] = "∞"
            logs, edges = np.r_[logs, edges[-1] + extra / 2], np.r_[edges, edges[-1] + extra]
        self.centres, self.edges = logs, edges

    def ticks(self, room: float) -> Ticks:
        """Powers of ten, or the grid's own values if it spans few. At most ``room`` labels fit."""
        low, high = self._range
        decades = {float(k): power_of_ten(k) for k in range(math.floor(low) + 1, math.ceil(high))}
        if len(decades) > 1:
            return self._spaced(decades.items(), room)
        return self._spaced(((math.log10(v), _rounded(v)) for v in self.values[self.ordinary]), room / 1.6)

    def duration_ticks(self, window: float, room: float) -> Ticks:
        """The same axis in real time, if its values count snapshots of ``window`` seconds."""
        low, high = self._range
        seconds = [s for s in _ROUND_DURATIONS if low < math.log10(s / window) < high]
        if len(seconds) < 2 or self.ordinary.sum() < 2:
            seconds = list(self.values[self.ordinary] * window)
        return self._spaced(((math.log10(s / window), duration(s)) for s in seconds), room)

    def _spaced(self, candidates: Iterable[tuple[float, str]], room: float) -> Ticks:
        least, ticks = (self.edges[-1] - self.edges[0]) / room, dict(self._limits)
        for position, label in candidates:
            if all(abs(position - taken) >= least for taken in ticks):
                ticks[position] = label
        return dict(sorted(ticks.items()))
