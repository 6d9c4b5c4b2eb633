"""Time zones that are written by name."""

from collections.abc import Collection
from datetime import datetime
from zoneinfo import ZoneInfo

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


def offset_of(zone: str, local: str, others: Collection[str]) -> str | None:
    """``+02:00`` for CEST or Europe/Paris at an ISO local time; None if the name is not known."""
    hours = _HOURS.get(zone.upper())
    for (name, other), value in _BESIDE.items():
        hours = value if zone == name and other in others else hours
    if hours is not None:
        return f"{int(hours):+03}:{int(hours % 1 * 60):02}"
    try:
        return (
            f"{datetime.fromisoformat(local).replace(tzinfo=ZoneInfo(zone)):%z}"[:5] if "/" in zone else None
        )
    except (KeyError, ValueError, OSError):
        return None
