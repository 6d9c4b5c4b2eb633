"""What a model returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class TimeCourses:
    """Arrays with a row per index case and a column per entry of ``snapshots``.

    Attributes:
        index_cases: The rows' IDs.
        snapshots: The columns' t, from the start to the end of the run.
        hours: The same times, in hours since the observation began.
        prevalence: The share infected. Simulated, it is the mean over the index case's non-null
            realisations, or over its null ones if it has no other.
        cumulative: The share infected or recovered, averaged likewise.
        reff: The people infected by the index case so far, averaged over all realisations.
    """

    index_cases: NDArray[Any]
    snapshots: NDArray[np.int64]
    hours: Floats
    prevalence: Floats
    cumulative: Floats
    reff: Floats

    def to_frame(self) -> pd.DataFrame:
        """A row per index case and snapshot."""
        import pandas as pd

        rows = len(self.index_cases)
        return pd.DataFrame(
            {
                "index_case": np.repeat(self.index_cases, len(self.snapshots)),
                "snapshot": np.tile(self.snapshots, rows),
                "hours": np.tile(self.hours, rows),
                **{name: getattr(self, name).ravel() for name in ("prevalence", "cumulative", "reff")},
            }
        )


class Result:
    """One model's measures for each index case.

    Attributes:
        model: The model's name, such as ``IBA`` or ``S-DN``.
        index_cases: The index cases' IDs, in the order asked for.
        random_seed: The seed that repeats a simulation; None for the other models.
    """

    def __init__(
        self,
        model: str,
        index_cases: NDArray[Any],
        measures: dict[str, Floats],
        summary: dict[str, float] | None = None,
        courses: TimeCourses | None = None,
        random_seed: int | None = None,
    ) -> None:
        self.model, self.index_cases, self.random_seed = model, index_cases, random_seed
        self._measures, self._courses = measures, courses
        self._summary = summary or {name: float(values.mean()) for name, values in measures.items()}

    def __repr__(self) -> str:
        omega, reff = self._summary["omega"], self._summary["reff"]
        return f"<{self.model} for {len(self.index_cases)} index cases: omega {omega:.4g}, reff {reff:.4g}>"

    def __getitem__(self, measure: str) -> Floats:
        """A column of :meth:`to_frame` as an array."""
        return self._measures[measure]

    @property
    def time_courses(self) -> TimeCourses:
        """The courses, if the model ran with ``time_courses=True``."""
        if self._courses is None:
            raise InputError("no time courses were computed: run the model with time_courses=True")
        return self._courses

    def summary(self) -> dict[str, float]:
        """The measures over all index cases. A simulated ``omega`` pools their non-null realisations."""
        return dict(self._summary)

    def to_frame(self) -> pd.DataFrame:
        """A row per index case: ``index_case``, ``omega`` and ``reff``.

        A simulation adds ``omega_all``, ``null_share`` and each measure's standard error, ending in ``_se``.
        Its ``omega`` is missing for an index case whose outbreaks were all null.
        """
        import pandas as pd

        return pd.DataFrame({"index_case": self.index_cases, **self._measures})


def courses_for(
    index_cases: NDArray[Any], start: int, window: float, prevalence: Floats, cumulative: Floats, reff: Floats
) -> TimeCourses:
    snapshots = start + np.arange(prevalence.shape[1])
    return TimeCourses(index_cases, snapshots, snapshots * window / 3600, prevalence, cumulative, reff)


FEWER_COURSES = "ask for time courses of fewer index cases, a shorter time or a coarser window"
