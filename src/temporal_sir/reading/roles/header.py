"""Roles from the names in a header: two people, or a person and a place."""

from __future__ import annotations

from itertools import combinations, pairwise

from temporal_sir.errors import InputError
from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.days import completed
from temporal_sir.reading.roles.guessing import looks_like_time, overlap, self_contacts
from temporal_sir.reading.roles.header_times import time_roles
from temporal_sir.reading.roles.names import named, places_in
from temporal_sir.reading.roles.spelling import ASK, as_columns_option, only, unused
from temporal_sir.reading.roles.switches import switch_in
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.reading.table.forms import is_date
from temporal_sir.reading.table.words import plain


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
        rest = [c for c in unused(columns, roles) if not names.has_own_role(c.name) and looks_like_time(c)]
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


def _people(rest: list[Column], roles: Roles, timed: bool) -> Roles:
    twins = {stem: [rest[k] for k in pair] for stem, pair in names.twins_in([c.name for c in rest]).items()}
    found = names.pair_in([column.name for column in rest])
    pair = [rest[k] for k in found] if found else []
    persons = [c for c in named(rest, "person") if plain(c.name) != "name"] or named(rest, "id", "person")
    persons = [column for column in persons if "id" in plain(column.name)] or persons
    partners = [
        column for column in named(rest, "partner") if column not in (*persons, *named(rest, "detail"))
    ]
    # Names such as patient and ward say less than two columns that hold the same people.
    if not pair and (same := _same_people(rest, persons)):
        pair = same if timed else []
    elif not pair and len(persons) == len(partners) == 1:
        pair = persons + partners if timed else []
    elif not pair and (stays := _stays(rest, persons or partners, roles)):
        return stays
    elif not pair and timed and len(rest) == 2 and not any(names.has_own_role(c.name) for c in rest):
        pair = rest
    if not pair:
        return {}
    people = {"i": pair[:1], "j": pair[1:]}
    groups = [both for stem, both in twins.items() if names.means(stem, "group") or stem in ("c", "s")]
    groups = [both for both in groups if both[0] not in pair]
    groups = [both for both in groups if "group" in both[0].name.lower()] or groups
    return people | ({"group_i": groups[0][:1], "group_j": groups[0][1:]} if groups else {})


def _same_people(rest: list[Column], persons: list[Column]) -> list[Column]:
    """The two columns that share most of their values, though hardly ever within a row."""
    persons = [column for column in persons if plain(column.name) != "name"]
    columns = [
        c for c in rest[:12] if len(c.texts) > 1 and not (names.means(c.name, "detail") or c.mostly(is_date))
    ]
    least = 0.2
    if persons and (places := places_in(rest)):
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
    premises = [c for c in named(rest, "premises") if c not in places and len(c.texts) > 1]
    return {"i": person, "place": premises + distinct}
