import subprocess
import sys
from datetime import datetime, timedelta

import pytest

from temporal_sir import InputError
from temporal_sir.durations import parse_duration
from temporal_sir.moments import snapshot_at
from temporal_sir.network import assemble

# One day from 2024-05-17T00:00Z.
NETWORK = assemble([1, 2], [1], [0], [1], window=20, snapshots=4320, origin=1715904000)


@pytest.mark.parametrize(
    ("value", "seconds"),
    [
        (20, 20),
        ("20", 20),
        ("1e3", 1000),
        ("20s", 20),
        ("5.5h", 19_800),
        (" 2 Days ", 172_800),
        ("1h 30min", 5400),
        ("01:30:00", 5400),
        ("250ms", 0.25),
        (timedelta(minutes=5), 300),
    ],
)
def test_durations(value, seconds):
    assert parse_duration(value) == seconds


@pytest.mark.parametrize("value", ["", "h", "-5s", "5 parsecs", "1,5h", "1h30", "inf", "1e999", None, True])
def test_not_durations(value):
    with pytest.raises(InputError, match="not a duration"):
        parse_duration(value)


def test_durations_import_nothing_heavy():
    code = "import sys, temporal_sir.moments; print({'numpy', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("value", "snapshot"),
    [
        (0, 0),
        ("360", 360),
        ("2h", 360),
        ("39s", 1),
        ("1 day", 4320),
        ("2024-05-17T02:00", 360),
        ("2024-05-17 04:00:19+02:00", 360),
        (datetime(2024, 5, 17, 2), 360),
    ],
)
def test_moments(value, snapshot):
    assert snapshot_at(NETWORK, value) == snapshot


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (-1, "outside"),
        (4321, "outside"),
        ("25h", "outside"),
        ("2024-05-16", "begins at 2024-05-17 00:00:00"),
        ("2024-13-01", "not a valid date-time"),
        (1.5, "not a whole number"),
        ("noon", "not a moment"),
    ],
)
def test_bad_moments(value, message):
    with pytest.raises(InputError, match=message):
        snapshot_at(NETWORK, value)
