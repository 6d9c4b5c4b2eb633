"""Dates and times of day as text, turned into microseconds."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import Column
from temporal_sir.wording import option, quoted

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_PART = rf"\d{{1,4}}|(?:{'|'.join(_MONTHS)})[a-z]*"
_CLOCK = r"(?P<h>\d+):(?P<m>[0-5]\d)(?::(?P<s>[0-5]\d(?:[.,]\d+)?))?\s*(?P<half>[ap]\.?m\.?)?"
_TIME_OF_DAY = re.compile(_CLOCK, re.IGNORECASE)
_DATE = re.compile(
    rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    rf"(?P<a>{_PART})(?P<mark>[-/. ]) ?(?P<b>{_PART})(?:st|nd|rd|th)?[-/., ] ?(?P<c>\d{{1,4}})"
    rf"(?:(?:T|,? +|_){_CLOCK}\s*(?P<zone>Z|UTC|GMT|[-+]\d\d(?::?\d\d)?)?)?",
    re.IGNORECASE,
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d(:?\d\d)?)?)?")
_ZONED = re.compile(r":\d\d(\.\d+)?(Z|[-+]\d\d(:?\d\d)?)$")
_COMPACT = re.compile(
    r"((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(?:T?([01]\d|2[0-3])([0-5]\d)([0-5]\d)?(Z)?)?"
)
_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


def is_date(text: str) -> bool:
    """Whether the text has the form of a date, with or without a time."""
    return bool(
        (match := _DATE.fullmatch(text)) and not (match["mark"] == " " and text.replace(" ", "").isdigit())
    )


def is_compact_date(text: str) -> bool:
    """Whether the text has the form 20240517, 202405170930 or 20240517093000."""
    return bool(_COMPACT.fullmatch(text))


def is_time_of_day(text: str) -> bool:
    """Whether the text has the form 9:30, 09:30:20 or 9:30 PM."""
    return bool(_TIME_OF_DAY.fullmatch(text))


def checked_order(value: object) -> str | None:
    """The ``date_order`` option as dmy, mdy or ymd."""
    if value is None:
        return None
    text = re.sub("[-_ ]", "", str(value).lower())
    for order, name in _ORDERS.items():
        if text in (order, name.replace(" ", "")):
            return order
    raise InputError(f"The date_order option is dmy, mdy or ymd, not {quoted(value)}.")


def seconds_since_midnight(text: str) -> float:
    """The value of a time of day, or NaN if the text is none."""
    match = _TIME_OF_DAY.fullmatch(text)
    if not match:
        return np.nan
    return _hour(match) * 3600 + int(match["m"]) * 60 + float((match["s"] or "0").replace(",", "."))


def to_microseconds(column: Column, order: str | None, remarks: list[str]) -> NDArray[np.int64]:
    """The Unix time of each of the column's texts."""
    texts = column.texts.tolist()
    others = {k: _DATE.fullmatch(text) for k, text in enumerate(texts) if not _ISO.fullmatch(text)}
    matches = {position: match for position, match in others.items() if match}
    order = order or _infer_order(column, matches, remarks)
    for position, match in others.items():
        texts[position] = _as_iso(match, order) if match else _compact_as_iso(texts[position])
    moments = pd.to_datetime(pd.Index(texts, dtype=object), format="ISO8601", utc=True, errors="coerce")
    if moments.hasnans:
        position = int(moments.isna().argmax())
        advice = f" Check {option('date_order', 'dmy')}." if position in matches else ""
        raise column.error(
            position, f"{quoted(column.texts[position])} in {column} is not a valid date.{advice}"
        )
    zoned = [bool(_ZONED.search(text)) for text in texts]
    if any(zoned) and not all(zoned):
        position = zoned.index(not zoned[0])
        raise column.error(
            position,
            f"{quoted(column.texts[position])} and {quoted(column.texts[0])} cannot be compared, "
            "as only one has a time zone.",
        )
    remarks.append(
        "Times are dates" + (" with a time zone." if zoned[0] else " with no time zone, taken as UTC.")
    )
    return np.asarray(moments.tz_convert(None).as_unit("us").to_numpy().astype(np.int64))


def _hour(match: re.Match[str]) -> int:
    hour = int(match["h"][:12])
    return hour % 12 + 12 * (match["half"][0] in "pP") if match["half"] and hour <= 12 else hour


def _infer_order(column: Column, matches: dict[int, re.Match[str]], remarks: list[str]) -> str:
    """Day or month first, from a part above 12. Dates that name the month or lead with the year need none."""
    open_dates = {
        position: match
        for position, match in matches.items()
        if match["a"].isdigit() and match["b"].isdigit() and len(match["a"]) < 3
    }
    if not open_dates:
        return "dmy"
    for match in open_dates.values():
        first, second = int(match["a"]), int(match["b"])
        if max(first, second) > 12 or match["mark"] == ".":
            order = "mdy" if second > 12 else "dmy"
            remarks.append(f"Dates are {_ORDERS[order]}, judging by {quoted(match[0])}.")
            return order
    for position, match in open_dates.items():
        if int(match["a"]) != int(match["b"]):
            raise column.error(
                position,
                f"{quoted(match[0])} may have the day or the month first. "
                f"Say which with {option('date_order', 'dmy, or mdy')}.",
            )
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
        month = str(_MONTHS.index(month[:3]) + 1)
    if len(year) == 2:
        year = ("19" if year >= "69" else "20") + year
    date = f"{year}-{month:0>2}-{day:0>2}" if len(year) == 4 else "invalid"
    if match["h"] is None:
        return date
    zone = match["zone"] or ""
    seconds = (match["s"] or "00").replace(",", ".")
    return f"{date}T{_hour(match):02}:{match['m']}:{seconds}{'Z' if zone.isalpha() else zone}"


def _compact_as_iso(text: str) -> str:
    match = _COMPACT.fullmatch(text)
    return "{}-{}-{}T{}:{}:{}".format(*match.groups("00")[:6]) + (match[7] or "") if match else "invalid"
