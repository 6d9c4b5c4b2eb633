"""Numbers as a reader should see them."""

import math


def number(value: float, error: float = math.nan) -> str:
    """To the first digit of its standard error if it has one, or else to four digits."""
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if 0 < error < math.inf:
        places = min(max(-math.floor(math.log10(float(f"{error:.1g}"))), 0), 6)
        text = f"{round(value, places) + 0:,.{places}f} ± {max(error, 10**-places):,.{places}f}"
    else:
        text = f"{value:,.0f}" if abs(value) >= 1000 else f"{value + 0:.4g}"
    return text.replace("-", "−")


def cell_name(beta: float, mu: float) -> str:
    return f"β = {beta:.3g}, μ = {mu:.3g}"
