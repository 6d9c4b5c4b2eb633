"""The state of one event-driven run: its queue of events, its people and its random numbers.

Random numbers are keyed by the run, the person and their purpose, not drawn in turn. So a person has the same
course of illness whatever happened before, and under every plan.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.kernels.jit import shared
from temporal_sir.kernels.simd import choose, signed, unsigned

# These are NumPy's integers, since numba compiles a function anew for each of Python's that it is given.
# The kinds of event, in the order in which they happen within a snapshot.
ARRIVAL, TEST, FINDING, LEAVING = np.arange(4)
# The purposes of random numbers.
COURSE, IMPORT, TIE, REPORT, SCREEN, QUARANTINE = np.arange(6)

# An infection that arrives at `person` from `other`, in a `span` of their contact. It has a `link` if it is
# the only one drawn for that pair so far. In a LEAVING, `other` is the last snapshot away.
EVENT = np.dtype([(name, "i4") for name in ("person", "other", "span", "link")])
# Snapshots in which someone was away, and their absence before. Row 0 stands for none.
ABSENCE = np.dtype([(name, "i4") for name in ("first", "last", "earlier")])
INDIVIDUAL = np.dtype(
    [
        ("due", "i8"),  # the run's stamp plus the snapshot by which they are sure to be infected
        ("runs", "i8"),  # in this batch, of which they are the index case
        ("stamp", "i8"),  # of the run for which the fields below hold
        ("hazard", "f8"),  # that they pass on per unit of weight, as a case
        ("row", "i4"),  # in the log of cases, or −1
        ("first_case", "i4"),
        ("absence", "i4"),  # the latest
        ("away_until", "i4"),
        ("untested_until", "i4"),
        ("found_before", "i4"),  # the member of their group who was found before them, or −1
        ("traced_from", "i4"),  # the case for whom `met` counts
        ("met", "i4"),  # snapshots
    ],
    align=True,
)
GROUP = np.dtype([(name, "i8") for name in ("stamp", "last_found", "closed_at", "closed_until")])
# The state of one run. Each run has a far lower stamp than the one before, so an earlier run's `due` lies
# beyond its end, and nobody has to be reset.
RUN_STATE = np.dtype(
    [
        *((name, "i8") for name in ("key", "stamp", "stop")),  # the run's seed, mark and last snapshot
        *((name, "i4") for name in ("queued", "events", "absences", "full", "unopposed")),
        *((name, "i4") for name in ("secondary", "direct", "going")),  # as in Outbreaks
        *((name, "f8") for name in ("away", "untested")),  # person-snapshots, and person-rounds of tests
    ],
    align=True,
)
_SLOT_BITS, _KIND_BITS = 30, 3


class Workspace(NamedTuple):
    """What the runs of a batch use in turn. ``people``, ``groups`` and ``absences`` begin as zeros."""

    rng: np.random.Generator  # an SFC64
    people: NDArray[Any]
    groups: NDArray[Any]
    queue: Longs  # a binary heap of (snapshot, kind, row of `events`), packed into words
    events: NDArray[Any]
    absences: NDArray[Any]
    points: Longs  # a few of a new case's transmissions: snapshot, and entry of their agenda
    weights: Floats  # and how far into the agenda's weight each lies
    cases: Ints  # the log of kernels.case_log. Row 0 is the index case of the run under way


@shared
def individual(work: Workspace, run: Any, person: int) -> Any:
    """Someone's state. It is reset when a run first needs it, so a run costs nothing for anyone else."""
    state = work.people[unsigned(person)]
    if state.stamp != run.stamp:
        state.stamp, state.row, state.traced_from = run.stamp, -1, -1
        state.first_case = state.absence = state.away_until = state.untested_until = 0
    return state


@shared
def schedule(work: Workspace, run: Any, t: int, kind: int, event: tuple[int, int, int, int]) -> None:
    """Queue an event, unless it falls after the run's end. With no room left, mark the run as ``full``."""
    if t > run.stop:
        return
    slot, queue = signed(run.events), work.queue
    if slot == len(work.events):
        run.full = 1
        return
    stored = work.events[unsigned(slot)]
    stored.person, stored.other, stored.span, stored.link = event
    word, k = (t << _KIND_BITS | kind) << _SLOT_BITS | slot, signed(run.queued)
    run.events, run.queued = slot + 1, k + 1
    while k and queue[unsigned(k - 1 >> 1)] > word:
        queue[unsigned(k)] = queue[unsigned(k - 1 >> 1)]
        k = k - 1 >> 1
    queue[unsigned(k)] = word


@shared
def next_event(work: Workspace, run: Any) -> tuple[int, int, int]:
    """Take the earliest event from the queue: its snapshot, its kind and its row."""
    queue, size, k = work.queue, run.queued - 1, signed(0)
    earliest, word, run.queued = queue[0], queue[unsigned(size)], size
    while 2 * k + 1 < size:
        child = 2 * k + 1
        child = choose(queue[unsigned(child + 1)] < queue[unsigned(child)], child + 1, child)
        if queue[unsigned(child)] >= word:
            break
        queue[unsigned(k)], k = queue[unsigned(child)], child
    queue[unsigned(k)] = word
    when = earliest >> _SLOT_BITS
    return when >> _KIND_BITS, when & (1 << _KIND_BITS) - 1, earliest & (1 << _SLOT_BITS) - 1


@shared
def hashed(key: int, number: int) -> int:
    """Word ``number`` of the SplitMix64 stream that begins at ``key``."""
    word = unsigned(key) + unsigned(number) * unsigned(0x9E3779B97F4A7C15)
    word = (word ^ word >> unsigned(30)) * unsigned(0xBF58476D1CE4E5B9)
    word = (word ^ word >> unsigned(27)) * unsigned(0x94D049BB133111EB)
    return signed(word ^ word >> unsigned(31))


@shared
def _key(run: Any, purpose: int, person: int) -> int:
    return hashed(run.key, person << 8 | purpose)


@shared
def uniform(run: Any, purpose: int, person: int, other: int) -> float:
    """The run's random number in [0, 1) for this purpose, person and other person or time."""
    return (hashed(_key(run, purpose, person), other) & (1 << 53) - 1) * 2.0**-53


@shared
def begin_stream(rng: np.random.Generator, run: Any, purpose: int, person: int) -> None:
    """Set an SFC64 generator to the beginning of the run's stream for this purpose and person."""
    key = _key(run, purpose, person)
    _set_state(rng.bit_generator, (hashed(key, 1), hashed(key, 2), hashed(key, 3), signed(1)))


@intrinsic
def _set_state(_: Any, bit_generator: Any, words: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        fields = cgutils.create_struct_proxy(bit_generator)(context, builder, value=arguments[0])
        builder.store(arguments[1], builder.inttoptr(fields.state_address, arguments[1].type.as_pointer()))

    return types.void(bit_generator, words), generate
