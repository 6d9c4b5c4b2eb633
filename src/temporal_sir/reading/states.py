"""Reading the observed state of each individual."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.roles.states import FLAGS, STATES, is_id, is_state, spelled, state_columns
from temporal_sir.reading.table.cells import Column, Table, is_missing
from temporal_sir.reading.table.forms import is_date
from temporal_sir.reading.table.frames import from_frame
from temporal_sir.reading.table.ids import whole_number
from temporal_sir.reading.table.layout import Expectation
from temporal_sir.reading.table.numerals import is_numeral
from temporal_sir.reading.table.sources import Loader
from temporal_sir.wording import listed, quoted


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
    if _is_read(source, network):
        return dict(source)
    find = _id_finder(network)
    remarks = [] if remarks is None else remarks
    table = _table(source, find, remarks, sheet, encoding, delimiter)
    ids, states = state_columns(table, find)
    for column in table.columns:
        timed = column.mostly(is_date) or re.search("(?i)onset|date|time|day", column.name)
        if timed and column.number not in (ids.number, states.number) and column.texts.any():
            remarks.append(f"Only the states are used, and not the times in {column}.")
    lookalikes = {_loose(str(person)) for person in network.ids.tolist()}
    strangers: list[str] = []
    observed: dict[Any, str] = {}
    first_row: dict[Any, int] = {}
    for row, (text, word) in enumerate(zip(ids.texts[ids.codes], states.texts[states.codes], strict=True)):
        if spelled(word) not in STATES and not is_missing(word):
            raise InputError(
                f"{ids.places[row]}: {quoted(word)} is not a state. Write S, I, R, case (infected or "
                "recovered) or unknown."
                + " For 1 and 0, name the column infected."
                * (spelled(word) in FLAGS)
            )
        person, state = find(text), STATES.get(spelled(word))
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


def _is_read(source: object, network: ContactNetwork) -> bool:
    """Whether ``source`` is already what ``read_states`` returns."""
    if not isinstance(source, dict) or not source:
        return False
    ids, states = {(type(person), person) for person in network.ids.tolist()}, set(STATES.values())
    return all(
        (type(key), key) in ids and type(state) is str and state in states for key, state in source.items()
    )


def _loose(text: str) -> str:
    return text.casefold().lstrip("0")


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


def _table(
    source: object, find: Callable[[str], Any], remarks: list[str], sheet: Any, encoding: Any, delimiter: Any
) -> Table:
    if isinstance(source, Mapping | pd.Series):
        name = str(getattr(source, "name", ""))
        frame = pd.DataFrame(
            list(source.items()), columns=["id", name if is_state(name) else "state"], dtype=object
        )
        return from_frame(frame, "the states", numbered=True)
    if isinstance(source, pd.DataFrame) and source.shape[1] == 1 and "id" not in source.columns:
        source = source.rename_axis("id") if source.index.names == [None] else source
    expected = Expectation(
        row="an ID and a state",
        fields=2,
        is_value=lambda text: spelled(text) in STATES or find(text) is not None or is_numeral(text),
        is_name=lambda text: (is_id(text) and find(text) is None) or is_state(text),
        is_header=lambda header: any(map(is_id, header)) and any(map(is_state, header)),
        optional_last=True,
        sheet_flag="--states-sheet",
    )
    notes: list[str] = []
    table = Loader(expected, notes, None, sheet, encoding, delimiter).load(source)
    remarks += [note for note in notes if note.startswith("Read ")]
    return table


def _explain_stranger(text: str, ids: Column, find: Callable[[str], Any], network: ContactNetwork) -> str:
    if not text:
        return "the ID is missing."
    known = [str(person) for person in network.ids.tolist()]
    twins = [person for person in known if _loose(person) == _loose(text)]
    hint = f"It has {quoted(twins[0])}." if twins else f"Its IDs are {listed(known, 3)}."
    others = [quoted(other) for other in ids.texts if other != text and find(other) is None]
    also = f" Also not in it: {listed(others, 5)}." if others else ""
    return f"ID {quoted(text)} is not in the network, which holds only people with a contact. {hint}{also}"
