"""The rule by which the columns of contacts and stays are chosen.

1. ``columns`` decides, if it is given.
2. Otherwise the header does. A reading is a time (``when``) with two people, or with a person and a place
   (``who``). The clearest names win. Contents only rule readings out, or settle what the names leave open.
3. With no usable header, contents choose among the few layouts of bare files (``bare``).
4. If several readings are left, or none, or one with ``doubts``, the user is asked.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

from temporal_sir.errors import InputError
from temporal_sir.reading.roles import bare, days, doubts, names, options, when, who
from temporal_sir.reading.roles.names import means, named
from temporal_sir.reading.roles.options import question, time_of, unused
from temporal_sir.reading.roles.switches import switch_in
from temporal_sir.reading.table.cells import Column, Roles, Table
from temporal_sir.reading.table.words import plain, scale_of


def choose_roles(
    table: Table, entries: list[str], unit: float | None, rest: list[Column]
) -> tuple[Roles, str]:
    """The roles, and whence they come. ``rest`` are the columns that ``where`` does not take care of."""
    if entries:
        roles = options.given_roles(table, entries, options.ROLES) or _listed(table, entries, unit)
        return options.checked(roles, table), "as given"
    (readings, is_clear), basis = _from_header(table, table.columns, unit), "from the header"
    if not is_clear and (guessed := _from_contents(table, unit)):
        readings, basis = guessed, "guessed from their contents"
    elif not (is_clear or len(readings) > 1):
        raise question(table, f"it is not clear which columns to read. {options.NEEDS}", readings)
    doubts.refuse_other_rows(table, readings)
    doubt = "" if len(readings) == 1 else "it is not clear which columns to read."
    choices: list[Roles] = []
    for roles in readings[:8]:
        if rival := doubts.rival_of(roles, unused(rest, roles), unit):
            doubt = doubt or rival[0]
            choices.append(rival[1])
        elif doubt:
            choices += doubts.as_places(roles)
        choices.append(roles)
    if doubt:
        raise question(table, doubt if choices else f"{doubt} {options.NEEDS}", choices)
    (roles,) = readings
    if "place" in roles and (absent := doubts.absences(unused(rest, roles))):
        raise InputError(f"{table.label}: {absent} With {options.as_argument(roles, table)} they stay in.")
    return options.in_order(roles), basis


def _from_header(table: Table, among: Sequence[Column], unit: float | None) -> tuple[list[Roles], bool]:
    """Every complete reading of the best rank, and whether the names say enough to be trusted."""
    columns = [column for column in among if column.name]
    # Numbers under from and to are people, unless the time is missing and the people are not.
    rest = [c for c in columns if not (plain(c.name) in ("from", "to") and c.form == "number")]
    if rest != columns and not when.times(rest, True) and any(map(who.are_named, who.people(rest, None))):
        rest = columns
    of_stays, of_contacts = when.times(rest, stay=True), when.times(rest, stay=False)
    times = of_stays + of_contacts or when.unnamed(columns)
    free = unused(columns, *times[:6], {"event": switch_in(columns, "stays")})
    leftmost = min(of_stays or times, key=lambda time: time_of(time)[0].number, default={})
    interval = leftmost if "start" in leftmost else None
    found = who.people(free, interval)
    are_named = any(map(who.are_named, found))
    if are_named and not times:
        choices = [
            column for column in unused(free, *found) if column.timed and not means(column.name, "detail")
        ]
        choices += [table.origin] if table.origin and days.days_of_files(table) else []
        doubt = f"no column is clearly the time. {options.NEEDS}"
        raise question(table, doubt, [{"t": [column]} | found[0] for column in choices])
    if table.origin and interval and not are_named:  # as with a sheet for each ward
        ward = replace(table.origin, name="ward", number=len(table.columns) + 1)
        stays = [r | {"place": [table.origin]} for r in who.people([*free, ward], interval) if "place" in r]
        if stays and (not found or named(stays[0]["i"], "person")):
            raise question(table, f"{table.origin} may be the place.", [interval | r for r in stays + found])
    readings = [
        reading
        for people in found
        for time in (of_stays if "place" in people else of_contacts) or times
        for reading in _completed(time | people, columns, unit)
    ]
    return readings, bool(of_stays) or len(times) == 1 or are_named


def _from_contents(table: Table, unit: float | None) -> list[Roles]:
    """The readings of a bare file, or of the columns whose names say nothing against them."""
    columns = list(table.columns)
    if len(columns) > 3 and any(table.names):
        columns = [column for column in columns if column.name]  # not the row numbers of pandas and R
    free = [column for column in columns if not means(column.name, *names.NOT_PEOPLE, "other date")]
    if len(free) > 3 and (switch := switch_in(free, "links")):
        keywords = [c for c in free if len(c.texts) == 1 and not c.timed]  # such as CONN
        free = [column for column in free if column not in switch + keywords[: len(free) - 4]]
    found = [r for r in bare.readings(free) if not means(r["t"][-1].name, *names.PERSONS, "partner", "key")]
    if len(found) != 1:
        return bare.intervals(free) + found
    return _completed(bare.checked(table, found[0], free), columns, unit)


def _completed(roles: Roles, columns: list[Column], unit: float | None) -> list[Roles]:
    """A reading with what the other columns add: a day, weights, groups, or ups and downs."""
    stay = "place" in roles
    rest, weights = unused(columns, roles), []
    if "t" in roles and (switch := switch_in(rest, "stays" if stay else "links", roles)):
        roles = roles | {"event": switch}
    if not stay:  # A patient's weight is no contact's.
        weights = [{"w": [column]} for column in named(rest, "w") if column.form == "number"]
        twins = names.twins(rest)
        groups = [twins[stem] for stem in twins if means(stem, "group") or stem in ("c", "s")]
        for a, b in sorted(groups, key=lambda two: "group" not in two[0].name.lower())[:1]:
            roles = roles | {"group_i": [a], "group_j": [b]}
    role = "t" if "t" in roles else "start"
    readings = []
    for time, weight in product(days.completed(roles[role], rest, unit), weights or [{}]):
        reading = roles | weight | {role: time}
        if "end" in roles and time[-1] is not roles[role][-1]:
            reading[role] = roles[role]  # A date with a clock of its own is no day for the ends.
        elif len(roles.get("end", [])) == 1 and roles["end"][0].form != "date":
            reading["end"] = time[:-1] + roles["end"]
        readings.append(reading)
    return readings


def _listed(table: Table, entries: list[str], unit: float | None) -> Roles:
    """Roles for columns that the user listed: by what their names or contents show, else as t, i, j, w."""
    found = [options.find_columns(table, entry) for entry in entries]
    chosen = [column for parts in found for column in parts]
    readings: list[Roles] = []
    is_clear = False
    with suppress(InputError):
        if len(chosen) == len(found):
            readings, is_clear = _from_header(table, chosen, unit)
    if not (readings and is_clear):
        readings = bare.readings(chosen) if len(chosen) == 3 else []
    roles = readings[0] if len(readings) == 1 else dict(zip("tij", found, strict=False))
    if len(rest := unused(chosen, roles)) > 1 or (rest and "w" in roles):
        raise question(table, f"the role of {rest[-1]} is not clear.", [])
    return roles | {"date" if scale_of(c.name) == "day" or means(c.name, "date") else "w": [c] for c in rest}
