"""How far each cheap way of estimating Ω(i) and R_eff(i) is from a separate, much larger sample."""

import numpy as np

from temporal_sir.arrays import Floats
from temporal_sir.study import paper
from temporal_sir.study.stages.shared.cell import Cell, counts_of
from temporal_sir.study.storage import Rows

_REPEATS = 4  # of the study's number of realisations


def add_errors(rows: Rows, cell: Cell, realisations: int, truth: dict[str, Floats]) -> None:
    """Add the rows of ``equal_cost``. ``truth`` has each index case's measures in the large sample."""

    def add(method: str, measure: str, estimates: Floats, runs: float = np.nan) -> None:
        errors = _mean_error(np.atleast_2d(estimates), truth[measure], truth[f"{measure}_se"])
        rows.add("equal_cost", **cell.key, method=method, measure=measure, realisations=runs, **errors)

    iba, cb, null, nodes = cell.solve("IBA"), cell.solve("CB"), truth["null_share"], cell.network.nodes
    add("IBA", "omega", iba.cumulative)
    add("IBA", "omega_all", iba.cumulative)
    add("IBA", "reff", iba.reff)
    add("IBA x chance", "omega_all", null / nodes + (1 - null) * iba.cumulative)
    add("CB", "omega_all", cb.cumulative)
    add("CB", "reff", cb.reff)

    many = _REPEATS * max(paper.SWEEP, realisations)
    counts = counts_of(cell.simulate("S-DN", cell.from_each(many), purpose="equal cost")).reshape(2, -1, many)
    for runs in sorted({paper.SWEEP, realisations}):
        repeats = counts[..., : many // runs * runs].reshape(2, len(cell.index), -1, runs)
        secondary, direct = repeats.mean(axis=-1)
        add("S-DN", "omega_all", (1 + secondary.T) / nodes, runs)
        add("S-DN", "reff", direct.T, runs)


def _mean_error(estimates: Floats, truth: Floats, truth_se: Floats) -> dict[str, float]:
    """The mean absolute error of ``estimates`` [repeat, index case], and its standard error."""
    known = np.isfinite(truth)
    if not known.any():
        return {"error": np.nan, "error_se": np.nan}
    gaps = (estimates - truth)[:, known]
    variances = (np.sign(gaps).mean(axis=0) * truth_se[known]) ** 2
    if len(gaps) > 1:
        variances += np.abs(gaps).var(axis=0, ddof=1) / len(gaps)
    return {"error": np.abs(gaps).mean(), "error_se": np.sqrt(variances.sum()) / known.sum()}
