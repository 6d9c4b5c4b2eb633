"""From a table with its roles to events: who, with whom or where, and in which group."""

from functools import reduce

import numpy as np
import pandas as pd

from temporal_sir.arrays import Bools
from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.roles import names
from temporal_sir.reading.roles.options import as_argument, recast
from temporal_sir.reading.roles.switches import ups_in
from temporal_sir.reading.table.cells import Column, Roles, Table, is_missing
from temporal_sir.reading.table.ids import labels_of, no_one, placeholders, remark_on_lookalikes, restored
from temporal_sir.reading.table.numerals import to_numbers
from temporal_sir.reading.times.events import Events, from_switches
from temporal_sir.reading.times.timing import Timing
from temporal_sir.wording import argument, counted, listed, quoted


def with_everyone(table: Table, roles: Roles, remarks: list[str]) -> Bools:
    """The rows that name two people, or a person and a place. The others are reported."""
    people = [*roles["i"], *roles.get("j", [])]
    marks = no_one(people)
    absent = [(column, marks | no_one([column]) if len(people) > 2 else marks) for column in people]
    absent += [(column, set(filter(is_missing, column.texts))) for column in roles.get("place", [])]
    lacking = np.any([c.test(text in texts for text in c.texts) for c, texts in absent], axis=0)
    found = sorted({text or "empty" for column, texts in absent for text in texts.intersection(column.texts)})
    lack = f"no {'person or place' if 'place' in roles else 'partner'} ({listed(found)})"
    if lacking.all():
        raise InputError(f"{table.lines[0]}: this row and all others have {lack}.")
    if found:
        first = table.lines[int(lacking.argmax())]
        remarks.append(f"Left out {counted(int(lacking.sum()), 'row')} with {lack}, from {first}.")
    doubtful = {text for column in people for text in column.texts if is_missing(text)}
    for text in sorted(doubtful - marks - {*found, "#N/A"}):
        where = " and ".join(f"{c.number} != {text}" for c in people if text in c.texts)
        remarks.append(
            f"{text} is read as a person. If it means no one, {argument('where', where)} leaves it out."
        )
    return ~lacking


def events_of(
    table: Table, roles: Roles, timing: Timing, staff: bool, decimal: str | None, remarks: list[str]
) -> Events:
    """A row for each of the table's. With ``staff``, the second people have numbers of their own."""
    if "place" in roles:
        (first,), (second,) = (_joined([roles[role]], remarks) for role in ("i", "place"))
        second = second.rewritten([" ".join(text.split()) for text in second.texts])
        ids, i, j, places = first.texts.tolist(), first.codes, second.codes, second.texts.tolist()
        remark_on_lookalikes(places, "places", remarks)
    else:
        first, second = _joined([roles["i"], roles["j"]], remarks)
        seconds = "staff+" + second.texts if staff else second.texts
        codes, texts = pd.factorize(np.concatenate([first.texts, seconds]))
        recoded, ids, places = codes.astype(np.int32), texts.tolist(), []
        i, j = recoded[first.codes], recoded[len(first.texts) :][second.codes]
    limits.check(table.label, len(ids), limits.MAX_INDIVIDUALS, "individuals")
    weights = None
    for column in roles.get("w", []):
        numbers = to_numbers(column, decimal, remarks)
        others = as_argument({role: parts for role, parts in roles.items() if role != "w"}, table)
        problem = f"in {column} is not a number of 0 or more. If it holds no weights, {others} ignores it."
        column.refuse(~((numbers >= 0) & (numbers < 1e100)), f"the weight {{}} {problem}")
        weights = numbers[column.codes]
    return Events(table.label, ids, timing.start.times, timing.stop, i, j, weights, tuple(places))


