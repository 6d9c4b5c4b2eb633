"""The simulator of S-DN that plays many outbreaks in one sweep over the contacts, and when to use it."""

import threading

import numpy as np

from temporal_sir.arrays import Floats, Ints
from temporal_sir.disease.hazards import CERTAIN, contact_hazards, hazard_of
from temporal_sir.disease.process import Process
from temporal_sir.disease.support import VARIED_PERIOD
from temporal_sir.kernels import sweep
from temporal_sir.kernels.case_log import DIRECT, INFECTOR
from temporal_sir.kernels.simd import SHORTS, aligned_zeros
from temporal_sir.kernels.streams import Stock, as_sfc64, stock_from
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.outbreaks import (
    Detail,
    Outbreaks,
    Simulator,
    batch_size,
    kept_with_record,
    listed_by_person,
)

_TRAITS = {"latent_period", VARIED_PERIOD, "susceptibility", "infectiousness"}  # as in `sweep.Traits`
_MOST_PENDING = 1 << 24  # transmissions in one snapshot; where snapshots are that full, fewer lanes are used
_CONTACTS_PER_CASE = 200  # a sweep passes about that many while the event kernel plays one case
_MANY_TRANSMISSIONS = 4  # per case, to anyone. With traits and fewer, the event kernel is about as fast


def sweep_is_best(network: ContactNetwork, process: Process, stop: int) -> bool:
    """Whether the sweep can simulate this, and is faster than the event kernel.

    A sweep pays for each contact once for all its lanes, and the event kernel pays for each case. If a case
    is expected to transmit more than once, an outbreak is taken to reach all whom it can.
    """
    traits = set(process.features) - {"immune"}
    if network.places or traits - _TRAITS:
        return False
    record, contacts = network.record, int(network.contacts_until(stop))
    weight = contacts * (1.0 if record.weights is None else float(record.weights.mean()))
    # The share of the time for which a case is infectious; on average half the time lies before it.
    infectious = min(process.infectious.mean / max(stop, 1), 0.5)
    transmissions = process.beta * 2 * weight / network.nodes * infectious
    if traits and transmissions < _MANY_TRANSMISSIONS:
        return False
    # Outbreaks in which nobody is infected take no lane.
    per_outbreak = contacts * min(transmissions, 1) / min(sweep.MOST_LANES, batch_size(network))
    return per_outbreak <= _CONTACTS_PER_CASE or (
        transmissions >= 1 and per_outbreak <= _CONTACTS_PER_CASE * _largest_component(record)
    )


@kept_with_record
def _largest_component(record: ContactNetwork) -> int:
    component = np.arange(record.nodes, dtype=np.int32)
    sweep.label_components(record.i, record.j, component)
    return int(np.bincount(component).max())


@kept_with_record
def _index_of(record: ContactNetwork) -> tuple[sweep.ContactsByPerson, int]:
    """Each person's contacts, and the most contacts that any snapshot has."""
    offsets, own = listed_by_person(record.i, record.j, record.nodes)
    changes = np.flatnonzero(np.diff(record.t, prepend=0, append=0))
    return sweep.ContactsByPerson(offsets, own, record.t[own]), int(np.diff(changes).max(initial=1))


def _hazards_both_ways(record: ContactNetwork, process: Process) -> Floats:
    """Each contact's hazard from i to j and from j to i, with the people's factors."""
    gives, takes = process.factors(record.nodes)
    factors = np.column_stack([gives[record.i] * takes[record.j], gives[record.j] * takes[record.i]])
    weights = 1.0 if record.weights is None else np.minimum(record.weights, 1e100)[:, None]
    return np.minimum(factors * weights * min(hazard_of(process.beta), 1e100), CERTAIN)


