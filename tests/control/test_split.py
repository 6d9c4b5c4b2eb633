import numpy as np
import pytest
from hypothesis import given, settings
from networks import network_of, some_networks

from temporal_sir.control.split import cycles, parts, quiet_snapshot

HOUR = 180


def working_days(*days, hours=10):
    return network_of(
        [(t, 0, 1) for day in days for t in range(24 * HOUR * day + 1, HOUR * (24 * day + hours), 9)]
    )


@pytest.mark.parametrize(("days", "earlier_days"), [((0, 1), 1), ((0, 1, 2, 3), 2), ((0, 1, 2, 5, 6), 3)])
def test_the_cut_is_in_the_night_nearest_the_middle(days, earlier_days):
    record = working_days(*days)
    earlier, later = parts(record, quiet_snapshot(record))
    assert earlier.contacts * len(days) == record.contacts * earlier_days
    assert later.origin == 86400 * days[earlier_days]


def test_a_pause_at_the_very_middle_does_not_pass_for_a_night():
    record = working_days(0, 1, 2)
    kept = np.abs(record.t - record.snapshots / 2) > HOUR / 4
    record = network_of(np.c_[record.t, record.i, record.j][kept])
    assert parts(record, quiet_snapshot(record))[1].origin % 86400 == 0


def test_with_no_quiet_time_the_contacts_are_halved():
    busier_later = network_of([(t, 0, j) for t in range(1, 901) for j in range(1, 3 + (t > 600))])
    assert quiet_snapshot(busier_later) == 525


@pytest.mark.parametrize(
    ("record", "every", "expected"),
    [
        (working_days(0, 1, 2, 3), 4, (2, 2)),
        (working_days(0, 1), 7, (3.5, 3.5)),
        (working_days(0), 1, (0.5, 0.5)),
    ],
)
def test_the_parts_share_the_cycle(record, every, expected):
    found = cycles(*parts(record, quiet_snapshot(record)), every * 24 * HOUR)
    assert found == tuple(24 * HOUR * days for days in expected)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(some_networks)
def test_the_parts_hold_every_contact_once(record):
    cut = quiet_snapshot(record)
    assert (cut is None) == (len(set(record.t)) == 1)
    if cut is not None:
        both = parts(record, cut)
        assert np.concatenate([part.t + part.origin / 20 for part in both]).tolist() == record.t.tolist()
        assert both[0].origin / 20 + both[0].snapshots <= cut <= both[1].origin / 20
        assert all(
            cycle >= part.snapshots for cycle, part in zip(cycles(*both, record.snapshots), both, strict=True)
        )
