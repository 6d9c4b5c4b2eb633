"""What the text of a cell may be: a number with either decimal mark, or a time in one of many forms."""

import math
import re

from temporal_sir.durations import has_unit, parse_duration
from temporal_sir.errors import InputError

GROUPING = " '’\xa0\u2009\u202f"
NUMERAL = {
    mark: re.compile(
        rf"[-+−]?((\d+|[1-9]\d{{0,2}}([{other}{GROUPING}]\d{{3}})+)([{mark}]\d*)?|[{mark}]\d+)([eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}

# How each month's name begins in English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTHS = (
    "jan|jän|ene|gen", "feb|f[eé]v", "mar|mär|mrz|mrt|maa", "apr|avr|abr", "ma[yig]|mei", "jun|juin|giu",
    "jul|juil|lug", "aug|ao[uû]|ago", "sep|set", "o[ck]t|ott|out", "nov", "d[eé][cz]|dic",
)  # fmt: skip
_MONTH = rf"(?:{'|'.join(_MONTHS)})[^\W\d_]*"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_CLOCK = r"(?P<h>\d+)[:h](?P<m>[0-5]\d)(?::(?P<s>[0-5]\d(?:[.,]\d+)?))?\s*(?P<half>[ap]\.?\s?m\.?)?(?:Uhr)?"
_ZONE = (
    r"(?:(?:UTC|GMT)?(?P<offset>Z|[-+]\d\d?(?::?\d\d)?))?"
    r" ?[(\[]?(?P<zone>[a-z]{3,5}|[a-z]+(?:/[a-z_-]+){1,2})?[)\]]?"
)
_DAY = (
    rf"(?P<a>\d{{1,4}}|{_MONTH})(?:st|nd|rd|th)?(?P<mark>[-/. ]|(?=[a-z])(?<=\d)) ?"
    rf"(?P<b>\d{{1,4}}|{_MONTH})(?:st|nd|rd|th|(?<=[a-z])\.)?(?:[-/., ]|(?<=[a-z])) ?(?P<c>\d{{1,4}})"
)
_DOTTED_CLOCK = _CLOCK.replace("[:h]", "[:h.]").replace("(?::", "(?:[:.]")
_DATE = re.compile(rf"{_WEEKDAY}{_DAY}(?:(?:T|,? +|_|:){_DOTTED_CLOCK}\s*{_ZONE})?", re.IGNORECASE)
_YEAR_LAST = re.compile(rf"{_WEEKDAY}({_MONTH}) +(\d\d?) (\d+:\d\d.*) (\d{{4}})", re.IGNORECASE)
_WITH_UNIT = re.compile(r"[\d.]+ ?[a-zµμ]+( ?[\d.]+ ?[a-z]+)*")
_DAYS_AND_CLOCK = re.compile(r"(\d+) days?,? (\d+:\d\d:[\d.]+)")
CLOCK_IN_DATE = re.compile(r"(?<![-+\d:])(?!00:00(?!:(?!00)))\d\d?:\d\d|^\d{12}")

TIME_OF_DAY = re.compile(_CLOCK, re.IGNORECASE)
WEEK = re.compile(r"((?:19|20)\d\d)[-/_ ]?K?W ?(\d\d?)(?:-([1-7]))?", re.IGNORECASE)
COMPACT_DATE = re.compile(
    r"((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(?:T?([01]\d|2[0-3])([0-5]\d)([0-5]\d)?(Z)?)?"
)


def is_numeral(text: str) -> bool:
    """Whether the text is a number under either decimal mark."""
    return text.isdigit() or any(pattern.fullmatch(text) for pattern in NUMERAL.values())


def match_date(text: str) -> re.Match[str] | None:
    """The parts of a date with or without a time: a, b and c in the order written, the clock and the zone."""
    if moved := _YEAR_LAST.fullmatch(text):  # as Unix's date command writes it
        text = "{} {} {year} {}".format(*moved.groups()[:3], year=moved[4])
    match = _DATE.fullmatch(text)
    return None if match and match["mark"] == " " and text.replace(" ", "").isdigit() else match


def is_date(text: str) -> bool:
    """Whether the text is a date or a calendar week, other than one that looks like a number."""
    return bool(match_date(text) or WEEK.fullmatch(text))


def form_of(text: str) -> str:
    """``number``, ``date``, ``clock`` (9:30, 9h30, 9:30 PM), ``duration`` (2min) or else ``text``."""
    if is_numeral(text) or text.lower() in ("inf", "-inf"):
        return "number"
    if is_date(text) or COMPACT_DATE.fullmatch(text):
        return "date"
    if TIME_OF_DAY.fullmatch(text):
        return "clock"
    return "text" if math.isnan(duration_in(text)) else "duration"


def is_time(text: str) -> bool:
    """Whether the text is a time in any form that is read."""
    return form_of(text) != "text"


def month_in(text: str) -> int:
    """The number of a month that is given by its name or number."""
    return next((k for k, name in enumerate(_MONTHS, 1) if re.match(name, text.lower())), 0) or int(text)


def hour_in(match: re.Match[str]) -> int:
    hour = int(match["h"][:12])
    return hour % 12 + 12 * (match["half"][0] in "pP") if match["half"] and hour <= 12 else hour


def seconds_since_midnight(text: str) -> float:
    """The value of a time of day, or NaN if the text is none."""
    match = TIME_OF_DAY.fullmatch(text)
    if not match:
        return math.nan
    return hour_in(match) * 3600 + int(match["m"]) * 60 + float((match["s"] or "0").replace(",", "."))


def duration_in(text: str) -> float:
    """The seconds in ``2min``, ``-20s`` or pandas' ``1 days 00:00:20``, or NaN."""
    if both := _DAYS_AND_CLOCK.fullmatch(text):
        return float(both[1]) * 86400 + seconds_since_midnight(both[2])
    sign, text = (-1, text[1:]) if text.startswith("-") else (1, text)
    if not (_WITH_UNIT.fullmatch(text) and has_unit(text)):
        return math.nan
    try:
        return sign * parse_duration(text)
    except InputError:
        return math.nan


TO_SECONDS = {"clock": seconds_since_midnight, "duration": duration_in}
