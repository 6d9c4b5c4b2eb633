"""Groups and factors, from names and tables to a value for each person in a network."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from temporal_sir.arrays import Bools, Floats
from temporal_sir.errors import InputError
from temporal_sir.network import ContactNetwork, text_of
from temporal_sir.wording import listed, quoted, suggestion

if TYPE_CHECKING:
    import pandas as pd

FACTORS = ("susceptibility", "infectiousness")
_LARGEST = 1e50  # a hazard times two factors must stay finite


def factor(kind: str, name: object, value: object) -> float:
    """Check the ``kind`` of factor, susceptibility or infectiousness, that was given for a group or ID."""
    if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
        raise InputError(
            f"the {kind} of {quoted(name)} must be a finite number of 0 or more, not {quoted(value)}"
        )
    return min(float(value), _LARGEST)


def checked_table(people: Any) -> pd.DataFrame:
    """Check a table of people. Gives a copy with ``id`` and ``group`` as text, and 1 for a missing factor."""
    import pandas as pd

    if not isinstance(people, pd.DataFrame) or "id" not in people or not {"group", *FACTORS} & set(people):
        raise InputError(
            "people must be a data frame with the column id and any of group, susceptibility and "
            "infectiousness. read_people makes one from a file or from another frame."
        )
    table = pd.DataFrame({"id": [text_of(label) for label in people["id"]]})
    if table["id"].duplicated().any():
        raise InputError(f"people lists ID {quoted(table['id'][table['id'].duplicated()].iloc[0])} twice")
    if "group" in people:
        table["group"] = ["" if pd.isna(group) else text_of(group) for group in people["group"]]
    for kind in FACTORS:
        if kind in people:
            rows = zip(table["id"], people[kind], strict=True)
            table[kind] = [1.0 if pd.isna(value) else factor(kind, name, value) for name, value in rows]
    return table


class People:
    """The people of a network with their groups and factors, and whom a name stands for.

    Attributes:
        groups: Each one's group, empty where unknown; None if neither names any.
        remarks: Who was left out, and how a name was understood.
    """

    def __init__(self, network: ContactNetwork, table: pd.DataFrame | None) -> None:
        self.network, self.table, self.groups = network, table, network.groups
        self.remarks: list[str] = []
        self.absent: set[str] = set()  # IDs and groups of the table that may have no contact
        if table is None:
            return
        present = table["id"].isin(network.record.position_of.keys())
        if not present.any():
            raise InputError(
                f"nobody in the table of people has a contact: IDs begin {listed(table['id'].tolist()[:3])}, "
                f"and in the network {listed([str(label) for label in network.ids[:3]])}"
            )
        self.table, self.rows = table[present], network.record.positions(table["id"][present])
        self.absent = {*table["id"][~present], *table.get("group", ())} - {""}
        if not present.all():
            names = listed(table["id"][~present].tolist())
            self.remarks.append(
                f"Left out, as they are listed among the people but have no contact: {names}."
            )
        if len(self.rows) < network.nodes:
            names = listed([str(label) for label in np.delete(network.ids, self.rows)])
            self.remarks.append(
                f"Not in the table of people, which so gives them no group or factor: {names}."
            )
        if "group" in table:
            self.groups = (
                np.full(network.nodes, "", object) if self.groups is None else self.groups.astype(object)
            )
            named = self.table["group"].to_numpy(object)
            self.groups[self.rows[named != ""]] = named[named != ""]

    def table_factors(self, kind: str) -> Floats | None:
        """Each person's factor of this kind in the table; None if all are 1."""
        values = np.ones(self.network.nodes)
        if self.table is not None and kind in self.table:
            values[self.rows] = self.table[kind]
        return None if (values == 1).all() else values

    def factors(self, kind: str, given: Mapping[Any, float]) -> tuple[Floats, Floats]:
        """The ``given`` factors by person, where an ID's beats its group's, and by place."""
        by_person, by_place, found = np.ones(self.network.nodes), np.ones(len(self.network.places)), []
        for name, value in given.items():
            if (place := self._place(name)) >= 0:
                by_place[place] *= value
            else:
                found.append((*self._find(kind, name), value))
        for _, positions, value in sorted(found, key=lambda entry: not entry[0]):
            by_person[positions] = value
        return by_person, by_place

    def named_or_placed(self, option: str, names: Iterable[Any]) -> tuple[Bools, Bools]:
        """Two masks: the people who have one of these IDs or groups, and the places that are named."""
        places = [self._place(name) for name in names]
        others = [name for name, place in zip(names, places, strict=True) if place < 0]
        return self.named(option, others), np.isin(np.arange(len(self.network.places)), places)

    def named(self, option: str, names: Iterable[Any]) -> Bools:
        """A mask of the people who have one of these IDs or groups, or end in one of these places."""
        chosen = np.zeros(self.network.nodes, dtype=bool)
        for name in names:
            chosen[self._find(option, name)[1]] = True
        return chosen

    def _place(self, name: object) -> int:
        """The position of the place that a name stands for, or −1. A group or an ID comes first."""
        text, places = text_of(name), self.network.places
        if text not in places or text in self.network.record.position_of:
            return -1
        return -1 if self.groups is not None and (self.groups == text).any() else places.index(text)

    def _find(self, option: str, name: object) -> tuple[bool, list[int]]:
        """Whether a name is a group's, and the positions that it stands for."""
        text, ids = text_of(name), self.network.record.position_of
        if text in ids and not isinstance(name, str):
            return False, [ids[text]]
        if self.groups is not None and text and (members := np.flatnonzero(self.groups == text).tolist()):
            if text in self.network.places or (text in ids and members != [ids[text]]):
                other = "an ID" if text in ids else "a place"
                self.remarks.append(
                    f"{option}: {quoted(text)} is both a group and {other}, and means the group."
                )
            return True, members
        if text in ids:
            return False, [ids[text]]
        if (place := self._place(name)) >= 0:
            return True, np.flatnonzero(self.network.presence.place_at() == place).tolist()
        if text in self.absent:
            self.remarks.append(f"{option}: {quoted(text)} is left out, having no contact.")
            return False, []
        groups = [] if self.groups is None else sorted(set(self.groups.tolist()) - {""})
        known = (
            f"The groups are {listed(groups)}"
            if groups
            else "There are no groups: give a table of people, or the columns group_i and group_j"
        )
        if places := list(self.network.places):
            known = f"The places are {listed(places)}" + f". {known}" * bool(groups)
        raise InputError(
            f"{option}: {quoted(text)} is neither a group nor an ID.{suggestion(text, groups + places)} "
            f"{known}. The IDs begin {listed([str(label) for label in self.network.ids[:3]])}."
        )
