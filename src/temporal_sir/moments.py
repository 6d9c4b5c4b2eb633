"""Placing a user's moment among a network's snapshots."""

from __future__ import annotations

import re
from bisect import bisect_right
from datetime import UTC, datetime, timedelta
from typing import TYPE_CHECKING

from temporal_sir.durations import duration_text, has_unit, parse_duration
from temporal_sir.errors import InputError
from temporal_sir.wording import argument, quoted

if TYPE_CHECKING:
    from temporal_sir.network import ContactNetwork

# A number of snapshots, a time since the record began, or a date.
Moment = int | str | timedelta | datetime

_FORMS = "Write a snapshot number (360), a time since the start (2h) or an ISO date-time (2024-05-17T09:30)."


def snapshot_at(network: ContactNetwork, value: object, name: str = "", anywhere: bool = False) -> int:
    """The number of whole snapshots that have elapsed at a moment, from 0 to t_max.

    A bare integer is that number itself. A duration with a unit counts from the start of the observation.
    An ISO date-time, in UTC unless it has an offset, is placed by ``network.origin``. With ``anywhere`` it
    may lie before or after the observation.

    Raises:
        InputError: The value is none of these, or lies outside the observation. The message begins with
            the ``name`` of the argument, if that is given.
    """
    try:
        written = f"{value.total_seconds()}s" if isinstance(value, timedelta) else value
        return _snapshot_at(network, written, anywhere)
    except InputError as error:
        raise InputError(f"{argument(name)}: {error}" if name else str(error)) from None


def _snapshot_at(network: ContactNetwork, value: object, anywhere: bool) -> int:
    text = str(value).strip()
    clock = ""
    if not has_unit(value):
        if not float(text).is_integer():
            raise InputError(f"{quoted(value)} is not a whole number of snapshots. {_FORMS}")
        snapshot = int(float(text))
    elif re.match(r"\d{4}-\d\d-\d\d", text):
        snapshot = _whole_snapshots(_unix_time(text) - network.origin, network.window)
        clock = _describe_origin(network.origin)
    else:
        try:
            seconds = parse_duration(value)
        except InputError:
            raise InputError(f"{quoted(value)} is not a moment. {_FORMS}") from None
        snapshot = _whole_snapshots(seconds, network.window)
    if not (anywhere or 0 <= snapshot <= network.snapshots):
        raise InputError(
            f"{quoted(value)} is outside the observation, which runs from 0 to snapshot "
            f"{network.snapshots} ({network.hours:.4g} h).{clock}"
        )
    return snapshot


def _whole_snapshots(seconds: float, window: float) -> int:
    # Half a microsecond of slack keeps 0.3 s from falling short of three windows of 0.1 s.
    return int(min((seconds + 5e-7) // window, 2.0**62))


def _unix_time(text: str) -> float:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        raise InputError(f"{quoted(text)} is not a valid date-time. {_FORMS}") from None
    return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()


def _describe_origin(origin: float) -> str:
    if not 1e8 < origin < 1e11:
        return " The contacts seem to have no dates: give a snapshot number or a duration such as 2h."
    return f" It begins at {datetime.fromtimestamp(origin, UTC):%Y-%m-%d %H:%M:%S} UTC."


def contacts_within(network: ContactNetwork, start: int, stop: int) -> slice:
    """Where the contacts of snapshots ``start`` + 1 to ``stop`` stand in the network's arrays."""
    return slice(bisect_right(network.t, start), bisect_right(network.t, stop))


def moment_text(network: ContactNetwork, snapshot: int) -> str:
    """The moment at which that many snapshots have elapsed, in words."""
    if network.dated:
        date = f"{network.date_at(snapshot):%Y-%m-%d %H:%M}"
        return date if snapshot else f"the very start of the record ({date})"
    elapsed = duration_text(snapshot * network.window)
    return f"{elapsed} into the record" if snapshot else "the very start of the record"
