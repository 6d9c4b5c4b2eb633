"""The earlier and the later part of a record: a list is chosen on one and scored on the other."""

import math

import numpy as np

from temporal_sir.network import DAY, WEEKDAYS, ContactNetwork

_QUIET_SPELL = 4 * 3600  # activity is averaged over this long, so that a pause does not pass for a night
_LEAST_SHARE = 0.2  # of the contacts, on either side
_QUIET = 0.1  # of the way from the lowest activity to the mean
_MOST_CUTS = 50_000  # that are tried, so that a short window costs nothing


def split(network: ContactNetwork) -> tuple[ContactNetwork, ContactNetwork] | None:
    """The two parts, each repeated as the whole is. None if all contacts are in one snapshot."""
    record = network.observed
    if (cut := quiet_snapshot(record)) is None:
        return None
    earlier, later = parts(record, cut)
    if network.record is network:
        return earlier, later
    until = network.snapshots * network.window
    if days := [WEEKDAYS[day] for day in network.days]:
        return earlier.repeated(until, days=days), later.repeated(until, days=days)
    first, second = cycles(earlier, later, network.cycle)
    return earlier.repeated(until, first * network.window), later.repeated(until, second * network.window)


def quiet_snapshot(record: ContactNetwork) -> int | None:
    """The earlier part's last snapshot, in the quiet spell nearest the middle. None if there is no cut."""
    first, last = int(record.intervals.first.min()), int(record.intervals.last.max())
    if first == last:
        return None
    cuts = np.arange(first, last, -(-(last - first) // _MOST_CUTS))
    so_far = record.contacts_until(cuts)
    smaller_side = np.minimum(so_far, record.contacts - so_far)
    halfway = int(cuts[smaller_side.argmax()])
    cuts = cuts[smaller_side >= min(_LEAST_SHARE * record.contacts, smaller_side.max())]
    reach = max(round(min(_QUIET_SPELL / record.window, record.snapshots / 8) / 2), 1)
    activity = record.contacts_until(cuts + reach) - record.contacts_until(cuts - reach)
    if activity.min() > activity.mean() / 2:  # no time is quiet
        return halfway
    quiet = np.flatnonzero(activity <= activity.min() + _QUIET * (activity.mean() - activity.min()))
    spells = np.split(quiet, np.flatnonzero(np.diff(quiet) > 1) + 1)
    spell = min(spells, key=lambda spell: np.abs(cuts[spell] - record.snapshots / 2).min())
    quietest = spell[activity[spell] == activity[spell].min()]
    return int(cuts[quietest[len(quietest) // 2]])


def parts(record: ContactNetwork, cut: int) -> tuple[ContactNetwork, ContactNetwork]:
    """The record up to ``cut`` and after it. Each runs from its own first contact to its last."""
    first, last = record.intervals.first, record.intervals.last
    return (
        record.part(int(first.min()), min(int(last[first <= cut].max()), cut)),
        record.part(max(int(first[last > cut].min()), cut + 1), int(last.max())),
    )


def cycles(earlier: ContactNetwork, later: ContactNetwork, every: int) -> tuple[int, int]:
    """Each part's cycle: its share of ``every`` by its days, so that contacts stay as frequent."""
    days = [math.ceil(part.snapshots * part.window / DAY) for part in (earlier, later)]
    first = min(max(round(every * days[0] / sum(days)), earlier.snapshots), every - later.snapshots)
    return first, every - first
