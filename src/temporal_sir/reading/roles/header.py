"""Roles from the names in a header: two people, or a person and a place."""

from __future__ import annotations

import re
from itertools import combinations, pairwise

from temporal_sir.errors import InputError
from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.days import OTHER_DATE, completed
from temporal_sir.reading.roles.guessing import looks_like_time, overlap, self_contacts
from temporal_sir.reading.roles.header_times import time_roles
from temporal_sir.reading.roles.names import named, places_in
from temporal_sir.reading.roles.spelling import ASK, as_columns_option, only, unused
from temporal_sir.reading.roles.states import FLAGS
from temporal_sir.reading.roles.switches import switch_in
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.reading.table.forms import is_date
from temporal_sir.reading.table.words import plain

_ADMISSION = re.compile("(?i)adm|aufnahme|ingreso|opname|ricovero")
_VAGUE = ("tag", "device", "id", "name", "nom", "nombre")


def from_header(columns: list[Column], table: Table, unit: float | None) -> Roles | None:
    """The roles that the names of these columns show, or None if they leave the time or the people open."""
    columns = [column for column in columns if column.name]
    roles = time_roles(columns, unit)
    timed = bool(roles)
    if weights := only(named(columns, "w"), "w"):
        roles["w"] = weights
    if "t" in roles and (switch := switch_in(unused(columns, roles), "links")):
        roles["event"] = [switch]
    people = _people(unused(columns, roles), roles, timed)
    if not people:
        return None
    roles |= people
    if not timed:
        rest = _possible_times(unused(columns, roles))
        if len(rest) != 1:
            example = {"start": rest[:1], "end": rest[1:2]} if len(rest) == 2 else {}
            advice = f"For an interval, set {as_columns_option(roles | example)}." if example else ASK
            raise InputError(f"{table.label}: no column is clearly the time. {table.outline()} {advice}")
        roles["t"] = completed(rest, unused(columns, roles), unit)
    if "place" in roles:
        roles.pop("w", None)  # A patient's weight is no contact's.
        if "t" in roles and (switch := switch_in(unused(columns, roles), "stays")):
            roles["event"] = [switch]
    return roles


def _possible_times(columns: list[Column]) -> list[Column]:
    found = [c for c in columns if not names.has_own_role(c.name) and looks_like_time(c)]
    others = [column for column in found if not OTHER_DATE.search(column.name)]
    return others if len(others) == 1 and not named(found, "arrival", "departure") else found


def _people(rest: list[Column], roles: Roles, timed: bool) -> Roles:
    twins = {stem: [rest[k] for k in pair] for stem, pair in names.twins_in([c.name for c in rest]).items()}
    found = names.pair_in([column.name for column in rest])
    pair = [rest[k] for k in found] if found else []
    if not pair:
        rest = [column for column in rest if not column.mostly(_is_answer)]
        persons = _persons(rest)
        partners = [c for c in named(rest, "partner") if c not in (*persons, *named(rest, "detail"))]
        # A doctor beside an admission is in charge of the patient, and not with them throughout.
        if persons and places_in(rest) and any(_ADMISSION.search(c.name) for c in roles.get("start", [])):
            rest, partners = [column for column in rest if column not in partners], []
        pair = _unmarked_pair(rest, persons, partners, twins)
        if not pair and (stays := _stays(rest, persons or partners, roles)):
            return stays
        if not pair and len(rest) == 2 and not any(names.has_own_role(c.name) for c in rest):
            pair = rest
        pair = pair if timed or len(_possible_times([c for c in rest if c not in pair])) == 1 else []
    if not pair:
        return {}
    people = {"i": pair[:1], "j": pair[1:]}
    groups = [both for stem, both in twins.items() if names.means(stem, "group") or stem in ("c", "s")]
    groups = [both for both in groups if both[0] not in pair]
    groups = [both for both in groups if "group" in both[0].name.lower()] or groups
    return people | ({"group_i": groups[0][:1], "group_j": groups[0][1:]} if groups else {})


def _is_answer(text: str) -> bool:
    return len(text) > 1 and text.isalpha() and text.lower() in FLAGS


def _counts_rows(column: Column) -> bool:
    return column.texts.tolist() == [
        str(row + 1) for row in range(min(len(column.codes), len(column.texts) + 1))
    ]


def _is_vague(column: Column) -> bool:
    """Whether the column may as well describe the row as name a person."""
    return plain(column.name) in _VAGUE and (plain(column.name) != "id" or _counts_rows(column))


