"""A time that is spread over several columns, or that is a week's number, as one column of dates."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date, timedelta

from temporal_sir.reading.table import values
from temporal_sir.reading.table.cells import Column
from temporal_sir.reading.table.words import SCALES, scale_of, words_in
from temporal_sir.wording import argument, quoted

_YEAR_AND_NUMBER = re.compile(r"((?:19|20)\d\d)(?:[-/_ ](\d\d?)|(\d\d))")
_NAMED_DAY = re.compile(r"(?i)^(?:day|d|tag|jour|j|dia)[-_ ]?(\d+)$")
_HHMM = re.compile(r"([01]?\d|2[0-4])([0-5]\d)([0-5]\d)?")


def composed(parts: list[Column], has_unit: bool) -> tuple[list[Column], bool]:
    """Columns whose values add up to the time, from the coarsest; and whether the first holds weeks."""
    first, *rest = sorted(parts, key=_coarseness)
    scales = [scale_of(part.name) for part in (first, *rest)]
    if scales[:3] == ["year", "month", "day"]:
        first = first.joined(rest[0], "-").joined(rest[1], "-")
        first = _calendar(first, _day_of_month, "year, month and day")
        rest = rest[2:]
    elif scales[:2] == ["year", "day"]:
        first = _calendar(first.joined(rest.pop(0), "-"), _day_of_year, "day of the year")
    elif scales[:2] == ["year", "week"]:
        first = replace(first.joined(rest[0], "-W"), name=rest.pop(0).name)
    elif scales[0] == "week" and first.mostly(_YEAR_AND_NUMBER.fullmatch):
        first = first.rewritten([_YEAR_AND_NUMBER.sub(r"\1-W\2\3", text) for text in first.texts])
    elif (rest and scales[0] in ("year", "month")) or _holds_months(first):
        raise first.error(
            0,
            f"months and years differ in length, so {first} gives no time. Write whole dates, or number the "
            f"months 1, 2, 3 and give {argument('time_unit')} their length in days.",
        )
    weekly = first.mostly(lambda text: values.WEEK.fullmatch(text.removesuffix(".0")))
    if weekly:
        sunday = bool(re.search("epi|mmwr", first.name, re.IGNORECASE))
        whole_weeks = not any(re.search(r"W\d+-\d", text) for text in first.texts)
        first = _calendar(first, lambda text: _start_of_week(text, sunday), "calendar week")
        weekly = whole_weeks
    if rest and first.mostly(_NAMED_DAY.fullmatch):
        first = first.rewritten([_NAMED_DAY.sub(r"\1", text) for text in first.texts])
    if rest and not first.mostly(re.compile(r"\d").search):  # such as Monday
        if len(first.texts) == 1:
            return composed(rest, has_unit)
        one = argument("where", f"{first.key} == {first.sample[0]}")
        raise first.error(
            0,
            f"{rest[0]} restarts each day, but {quoted(first.sample[0])} in {first} is no date or day "
            f"number. Write one, or give {one} to read one day.",
        )
    if rest and first.form == "date" and not rest[0].timed:
        first = first.joined(rest.pop(0), " ")  # a clock with a time zone
    return [first, *(part if has_unit else _with_colons(part) for part in rest)], weekly and not rest


def _coarseness(part: Column) -> float:
    day = list(SCALES).index("day")
    if part.form == "clock":
        return day + 1
    if scale := scale_of(part.name):
        return list(SCALES).index(scale)
    return day if part.dated else day + 0.5


def _holds_months(column: Column) -> bool:
    named = re.search(f"({SCALES['month']}|yyyymm)$", "".join(words_in(column.name)))
    return bool(named) and column.mostly(_YEAR_AND_NUMBER.fullmatch)


def _calendar(column: Column, convert: Callable[[str], date], what: str) -> Column:
    texts = []
    for text in column.texts:
        try:
            texts.append(convert(re.sub(r"\.0\b", "", text)).isoformat())
        except (ValueError, OverflowError):
            texts.append("")
    column.refuse((not text for text in texts), f"{{}} in {column} is not a valid {what}.")
    return column.rewritten(texts)


def _day_of_month(text: str) -> date:
    year, month, day = text.split("-")
    return date(int(year) + 2000 * (len(year) == 2), values.month_in(month), int(day))


def _day_of_year(text: str) -> date:
    year, day = map(int, text.split("-"))
    if (found := date(year, 1, 1) + timedelta(day - 1)).year != year:
        raise ValueError(text)
    return found


def _start_of_week(text: str, sunday: bool) -> date:
    """Week 1 holds 4 January. ISO weeks begin on Monday, and epidemiological (MMWR) ones on Sunday."""
    if not (match := values.WEEK.fullmatch(text)):
        raise ValueError(text)
    year, week, weekday = map(int, match.groups("1"))
    fourth = date(year, 1, 4)
    start = fourth + timedelta(7 * (week - 1) - (fourth.weekday() + sunday) % 7)
    if (start + timedelta(3)).year != year:
        raise ValueError(text)
    return start + timedelta(weekday - 1)


def _with_colons(part: Column) -> Column:
    """A clock that is written 0930, which must not pass for 930 seconds."""
    texts = part.texts.tolist()
    named = "hhmm" in part.name.lower() or scale_of(part.name) == "hour"
    matches = [_HHMM.fullmatch(text.zfill(4 if named else 0)) for text in texts]
    if not all(matches) or max(map(int, texts)) <= 24 or scale_of(part.name) in ("minute", "second"):
        return part
    if named or any(text.startswith("0") for text in texts):
        if min(map(int, texts)) > 24 or max(map(len, texts)) > 2:
            return part.rewritten([":".join(match.groups("00")) for match in matches if match])
    elif min(map(int, texts)) >= 500 and max(map(int, texts)) <= 2400:
        raise part.error(
            0,
            f"{quoted(texts[0])} in {part} may be hours and minutes, or seconds. Name the column time "
            f"(hhmm), or give {argument('time_unit', 's')} for seconds.",
        )
    return part
