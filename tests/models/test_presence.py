"""Records in which people come and go."""

import re

import numpy as np
import pytest
from networks import network_of

import temporal_sir as ts
from temporal_sir.models.presence import Presence
from temporal_sir.models.reff import UnreachableReff

# Ten pairs, each there for ten snapshots of the hundred.
VISITS = network_of([(10 * k + t, 2 * k, 2 * k + 1) for k in range(10) for t in range(1, 11)])


def test_who_is_there_is_counted_and_drawn():
    presence = Presence(network_of([(1, 0, 1), (4, 1, 2), (6, 2, 3)]).repeated("400s", "160s"))
    stays = {0: (0, 1), 1: range(5), 2: (4, 5, 6), 3: (6,)}
    there = {(person, start) for person, starts in stays.items() for start in starts}
    assert presence.away() == 1 - len(there) / 32
    later = [(person, start % 8) in there for person in (1, 3) for start in range(5, 18)]
    assert presence.away(np.array([1, 3]), (5, 17)) == pytest.approx(1 - np.mean(later))
    pairs, counts = np.unique(
        np.c_[presence.draw(np.random.default_rng(1), 11_000)], axis=0, return_counts=True
    )
    assert set(map(tuple, pairs.tolist())) == there
    assert counts == pytest.approx(1000, abs=4 * 1000**0.5)


def test_the_night_after_a_record_is_no_absence():
    assert Presence(VISITS).come_and_go
    assert not Presence(network_of([(1, 0, 1), (9, 0, 1)]).repeated("5d")).come_and_go


def test_a_diluted_reff_comes_with_that_of_those_present_and_their_beta():
    """With one snapshot to transmit in, 91 of the 100 starts within a stay reach the partner."""
    process = ts.Disease(reff=0.08, infectious_period="20s+-0").on(VISITS)
    remark = process.remarks[1]
    assert "90% of introductions" in remark
    there, beta = map(float, re.search(r"it is about ([\d.]+),.*--beta ([\d.]+)", remark).groups())
    assert there == pytest.approx(0.91 * process.beta, abs=0.015)
    assert 0.91 * beta == pytest.approx(0.08, abs=0.01)


def advice(network, reff, period):
    with pytest.raises(UnreachableReff) as error:
        ts.Disease(reff=reff, infectious_period=period).on(network)
    return str(error.value)


def test_a_refusal_advises_only_what_works():
    said = advice(VISITS.repeated("2d", "2000s"), 0.5, "20s+-0")
    assert "Repeat" not in said
    assert all(words in said for words in ("--beta 0.5", "longer infectious period"))
    assert not re.search("Repeat|period can|--beta", advice(VISITS, 2, "20s+-0"))
    until = re.search(r"Repeat the record, as with --repeat-until (\w+)\.", advice(VISITS, 0.8, "2d+-0"))[1]
    assert 0 < ts.Disease(reff=0.8, infectious_period="2d+-0").on(VISITS.repeated(until)).beta < 1
