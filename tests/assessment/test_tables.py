import numpy as np
import pandas as pd
import pytest
from networks import network_of

import temporal_sir as ts
from temporal_sir.assessment import tables
from temporal_sir.assessment.baseline import Baseline
from temporal_sir.control.scenario import Scenario
from temporal_sir.pages.words import number, percent, span

GROUPS = np.array(["a", "a", "b"], dtype=object)


def test_contacts_by_time_and_group():
    record = network_of([(1, 0, 1), (2, 0, 1), (200, 1, 2), (4321, 0, 2), (8640, 0, 1)])
    assert tables.activity(record)["contacts_per_hour"].sum() == 5
    assert tables.rhythm(record)["contacts_per_hour"].tolist() == [1.5, 0.5, *[0] * 21, 0.5]
    mixing = tables.mixing(record, GROUPS).set_index(["from_group", "to_group"])
    assert mixing["share"].to_dict() == {("a", "a"): 0.6, ("a", "b"): 0.2, ("b", "a"): 0.2}
    assert mixing["minutes"].tolist() == pytest.approx([1, 1 / 3, 2 / 3])


def test_outbreaks_on_a_chain():
    """0 meets 1 and then 1 meets 2, so late that nearly every introduction comes before."""
    network = network_of([(99_999, 0, 1), (100_000, 1, 2)])
    process = ts.Disease(beta=0.5, mu=0, people=pd.DataFrame({"id": [0, 1, 2], "group": GROUPS})).on(network)
    outbreaks = Baseline(Scenario(network, process, 30_000, 1, "test"))
    close = {"abs": 4 * (0.5 / 10_000) ** 0.5}  # of the noisiest mean, over a third of the introductions
    people = outbreaks.people()
    assert people["risk"].tolist() == pytest.approx([0.25, 0.5, 0.375], **close)
    assert people["reff"].tolist() == pytest.approx([0.5, 1, 0.5], **close)
    assert people["cases"].tolist() == pytest.approx([1.75, 2, 1.5], **close)
    assert outbreaks.sizes()["share"].tolist() == pytest.approx([5 / 12, 5 / 12, 2 / 12], **close)
    assert outbreaks.transmissions()["share"].tolist() == pytest.approx([4 / 9, 3 / 9, 2 / 9], **close)
    summary = outbreaks.summary()
    assert summary["days_median"] == pytest.approx(50_000 * 20 / 86400, rel=0.03)
    first, second = outbreaks.typical().itertuples()
    assert (summary["size_median"], first.infector, second.infector) == (2, None, first.case)


def test_wording_of_numbers():
    assert [percent(share) for share in (0, 0.001, 0.5, 0.999, 1)] == [
        "0%",
        "under 1%",
        "50%",
        "over 99%",
        "100%",
    ]
    assert [number(value) for value in (0.034, 1.04, 2.36, 9.99, 1234.5)] == [
        "0.034",
        "1",
        "2.4",
        "10",
        "1,234",
    ]
    assert [span(seconds) for seconds in (20, 86400, 100_000, 3e5)] == [
        "20 seconds",
        "1 day",
        "28 hours",
        "3.5 days",
    ]