class SweepSimulator(Simulator):
    """S-DN for diseases that have periods, factors and immunity, but nothing else."""

    def __init__(self, network: ContactNetwork, process: Process, stop: int, detail: Detail) -> None:
        super().__init__(network, process, stop, detail)
        record, nodes = network.record, network.nodes
        self.by_person, self.busiest = _index_of(record)
        self.lanes = max(min(sweep.MOST_LANES, batch_size(network), _MOST_PENDING // self.busiest), 1)
        self.shift = (max(self.lanes, sweep.FEWEST_LANES) - 1).bit_length()  # 2^shift slots for each person
        self._of_thread = threading.local()
        self.has_traits = bool(_TRAITS & set(process.features))
        if self.has_traits:
            self.hazards = _hazards_both_ways(record, process)
            hazard = np.maximum(*self.hazards.T)
        else:
            self.hazards = hazard = contact_hazards(record, process.beta)
        self.hazard_range = float(self.hazards.min(initial=np.inf)), float(hazard.max(initial=0))
        offsets, _, times = self.by_person
        last = times[np.maximum(offsets[1:] - 1, 0)] if record.contacts else np.zeros(nodes)
        last = np.minimum(last + max(stop - 1, 0) // network.cycle * network.cycle, stop).astype(np.int32)
        self.contacts = sweep.SweptContacts(
            record.t, record.i, record.j, hazard, last, network.cycle, stop, process.infectious.law.scale
        )
        self.columns = 1 + (INFECTOR if detail == "infectors" or self.has_traits else DIRECT)  # of the log
        logs = (32 * self.columns - 112) * batch_size(network) * nodes * self.keep
        slots = (4.25 + 12 * self.has_traits) * (nodes << self.shift)
        self.bytes_per_batch = logs + slots + 16 * self.lanes * self.busiest

    def run(self, rng: np.random.Generator, index: Ints, start: Ints) -> Outbreaks:
        stock, traits = stock_from(rng), self._traits(rng)
        cases = sweep.IndexCases(index, start.copy(), np.empty_like(index), np.empty(len(index), np.int64))
        sweep.launch(stock, self.contacts, traits, self.by_person, self.hazard_range, cases)
        return self.finish(rng, stock, start, cases, traits)

    def finish(
        self,
        rng: np.random.Generator,
        stock: Stock,
        start: Ints,
        index_cases: sweep.IndexCases,
        traits: sweep.Traits | None = None,
    ) -> Outbreaks:
        """Play out runs whose index cases' illnesses and first transmissions have been drawn."""
        index, onset, recovery, first = index_cases
        # Null outbreaks need no lane. The others are grouped by when they begin, which shortens each sweep.
        non_null, bits = np.flatnonzero(first >= 0), len(index).bit_length()
        keys = np.sort(first[non_null] << bits | non_null)
        runs, each, state = keys & (1 << bits) - 1, self.lanes, self._state()
        slots = index[runs].astype(np.int64) << state.shift | np.arange(len(runs)) % each
        counts = np.zeros_like(runs)
        by_lane = (runs.astype(np.int32), slots, recovery[runs], keys >> bits, counts)
        cases = np.empty((len(runs) * self.network.nodes * self.keep, self.columns), dtype=np.int32)
        ties = stock_from(rng)  # drawn whatever is logged, so that ``rng`` is left the same
        logged = 0
        for begin in range(0, len(runs), each):
            lanes, contacts = sweep.Lanes._make(v[begin : begin + each] for v in by_lane), self.contacts
            if self.detail == "direct":  # the sweep can end once its index cases have recovered
                contacts = contacts._replace(last=np.minimum(contacts.last, lanes.index_recovery.max()))
            log = sweep.SweepLog(self.keep, cases[logged:], ties)
            logged += sweep.spread(stock, contacts, traits, lanes, state, log)
        secondary, direct, going = np.zeros_like(index), np.zeros_like(index), recovery > self.stop
        # sweep.Lanes says how the kernel packs these three into `counts`.
        secondary[runs], direct[runs] = counts & (1 << 32) - 1, counts << 1 >> 33
        going[runs[counts < 0]] = True
        return Outbreaks(index, start, recovery, secondary, direct, cases[:logged], onset, going)

    def _traits(self, rng: np.random.Generator) -> sweep.Traits | None:
        if not self.has_traits:
            return None
        process, slots = self.process, self.network.nodes << self.shift
        # Shorter steps cost passes over the waiting cases, and longer ones transmissions that are dropped.
        step = int(min(process.latent.mean / 8 or self.stop, self.stop))
        by_slot = np.empty(slots, dtype=np.int32), np.empty(slots + 1, dtype=np.int64)
        return sweep.Traits(
            as_sfc64(rng), process.latent.law, process.infectious.law, self.hazards, *by_slot, step
        )

    def _state(self) -> sweep.SweepState:
        """This thread's work space. Fresh memory would cost small outbreaks a third of their time."""
        if not hasattr(self._of_thread, "state"):
            nodes = self.network.nodes
            susceptible, infected = aligned_zeros(2 * nodes << self.shift - 6, np.int64).reshape(2, -1)
            sources, targets = np.empty((2, self.lanes * self.busiest), dtype=np.int64)
            self._of_thread.state = sweep.SweepState(
                self.shift,
                np.bincount(self.process.immune, minlength=nodes) > 0,
                np.empty(nodes, dtype=bool),
                susceptible,
                infected,
                np.empty(nodes << self.shift, dtype=np.int32),
                sources,
                targets,
                aligned_zeros(sweep.SCRATCH, np.int64),
                np.empty(SHORTS, dtype=np.int16),
            )
        return self._of_thread.state
