"""Reading the observed state of each individual."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.roles.names import means
from temporal_sir.reading.table.cells import Column, Table, is_missing
from temporal_sir.reading.table.forms import is_date
from temporal_sir.reading.table.frames import from_frame
from temporal_sir.reading.table.ids import whole_number
from temporal_sir.reading.table.layout import Expectation
from temporal_sir.reading.table.numerals import is_numeral
from temporal_sir.reading.table.sources import Loader
from temporal_sir.reading.table.words import plain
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
_FLAGS = {
    **dict.fromkeys(
        [
            "1",
            "1.0",
            "true",
            "t",
            "yes",
            "y",
            "positive",
            "pos",
            "+",
            "ja",
            "oui",
            "si",
            "sí",
            "wahr",
            "vrai",
        ],
        True,
    ),
    **dict.fromkeys(
        ["0", "0.0", "false", "f", "no", "n", "negative", "neg", "nein", "non", "falsch", "faux"], False
    ),
}
_STATE_NAME = re.compile(
    r"(observed|infection|disease|health|sir|final)?(state|status)|compartment|zustand|etat|estado"
)
_FLAG_NAME = re.compile(
    r"(is|was|ever|has|got|tested|test|pcr)?(infected|infection|case|positive|ill|sick|diseased|coloni[sz]ed|infiziert"
    r"|infecte|infectado)(flag|yn)?|(test|pcr)(result)?"
)


@forgiving
def read_states(
    source: Any,
    network: ContactNetwork,
    *,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    remarks: list[str] | None = None,
) -> dict[Any, str]:
    """Read observed states, as a dict from the network's IDs to ``"S"``, ``"I"``, ``"R"`` or ``"case"``.

    A case is infected or recovered. People who are not listed, or whose state is empty, ``unknown`` or ``?``,
    are unobserved and left out.

    Args:
        source: Any table that :func:`read_contacts` takes, with the columns ``id`` and either ``state`` or
            ``infected`` (1 or 0); or a Series or mapping by ID.
        network: The network that the IDs belong to.
        sheet: As for :func:`read_contacts`, like ``encoding`` and ``delimiter``.
        remarks: A list, to which whatever is left out or not used is added.

    Raises:
        InputError: A state is not understood, a case is not in the network, or someone has two states.
    """
    find = _id_finder(network)
    remarks = [] if remarks is None else remarks
    table = _table(source, find, remarks, sheet, encoding, delimiter)
    ids, states = _columns(table, find)
    for column in table.columns:
        timed = column.mostly(is_date) or re.search("(?i)onset|date|time|day", column.name)
        if timed and column.number not in (ids.number, states.number) and column.texts.any():
            remarks.append(f"Only the states are used, and not the times in {column}.")
    lookalikes = {_loose(str(person)) for person in network.ids.tolist()}
    strangers: list[str] = []
    observed: dict[Any, str] = {}
    first_row: dict[Any, int] = {}
    for row, (text, word) in enumerate(zip(ids.texts[ids.codes], states.texts[states.codes], strict=True)):
        if _word(word) not in _STATES and not is_missing(word):
            raise InputError(
                f"{ids.places[row]}: {quoted(word)} is not a state. Write S, I, R, case (infected or "
                "recovered) or unknown." + " For 1 and 0, name the column infected." * (_word(word) in _FLAGS)
            )
        person, state = find(text), _STATES.get(_word(word))
        if person is None and text and state in ("S", None) and _loose(text) not in lookalikes:
            strangers.append(text)
            continue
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
    if strangers and not observed:
        raise InputError(f"{table.label}: {_explain_stranger(strangers[0], ids, find, network)}")
    if strangers:
        remarks.append(f"Left out those who are no cases and have no contact: {listed(strangers, 5)}.")
    return observed


def _loose(text: str) -> str:
    return text.casefold().lstrip("0")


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


def _is_id(name: str) -> bool:
    return means(name, "id", "person", "partner")


def _is_state(name: str) -> bool:
    return bool(_STATE_NAME.fullmatch(plain(name)) or _FLAG_NAME.fullmatch(plain(name)))


def _table(
    source: object, find: Callable[[str], Any], remarks: list[str], sheet: Any, encoding: Any, delimiter: Any
) -> Table:
    if isinstance(source, Mapping | pd.Series):
        name = str(getattr(source, "name", ""))
        frame = pd.DataFrame(
            list(source.items()), columns=["id", name if _is_state(name) else "state"], dtype=object
        )
        return from_frame(frame, "the states", numbered=True)
    if isinstance(source, pd.DataFrame) and source.shape[1] == 1 and "id" not in source.columns:
        source = source.rename_axis("id") if source.index.names == [None] else source
    expected = Expectation(
        row="an ID and a state",
        fields=2,
        is_value=lambda text: _word(text) in _STATES or find(text) is not None or is_numeral(text),
        is_name=lambda text: (_is_id(text) and find(text) is None) or _is_state(text),
        is_header=lambda header: any(map(_is_id, header)) and any(map(_is_state, header)),
        optional_last=True,
        sheet_option="states_sheet",
    )
    notes: list[str] = []
    table = Loader(expected, notes, None, sheet, encoding, delimiter).load(source)
    remarks += [note for note in notes if note.startswith("Read ")]
    return table


def _from_flags(infected: Column, columns: list[Column]) -> Column:
    """1 is a case and 0 is susceptible. A column that flags the recovered tells I from R."""
    flags = [_FLAGS.get(_word(text)) for text in infected.texts]
    words = [
        {True: "case", False: "S", None: text}[flag] for flag, text in zip(flags, infected.texts, strict=True)
    ]
    states = infected.rewritten(words)
    for column in columns:
        if plain(column.name) in ("recovered", "removed", "isrecovered") and column.mostly(
            lambda t: _word(t) in _FLAGS
        ):
            rows = states.texts[states.codes]
            rows[
                (rows == "case") & column.test(_FLAGS.get(_word(text)) is False for text in column.texts)
            ] = "I"
            rows[column.test(_FLAGS.get(_word(text)) for text in column.texts)] = "R"
            return replace(states, codes=np.arange(len(rows), dtype=np.int32)).rewritten(rows.tolist())
    return states


def _columns(table: Table, find: Callable[[str], Any]) -> tuple[Column, Column]:
    """The columns of IDs and states: by the header, or else the only two there are."""
    columns = [column for column in table.columns if column.name or column.texts.any()]
    states = [column for column in columns if _STATE_NAME.fullmatch(plain(column.name))]
    flags = [
        c for c in columns if _FLAG_NAME.fullmatch(plain(c.name)) and c.mostly(lambda t: _word(t) in _FLAGS)
    ]
    if len(flags) == 1 and not any(column.mostly(lambda text: _word(text) in _STATES) for column in states):
        states = [_from_flags(flags[0], columns)]
    others = [column for column in columns if all(column.number != state.number for state in states)]
    ids = [column for column in others if _is_id(column.name)] or (others if len(others) == 1 else [])
    if len(ids) > 1:  # such as a name beside a number
        known = [int(column.test(find(text) is not None for text in column.texts).sum()) for column in ids]
        ids = [c for c in ids if plain(c.name) == "id"] or [ids[known.index(max(known))]]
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
    twins = [person for person in known if _loose(person) == _loose(text)]
    hint = f"It has {quoted(twins[0])}." if twins else f"Its IDs are {listed(known, 3)}."
    others = [quoted(other) for other in ids.texts if other != text and find(other) is None]
    also = f" Also not in it: {listed(others, 5)}." if others else ""
    return f"ID {quoted(text)} is not in the network, which holds only people with a contact. {hint}{also}"
