"""A data set's results as a statement reads them: as they are, or under a control or a check."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from temporal_sir.study.claims.sample import Floats, Mask, Sample
from temporal_sir.study.claims.thresholds import OUTBREAK, SPREADING, Threshold

PERFECT, WORTHLESS = "perfect model", "worthless model"
WHOLE_GRID, PER_CASE = "whole grid", "Ω per index case"
SUB_GRIDS: dict[str, Callable[[Floats, Floats], Mask]] = {
    "β ≤ 0.1": lambda beta, mu: beta <= 0.1,
    "β ≥ 0.01": lambda beta, mu: beta >= 0.01,
    "1/μ ≥ 100": lambda beta, mu: mu <= 0.01,
}
_FACTORS = {"halved": 0.5, "doubled": 2}


@dataclass
class View:
    """``variant`` names a control or a check. A control takes the place of the model ``subject``.

    ``checks`` collects the checks that can change what has been read, and ``thresholds`` those of ours used.
    """

    sample: Sample
    variant: str = ""
    subject: str = "IBA"
    checks: dict[str, None] = field(default_factory=dict)
    thresholds: set[Threshold] = field(default_factory=set)

    def __getitem__(self, threshold: Threshold | float) -> float:
        if not isinstance(threshold, Threshold):
            return threshold
        self.thresholds.add(threshold)
        chosen = [factor for how, factor in _FACTORS.items() if self._is(f"{threshold.name} {how}")]
        return threshold.scaled(*chosen) if chosen else threshold.value

    def _is(self, check: str) -> bool:
        self.checks[check] = None
        return self.variant == check

    @property
    def beta(self) -> Floats:
        return self.sample.axes[0]

    @property
    def mu(self) -> Floats:
        return self.sample.axes[1]

    @property
    def grid(self) -> Mask:
        chosen = [cells(self.beta, self.mu) for name, cells in SUB_GRIDS.items() if self._is(name)]
        return chosen[0] if chosen else np.ones(len(self.beta), dtype=bool)

    @property
    def outbreaks(self) -> Mask:
        """Which cells have outbreaks is itself simulated, so it changes from draw to draw."""
        return self.grid & (self._is(WHOLE_GRID) | (self.omega("S-DN") >= self[OUTBREAK]))

    @property
    def spreading(self) -> Mask:
        return self.grid & (self._is(WHOLE_GRID) | (self.reff("S-DN") >= self[SPREADING]))

    def omega(self, model: str, column: str = "omega") -> Floats:
        """[draw, cell]. Only S-DN has several kinds of ``column``."""
        average = "omega_per_case" if self._is(PER_CASE) else "omega"
        if column == "omega" or not (model == "S-DN" or self._replaced(model, PERFECT)):
            column = average
        return self._read(self._cells("outbreak_size"), column, model, 1 / self.sample.network["nodes"])

    def reff(self, model: str) -> Floats:
        return self._read(self._cells("reff"), "reff", model, 0)

    def reff_by_case(self, model: str, column: str = "reff") -> Floats:
        """[draw, index case], in the first focus cell."""

        def read(column: str, model: str) -> Floats:
            return self.sample.values("by_index_case", column, model=model, **self.sample.focus)

        return self._read(read, column, model, 0)

    def reff_course(self, model: str) -> Floats:
        return self._read(self.sample.course, "reff", model, 0)

    def rms(self, model: str) -> Floats:
        """[draw, cell]. S-DN's own row is the distance between its halves, rescaled to the full count."""
        stand_in = {PERFECT: "S-DN", WORTHLESS: "none"}.get(self.variant, model)
        return self.sample.cells("rms", "rms", model=stand_in if model == self.subject else model)

    def curve_rms(self, model: str) -> Floats:
        """[draw, curve]."""
        if self.variant == PERFECT:
            return self.sample.curves("rms_half1", "S-DN" if model == self.subject else model)
        if self._replaced(model, WORTHLESS):
            return self.sample.curves("rms_none", "S-DN")
        return self.sample.curves("rms", model)

    def curves(self, column: str, model: str) -> Floats:
        return self._read(self.sample.curves, column, model, 0)

    def success(self, table: str = "source_detection", column: str = "success") -> Floats:
        """[draw, cell], of the paper's detector. The worthless one guesses among the cases."""
        where = {"method": "IBA"} if table == "source_detection" else {}
        return self.sample.cells(table, "guess" if self.variant == WORTHLESS else column, **where)

    def _cells(self, table: str) -> Callable[[str, str], Floats]:
        return lambda column, model: self.sample.cells(table, column, model=model)

    def _replaced(self, model: str, control: str) -> bool:
        return self.variant == control and model == self.subject

    def _read(self, read: Callable[[str, str], Floats], column: str, model: str, no_spread: Any) -> Floats:
        """The perfect model is one half of S-DN's realisations, and is judged against the other."""
        if self.variant == PERFECT and model in (self.subject, "S-DN"):
            return read(f"{column}_half{1 if model == 'S-DN' else 2}", "S-DN")
        values = read(column, model)
        return np.full_like(values[:1], no_spread) if self._replaced(model, WORTHLESS) else values
