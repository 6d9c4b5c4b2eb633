"""A column that says whether a link goes up or down, or whether someone comes or goes."""

from __future__ import annotations

import numpy as np
import pandas as pd

from temporal_sir.reading.roles.names import means
from temporal_sir.reading.table.cells import Column, Mask
from temporal_sir.reading.table.words import words_in
from temporal_sir.wording import quoted

# Only the first kind is known by its contents alone: the others may also be a direction or a sign.
_WORDS = {
    "links": (
        "up on start started begin open opened connect connected add added create form formed linkup",
        "down off end ended stop stopped close closed disconnect disconnected remove removed delete "
        "dissolved linkdown",
    ),
    "stays": (
        "in enter entered entry arrive arrival admit admitted admission join checkin",
        "out exit exited leave left depart departure discharge discharged checkout",
    ),
    "codes": ("1 true yes +", "0 false no -"),
}


def switch_in(columns: list[Column], kind: str) -> Column | None:
    """The column that holds words for both up and down, and hardly anything else."""
    ups, downs = (set(words.split()) for words in _WORDS[kind])
    for column in columns:
        words = {_word(text) for text in column.texts[:10]}
        # A mask may be on or off, and a door open or closed.
        known = means(column.name, "event") or words == {"up", "down"} or kind == "stays"
        both = len(column.texts) < 10 and words & ups and words & downs
        if known and both and column.mostly(lambda text: _word(text) in ups | downs):
            return column
    return None


def switches_links(column: Column, i: Column, j: Column) -> bool:
    """A status, or a column with no name, describes its row unless the pairs that go down also go up."""
    words = [_word(text) for text in column.texts]
    if _word(column.name) not in ("", "status") or {"up", "down"} <= set(words):
        return True
    ups, downs = (column.test(word in side.split() for word in words) for side in _WORDS["links"])
    people = pd.factorize(np.concatenate([i.texts, j.texts]))[0]
    first, second = people[i.codes], people[len(i.texts) + j.codes]
    pair = pd.factorize(np.minimum(first, second) * len(people) + np.maximum(first, second))[0]
    rises, falls = np.bincount(pair, ups), np.bincount(pair, downs)
    closed = (rises > 0) & (np.abs(rises - falls) <= 1)
    return bool((ups | downs).mean() > 0.9 and closed[falls > 0].mean() > 0.6)


def goes_up(column: Column) -> Mask:
    ups, downs = ({word for words in _WORDS.values() for word in words[k].split()} for k in (0, 1))
    for position, text in enumerate(column.texts):
        if _word(text) not in ups | downs:
            raise column.error(
                position,
                f"{quoted(text)} in {column} is neither up nor down. Mend it, or leave such rows out with "
                f"the where option (such as --where '{column.number} != {text or 'X'}').",
            )
    return column.test(_word(text) in ups for text in column.texts)


def _word(text: str) -> str:
    return "".join(words_in(text)) if text[:1].isalpha() else text.removesuffix(".0")
