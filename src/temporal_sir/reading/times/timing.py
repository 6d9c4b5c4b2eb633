"""When each row holds: an instant, or an interval that may be open or include its last day."""

import re
from dataclasses import dataclass, replace

import numpy as np

from temporal_sir.arrays import Bools
from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import Column, Roles, is_missing
from temporal_sir.reading.table.words import scale_of, unit_in
from temporal_sir.reading.times.clock import Clock, Stamps
from temporal_sir.reading.times.units import DAY, FOREVER, HOUR, Times
from temporal_sir.wording import argument, counted

# Beside the marks of a missing value: words, and the dates that databases use for "not yet".
_OPEN = re.compile(
    r"\+?inf(inity)?|open|ongoing|present|current|active|still.*|not yet.*|censored|99991231"
    r"|(2099|2999|4000|9999)\D\d\d\D\d\d.*|\d\d?\D\w+\D(2099|2999|4000|9999)\b.*|31-dec-2100.*"
    r"|(0000-00-00|00\D00\D0000|1900-01-01|0?1\D0?1\D1900|1899-12-30|30\D12\D1899)([ T][0:.]+( AM)?)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Timing:
    """``stop`` is None for instants. ``grids`` are the sets of times that may show the window, best first."""

    start: Stamps
    stop: Times | None
    grids: list[list[Times]]
    lost: int = 0  # the day, week or unit that all ends name, if the intervals leave it out
    slack: int = 0  # the same, if they include it


def read_timing(roles: Roles, clock: Clock, inclusive: bool | None, remarks: list[str]) -> Timing:
    """The rows' times. ``inclusive`` is the end_inclusive option."""
    if "end" in roles:
        return _with_ends(roles, clock, inclusive, remarks)
    if inclusive:
        raise InputError(f"{argument('end_inclusive')} needs intervals with an end column.")
    parts = roles.get("t") or roles["start"]
    start = clock.read(parts, remarks)
    _check_wrapping(parts, start.times, clock, remarks)
    if "duration" not in roles:
        return Timing(start, None, [[start.times]])
    (column,) = roles["duration"]
    absent = _absent(column)
    lengths = np.full(len(absent), FOREVER if "place" in roles else 0)
    if not absent.all():
        lengths[~absent] = clock.lengths(column.keep(~absent), remarks)
    column.lines.refuse(lengths < 0, "the interval ends before it starts.")
    if absent.any():
        meaning = "is still open" if "place" in roles else "is one contact"
        remarks.append(f"A row with no duration {meaning}: {counted(int(absent.sum()), 'row')}.")
    daily = start.grain >= DAY and start.whole.all()
    if not unit_in(column.name) and column.form == "number":
        advice = "For another unit, name it duration_min or the like"
        advice += f", or give {argument('time_unit', 'day')} if it is days." if start.dated else "."
        if daily and clock.unit is None and "place" in roles:
            raise column.error(0, f"{column} has no unit, and would be taken as seconds. {advice}")
        if start.absolute or len(parts) > 1:
            remarks.append(f"Durations in {column} are in units of {clock.unit or 1:g} s. {advice}")
    stop = np.where(lengths < FOREVER, np.minimum(start.times + lengths, FOREVER), FOREVER)
    grids = [[start.times, stop], [start.times]]
    return Timing(start, stop, grids[1:] if daily and (lengths < DAY).all() else grids)


def _with_ends(roles: Roles, clock: Clock, inclusive: bool | None, remarks: list[str]) -> Timing:
    opening, closing = roles["start"], roles["end"]
    own = [part for part in closing if all(part.number != other.number for other in opening)]
    absent = _absent(own[0])
    start, ends = _both(opening, [part.keep(~absent) for part in closing], clock, remarks)
    _check_wrapping(opening, start.times, clock, remarks)
    written = np.full(len(absent), FOREVER)
    written[~absent] = ends.times
    if absent.any():
        until = "the next stay, or the observation ends" if "place" in roles else "the observation ends"
        remarks.append(f"A row with no end is open until {until}: {counted(int(absent.sum()), 'row')}.")
    if len(own) < len(closing) and (overnight := written < start.times).any():
        written[overnight] += DAY
        remarks.append(f"An end before its start is on the next day: {counted(int(overnight.sum()), 'row')}.")
    if inclusive is None and re.search("(?i)last|letzt|derni|ultim|through", own[0].name):
        inclusive = True
        remarks.append(
            f"Intervals include their end, as the name of {own[0]} says. See {argument('end_inclusive')} too."
        )
    grain = ends.grain if ends.whole.all() else 1
    stop = np.minimum(written + grain * bool(inclusive), FOREVER)
    advice = f" If an end stands for its whole day or step, {argument('end_inclusive', True)} includes that."
    helps = not inclusive and (written + grain > start.times).all()
    own[0].lines.refuse(
        stop < start.times + bool(inclusive), f"the interval ends before it starts.{advice * bool(helps)}"
    )
    grids = [[start.times, written, stop]] * (grain > 1 and bool(inclusive)) + [[start.times, written]]
    if inclusive:
        return Timing(start, stop, grids, slack=grain)
    return Timing(start, stop, grids, lost=grain if grain > 1 and not absent.all() else 0)


def _absent(column: Column) -> Bools:
    plain = ("200", "201", "202")  # Most ends begin with such a year, and need no closer look.
    return column.test(
        not t.startswith(plain) and (is_missing(t) or _OPEN.fullmatch(t)) for t in column.texts
    )


def _both(opening: list[Column], closing: list[Column], clock: Clock, remarks: list[str]) -> list[Stamps]:
    rows = len(opening[0].codes)
    if len(closing[0].codes):
        if len(opening) != len(closing):
            return [clock.read(parts, remarks) for parts in (opening, closing)]
        # Read as one column, both ends get the same date order, decimal mark and local calendar.
        opening = [first.followed_by(second) for first, second in zip(opening, closing, strict=True)]
    both = clock.read(opening, remarks, unbounded=True)
    return [replace(both, times=both.times[k], whole=both.whole[k]) for k in (np.s_[:rows], np.s_[rows:])]


def _check_wrapping(parts: list[Column], times: Times, clock: Clock, remarks: list[str]) -> None:
    """A time of day with no date, or a week with no year, may have begun again."""
    column = parts[0]
    if len(parts) == 1 and scale_of(column.name) == "week" and clock.unit == 7 * 86400:
        weeks = np.unique(times // (7 * DAY))
        if weeks[0] <= 2 and 51 <= weeks[-1] <= 53 and np.diff(weeks).max() > 26:
            raise InputError(
                f"{column.lines.labels[0]}: the weeks in {column} seem to pass New Year. Write them with "
                "their year, as in 2024-W01, or add a column named year."
            )
    if len(parts) > 1 or column.form != "clock":
        return
    # A list in time order that jumps back by half a day has run into the next day.
    gaps = np.diff(times) * (np.diff(column.lines.file) == 0)
    jumps = gaps < -12 * HOUR
    if jumps.any() and jumps.sum() == (gaps < 0).sum() <= (gaps > 0).sum():
        raise InputError(
            f"{column.lines[int(jumps.argmax()) + 1]}: the time of day goes back, so the rows seem to pass "
            f"midnight. Add the date, or give {argument('columns')} with a + between its column and the time."
        )
    remarks.append("Times are hours, minutes and any seconds on one clock, with no date.")
