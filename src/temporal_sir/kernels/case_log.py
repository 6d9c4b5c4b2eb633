"""The log that every simulation kernel writes, with a row per case, and the trees of transmission in it."""

from typing import NamedTuple

from temporal_sir.arrays import Bools, Floats, Ints
from temporal_sir.kernels.jit import Kernel
from temporal_sir.kernels.simd import unsigned

# The log's columns. Times are snapshots. DIRECT is 1 if a first case was the infector.
RUN, PERSON, INFECTED_AT, RECOVERED_AT, DIRECT = range(5)
# The end of the latent period, and the infector. S-SN has neither, nor has a sweep that does not need them.
INFECTIOUS_AT, INFECTOR = range(5, 7)
# The event-driven kernel adds the place of infection, when symptoms began, and when a plan found the case.
# Each is −1 if there is none. COLUMNS is the width of its log.
PLACE, SYMPTOMS, FOUND, COLUMNS = range(7, 11)


class CaseList(NamedTuple):
    """A row per case. Each outbreak's rows stand together, in order of infection, its index case first."""

    outbreak: Ints
    case: Ints
    infector: Ints  # −1 for a first or an imported case
    parent: Ints  # the infector's row, likewise
    infected: Ints
    infectious: Ints
    recovered: Ints
    generation: Ints
    place: Ints  # of infection. This and the two snapshots below are −1 where there is none
    symptoms: Ints
    found: Ints


@Kernel
def arrange(log: Ints, latest: Ints, row_of: Ints, cases: CaseList) -> None:
    """Fill in the logged cases. ``latest`` begins as the row before each run's; ``row_of`` is work space."""
    for k in range(unsigned(len(log))):
        run = unsigned(log[k, RUN])
        latest[run] += 1
        row = unsigned(latest[run])
        cases.case[row], cases.infector[row] = log[k, PERSON], log[k, INFECTOR]
        cases.infected[row], cases.infectious[row] = log[k, INFECTED_AT], log[k, INFECTIOUS_AT]
        cases.recovered[row] = log[k, RECOVERED_AT]
        if log.shape[1] > FOUND:
            cases.place[row], cases.symptoms[row] = log[k, PLACE], log[k, SYMPTOMS]
            cases.found[row] = log[k, FOUND]
    for row in range(unsigned(len(cases.case))):
        row_of[unsigned(cases.case[row])] = row
        if cases.infector[row] >= 0:
            parent = cases.parent[row] = row_of[unsigned(cases.infector[row])]
            cases.generation[row] = cases.generation[unsigned(parent)] + 1
        else:
            cases.generation[row] = 0


@Kernel
def downstream(case: Ints, parent: Ints, removed: Bools, below: Ints, total: Floats) -> None:
    """Add to ``total`` each person's cases and their descendants, with the ``removed`` and theirs cut off.

    ``parent`` is an earlier row, or −1. An index case does not count itself: introductions fall on everyone
    alike, so that would add only noise. ``below`` is scratch space.
    """
    for row in range(len(case)):
        below[row] = not removed[case[row]] and (parent[row] < 0 or below[parent[row]] > 0)
    for row in range(len(case) - 1, -1, -1):
        if parent[row] >= 0:
            below[parent[row]] += below[row]
            total[case[row]] += below[row]
        elif below[row]:
            total[case[row]] += below[row] - 1
