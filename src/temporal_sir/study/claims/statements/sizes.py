"""The statement on the sizes of the data sets."""

import numpy as np

from temporal_sir.study import paper
from temporal_sir.study.claims.statement import statement
from temporal_sir.study.claims.thresholds import Threshold
from temporal_sir.study.claims.view import View

ROUNDING = Threshold("size tolerance", 0.005, "Hours and θ match Table S1 within this fraction")


@statement(
    claim="table-s1",
    number=f"entries missed: people, contacts and pairs must be equal, and hours and θ within {ROUNDING:.1%}",
    criterion=("<=", 0),
)
def sizes(view: View) -> float:
    """The data sets have the sizes of the paper's Table S1."""
    if not (printed := paper.TABLE_S1.get(paper.CORRECTS.get(view.sample.name, view.sample.name))):
        return np.nan
    return sum(
        abs(view.sample.network[column] / entry - 1) > (0 if isinstance(entry, int) else view[ROUNDING])
        for column, entry in printed.items()
    )
