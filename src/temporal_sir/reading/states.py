"""Reading the observed state of each individual."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.roles.individuals import whole_number
from temporal_sir.reading.table.cells import Column, Table
from temporal_sir.reading.table.frames import from_frame
from temporal_sir.reading.table.layout import Expectation
from temporal_sir.reading.table.numerals import is_numeral
from temporal_sir.reading.table.sources import load_table
from temporal_sir.wording import listed, quoted

_STATES = {
    word: state
    for state, words in {
        "S": "s|sus|susceptible|healthy|uninfected|not infected|never infected",
        "I": "i|inf|infected|infectious|infective",
        "R": "r|rec|recovered|removed",
        "case": "case|ever infected|infected or recovered|i or r|i/r|i+r|ir",
        None: "|?|-|unknown|unobserved|missing|na|n/a|#n/a|nan|none|null",
    }.items()
    for word in words.split("|")
}
_ID_NAME = re.compile(r"(node|person|individual|participant|patient|user|tag|case)? ?(id)?|name")
_STATE_NAME = re.compile(r"(observed|infection|disease|health|sir)? ?(state|status)|compartment")


def read_states(
    source: str | os.PathLike[str] | pd.DataFrame | pd.Series[Any] | Mapping[Any, Any],
    network: ContactNetwork,
    *,
    encoding: str | None = None,
    delimiter: str | None = None,
) -> dict[Any, str]:
    """Read observed states, as a dict from the network's IDs to ``"S"``, ``"I"``, ``"R"`` or ``"case"``.

    A case is infected or recovered. People who are not listed, or whose state is empty, ``unknown`` or ``?``,
    are unobserved and left out.

    Args:
        source: A file or DataFrame with the columns ``id`` and ``state``, or a Series or mapping by ID.
        network: The network that the IDs belong to.
        encoding: As for :func:`read_contacts`.
        delimiter: As for :func:`read_contacts`.

    Raises:
        InputError: A state is not understood, an ID is not in the network, or someone has two states.
    """
    find = _id_finder(network)
    ids, states = _columns(_table(source, find, encoding, delimiter), find)
    observed: dict[Any, str] = {}
    first_row: dict[Any, int] = {}
    for row, (text, word) in enumerate(zip(ids.texts[ids.codes], states.texts[states.codes], strict=True)):
        if _word(word) not in _STATES:
            raise InputError(
                f"{ids.places[row]}: {quoted(word)} is not a state. Write S, I, R, case (infected or "
                "recovered) or unknown."
            )
        person, state = find(text), _STATES[_word(word)]
        if person is None:
            raise InputError(f"{ids.places[row]}: {_explain_stranger(text, ids, find, network)}")
        if state is None:
            continue
        if observed.setdefault(person, state) != state:
            raise InputError(
                f"{ids.places[row]}: ID {quoted(text)} is {state} here but {observed[person]} at "
                f"{ids.places.noun} {ids.places.line[first_row[person]]}."
            )
        first_row.setdefault(person, row)
    return observed


def _word(text: str) -> str:
    return " ".join(text.casefold().replace("_", " ").split())


def _id_finder(network: ContactNetwork) -> Callable[[str], Any]:
    """A function from an ID's text to the network's own ID, or to None."""
    exact = {str(person): person for person in network.ids.tolist()}
    # macOS writes an accented letter as two code points where other systems write one.
    composed = {unicodedata.normalize("NFC", text): person for text, person in exact.items()}

    def find(text: str) -> Any:
        if text in exact:
            return exact[text]
        return composed.get(whole_number(text) or unicodedata.normalize("NFC", text))

    return find


def _table(source: object, find: Callable[[str], Any], encoding: str | None, delimiter: str | None) -> Table:
    if isinstance(source, Mapping | pd.Series):
        frame = pd.DataFrame(list(source.items()), columns=["id", "state"], dtype=object)
        return from_frame(frame.set_axis(range(1, len(frame) + 1)), "the states")
    if isinstance(source, pd.DataFrame) and source.shape[1] == 1 and "id" not in source.columns:
        source = source.rename_axis("id") if source.index.names == [None] else source
    expected = Expectation(
        row="an ID and a state",
        fields=2,
        is_value=lambda text: _word(text) in _STATES or find(text) is not None or is_numeral(text),
        is_name=lambda text: bool(
            text and (_ID_NAME.fullmatch(_word(text)) or _STATE_NAME.fullmatch(_word(text)))
        ),
        optional_last=True,
    )
    return load_table(source, expected, [], encoding=encoding, delimiter=delimiter)


def _columns(table: Table, find: Callable[[str], Any]) -> tuple[Column, Column]:
    """The columns of IDs and states: by the header, or else the only two there are."""
    columns = [column for column in table.columns if column.name or column.texts.any()]
    ids = [column for column in columns if column.name and _ID_NAME.fullmatch(_word(column.name))]
    ids = [column for column in ids if _word(column.name) == "id"] or ids
    states = [column for column in columns if _STATE_NAME.fullmatch(_word(column.name))]
    if len(ids) == len(states) == 1:
        return ids[0], states[0]
    if len(columns) != 2:
        raise InputError(f"{table.label}: it needs two columns named id and state. {table.outline()}")
    first, second = columns

    def support(ids: Column, states: Column) -> int:
        known = ids.test(find(text) is not None for text in ids.texts)
        return int(known.sum() + states.test(_word(text) in _STATES for text in states.texts).sum())

    return (second, first) if support(second, first) > support(first, second) else (first, second)


def _explain_stranger(text: str, ids: Column, find: Callable[[str], Any], network: ContactNetwork) -> str:
    if not text:
        return "the ID is missing."
    known = [str(person) for person in network.ids.tolist()]
    twins = [person for person in known if person.casefold().lstrip("0") == text.casefold().lstrip("0")]
    hint = f"It has {quoted(twins[0])}." if twins else f"Its IDs are {listed(known, 3)}."
    others = [quoted(other) for other in ids.texts if other != text and find(other) is None]
    also = f" Also not in it: {listed(others, 5)}." if others else ""
    return f"ID {quoted(text)} is not in the network, which holds only people with a contact. {hint}{also}"
