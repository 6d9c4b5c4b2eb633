"""Numbers, lengths of time and dates, as a reader without a calculator would have them."""

import math
import re
from collections.abc import Iterable

from temporal_sir.network import DAY, ContactNetwork


def percent(share: float) -> str:
    """A whole percentage, but never 0% or 100% for what is only close to it."""
    if math.isnan(share):
        return "–"
    return "under 1%" if 0 < share < 0.005 else "over 99%" if 0.995 <= share < 1 else f"{round(100 * share)}%"


def number(value: float) -> str:
    """Two significant figures, or all whole ones."""
    if math.isnan(value):
        return "–"
    return f"{value:,.0f}" if value >= 10 else f"{float(f'{value:.2g}'):g}"


def whole(value: float) -> str:
    return "–" if math.isnan(value) else f"{value:,.0f}"


def people(count: float) -> str:
    return "1 person" if round(count) == 1 else f"{count:,.0f} people"


def span(seconds: float) -> str:
    """A length of time, such as ``20 seconds`` or ``3.5 days``."""
    units = ((86400, "day"), (3600, "hour"), (60, "minute"), (1, "second"))
    length, unit = next((pair for pair in units if seconds >= 2 * pair[0] or seconds == pair[0]), units[-1])
    amount = number(seconds / length)
    return f"{amount} {unit}{'' if amount == '1' else 's'}"


def day_of(network: ContactNetwork, snapshot: float) -> str:
    """The day on which a snapshot begins: ``14 January 2025``, or ``day 3`` if the file had no dates."""
    if not network.dated:
        return f"day {math.floor((snapshot - 1) * network.window / DAY) + 1}"
    moment = network.date_at(snapshot - 1)
    return f"{moment.day} {moment:%B %Y}"


def pieces(sentence: str, names: Iterable[object]) -> list[str]:
    """A sentence split at these names and at flags: every second piece is one, to be kept on one line."""
    found = sorted({text for text in map(str, names) if text and text in sentence}, key=len, reverse=True)
    unbroken = "|".join([*map(re.escape, found), "--[a-z-]+"])
    return re.split(rf"(?<!\w)({unbroken})(?!\w)", sentence)
