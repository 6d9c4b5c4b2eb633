"""A data set's results as a statement sees them under one reading, with or without a control."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from temporal_sir.arrays import Bools, Floats
from temporal_sir.study.claims import readings
from temporal_sir.study.claims.sample import DETERMINISTIC, Sample, mean
from temporal_sir.study.claims.thresholds import OUTBREAK, SPREADING, Threshold

PERFECT, WORTHLESS = "perfect model", "worthless model"


@dataclass
class View:
    """A statement reads all its data through a view, which thus learns what choices bear on it.

    Attributes:
        reading: The option of each choice. One that is not named has its first option.
        control: ``PERFECT`` or ``WORTHLESS``, which then takes the place of the model ``subject``.
        options: The choices that the statement has met so far, with the option taken.
        thresholds: The thresholds of ours that it has used, with their values under this reading.
        selections: The sets of cells that it has used.
    """

    sample: Sample
    reading: Mapping[str, str] = field(default_factory=dict)
    control: str = ""
    subject: str = "IBA"
    options: dict[str, str] = field(default_factory=dict)
    thresholds: dict[Threshold, float] = field(default_factory=dict)
    selections: set[bytes] = field(default_factory=set)

    def option(self, choice: str, first: str = "") -> str:
        """This reading's option of a choice. ``first`` is the statement's own default, if it has one."""
        taken = self.reading.get(choice) or first or readings.CHOICES[choice].options[0]
        return self.options.setdefault(choice, taken)

    def __getitem__(self, threshold: Threshold | float) -> float:
        """A threshold's value under this reading. A bare number is the paper's, and never changes."""
        if not isinstance(threshold, Threshold):
            return threshold
        factor = readings.FACTORS[self.option("threshold")]
        return self.thresholds.setdefault(threshold, threshold.scaled(factor))

    @property
    def data_used(self) -> Hashable:
        """Equal for two readings if they put the same data to the same test."""
        others = {name: taken for name, taken in self.options.items() if name not in ("cells", "threshold")}
        limits = {one: value for one, value in self.thresholds.items() if not one.selects_cells}
        return frozenset(others.items()), frozenset(limits.items()), frozenset(self.selections)

    def ratio(self, above: Floats, below: Floats, where: Bools | bool = True, first: str = "") -> Floats:
        """The average of ``above`` over that of ``below``, along the last axis."""
        where = where & ~np.isnan(above + below)
        average = self.option("average", first)
        if average == readings.RATIO_OF_MEANS:
            return mean(above, where) / mean(below, where)
        if average == readings.MEAN_OF_RATIOS:
            return mean(above / below, where)
        geometric = np.exp(mean(np.log(above / below), where))
        return np.where(geometric > 0, geometric, np.nan)  # one 0 among the ratios would decide it alone

    # The grid. Its arrays are [draw, cell].

    @property
    def _grid(self) -> Sample:
        return self.sample.varied(self.option("start"), self.option("cells") == readings.NO_RECOVERY)

    @property
    def beta(self) -> Floats:
        return self._grid.axes[0]

    @property
    def mu(self) -> Floats:
        return self._grid.axes[1]

    def cells(self, where: Bools | bool = True) -> Bools:
        """The cells of this reading, among those ``where`` the statement applies."""
        part = readings.SUB_GRIDS.get(self.option("cells"))
        chosen = where & (part(self.beta, self.mu) if part else np.ones(len(self.beta), dtype=bool))
        self.selections.add(self._grid.axes[:, np.atleast_2d(chosen)[0]].tobytes())
        return chosen

    def outbreak_cells(self, where: Bools | bool = True) -> Bools:
        """The cells with outbreaks. That is itself simulated, so it changes from draw to draw."""
        return self.cells(where & (self._whole_grid or self.omega("S-DN", "omega") >= self[OUTBREAK]))

    def spreading_cells(self, where: Bools | bool = True) -> Bools:
        """The cells in which the index case infects enough people to compare R_eff."""
        return self.cells(where & (self._whole_grid or self.reff("S-DN") >= self[SPREADING]))

    @property
    def _whole_grid(self) -> bool:
        return self.option("cells") == readings.WHOLE_GRID

    def omega(self, model: str, average: str = "") -> Floats:
        """Ω. ``average`` names a column of ``outbreak_size``; by default the reading chooses it."""
        average = average or self.option("omega")

        def read(column: str, model: str) -> Floats:
            pooled = self._grid.cells("outbreak_size", "omega", model=model)
            if model in DETERMINISTIC:
                return pooled
            values = self._grid.cells("outbreak_size", column, model=model)
            # If the static network has no major outbreak, that is its error, and the cell must not drop out.
            return values if model == "S-DN" else np.where(np.isnan(values), pooled, values)

        return self._controlled(read, average, model, 1 / self.sample.network["nodes"])

    def reff(self, model: str) -> Floats:
        """R_eff, averaged over the index cases."""
        return self._controlled(lambda name, of: self._grid.cells("reff", name, model=of), "reff", model, 0)

    def rms(self, model: str) -> Floats:
        """The distance from S-DN. For S-DN itself it is the noise floor."""
        stand_in = {PERFECT: "S-DN", WORTHLESS: "none"}.get(self.control, model)
        return self._grid.cells("rms", "rms", model=stand_in if model == self.subject else model)

    def success(self, table: str = "source_detection", column: str = "success") -> Floats:
        """The success of the paper's detector. The worthless one guesses among the cases."""
        where = {"method": "IBA"} if table == "source_detection" else {}
        return self._grid.cells(table, "guess" if self.control == WORTHLESS else column, **where)

    # The focus cells.

    def _focus_cells(self, first: str = "") -> list[dict[str, float]]:
        option = self.option("focus", first if len(self.sample.focus_cells) > 1 else "")
        cells = self.sample.focus_cells
        return [cell for cell in cells if option in (readings.BOTH, readings.focus_option(cell["beta"]))]

    @property
    def _first_focus(self) -> str:
        return readings.focus_option(self.sample.focus["beta"])

    def reff_by_case(self, model: str, column: str = "reff") -> Floats:
        """R_eff(i), as [draw, focus cell, index case]."""
        sample, cells = self.sample.varied(self.option("start")), self._focus_cells(self._first_focus)

        def read(column: str, model: str) -> Floats:
            return np.stack([sample.values("by_index_case", column, model=model, **at) for at in cells], 1)

        return self._controlled(read, column, model, 0)

    def reff_course(self, model: str) -> Floats:
        """R_eff(t) as [draw, time], averaged over the focus cells of this reading."""
        cells = self._focus_cells(self._first_focus)

        def read(column: str, model: str) -> Floats:
            return np.mean([self.sample.course(column, model, **cell) for cell in cells], axis=0)

        return self._controlled(read, "reff", model, 0)

    def curves(self, column: str, model: str) -> Floats:
        """A column of ``curves``, as [draw, curve]. A curve is one index case in one focus cell."""
        return self._controlled(self.sample.curves, column, model, 0)

    def curve_rms(self, model: str) -> Floats:
        """Each curve's distance from S-DN's, as [draw, curve]."""
        if self.control == PERFECT:
            return self.sample.curves("rms_half1", "S-DN" if model == self.subject else model)
        if self.control == WORTHLESS and model == self.subject:
            return self.sample.curves("rms_none", "S-DN")
        return self.sample.curves("rms", model)

    def mean_of_curves(self, values: Floats | Bools) -> Floats:
        """The mean over the curves of this reading, with its weights."""
        owners, who = self.sample.curve_owners, self.option("index_cases")
        weights = np.isin(owners["beta"], [cell["beta"] for cell in self._focus_cells()]).astype(float)
        if who == readings.WEIGHTED:
            weights *= owners["spreading_chance"].to_numpy(float)
        elif who == readings.FIRST_TWO:
            weights *= owners["appearance"].rank(method="dense").to_numpy() <= 2
        return mean(values * weights) / mean(np.where(np.isnan(values), np.nan, weights))

    def _controlled(self, read: Callable[[str, str], Floats], column: str, model: str, none: Any) -> Floats:
        """The perfect model is one half of S-DN's realisations, and is judged against the other half.

        The worthless one predicts no spread, for which this column has the value ``none``.
        """
        if self.control == PERFECT and model in (self.subject, "S-DN"):
            return read(f"{column}_half{1 if model == 'S-DN' else 2}", "S-DN")
        values = read(column, model)
        worthless = self.control == WORTHLESS and model == self.subject
        return np.full_like(values[:1], none) if worthless else values
