"""Checks of the arguments that the public functions share. Each gives the value in the library's terms."""

import math
from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np

from temporal_sir.arrays import Ints
from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.moments import snapshot_at
from temporal_sir.network import ContactNetwork
from temporal_sir.wording import argument


def probability(name: str, value: Any) -> float:
    """The argument ``name`` as a float from 0 to 1."""
    if not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise InputError(
            f"{argument(name)} is a probability per snapshot and must be from 0 to 1, not {value!r}"
        )
    return float(value) + 0.0  # turns −0.0, which would name another random stream, into 0.0


def whole_number(name: str, value: Any, least: int, most: float = math.inf) -> int:
    """The argument ``name`` as an int from ``least`` to ``most``."""
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        allowed = f"of at least {least}" if most == math.inf else f"from {least} to {most}"
        raise InputError(f"{argument(name)} must be a whole number {allowed}, not {value!r}")
    return int(value)


def require_network(network: object) -> None:
    """Refuse anything but a dynamic network."""
    if not isinstance(network, ContactNetwork):
        raise InputError(f"this needs a dynamic network from read_contacts, not a {type(network).__name__}")


def start_range(
    network: ContactNetwork, start: Any, stop: Any, stop_name: str = "stop"
) -> tuple[int, int, int]:
    """The first and last snapshot at which a run may begin, and the one at which it ends."""
    require_network(network)
    end = network.snapshots if stop is None else snapshot_at(network, stop, stop_name)
    if isinstance(start, str) and start == "random":
        return 0, max(end - 1, 0), end
    ends = (
        start.split("..") if isinstance(start, str) else start if isinstance(start, tuple | list) else [start]
    )
    if len(ends) not in (1, 2) or "" in ends:
        raise InputError(
            f"{argument('start', start)} is no moment, and a range needs an end and a beginning, as in 0..5d"
        )
    first, last = (snapshot_at(network, moment, "start") for moment in (ends[0], ends[-1]))
    if first > last:
        raise InputError(f"{argument('start', start)} ends before it begins")
    if last > end:
        raise InputError(f"{argument('start', start)} must not go past {argument(stop_name, stop)}")
    return first, last, end


def course_step(network: ContactNetwork, time_courses: Any) -> int:
    """The snapshots between the columns of the time courses; 0 for none."""
    if time_courses is None or isinstance(time_courses, int | np.bool_):
        return int(bool(time_courses))
    return max(round(min(parse_duration(time_courses) / network.window, network.snapshots)), 1)


def index_positions(network: ContactNetwork, index_cases: Iterable[Any] | None) -> Ints:
    """The positions in the network of the index cases' IDs; everyone's for None."""
    if index_cases is None:
        return np.arange(network.nodes, dtype=np.int32)
    positions = network.positions([index_cases] if isinstance(index_cases, str | Integral) else index_cases)
    if not len(positions):
        raise InputError("the list of index cases is empty; leave it out to run everyone")
    distinct, counts = np.unique(positions, return_counts=True)
    if counts.max() > 1:
        raise InputError(f"index case {network.ids[distinct[counts.argmax()]]} is given more than once")
    return positions
