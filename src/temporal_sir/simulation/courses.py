"""Simulated time courses, from the events of batch after batch."""

import numpy as np

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.kernels.case_log import DIRECT, INFECTED_AT, INFECTIOUS_AT, RECOVERED_AT, RUN
from temporal_sir.kernels.courses import decaying_sums
from temporal_sir.machine import require_memory
from temporal_sir.simulation.outbreaks import Outbreaks
from temporal_sir.time_courses import FEWER_COURSES, sampled_snapshots

# The kinds of event that are counted. The last is left out if there is no latent period.
_RECOVERED, _INFECTED, _DIRECT, _INFECTIOUS = range(4)


class CourseSums:
    """Counts of events by index case and time: from ``start`` every ``step`` snapshots, and at ``stop``."""

    def __init__(self, rows: int, start: int, stop: int, step: int, latent: bool) -> None:
        self.start, self.stop, self.step = start, stop, step
        self.snapshots = sampled_snapshots(start, stop, step)
        require_memory(8.0 * (3 + latent) * rows * len(self.snapshots), FEWER_COURSES)
        self.events = np.zeros((3 + latent, rows, len(self.snapshots)))  # [kind, index case, time]
        self.spread = np.zeros(rows)  # the non-null outbreaks so far

    def add(self, rows: Longs, outbreaks: Outbreaks) -> None:
        """Count a batch. ``rows`` has the row of each outbreak's index case, in ascending order."""
        # Courses are means over the outbreaks that spread. A row counts the others only until it has one.
        had_spread = self.spread[rows[0]] > 0
        np.add.at(self.spread, rows[outbreaks.secondary > 0], 1.0)
        if self.spread[rows[0]] and not had_spread:
            self.events[:, rows[0]] = 0
        counted = (outbreaks.secondary > 0) | (self.spread[rows] == 0)
        offsets, cases = rows * self.events.shape[2], outbreaks.cases
        if outbreaks.first_cases > 1:  # companions are in the log, even of a null outbreak
            cases = cases[counted[cases[:, RUN]]]
        of_cases = offsets[cases[:, RUN]]
        kinds = [
            (_RECOVERED, outbreaks.index_recovery, RECOVERED_AT),
            (_INFECTED, outbreaks.start, INFECTED_AT),
        ]
        if len(self.events) > _INFECTIOUS and outbreaks.index_infectious is not None:
            kinds.append((_INFECTIOUS, outbreaks.index_infectious, INFECTIOUS_AT))
        for kind, of_index, column in kinds:
            self._count(kind, offsets[counted], of_index[counted])
            self._count(kind, of_cases, cases[:, column])
        direct = np.flatnonzero(cases[:, DIRECT] > 0)
        self._count(_DIRECT, of_cases[direct], cases[direct, INFECTED_AT])

    def _count(self, kind: int, offsets: Longs, at: Ints) -> None:
        columns = at - self.start if self.step == 1 else -((self.start - at) // self.step)
        np.add.at(self.events[kind].reshape(-1), (offsets + columns)[at <= self.stop], 1.0)

    def means(self, realisations: int, nodes: int, chance: Floats | None) -> Floats:
        """The courses of prevalence, cumulative, reff and any exposed. They overwrite the counts."""
        courses = self.events
        decaying_sums(courses.reshape(-1, courses.shape[2]), 1.0)
        people = (np.where(self.spread > 0, self.spread, realisations) * nodes)[:, None]
        np.subtract(courses[3 if len(courses) > 3 else 1], courses[0], out=courses[0])
        np.subtract(courses[1], courses[3:], out=courses[3:])
        courses[:2] /= people
        courses[3:] /= people
        courses[2] /= realisations
        if chance is not None:
            courses[2] *= chance[:, None]
        return courses
