"""Contacts from stays, against a plain loop over all pairs of stays."""

import re
import tracemalloc
from itertools import combinations, product
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from temporal_sir import InputError, iba, read_contacts

stays = st.tuples(
    st.integers(0, 5), st.sampled_from("xy"), st.integers(0, 40), st.none() | st.integers(1, 25)
)


def plain_seconds(rows, inclusive):
    spans = [
        (start, None if length is None else start + max(1, length + inclusive)) for *_, start, length in rows
    ]
    origin, end = min(start for start, _ in spans), max(stop or start + 1 for start, stop in spans)
    present = []
    for (i, ward, *_), (start, stop) in zip(rows, spans, strict=True):
        if stop or not any(row[:3] == (i, ward, start) and row[3] for row in rows):
            later = [row[2] for row in rows if row[0] == i and row[2] > start]
            present.append((i, ward, set(range(start, stop or min(later, default=end)))))
    return present, origin, end


def plain_presence(rows, window, inclusive):
    present, origin, _ = plain_seconds(rows, inclusive)
    return {(i, ward, (second - origin) // window + 1) for i, ward, seconds in present for second in seconds}


def plain_contacts(rows, window, inclusive):
    present, origin, end = plain_seconds(rows, inclusive)
    contacts = {
        ((second - origin) // window + 1, min(i, j), max(i, j))
        for (i, here, mine), (j, there, yours) in combinations(present, 2)
        if i != j and here == there
        for second in mine & yours
    }
    return sorted(contacts), (end - 1 - origin) // window + 1


@given(st.lists(stays, min_size=4, max_size=12), st.integers(1, 9), st.booleans(), st.booleans())
def test_random_stays(triples, rows, window, inclusive, weighted):
    cells = [(i, ward, start, None if length is None else start + length) for i, ward, start, length in rows]
    frame = pd.DataFrame(cells, columns=["patient", "ward", "start", "end"])
    options = {"window": window, "end_inclusive": inclusive, "repeats_as_weights": weighted}
    contacts, snapshots = plain_contacts(rows, window, inclusive)
    if not contacts:
        with pytest.raises(InputError, match="no two people"):
            read_contacts(frame, **options)
        return
    network = read_contacts(frame, **options)
    assert (triples(network), network.snapshots) == (contacts, snapshots)
    assert network.contacts_until(range(snapshots + 1)).tolist() == [
        sum(t <= until for t, _, _ in contacts) for until in range(snapshots + 1)
    ]
    there = plain_presence(rows, window, inclusive)
    assert {
        (network.ids[person], network.places[place], t)
        for person, first, last, place in zip(*network.presence.spells, strict=True)
        for t in range(first, last + 1)
    } == {row for row in there if row[0] in network.ids}
    for i, j, first, last, _, place in zip(*network.intervals, strict=True):
        assert set(product(network.ids[[i, j]], [network.places[place]], range(first, last + 1))) <= there


def test_a_move_within_a_snapshot_is_no_overlap(read, triples):
    text = "patient,ward,start,end\na,W,0,10\nb,W,10,20\nc,W,15,15\n"
    assert triples(read(text, window=100)) == [(1, "b", "c")]


def test_someone_in_two_places_is_named(read):
    text = "patient,ward,start,end\na,W,0,60\na,X,20,60\nb,X,0,40\nb,W,40,60\n"
    assert "Some people are in two places at once, and meet those in both: a." in read(text).remarks


def ward(people, hours):
    return pd.DataFrame({"patient": range(people), "ward": "W", "start": 0, "end": 3600 * hours})


def test_the_limit_on_contacts_applies_only_where_they_are_laid_out(monkeypatch):
    monkeypatch.setattr("temporal_sir.network.stays.MOST_LAID_OUT", 45 * 8)
    network = read_contacts(ward(10, 24), window="1h")
    assert (network.contacts, network.links) == (1080, 45)
    with pytest.raises(InputError, match=r"make 1,080 .* fit with window='3h'"):
        iba(network, 0.1, 0.1)
    assert len(read_contacts(ward(10, 24), window="3h").t) == 45 * 8


def test_a_short_window_costs_nothing():
    frame = ward(100, 24 * 365)
    tracemalloc.start()
    network = read_contacts(frame, window="1s")
    assert network.describe()["contacts"] == 4950 * 365 * 86400
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000_000


def test_pairs_are_counted_without_being_listed():
    frame = ward(12_000, 1)
    tracemalloc.start()
    with pytest.raises(InputError, match=r"71,994,000 overlaps.*No window fits"):
        read_contacts(frame, window="1h")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000_000


def test_the_example_in_the_manual(read, triples):
    manual = (Path(__file__).parents[3] / "docs/inputs.md").read_text(encoding="utf-8")
    network = read(re.search(r"```csv\n(patient,.*?)```", manual, re.DOTALL)[1], window="1d")
    assert triples(network) == [(2, "Ann", "Bob"), (3, "Ann", "Bob"), (4, "Ann", "Eve"), (5, "Ann", "Eve")]
    assert network.snapshots == 5
