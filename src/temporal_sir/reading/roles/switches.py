"""Columns that say whether a link goes up or down, or whether someone comes or goes."""

import numpy as np
import pandas as pd

from temporal_sir.arrays import Bools
from temporal_sir.reading.roles import names
from temporal_sir.reading.table.cells import Column, Roles
from temporal_sir.reading.table.words import words_in

# The words for up and for down. Codes may as well be a direction or a sign, so only ``columns`` chooses them.
_SWITCHES = {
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


def switch_in(columns: list[Column], kind: str, roles: Roles | None = None) -> list[Column]:
    """The column, if any, that says whether a link goes up or down, or whether someone comes or goes."""
    ups, downs = (set(words.split()) for words in _SWITCHES[kind])
    for column in (column for column in columns if len(column.texts) < 10):
        words = set(map(_word, column.texts))
        plainly = kind == "stays" or words == {"up", "down"}  # A mask may be on or off, and a door open.
        if words & ups and words & downs and column.mostly(lambda text: _word(text) in ups | downs):
            vague = _word(column.name) in ("", "status") and not {"up", "down"} <= words
            if plainly or (names.means(column.name, "event") and not (vague and _describes(column, roles))):
                return [column]
    return []


def ups_in(column: Column) -> Bools:
    """Which rows begin a link or a stay. The others must end one."""
    ups, downs = ({word for words in _SWITCHES.values() for word in words[k].split()} for k in (0, 1))
    words = list(map(_word, column.texts))
    column.refuse([word not in ups | downs for word in words], f"{{}} in {column} is neither up nor down.")
    return column.test(word in ups for word in words)


def _describes(column: Column, roles: Roles | None) -> bool:
    """Whether a status only describes its row: most pairs that go down never went up."""
    if roles is None:
        return False
    rows = pd.DataFrame(np.sort([roles[side][0].cells for side in "ij"], axis=0).T)
    rows["up"], rows["down"] = (
        column.test(_word(t) in side.split() for t in column.texts) for side in _SWITCHES["links"]
    )
    pairs = rows.groupby([0, 1]).sum().query("down > 0")
    return bool(((pairs["up"] > 0) & ((pairs["up"] - pairs["down"]).abs() <= 1)).mean() <= 0.6)


def _word(text: str) -> str:
    return "".join(words_in(text)) if text[:1].isalpha() else text.removesuffix(".0")
