"""How an outbreak unfolds over time, as every model gives it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Floats, Longs
from temporal_sir.machine import require_memory
from temporal_sir.network import ContactNetwork

if TYPE_CHECKING:
    import pandas as pd

_ROWS_AT_ONCE = 200_000
FEWER_COURSES = "ask for time courses of fewer index cases, a shorter time or a longer step"


@dataclass(frozen=True, eq=False)
class TimeCourses:
    """Measures over time: arrays with a row per index case and a column per entry of ``snapshots``.

    Attributes:
        index_cases: The rows' IDs.
        snapshots: The columns' t, from the start to the end of the run.
        hours: The same times, in hours since the observation began.
        prevalence: The share infectious. Simulated, it is the mean over the index case's non-null
            realisations, or over its null ones if it has no other.
        cumulative: The share ever infected, averaged likewise.
        reff: The people infected by the index case so far, averaged over all realisations.
        exposed: The share in their latent period, averaged as ``prevalence``.
        dates: The columns' dates, if the contacts had them.
        nodes: The number of people, of whom these are shares.
    """

    index_cases: NDArray[Any]
    snapshots: Longs
    hours: Floats
    prevalence: Floats
    cumulative: Floats
    reff: Floats
    exposed: Floats | None = None
    dates: NDArray[np.datetime64] | None = None
    nodes: int = 1

    @property
    def new_cases_per_day(self) -> Floats:
        """The people infected in the 24 hours up to each column, the index case included."""
        before = np.searchsorted(self.hours, self.hours - 24 + 1e-9, side="right") - 1
        days = np.where(before < 0, 1, (self.hours - self.hours[before]) / 24)
        return (self.cumulative - self.cumulative[:, before] * (before >= 0)) * (self.nodes / days)

    def to_frame(self) -> pd.DataFrame:
        """A row per index case and snapshot."""
        import pandas as pd

        rows = len(self.index_cases)
        require_memory(160.0 * self.prevalence.size, FEWER_COURSES)
        return pd.DataFrame(
            {
                "index_case": np.repeat(self.index_cases, len(self.snapshots)),
                "snapshot": np.tile(self.snapshots, rows),
                "hours": np.tile(self.hours, rows),
                **{name: getattr(self, name).ravel() for name in ("prevalence", "cumulative", "reff")},
                "exposed": 0.0 if self.exposed is None else self.exposed.ravel(),
                "new_cases_per_day": self.new_cases_per_day.ravel(),
                **({} if self.dates is None else {"date": np.tile(self.dates, rows)}),
            }
        )


def sampled_snapshots(start: int, stop: int, step: int) -> Longs:
    """The columns of time courses: from ``start`` in steps of ``step``, and ``stop``."""
    return np.minimum(np.arange(start, stop + step, step), stop)


def time_courses_of(
    network: ContactNetwork,
    index_cases: NDArray[Any],
    snapshots: Longs,
    prevalence: Floats,
    cumulative: Floats,
    reff: Floats,
    exposed: Floats | None = None,
) -> TimeCourses:
    """Time courses from these arrays, with the hours and dates of the network's snapshots."""
    seconds, dates = snapshots * network.window, None
    if network.dated:
        dates = np.round((network.origin + seconds) * 1e3).astype(np.int64).astype("datetime64[ms]")
    exposed = np.broadcast_to(0.0, prevalence.shape) if exposed is None else exposed
    return TimeCourses(
        index_cases, snapshots, seconds / 3600, prevalence, cumulative, reff, exposed, dates, network.nodes
    )


def in_parts(courses: TimeCourses) -> list[TimeCourses]:
    """Split time courses by index case, into parts whose data frames are small."""
    size = max(_ROWS_AT_ONCE // len(courses.snapshots), 1)
    by_row = ("index_cases", "prevalence", "cumulative", "reff", "exposed")
    return [
        replace(courses, **{name: getattr(courses, name)[first : first + size] for name in by_row})
        for first in range(0, len(courses.index_cases), size)
    ]
