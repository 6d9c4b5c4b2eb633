"""Colour scales. Panels that are drawn with the same scale can be compared by colour."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike, NDArray

from temporal_sir.plotting import styles
from temporal_sir.plotting.log_axis import Ticks, rounded

_FIFTHS = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)
_WIDEST_RATIO = 1000  # between the ends of a logarithmic scale


@dataclass(frozen=True)
class Scale:
    label: str
    palette: str  # a colour map of Matplotlib's
    stops: tuple[float, ...]  # the values at the ends of the bar, and perhaps at its middle
    ticks: Ticks
    logarithmic: bool = False
    clipped: tuple[bool, bool] = (False, False)  # whether values may lie below the bar, and above it
    unit: float = 1  # in which values are written

    @property
    def levels(self) -> list[float]:
        """Where contours run. On a scale of differences, one at zero would only trace the noise."""
        return [tick for tick in self.ticks if self.stops[0] < tick < self.stops[-1] and tick != 0]

    def shades(self, values: ArrayLike) -> NDArray[np.float64]:
        """Places on the bar, from 0 to 1, and up to its length beyond. Only a missing value gives NaN."""
        numbers, stops = np.asarray(values, dtype=float), np.array(self.stops)
        if self.logarithmic:
            numbers, stops = np.log(np.maximum(numbers, 1e-300)), np.log(stops)
        length = stops[-1] - stops[0]
        stops, places = np.r_[stops[0] - length, stops, stops[-1] + length], np.linspace(0, 1, len(stops))
        return np.interp(numbers, stops, np.r_[-1, places, 2])

    def colours(self, shades: ArrayLike) -> NDArray[np.float64]:
        """RGBA, transparent where a value is missing. A clipped end has a colour of its own."""
        places, (low, high) = np.asarray(shades), self.clipped
        inside = np.interp(places, (0, 1), (0.1 * low, 1 - 0.1 * high))
        return colormaps[self.palette](np.where(places < 0, 0.0, np.where(places > 1, 1.0, inside)))

    def ink(self, shade: float) -> str:
        """The colour of text and lines on that shade."""
        return "black" if np.dot(self.colours(shade)[:3], (0.299, 0.587, 0.114)) > 0.5 else "white"


def _named(ticks: Iterable[float], unit: float = 1) -> Ticks:
    return {tick: rounded(tick / unit) for tick in ticks}


OMEGA = Scale(styles.OMEGA, "viridis", (0, 1), _named(_FIFTHS))
NULL_SHARE = replace(OMEGA, label="Share of null outbreaks", palette="Purples")
SUCCESS = Scale("Source found (%)", "cividis", (0, 1), _named(_FIFTHS, 0.01), unit=0.01)
REFF = Scale(styles.REFF, "RdBu_r", (0.1, 1, 5), _named((0.1, 0.2, 0.5, 1, 2, 5)), True, (True, True))


def diverging(label: str, values: ArrayLike) -> Scale:
    """Round steps from zero that reach the largest magnitude, both ways."""
    largest = np.abs(_finite(values)).max(initial=0) or 1.0
    steps = MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(0, largest)
    ticks = sorted({sign * float(f"{step:.3g}") + 0.0 for step in steps for sign in (-1, 1)})
    return Scale(label, "RdBu_r", (ticks[0], ticks[-1]), _named(ticks))


def logarithmic(label: str, values: ArrayLike) -> Scale:
    """From the largest value down to the smallest, unless that would leave too few colours for a decade."""
    finite = _finite(values)
    high = float(finite.max(initial=0)) or 1.0
    low = float(np.clip(finite.min(initial=high), high / _WIDEST_RATIO, high / 10))
    decades = range(int(np.floor(np.log10(low))), int(np.ceil(np.log10(high))) + 1)
    ticks = [tick for k in decades for tick in (10.0**k, 3 * 10.0**k) if low <= tick <= high]
    return Scale(label, "YlGnBu", (low, high), _named(ticks), True, (bool((finite < low).any()), False))


def _finite(values: ArrayLike) -> NDArray[np.float64]:
    numbers = np.asarray(values, dtype=float)
    return numbers[np.isfinite(numbers)]
