"""Colour scales. Panels that are drawn with the same scale can be compared by colour."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import Colormap, LogNorm, Normalize
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike, NDArray

from temporal_sir.plotting import styles
from temporal_sir.plotting.log_axis import power_of_ten

Overflow = Literal["neither", "min", "max", "both"]

_FIFTHS = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)


@dataclass(frozen=True)
class Scale:
    label: str
    colours: Colormap
    norm: Normalize
    ticks: dict[float, str]  # ascending, from one end of the scale to the other
    overflow: Overflow = "neither"  # the ends beyond which there are values

    @property
    def limits(self) -> tuple[float, float]:
        return min(self.ticks), max(self.ticks)

    @property
    def levels(self) -> list[float]:
        """Where contours run. On a scale of differences, one at zero would only trace the noise."""
        return [tick for tick in list(self.ticks)[1:-1] if tick != 0]

    def drawable(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        """∞, and 0 on a logarithmic scale, become numbers beyond its ends, so as not to pass for missing."""
        low, high = self.limits
        floor = low / 10 if isinstance(self.norm, LogNorm) else low - (high - low)
        return np.clip(values, floor, high * 10)


def share(label: str, colours: str = "viridis") -> Scale:
    return Scale(label, colormaps[colours], Normalize(0, 1), {tick: f"{tick:g}" for tick in _FIFTHS})


def omega() -> Scale:
    return share(styles.OMEGA)


def success() -> Scale:
    ticks = {tick: f"{100 * tick:g}" for tick in _FIFTHS}
    return Scale("Source found (%)", colormaps["cividis"], Normalize(0, 1), ticks)


def reff(values: ArrayLike) -> Scale:
    return logarithmic(styles.REFF, values, "magma", (-3, 3))


def linear(label: str, values: ArrayLike, colours: str) -> Scale:
    ticks = _round_steps(values, 5)
    return Scale(label, colormaps[colours], Normalize(0, ticks[-1]), {tick: f"{tick:g}" for tick in ticks})


def diverging(label: str, values: ArrayLike) -> Scale:
    steps = _round_steps(values, 4)
    ticks = {tick: f"{tick:g}".replace("-", "−") for tick in [*(-step for step in steps[:0:-1]), *steps]}
    return Scale(label, colormaps["RdBu_r"], Normalize(-steps[-1], steps[-1]), ticks)


def logarithmic(label: str, values: ArrayLike, colours: str, widest: tuple[int, int]) -> Scale:
    """Whole decades around the values, within the exponents ``widest``. The bar's ends show any overflow."""
    finite = _finite(values)
    logs = np.log10(finite[finite > 0]) if (finite > 0).any() else np.zeros(1)
    high = min(max(math.ceil(logs.max()), widest[0] + 1), widest[1])
    low = min(max(math.floor(logs.min()), widest[0]), high - 1)
    ticks = {10.0**k: power_of_ten(k) for k in range(low, high + 1)}
    numbers = np.asarray(values, dtype=float)
    below, above = (numbers < min(ticks)).any(), (numbers > max(ticks)).any()
    overflow: Overflow = ("both" if above else "min") if below else ("max" if above else "neither")
    return Scale(label, colormaps[colours], LogNorm(min(ticks), max(ticks)), ticks, overflow)


def _round_steps(values: ArrayLike, most: int) -> list[float]:
    """Even, round steps from 0 that reach the largest magnitude."""
    largest = np.abs(_finite(values)).max(initial=0) or 1.0
    steps = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(0, largest)
    return [float(f"{step:.6g}") for step in steps if step >= 0]


def _finite(values: ArrayLike) -> NDArray[np.float64]:
    numbers = np.asarray(values, dtype=float)
    return numbers[np.isfinite(numbers)]
