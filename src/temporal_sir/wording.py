"""Phrases that remarks and error messages share."""

from collections.abc import Sequence


def counted(number: int, noun: str) -> str:
    """``1 row`` or ``1,234 rows``."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def quoted(text: object) -> str:
    """A user's value, cut to a length that suits a message."""
    text = str(text)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listed(items: Sequence[str], most: int = 8) -> str:
    """The first few items, and how many follow."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest


def option(name: str, example: str) -> str:
    """An option as both Python or config users and command-line users spell it."""
    return f"the {name} option (such as --{name.replace('_', '-')} {example})"
