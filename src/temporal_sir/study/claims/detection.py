"""Evidence on the claims about source detection, which concern the paper's method alone."""

from collections.abc import Iterator

from temporal_sir.study.claims.criteria import threshold
from temporal_sir.study.claims.readings import Reading
from temporal_sir.study.claims.regions import Regions
from temporal_sir.study.claims.sample import Sample

# The ending of a column, and of the measures made from it.
COUNTINGS = {"": "", "_non_null": ", without null outbreaks"}


def source_20(sample: Sample) -> Iterator[Reading]:
    grid = Regions(sample)
    for ending, counting in COUNTINGS.items():
        success, guess = (
            sample.cells("source_detection", name + ending, method="IBA") for name in ("success", "guess")
        )
        measure = f"Share of cells with success above {{often}}{counting}"
        yield from grid.share(measure, success > threshold("often"), success)
        measure = f"Share of cells where guessing among the cases is above {{often}}{counting}"
        yield from grid.share(measure, guess > threshold("often"), guess)


def source_80(sample: Sample) -> Iterator[Reading]:
    grid = Regions(sample)
    # Ω is missing where every outbreak was null, and those are not large.
    not_large = ~(grid.omega >= threshold("large_outbreak"))
    corner = (grid.beta > threshold("hard_beta")) & (grid.mu < 1 / threshold("hard_period"))
    for ending, counting in COUNTINGS.items():
        success = sample.cells("source_detection", f"success{ending}", method="IBA")
        high = success > threshold("usually")
        measure = "Share of cells with Ω below {large_outbreak} that have success above {usually}"
        yield from grid.share(measure + counting, high, success, not_large)
        measure = "Share of cells in the corner with success of at most {usually}"
        yield from grid.share(measure + counting, ~high, success, corner)
        yield from grid.mean(f"Mean success with Ω below {{large_outbreak}}{counting}", success, not_large)
        yield from grid.mean(f"Mean success in the corner{counting}", success, corner)