def _persons(rest: list[Column]) -> list[Column]:
    """The columns whose names most clearly stand for a person. Vague ones count more before a place."""
    for found in (named(rest, "person"), named(rest, "id")):
        if clear := [column for column in found if not _is_vague(column)]:
            return [column for column in clear if "id" in plain(column.name)] or clear
    return sorted(
        named(rest, "person", "id"), key=lambda c: (_follows_place(c, rest), _VAGUE.index(plain(c.name)))
    )


def _follows_place(column: Column, rest: list[Column]) -> bool:
    return any(place.number < column.number for place in places_in(rest))


def _unmarked_pair(
    rest: list[Column], persons: list[Column], partners: list[Column], twins: dict[str, list[Column]]
) -> list[Column]:
    """Two people whose columns have no names such as id1 and id2."""
    alike = [both for stem, both in twins.items() if not names.means(stem, "detail")]
    if (
        len(twins) == len(alike) == 1
        and not partners
        and all(map(_is_vague, persons))
        and not (persons and _follows_place(alike[0][0], rest))
    ):
        return alike[0]
    firsts = persons or [column for column in rest if plain(column.name) == "recordid"]  # as in REDCap
    if len(firsts) > 1 and len(partners) == 1:
        firsts = [max(firsts, key=lambda column: overlap(column, partners[0]))]
    by_name = firsts + partners if len(firsts) == len(partners) == 1 else []
    # Names such as patient and nurse say less than two long columns that hold the same people.
    if by_name and (len(by_name[0].codes) < 20 or overlap(*by_name)):
        return by_name
    return _same_people(rest, persons) or by_name


def _same_people(rest: list[Column], persons: list[Column]) -> list[Column]:
    """The two columns that share most of their values, though hardly ever within a row."""
    persons = [column for column in persons if not _is_vague(column)]
    columns = [
        c for c in rest[:12] if len(c.texts) > 1 and not (names.means(c.name, "detail") or c.mostly(is_date))
    ]
    columns = [c for c in columns if not (plain(c.name) == "id" and _counts_rows(c) and len(columns) > 2)]
    least = 0.2
    if named(rest, "person", "id") and (places := places_in(rest)):
        # In a list of stays, wards and admissions may be numbered from 1 just as patients are.
        keys = [c for c in columns if names.means(c.name, "key") or len(c.texts) == len(c.codes) > 3]
        people = named(columns, "person", "partner") + persons
        columns, least = [c for c in columns if c in people or c not in (*places, *keys)], 0.5
    shares = {
        pair: overlap(*pair)
        for pair in combinations(columns, 2)
        if (not persons or named(pair, "person", "id", "partner"))
        and self_contacts(*pair) <= len(pair[0].codes) / 20
    }
    return list(max((pair for pair in shares if shares[pair] >= least), key=shares.__getitem__, default=()))


def _stays(rest: list[Column], persons: list[Column], roles: Roles) -> Roles:
    """A person and a place, if no column may be a second person."""
    places = [column for column in places_in(rest) if column is not switch_in([column], "stays")]
    others = [column for column in rest if column not in places and not names.means(column.name, "detail")]
    person = (persons or (others if len(others) == 1 else []))[:1]
    if not person or not places or person[0] in places:
        return {}
    if any(names.is_directed(first.name, second.name) for first, second in pairwise(places)):
        if not persons:
            return {}
        raise InputError(
            f"{person[0].places.labels[0]}: these are moves from {places[0]} to {places[1]}. Write a row for "
            "each stay, with the columns patient, ward, start and end."
        )
    if not persons and plain(places[0].name) in plain(person[0].name):
        return {}  # such as farm and other_farm
    distinct: list[Column] = []
    for place in [column for column in places if len(column.texts) > 1] or places[:1]:
        if not any(len(c.texts) == len(place.texts) == len(c.joined(place, "\0").texts) for c in distinct):
            distinct.append(place)
    if len(distinct) > 1:
        example = {role: parts for role, parts in roles.items() if role != "w"} | {
            "i": person,
            "place": distinct[:1],
        }
        raise InputError(
            f"{person[0].places.labels[0]}: people may meet in {distinct[0]} or in {distinct[1]}. Choose "
            f"with {as_columns_option(example)}; join two columns with +."
        )
    # Ward 1 of one hospital is not ward 1 of another.
    premises = [c for c in named(rest, "premises") if c not in (*places, *person) and len(c.texts) > 1]
    return {"i": person, "place": premises + distinct}
