"""The progress bar of all long work."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")


def with_bar(items: Iterable[Item], total: int, show: bool, label: str = "") -> Iterator[Item]:
    """The items, with a bar on standard error once they have taken a second. It is gone afterwards."""
    if not show:
        return iter(items)
    from tqdm import tqdm

    layout = "{desc}{percentage:3.0f}%|{bar}| {elapsed}, {remaining} to go"
    return iter(tqdm(items, desc=label and f"{label} ", total=total, delay=1, leave=False, bar_format=layout))
