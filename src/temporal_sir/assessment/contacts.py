"""Tables of when people meet, and who meets whom."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.network import ContactNetwork

_MOST_BINS = 2000


def activity(record: ContactNetwork) -> pd.DataFrame:
    """Contacts per hour, in bins that begin at ``hour``: an hour each, unless too few or too many."""
    hour = 3600 / record.window
    step = max(round(min(hour, record.snapshots / 48)), -(-record.snapshots // _MOST_BINS))
    begins = np.arange(0, record.snapshots, step)
    contacts = np.bincount((record.t - 1) // step, minlength=len(begins))
    lengths = np.diff(begins, append=record.snapshots)
    return pd.DataFrame({"hour": begins / hour, "contacts_per_hour": contacts * hour / lengths})


def rhythm(record: ContactNetwork) -> pd.DataFrame:
    """Contacts per recorded hour, by the hour of the day. Without dates a day begins with the record.

    Empty for a record of a day or less, and for snapshots of over an hour.
    """
    if record.hours <= 24 or record.window > 3600:
        return pd.DataFrame(columns=["hour", "contacts_per_hour"])
    clock = (record.origin if record.dated else 0) + np.arange(record.snapshots) * record.window
    hour = (clock // 3600 % 24).astype(np.int8)
    recorded = np.bincount(hour, minlength=24) * record.window / 3600
    contacts = np.bincount(hour[record.t - 1], minlength=24)
    return pd.DataFrame(
        {"hour": np.arange(24), "contacts_per_hour": contacts / np.where(recorded, recorded, 1)}
    )


def mixing(record: ContactNetwork, groups: NDArray[np.str_] | None) -> pd.DataFrame:
    """Each pair of groups' share of the contacts, counted from both ends, and one member's minutes."""
    if groups is None:
        return pd.DataFrame(columns=["from_group", "to_group", "share", "minutes"])
    names, group, members = np.unique(groups, return_inverse=True, return_counts=True)
    first, second = group[record.i], group[record.j]
    both_ways = np.concatenate([first * len(names) + second, second * len(names) + first])
    pairs, contacts = np.unique(both_ways, return_counts=True)
    own, other = np.divmod(pairs, len(names))
    minutes = contacts * record.window / 60 / members[own]
    return pd.DataFrame(
        {
            "from_group": names[own],
            "to_group": names[other],
            "share": contacts / len(both_ways),
            "minutes": minutes,
        }
    )
