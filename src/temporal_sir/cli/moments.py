"""The flags that name a moment or a range of moments."""

from __future__ import annotations

from typing import TYPE_CHECKING

from temporal_sir.errors import InputError
from temporal_sir.wording import quoted

if TYPE_CHECKING:
    from temporal_sir.network import ContactNetwork

MOMENTS = (
    "A MOMENT is a snapshot (360), a time since the observation began (2h) or a date (2024-05-17T09:30)."
)


def moment(network: ContactNetwork, flag: str, value: str | None) -> int:
    """The snapshot that a flag names; the last if it was left out."""
    from temporal_sir.moments import snapshot_at

    try:
        return network.snapshots if value is None else snapshot_at(network, value)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None


def moments(network: ContactNetwork, flag: str, value: str) -> tuple[int, int]:
    """The first and last snapshot of ``0..5d``, or of a single moment."""
    earliest, _, latest = value.partition("..")
    first, last = moment(network, flag, earliest), moment(network, flag, latest or earliest)
    if first > last:
        raise InputError(f"{flag}: {quoted(value)} ends before it begins")
    return first, last
