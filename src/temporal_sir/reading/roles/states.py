"""The words for states, and which columns of a table hold the IDs and the states."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from temporal_sir.errors import InputError
from temporal_sir.reading.roles.names import means
from temporal_sir.reading.table.cells import Column, Table
from temporal_sir.reading.table.words import plain

STATES = {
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
FLAGS = {
    word: flag
    for flag, words in {
        True: "1|1.0|true|t|yes|y|positive|pos|+|detected|confirmed|ja|oui|si|sí|wahr|vrai",
        False: "0|0.0|false|f|no|n|negative|neg|not detected|not a case|nein|non|falsch|faux",
    }.items()
    for word in words.split("|")
}
_STATE_NAME = re.compile(
    r"(observed|case|infection|disease|health|sir|final)?(state|status)|compartment|zustand|etat|estado"
)
_FLAG_NAME = re.compile(
    r"(is|was|ever|has|got|tested|test|pcr)?(infected|infection|case|positive|ill|sick|diseased|coloni[sz]ed|infiziert"
    r"|infecte|infectado)(flag|yn)?|(test|pcr)(result)?|(lab|swab)?result|casestatus"
)


def spelled(text: str) -> str:
    """In lower case, and without the code before a value label such as ``1. Yes``."""
    return " ".join(re.sub(r"^\d[.,:] (?=\D)", "", text).casefold().replace("_", " ").split())


def is_id(name: str) -> bool:
    return means(name, "id", "person", "partner") or plain(name) in ("recordid", "studyid")


def is_state(name: str) -> bool:
    return bool(_STATE_NAME.fullmatch(plain(name)) or _FLAG_NAME.fullmatch(plain(name)))


def state_columns(table: Table, find: Callable[[str], Any]) -> tuple[Column, Column]:
    """The columns of IDs and states: by the header, or else the only two there are."""
    columns = [column for column in table.columns if column.name or column.texts.any()]
    states = [column for column in columns if _STATE_NAME.fullmatch(plain(column.name))]
    flags = [
        c for c in columns if _FLAG_NAME.fullmatch(plain(c.name)) and c.mostly(lambda t: spelled(t) in FLAGS)
    ]
    if len(flags) == 1 and not any(column.mostly(lambda text: spelled(text) in STATES) for column in states):
        states = [_from_flags(flags[0], columns)]
    others = [column for column in columns if all(column.number != state.number for state in states)]
    ids = [column for column in others if is_id(column.name)] or (others if len(others) == 1 else [])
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
        return int(known.sum() + states.test(spelled(text) in STATES for text in states.texts).sum())

    return (second, first) if support(second, first) > support(first, second) else (first, second)


def _from_flags(infected: Column, columns: list[Column]) -> Column:
    """1 is a case and 0 is susceptible. A column that flags the recovered tells I from R."""
    flags = [FLAGS.get(spelled(text)) for text in infected.texts]
    words = [
        {True: "case", False: "S", None: text}[flag] for flag, text in zip(flags, infected.texts, strict=True)
    ]
    states = infected.rewritten(words)
    for column in columns:
        if plain(column.name) in ("recovered", "removed", "isrecovered") and column.mostly(
            lambda t: spelled(t) in FLAGS
        ):
            rows = states.texts[states.codes]
            rows[
                (rows == "case") & column.test(FLAGS.get(spelled(text)) is False for text in column.texts)
            ] = "I"
            rows[column.test(FLAGS.get(spelled(text)) for text in column.texts)] = "R"
            return replace(states, codes=np.arange(len(rows), dtype=np.int32)).rewritten(rows.tolist())
    return states
