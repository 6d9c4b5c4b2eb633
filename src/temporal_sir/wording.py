"""Phrases that remarks and error messages share."""

import difflib
import html
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from temporal_sir.errors import InputError

_AMERICAN = {"ize": "ise", "izat": "isat", "izing": "ising"}
_INCUBATION = ("latent-period", "presymptomatic-period")
_FOR_REFF = ("r", "r0", "r-0", "rt", "re", "reproduction-number")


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


def joined(items: Iterable[str], word: str = "and") -> str:
    """``a``, ``a and b`` or ``a, b and c``."""
    *others, last = items
    return f"{', '.join(others)} {word} {last}" if others else last


def _as_keyword(name: str, value: object) -> str:
    if name == "model":  # in Python each model is a function
        return f"the model {value}"
    if name.startswith("repeat_"):  # in Python these are the arguments of a method
        return f"network.repeated({_as_keyword(name.removeprefix('repeat_'), value)})"
    return name if value is None else f"{name}={value!r}"


_spellings: list[Callable[[str, object], str]] = [_as_keyword]


def argument(name: str, value: object = None) -> str:
    """A Python argument, perhaps with a value, as the user would type it.

    In Python that is ``window='1h'``. The command turns it into ``--window 1h``: see :func:`spelled_by`.
    """
    return _spellings[-1](name, value)


@contextmanager
def spelled_by(spelling: Callable[[str, object], str]) -> Iterator[None]:
    """Within this block, :func:`argument` is written by ``spelling(name, value)``, on every thread."""
    _spellings.append(spelling)
    try:
        yield
    finally:
        _spellings.pop()


def as_html(sentences: Iterable[str], table: Any) -> str:
    """How a result looks in a notebook: sentences over the ends of a data frame. Users' text stays text."""
    paragraphs = "".join(f"<p>{html.escape(sentence)}</p>" for sentence in sentences)
    return f'<div class="tex2jax_ignore">{paragraphs}{table.to_html(index=False, max_rows=20)}</div>'


def british(word: str) -> str:
    """``realizations`` as ``realisations``, and ``immunize`` as ``immunise``."""
    for american, ours in _AMERICAN.items():
        word = word.replace(american, ours)
    return word


def nearest(word: object, known: Iterable[str]) -> str | None:
    """The known name that a mistyped or shortened word most likely stands for."""

    def plain(name: object) -> str:
        return british(str(name).casefold().replace("_", "-").strip("- "))

    names, typed = {plain(name): name for name in known}, plain(word)
    if typed in _FOR_REFF and "reff" in names:
        return names["reff"]
    begun = [name for name in names if len(typed) > 2 and f"-{typed}" in f"-{name}"]  # at any of its words
    close = difflib.get_close_matches(typed, begun or list(names), n=1, cutoff=0 if begun else 0.65)
    return names[close[0]] if close else None


def suggestion(word: object, known: Iterable[str]) -> str:
    """A sentence to add to an error, or nothing if no name is near."""
    known = list(known)
    parts = [name for name in known if name.replace("_", "-").strip("-") in _INCUBATION]
    if parts and "incubation" in str(word).casefold():
        return f" The incubation period is the sum of {' and '.join(parts)}: give those."
    name = nearest(word, known)
    return f" Did you mean {name!r}?" if name else ""


def one_of(name: str, value: object, choices: Sequence[str]) -> str:
    """The choice that a value names, in any case."""
    for choice in choices:
        if british(str(value).casefold()) == british(choice.casefold()):
            return choice
    raise InputError(
        f"{name} must be {joined(choices, 'or')}, not {quoted(value)}.{suggestion(value, choices)}"
    )


def method_name(method: str) -> str:
    """A way of choosing whom to immunise or watch, in plain words."""
    names = {
        "greedy": "our list",
        "degree": "most partners",
        "strength": "most contacts",
        "reff": "highest R_eff",
        "random": "at random",
    }
    return (
        f"{method.removeprefix('group ')} first" if method.startswith("group ") else names.get(method, method)
    )
