"""Evidence on the order to which the continuous-time model and its Euler form agree with the IBA."""

from collections.abc import Iterator

import numpy as np

from temporal_sir.study.claims.readings import Reading, exact, unavailable
from temporal_sir.study.claims.sample import Sample

# A gap is a difference of probabilities, with a rounding error of about 1e-15. Above this size, that moves
# the order by less than its resolution.
_SMALLEST_GAP = 1e-11
_RESOLUTION = 1e-3
_SCOPE = "as β and μ shrink"


def first_order(sample: Sample) -> Iterator[Reading]:
    """The slope of log gap against log scale, between the two smallest scales that rounding leaves clear."""
    for form, rows in sample.rows("first_order").groupby("form", sort=False):
        for name, column in (("prevalence", "prevalence_gap"), ("cumulative cases", "cumulative_gap")):
            measure = f"Order of the gap in {name}: {form}"
            clear = rows[rows[column] > _SMALLEST_GAP].nsmallest(2, "scale")
            if len(clear) < 2:
                yield unavailable(measure, _SCOPE, "the gaps are too small to tell from rounding")
                continue
            rise, run = np.diff(np.log(clear[[column, "scale"]].to_numpy(float)), axis=0)[0]
            yield exact(measure, _SCOPE, rise / run, _RESOLUTION)
