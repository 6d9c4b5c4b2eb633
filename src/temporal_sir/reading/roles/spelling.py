"""Roles as a user would write them, for remarks and for advice that works on this file."""

import re

from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import Column, Roles
from temporal_sir.wording import option

ROLES = ("date", "t", "start", "end", "duration", "i", "j", "place", "w", "group_i", "group_j", "event")
ASK = f"Name them with {option('columns', 't,i,j')}: roles by position, or header names as in t=time,i=a,j=b."


def as_columns_option(roles: Roles) -> str:
    """The option that gives these roles."""

    def key(column: Column) -> str:
        return column.name if re.fullmatch(r"[^\W\d][\w.]*", column.name) else str(column.number)

    entries = [f"{role}={'+'.join(map(key, roles[role]))}" for role in ROLES if role in roles]
    return option("columns", ",".join(entries))


def described(roles: Roles) -> str:
    return ", ".join(f"{role} is {' + '.join(map(str, roles[role]))}" for role in ROLES if role in roles)


def only(found: list[Column], role: str) -> list[Column]:
    if len(found) > 1:
        raise InputError(f"{found[0].places.labels[0]}: {found[0]} or {found[1]} may be {role}. {ASK}")
    return found


def unused(columns: list[Column], roles: Roles) -> list[Column]:
    used = {column.number for parts in roles.values() for column in parts}
    return [column for column in columns if column.number not in used]
