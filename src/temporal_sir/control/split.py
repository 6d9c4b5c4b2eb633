"""The earlier and the later part of a record: a choice is made on one and scored on the other."""

import math
from dataclasses import replace

import numpy as np

from temporal_sir.network import ContactNetwork

_DAY = 86400
_QUIET_SPELL = 4 * 3600  # activity is averaged over this long, so that a pause does not pass for a night
_LEAST_SHARE = 0.2  # of the contacts, on either side
_QUIET = 0.1  # of the way from the lowest activity to the mean


def quiet_snapshot(record: ContactNetwork) -> int | None:
    """The earlier part's last snapshot, in the quiet spell nearest the middle. None if there is no cut."""
    so_far = np.cumsum(np.bincount(record.t, minlength=record.snapshots + 1))
    smaller_side = np.minimum(so_far, record.contacts - so_far)
    if not smaller_side.any():
        return None
    cuts = np.flatnonzero(smaller_side >= min(_LEAST_SHARE * record.contacts, smaller_side.max()))
    reach = max(round(min(_QUIET_SPELL / record.window, record.snapshots / 8) / 2), 1)
    activity = so_far[np.minimum(cuts + reach, record.snapshots)] - so_far[np.maximum(cuts - reach, 0)]
    if activity.min() > activity.mean() / 2:  # no time is quiet, so halve the contacts
        return int(smaller_side.argmax())
    quiet = np.flatnonzero(activity <= activity.min() + _QUIET * (activity.mean() - activity.min()))
    spells = np.split(quiet, np.flatnonzero(np.diff(quiet) > 1) + 1)
    spell = min(spells, key=lambda spell: np.abs(cuts[spell] - record.snapshots / 2).min())
    quietest = spell[activity[spell] == activity[spell].min()]
    return int(cuts[quietest[len(quietest) // 2]])


def parts(record: ContactNetwork, cut: int) -> tuple[ContactNetwork, ContactNetwork]:
    """Each runs from its own first contact to its last, and keeps everyone, present or not."""
    row = int(np.searchsorted(record.t, cut, side="right"))
    return _part(record, slice(row)), _part(record, slice(row, None))


def cycles(earlier: ContactNetwork, later: ContactNetwork, every: int) -> tuple[int, int]:
    """The parts share the record's cycle by their days, so that contacts stay as frequent as they were."""
    days = [math.ceil(part.snapshots * part.window / _DAY) for part in (earlier, later)]
    first = min(max(round(every * days[0] / sum(days)), earlier.snapshots), every - later.snapshots)
    return first, every - first


def _part(record: ContactNetwork, rows: slice) -> ContactNetwork:
    t = record.t[rows]
    skipped = int(t[0]) - 1
    return replace(
        record,
        t=t - np.int32(skipped),
        i=record.i[rows],
        j=record.j[rows],
        weights=None if record.weights is None else record.weights[rows],
        snapshots=int(t[-1]) - skipped,
        origin=record.origin + skipped * record.window,
    )
