"""Dates as text, turned into microseconds."""

import re
from collections.abc import Collection
from contextlib import suppress
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import Column
from temporal_sir.reading.table.values import COMPACT_DATE, hour_in, match_date, month_in
from temporal_sir.reading.times.units import DAY, SECOND, Times
from temporal_sir.wording import argument, one_of, quoted

_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]([01]\d|2[0-3]):\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d(:?\d\d)?)?)?")
_ZONED = re.compile(r":\d\d(?:\.\d+)?(?:Z|([-+])(\d\d):?(\d\d)?)$")
ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_HOURS = {
    name: hours
    for hours, names in {
        -10: "HST", -9: "AKST", -8: "PST AKDT", -7: "MST PDT", -6: "MDT", -5: "EST CDT", -4: "EDT",
        -3: "BRT ADT", 0: "UTC GMT WET", 1: "CET MEZ MET WEST BST WAT", 2: "CEST MESZ MEST EET SAST CAT",
        3: "EEST MSK EAT", 7: "ICT WIB", 8: "HKT SGT AWST", 9: "JST KST", 9.5: "ACST", 10: "AEST",
        10.5: "ACDT", 11: "AEDT", 12: "NZST", 13: "NZDT",
    }.items()
    for name in names.split()
}  # fmt: skip
# These stand for several zones, and are settled by the name that the other half of the year has.
_BESIDE = {("CST", "CDT"): -6, ("IST", "GMT"): 1, ("AST", "ADT"): -4}


class UnknownOrder(InputError):
    """Dates that may have the day or the month first."""


def checked_order(value: object) -> str | None:
    """The ``date_order`` option as dmy, mdy or ymd."""
    if value is None:
        return None
    spellings = {name.replace(" ", ""): order for order, name in ORDERS.items()}
    text = re.sub("[-_ ]", "", str(value).lower())
    return one_of(argument("date_order"), spellings.get(text, text), [*ORDERS])


def to_microseconds(column: Column, order: str | None, remarks: list[str]) -> tuple[Times, Times | None]:
    """The Unix time of each of the column's texts, and its offset from UTC if they have time zones."""
    texts = column.texts.tolist()
    others = {k: match_date(text) for k, text in enumerate(texts) if not _ISO.fullmatch(text)}
    matches = {position: match for position, match in others.items() if match}
    order = order or _infer_order(column, matches, remarks)
    for position, match in others.items():
        texts[position] = _as_iso(match, order) if match else _compact_as_iso(texts[position])
    _add_named_zones(column, texts, matches, remarks)
    moments = pd.to_datetime(pd.Index(texts, dtype=object), format="ISO8601", utc=True, errors="coerce")
    hint = f" If others are like it, check {argument('date_order')} too." if matches else ""
    column.refuse(moments.isna(), f"{{}} in {column} is not a valid date.{hint}")
    zones = [_ZONED.search(text) for text in texts]
    if any(zones) and not all(zones):
        position = [bool(zone) for zone in zones].index(not zones[0])
        raise column.error(
            position,
            f"{quoted(column.texts[position])} and {quoted(column.texts[0])} cannot be compared, "
            "as only one has a time zone.",
        )
    remarks.append(
        "Times are dates" + (" with a time zone." if zones[0] else " with no time zone, taken as UTC.")
    )
    times = moments.tz_convert(None).as_unit("us").to_numpy().astype(np.int64)
    times[[k for k, match in matches.items() if match["h"] == "24"]] += DAY  # midnight at the end of the day
    offsets = [int(f"{z[1] or '+'}1") * (int(z[2] or 0) * 60 + int(z[3] or 0)) for z in zones if z]
    return times, np.array(offsets, dtype=np.int64) * 60 * SECOND if offsets else None


def _add_named_zones(
    column: Column, texts: list[str], matches: dict[int, re.Match[str]], remarks: list[str]
) -> None:
    named = {k: match["zone"] for k, match in matches.items() if match["zone"] and not match["offset"]}
    names = set(named.values())
    for position, zone in named.items():
        offset = _offset_of(zone, texts[position], names)
        if offset is None and (len(names) > 1 or len(named) < len(texts) or "/" in zone):
            raise column.error(
                position, f"the time zone {quoted(zone)} is not known. Write an offset, as in +02:00."
            )
        if offset is None and position == 0:
            remarks.append(f"The time zone {zone} is ambiguous or unknown, and was left out.")
        texts[position] += offset or ""


def _offset_of(zone: str, local: str, others: Collection[str]) -> str | None:
    """``+02:00`` for CEST or Europe/Paris at an ISO local time; None if the name is not known."""
    hours = _HOURS.get(zone.upper())
    for (name, other), value in _BESIDE.items():
        hours = value if zone == name and other in others else hours
    if hours is not None:
        return f"{int(hours):+03}:{int(hours % 1 * 60):02}"
    if "/" in zone:
        with suppress(KeyError, ValueError, OSError):
            return f"{datetime.fromisoformat(local).replace(tzinfo=ZoneInfo(zone)):%z}"[:5]
    return None


def _infer_order(column: Column, matches: dict[int, re.Match[str]], remarks: list[str]) -> str:
    """Day or month first, from a part above 12. Dates that name the month or lead with the year need none."""
    open_dates = {k: m for k, m in matches.items() if len(m["a"]) < 3 and (m["a"] + m["b"]).isdigit()}
    for match in open_dates.values():
        first, second = int(match["a"]), int(match["b"])
        if max(first, second) > 12 or match["mark"] == ".":
            order = "mdy" if second > 12 else "dmy"
            remarks.append(f"Dates are {ORDERS[order]}, judging by {quoted(match[0])}.")
            return order
    for position, match in open_dates.items():
        if int(match["a"]) != int(match["b"]):
            doubt = (
                f"{quoted(match[0])} may have the day or the month first. "
                f"Give {argument('date_order', 'dmy')} or {argument('date_order', 'mdy')} to say which."
            )
            raise UnknownOrder(str(column.error(position, doubt)))
    return "dmy"


def _as_iso(match: re.Match[str], order: str) -> str:
    parts = [match["a"].lower(), match["b"].lower(), match["c"]]
    if parts[0].isalpha():
        order = "mdy"
    elif len(parts[0]) == 4:
        order = "ymd"
    elif parts[1].isalpha() and order == "mdy":
        order = "dmy"
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    if month.isalpha():
        month = str(month_in(month))
    if len(year) == 2:
        year = ("19" if year >= "69" else "20") + year
    date = f"{year}-{month:0>2}-{day:0>2}" if len(year) == 4 else "invalid"
    if match["h"] is None:
        return date
    offset = re.sub(r"^([-+])(\d(:?\d\d)?)$", r"\g<1>0\2", (match["offset"] or "").upper())
    seconds = (match["s"] or "00").replace(",", ".")
    return f"{date}T{0 if match['h'] == '24' else hour_in(match):02}:{match['m']}:{seconds}{offset}"


def _compact_as_iso(text: str) -> str:
    match = COMPACT_DATE.fullmatch(text)
    return "{}-{}-{}T{}:{}:{}".format(*match.groups("00")[:6]) + (match[7] or "") if match else "invalid"
