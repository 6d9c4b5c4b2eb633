"""Reading the observed state of each individual."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.lists import Finder, person_finder, read_list
from temporal_sir.reading.table.cells import Column, is_missing
from temporal_sir.reading.table.words import YES_OR_NO, plain
from temporal_sir.wording import argument, listed, quoted

STATES = {
    word: state
    for state, words in {
        "S": "s|sus|susceptible|healthy|uninfected|not infected|never infected|sain|empfänglich|gesund|sano",
        "I": "i|inf|infected|infectious|infective|infecté|infectieux|infiziert|infektiös|infectado",
        "R": "r|rec|recovered|removed|guéri|rétabli|genesen|recuperado",
        "case": "case|ever infected|infected or recovered|i or r|i/r|i+r|ir",
        None: "unobserved|pending|inconclusive|indeterminate|invalid|not tested|not done",
    }.items()
    for word in words.split("|")
}
RESULTS = (
    YES_OR_NO
    | dict.fromkeys(("positive", "pos", "+", "detected", "confirmed", "positiv", "positif", "positivo"), True)
    | dict.fromkeys(
        ("negative", "neg", "not detected", "not a case", "negativ", "négatif", "negativo"), False
    )
)
_STATE = "(observed|case|infection|disease|health|sir|final)?(state|status)|compartment|zustand|etat|estado"
_RESULT = (
    "(is|was|ever|has|got|tested|test|pcr)?(infected|infection|case|positive|ill|sick|diseased|coloni[sz]ed"
    "|infiziert|infecte|infectado)(flag|yn)?|(test|pcr)(result)?|(lab|swab|covid|flu)?(result|resultat|resultado)|casestatus"
    "|(test)?ergebnis|befund"
)
_NAMES = {
    "state": [_STATE, _RESULT],
    "recovered": ["(is)?recovered|removed"],
    "dates": [".*(onset|date|datum|time|day).*"],
}
_SEVERAL = "Of a person's several results, a positive makes a case."


@forgiving
def read_states(
    source: Any,
    network: ContactNetwork,
    *,
    columns: str | Sequence[str | int | None] | Mapping[str, Any] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    remarks: list[str] | None = None,
) -> dict[Any, str]:
    """Read who was seen to be susceptible, infected or recovered.

    Args:
        source: Any table that :func:`read_contacts` takes, with the columns ``id`` and either ``state`` or
            ``infected`` (1 or 0); or a Series or mapping by ID. Of several results, a positive makes a case.
        network: The network that the IDs belong to.
        columns: The roles ``id`` and ``state``, by position or as in ``"id=mrn,state=pcr"``.
        sheet, encoding, delimiter: As for :func:`read_contacts`.
        remarks: A list, to which whatever is left out or not used is added.

    Returns:
        A dict from the network's IDs to ``"S"``, ``"I"``, ``"R"`` or ``"case"``, which is I or R. People who
        are not listed, or whose state is empty, ``unknown`` or ``?``, are unobserved and left out.

    Raises:
        InputError: A state is not understood, a case is not in the network, or someone has two states.

    Example:
        >>> import pandas as pd
        >>> network = ts.read_contacts(pd.DataFrame({"t": [0, 20], "i": ["a", "b"], "j": ["b", "c"]}))
        >>> ts.read_states({"a": "recovered", "b": "unknown", "c": "S"}, network)
        {'a': 'R', 'c': 'S'}
    """
    if _is_read(source, network):
        return dict(source)
    remarks = [] if remarks is None else remarks
    fits = {"state": _holds_states, "recovered": lambda column: False, "dates": lambda column: False}
    options: dict[str, Any] = {"sheet": sheet, "encoding": encoding, "delimiter": delimiter}
    table = _as_table(source)
    found = read_list(table, _NAMES, remarks, network=network, fits=fits, columns=columns, **options)
    ids, find = found["id"], person_finder(network)
    label = ids.lines.labels[0]
    if "state" not in found:
        raise InputError(
            f"{label}: it needs two columns named id and state, or {argument('columns')} to choose."
        )
    if "dates" in found:
        remarks.append(f"The dates in {found['dates']} are not used here. To use them, see investigate.")
    results = _is_named_result(found["state"]) or (columns is not None and found["state"].mostly(_is_result))
    lookalikes = {loose_id(str(person)) for person in network.ids.tolist()}
    strangers: list[str] = []
    observed: dict[Any, tuple[str, int]] = {}
    for row, (text, state) in enumerate(zip(ids.cells, _states(found, results), strict=True)):
        person = find(text)
        if person is None and text and state in ("S", None) and loose_id(text) not in lookalikes:
            strangers.append(text)
        elif person is None:
            raise InputError(f"{ids.lines[row]}: {_explain_stranger(text, ids, find, network)}")
        elif state and (before := observed.setdefault(person, (state, row)))[0] != state:
            if not (results and "S" in (state, before[0])):
                raise InputError(
                    f"{ids.lines[row]}: ID {quoted(text)} is {state} here but {before[0]} at "
                    f"{ids.lines.noun} {ids.lines.line[before[1]]}. Give each person one row."
                )
            observed[person] = before if state == "S" else (state, row)
            if _SEVERAL not in remarks:
                remarks.append(_SEVERAL)
    if strangers and not observed:
        raise InputError(f"{label}: {_explain_stranger(strangers[0], ids, find, network)}")
    if strangers:
        remarks.append(f"Left out those who are no cases and have no contact: {listed(strangers, 5)}.")
    return {person: state for person, (state, _) in observed.items()}


def spelled(text: str) -> str:
    """In lower case, and without the code before a value label such as ``1. Yes``."""
    return " ".join(re.sub(r"^\d[.,:] (?=\D)", "", text).casefold().replace("_", " ").split())


def _is_result(text: str) -> bool:
    return spelled(text) in RESULTS


def _is_named_result(column: Column) -> bool:
    return bool(re.fullmatch(_RESULT, plain(column.name))) and column.mostly(_is_result)


def _holds_states(column: Column) -> bool:
    return not column.name or _is_named_result(column) or column.mostly(lambda text: spelled(text) in STATES)


def _states(found: dict[str, Column], results: bool) -> list[str | None]:
    """Each row's state. A positive result is a case, and a column that flags the recovered tells I from R."""
    column = found["state"]
    meanings = STATES | {word: "case" if flag else "S" for word, flag in RESULTS.items() if results}
    column.refuse(
        (spelled(text) not in meanings and not is_missing(text) for text in column.texts),
        "{} is not a state. Write S, I, R, case (infected or recovered) or unknown."
        + " For 1 and 0, name the column infected." * column.mostly(_is_result),
    )
    states = np.array([meanings.get(spelled(text)) for text in column.texts], dtype=object)[column.codes]
    if results and "recovered" in found:
        flags = [RESULTS.get(spelled(text)) for text in found["recovered"].texts]
        states[(states == "case") & found["recovered"].test(flag is False for flag in flags)] = "I"
        states[found["recovered"].test(flags)] = "R"
    return list(states)


