"""Evidence on the sizes of the data sets, to the digits that the paper prints."""

from collections.abc import Iterator

from temporal_sir.study.claims.readings import Reading, exact
from temporal_sir.study.claims.sample import Sample

COUNTS = {"Individuals": "nodes", "Contacts": "contacts", "Pairs": "links"}
_ROUNDED = {"Hours": ("hours", 2), "θ": ("theta", 4)}


def table_s1(sample: Sample) -> Iterator[Reading]:
    for measure, column in COUNTS.items():
        yield exact(measure, "network", sample.network[column])
    for measure, (column, digits) in _ROUNDED.items():
        yield exact(measure, "network", round(float(sample.network[column]), digits))
    if sample.dataset == "SPH":
        from_zero = sample.rows("clock", counted_from="clock zero").iloc[0]
        for measure, (column, digits) in _ROUNDED.items():
            value = round(float(from_zero[column]), digits)
            yield exact(f"{measure}, counted from the file's clock zero", "network", value)
