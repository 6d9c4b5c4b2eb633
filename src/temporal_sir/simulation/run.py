"""The one way to simulate: from a network, a process and first cases to batches of outbreaks."""

from collections.abc import Iterator

import numpy as np

from temporal_sir.disease.process import Process
from temporal_sir.machine import fitting_threads, in_parallel
from temporal_sir.network import ContactNetwork, StaticNetwork
from temporal_sir.simulation.events import EventSimulator
from temporal_sir.simulation.first_cases import EachPerson, FirstCases, Introductions, RandomPerson
from temporal_sir.simulation.non_null import NonNullStatic, NonNullSweep
from temporal_sir.simulation.outbreaks import Detail, Outbreaks, Simulator, batch_size
from temporal_sir.simulation.static import StaticSimulator
from temporal_sir.simulation.streams import stream
from temporal_sir.simulation.sweep import SweepSimulator, sweep_is_best


def run_outbreaks(
    network: ContactNetwork | StaticNetwork,
    process: Process,
    first_cases: FirstCases,
    random_seed: int,
    *,
    purpose: object = None,
    stop: int | None = None,
    detail: Detail = "sizes",
    non_null: bool = False,
    batch: int | None = None,
    threads: int | None = 1,
    progress: bool | str = False,
) -> Iterator[Outbreaks]:
    """Simulate independent outbreaks, and give them batch by batch, in the order of their runs.

    Args:
        network: A dynamic network for S-DN, or a static one for S-SN.
        process: The disease on that network.
        first_cases: How many outbreaks there are, and how each begins.
        random_seed: The same seed gives the same outbreaks, on any number of threads.
        purpose: Plain values that name the question. Another purpose gives independent outbreaks, while
            other immunity or factors keep the same first cases.
        stop: The last snapshot. Default: the network's.
        detail: With ``direct``, only the number that each index case infects can be trusted. ``sizes`` plays
            the outbreaks to the end. ``times`` logs each case, and ``infectors`` logs who infected it too.
        non_null: Whether to draw each outbreak given that its index case infects someone, where it can.
            :func:`~temporal_sir.simulation.non_null.log_chances_of_spreading` gives the weights for that.
        batch: The outbreaks in a batch, in place of the usual number.
        threads: None for all cores.
        progress: Whether long work shows a bar, or the bar's label.
    """
    contacts = network.dynamic if isinstance(network, StaticNetwork) else network
    stop = contacts.snapshots if stop is None else stop
    simulator = simulator_for(network, process, first_cases, stop, detail, non_null)
    name = (contacts is network, contacts.nodes, contacts.contacts, *process.key, non_null, purpose)

    def run_batch(runs: range) -> Outbreaks:
        rng = stream(random_seed, *name, *first_cases.stream_name(runs.start))
        index, start = first_cases.draw(rng, contacts, runs)
        numbers = np.arange(runs.start, runs.stop)
        if isinstance(first_cases, Introductions) and len(process.immune):
            kept = ~np.isin(index, process.immune)
            index, start, numbers = index[kept], start[kept], numbers[kept]
        outbreaks = simulator.run(rng, index, np.minimum(start, stop))
        outbreaks.run = numbers
        return outbreaks

    size, runs = batch or batch_size(contacts), range(first_cases.count)
    batches = [runs[first : first + size] for first in runs[::size]]
    threads = fitting_threads(
        threads, len(batches), simulator.bytes_per_batch, 0, "use a part of the network"
    )
    return in_parallel(run_batch, batches, threads, progress)


def simulator_for(
    network: ContactNetwork | StaticNetwork,
    process: Process,
    first_cases: FirstCases,
    stop: int,
    detail: Detail,
    non_null: bool = False,
) -> Simulator:
    """The simulator that serves this request, or the faster one if two can. No machine changes the choice."""
    static = isinstance(network, StaticNetwork)
    request = network.dynamic if isinstance(network, StaticNetwork) else network, process, stop, detail
    if non_null:
        assert isinstance(first_cases, EachPerson | RandomPerson) and first_cases.starts
        return (NonNullStatic if static else NonNullSweep)(*request, first_cases.starts)
    if static:
        return StaticSimulator(*request)
    together = isinstance(first_cases, EachPerson) and first_cases.companions
    return (SweepSimulator if not together and sweep_is_best(*request[:3]) else EventSimulator)(*request)
