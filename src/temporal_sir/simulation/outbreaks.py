"""What the simulators share: their base class, and the batches of outbreaks that they return."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Literal, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Bools, Floats, Ints, Longs
from temporal_sir.disease.process import Process
from temporal_sir.kernels.case_log import PERSON, RECOVERED_AT, RUN
from temporal_sir.kernels.sweep import FEWEST_LANES, list_by_person
from temporal_sir.network import ContactNetwork

SUSCEPTIBLE, INFECTED, RECOVERED = range(3)
# How much of each outbreak is kept. Each costs more than the one before, and has all of that too.
Detail = Literal["direct", "sizes", "times", "infectors"]
Index = TypeVar("Index")


@dataclass
class Outbreaks:
    """A batch of independent outbreaks. Each array has an entry per outbreak, but for the log.

    Attributes:
        index: The index case, as a position in the network; −1 if there are only imports.
        start: The snapshot in which it was infected.
        index_recovery: The snapshot in which it recovered.
        secondary: The number of cases of all generations, without the index case and its companions.
        direct: How many of those the index case and its companions infected themselves. Its mean is R_eff.
        cases: The log of all cases but the index case, in the columns of ``kernels.case_log``. It is empty
            unless the detail was ``times`` or more; ``cases.case_list`` sorts it into trees.
        index_infectious: The end of the index case's latent period. None in S-SN.
        going: Whether anyone is still exposed or infectious at the end. None in S-SN.
        run: Its number among all the outbreaks that were asked for.
        first_cases: How many cases each outbreak begins with: 1, more with companions, or 0.

    Only the event-driven simulator gives the rest:
        index_symptoms: The snapshot in which the index case's symptoms began, or −1.
        index_found: That in which a plan found it, or −1.
        days_away: The person-days that a plan kept people away while they would have been present.
        tests: The screening tests, averaged over the chance that each eligible person takes part.
    """

    index: Ints
    start: Ints
    index_recovery: Ints
    secondary: Ints
    direct: Ints
    cases: Ints
    index_infectious: Ints | None = None
    going: Bools | None = None
    run: Longs = field(init=False)
    first_cases: int = 1
    index_symptoms: Ints | None = None
    index_found: Ints | None = None
    days_away: Floats | None = None
    tests: Floats | None = None

    @property
    def size(self) -> Ints:
        """The number of cases, with the first."""
        return self.secondary + self.first_cases

    def states(self, nodes: int, at: int) -> NDArray[np.int8]:
        """Everyone's state as [run, individual] in the snapshot ``at`` which the runs stopped."""
        states = np.zeros((len(self.index), nodes), dtype=np.int8)
        states[np.arange(len(self.index)), self.index] = INFECTED + (self.index_recovery <= at)
        recovered = (self.cases[:, RECOVERED_AT] <= at).view(np.int8)
        states.reshape(-1)[self.cases[:, RUN].astype(np.intp) * nodes + self.cases[:, PERSON]] = (
            INFECTED + recovered
        )
        return states


class Simulator:
    """Plays batches of outbreaks up to the snapshot ``stop``, with a kernel."""

    bytes_per_batch: float  # the most memory that one call of `run` takes

    def __init__(self, network: ContactNetwork, process: Process, stop: int, detail: Detail) -> None:
        self.network, self.process, self.stop, self.detail = network, process, int(stop), detail
        self.keep = detail in ("times", "infectors")  # whether the log of cases is filled

    def run(self, rng: np.random.Generator, index: Ints, start: Ints) -> Outbreaks:
        """An outbreak for each ``index`` case, infected at its ``start``."""
        raise NotImplementedError


def kept_with_record(make: Callable[..., Index]) -> Callable[..., Index]:
    """Remember the latest ``make(record, *options)`` for as long as that record exists."""
    known: WeakKeyDictionary[ContactNetwork, tuple[Any, Index]] = WeakKeyDictionary()

    @wraps(make)
    def remembered(record: ContactNetwork, *options: Any) -> Index:
        entry = known.get(record)
        if entry is None or entry[0] != options:
            entry = known[record] = options, make(record, *options)
        return entry[1]

    return remembered


def batch_size(network: ContactNetwork) -> int:
    """The usual number of outbreaks in a batch. It depends on the network alone, as seeds follow it."""
    return FEWEST_LANES * min(max(2**13 // network.nodes, 1), 64)


def listed_by_person(i: Ints, j: Ints, nodes: int) -> tuple[Longs, Ints]:
    """Index pairs (i, j) by person: person p's are the numbers ``listed[offsets[p] : offsets[p + 1]]``."""
    counts = np.bincount(i, minlength=nodes) + np.bincount(j, minlength=nodes)
    offsets = np.concatenate([[0], np.cumsum(counts)])
    listed = np.empty(2 * len(i), dtype=np.int32)
    list_by_person(i, j, offsets.copy(), listed)
    return offsets, listed