def _is_read(source: object, network: ContactNetwork) -> bool:
    """Whether ``source`` is already what ``read_states`` returns."""
    if not isinstance(source, dict) or not source:
        return False
    ids, states = {(type(person), person) for person in network.ids.tolist()}, set(STATES.values())
    return all(
        (type(key), key) in ids and type(state) is str and state in states for key, state in source.items()
    )


def _as_table(source: Any) -> Any:
    """A mapping, or states that are indexed by ID, as a frame of two columns."""
    if isinstance(source, Mapping | pd.Series):
        name = str(getattr(source, "name", ""))
        name = name if re.fullmatch(_RESULT, plain(name)) else "state"
        return pd.DataFrame(list(source.items()), range(1, len(source) + 1), ["id", name], dtype=object)
    if isinstance(source, pd.DataFrame) and source.shape[1] == 1 and source.index.names == [None]:
        return source if "id" in source.columns else source.rename_axis("id")
    return source


def loose_id(text: str) -> str:
    """An ID without its case and leading zeros, so that IDs which look alike are equal."""
    return text.casefold().lstrip("0")


def _explain_stranger(text: str, ids: Column, find: Finder, network: ContactNetwork) -> str:
    if not text:
        return "the ID is missing. Correct or remove the row."
    known = [str(person) for person in network.ids.tolist()]
    twins = [person for person in known if loose_id(person) == loose_id(text)]
    hint = f"It has {quoted(twins[0])}." if twins else f"Its IDs are {listed(known, 3)}."
    others = [quoted(other) for other in ids.texts if other != text and find(other) is None]
    also = f" Also not in it: {listed(others, 5)}." if others else ""
    return f"ID {quoted(text)} is not in the network, which holds only people with a contact. {hint}{also}"
