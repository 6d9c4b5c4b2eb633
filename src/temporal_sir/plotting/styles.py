"""How each model and measure looks in every figure. The colours are Okabe and Ito's colour-blind-safe set."""

from typing import Any

LINES: dict[str, dict[str, Any]] = {
    "IBA": {"color": "#D55E00", "linestyle": (0, (5, 1.2))},
    "S-DN": {"color": "#000000", "linestyle": "solid"},
    "S-SN": {"color": "#0072B2", "linestyle": (0, (4, 1.2, 1, 1.2))},
    "WMT": {"color": "#009E73", "linestyle": (0, (1.2, 1.2))},
    "CB": {"color": "#CC79A7", "linestyle": (0, (4, 1, 1, 1, 1, 1))},
}
_MARKERS = {"IBA": "o", "S-DN": "D", "S-SN": "s", "WMT": "v", "CB": "^"}
GREY = "#8C8C8C"
REFERENCE: dict[str, Any] = {"color": GREY, "linewidth": 0.6, "zorder": 1}
MISSING: dict[str, Any] = {"hatch": "//////", "facecolor": "white", "edgecolor": "0.45", "zorder": 0}

OMEGA = "Outbreak size Ω"
SIMULATED_OMEGA = "Ω in S-DN"
HOURS = "Time (h)"

_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#000000")
_DASHES = ("solid", (0, (5, 1.2)), (0, (1.2, 1.2)), (0, (4, 1.2, 1, 1.2)), (0, (4, 1, 1, 1, 1, 1)))
_SHAPES = "osD^vPX"


def series(position: int) -> dict[str, Any]:
    """The line of a group, a method or an index case. Neighbours differ in both colour and dashes."""
    return {"color": _COLOURS[position % len(_COLOURS)], "linestyle": _DASHES[position % len(_DASHES)]}


def marker(position: int) -> str:
    return _SHAPES[position % len(_SHAPES)]


def colour(model: str) -> str:
    return str(LINES[model]["color"])


def dots(model: str, size: float = 2.2) -> dict[str, Any]:
    """The marks of a model in a scatter plot."""
    return {"color": colour(model), "marker": _MARKERS[model], "markersize": size, "linestyle": "none"}