def real_events(table: Table, roles: Roles, events: Events, remarks: list[str]) -> Events:
    """Without the rows of empty scans, and with ups and downs as intervals."""
    nobody = placeholders(events.ids)
    nowhere = placeholders(events.places) if events.stays else nobody
    empty = np.isin(events.i, nobody) | np.isin(events.j, nowhere)
    scans = f"with a negative ID ({listed([events.ids[k] for k in nobody])}), taken as empty scans"
    events = events.without(empty, scans if nobody else "in a negative place", remarks)
    if not events.stays:
        _remark_on_pairs(table, roles, events, remarks)
    for column in roles.get("event", []):
        events = from_switches(events, ups_in(column)[~empty], remarks)
    return events


def groups_of(table: Table, roles: Roles, events: Events, given: bool, remarks: list[str]) -> dict[str, str]:
    """Each ID's group. If the columns were not ``given`` and someone has two groups, there are none."""
    groups: dict[str, str] = {}
    sides = {role: ends for role, ends in (("group_i", events.i), ("group_j", events.j)) if role in roles}
    for role, people in sides.items():
        column = labels_of(roles[role])
        repeated = pd.Index(people.astype(np.int64) * len(column.texts) + column.codes).duplicated()
        for row in np.flatnonzero(~repeated).tolist():
            person, group = events.ids[people[row]], column.texts[column.codes[row]]
            if group and groups.setdefault(person, group) != group and not person.startswith("-"):
                plain = {name: parts for name, parts in roles.items() if name not in sides}
                joined = plain | {name[-1]: roles[name] + roles[name[-1]] for name in sides}
                problem = (
                    f"{column.lines[row]}: ID {quoted(person)} is in group {group} here but in "
                    f"{groups[person]} elsewhere. If IDs are numbered within each group, "
                    f"{as_argument(joined, table)} says so."
                )
                if given:
                    raise InputError(f"{problem} Otherwise {as_argument(plain, table)} ignores the groups.")
                if column.name or not group.isdigit():
                    remarks.append(f"{problem} The groups are not used.")
                return {}
    return groups


def _remark_on_pairs(table: Table, roles: Roles, events: Events, remarks: list[str]) -> None:
    """Say if the second column may hold places, or if a direction is lost."""
    first, second = (np.bincount(ends, minlength=len(events.ids)) > 0 for ends in (events.i, events.j))
    place, person = ("j", "i") if second.sum() <= first.sum() else ("i", "j")
    (one,), (other,) = roles["i"][-1:], roles["j"][-1:]
    fewer = min(first.sum(), second.sum())
    named = names.means(other.name, "staff") or (fewer < 2 and names.pairs([one, other]))
    # As places they would make a contact only if two people shared one.
    if not named and not (first & second).any() and len(np.unique(events.pair)) > fewer:
        stays = as_argument(recast(roles, "j", "place") | {"i": roles[person], "place": roles[place]}, table)
        remarks.append(
            f"No one is in both {one} and {other}, as with patients and staff. If {roles[place][-1]} holds "
            f"wards or groups, {stays} gives it the role place."
        )
    no = {"0", "0.0", "false", "no", "undirected"}
    directions = [c for c in names.named(table.columns, "direction") if not no >= {*map(str.lower, c.texts)}]
    undirected = any(column.texts[0].lower() == "undirected" for column in table.columns)
    directed = directions or (names.is_directed(one.name, other.name) and not undirected)
    if directed and not _is_mirrored(events):
        source = directions[0] if directions else f"{one} and {other}"
        remarks.append(f"Contacts transmit both ways: the direction in {source} is not used.")


def _is_mirrored(events: Events) -> bool:
    """Whether each contact is written in both directions."""
    rows = np.stack([events.pair, events.start])
    one, other = rows[:, events.i < events.j], rows[:, events.i > events.j]
    return one.shape == other.shape and np.array_equal(one[:, np.lexsort(one)], other[:, np.lexsort(other)])


def _joined(sides: list[list[Column]], remarks: list[str]) -> list[Column]:
    """Each side's parts as one column of IDs, such as A+1 for household A and member 1."""
    if len({len(parts) for parts in sides}) > 1:
        return [_joined([parts], remarks)[0] for parts in sides]
    cleaned = zip(*(restored(list(same), remarks) for same in zip(*sides, strict=True)), strict=True)
    return [reduce(Column.joined, parts) for parts in cleaned]
