"""Zones, summer time, weeks, and the ways in which programs write dates."""

from datetime import UTC, datetime

import pandas as pd
import pytest

from temporal_sir import InputError, read_contacts


def rows(*times, name="time"):
    return f"{name};i;j\n" + "".join(f"{time};a;b\n" for time in times)


@pytest.mark.parametrize(
    "text",
    [
        "17MAY2024:09:30:00",
        "17may24 09:30:00",
        "17. Mai 2024 09:30 Uhr",
        "17/05/2024 9h30",
        "17th May 2024 9:30 AM",
        "Fri May 17 05:30:00 EDT 2024",
        "2024-05-17 11:30:00 CEST",
        "2024-05-17 11:30 GMT+2",
        "2024-05-17 11:30:00 +0200 CEST",
        "2024-05-17 19:00:00 ACST",
        "2024-05-17 11:30:00 Europe/Paris",
        "1715938200",
    ],
)
def test_spellings_of_one_moment(text, read):
    network = read(rows(text))
    assert (network.origin, network.dated) == (datetime(2024, 5, 17, 9, 30, tzinfo=UTC).timestamp(), True)


@pytest.mark.parametrize("time", ["140", "09:30"])
def test_a_clock_of_its_own_is_not_dated(time, read):
    assert not read(rows(time)).dated


def test_zone_names_across_summer_time(read):
    assert read(rows("2024-03-31 01:59:40 CET", "2024-03-31 03:00:00 CEST")).window == 20
    assert read(rows("2024-03-10 01:59:40 CST", "2024-03-10 03:00:00 CDT")).window == 20
    with pytest.raises(InputError, match="line 3: the time zone 'XYZ'"):
        read(rows("2024-03-31 01:59:40 CET", "2024-03-31 03:00:00 XYZ"))


@pytest.mark.parametrize("zone", ["Europe/Berlin", "America/New_York", "Australia/Sydney"])
@pytest.mark.parametrize("options", [{}, {"window": "1d"}, {"window": "1d", "begin": "2024-01-01"}])
def test_a_year_of_local_days(zone, options):
    frame = pd.DataFrame({"date": pd.date_range("2024-01-01", periods=366, tz=zone), "i": 1, "j": 2})
    network = read_contacts(frame, **options)
    assert (network.t.tolist(), network.window) == (list(range(1, 367)), 86400)


def test_hours_stay_real_hours_across_summer_time(read):
    assert read(rows("2024-03-31T00:00+01:00", "2024-04-01T00:00+02:00"), window="1h").t.tolist() == [1, 24]


@pytest.mark.parametrize(
    ("name", "weeks"),
    [
        ("week", ["2020-W52", "2020-W53", "2021-W01"]),
        ("time", ["2023w51", "2023w52", "2024w1"]),
        ("year_week", ["2020-52", "2020-53", "2021-01"]),
        ("epiweek", [201452, 201453, 201501]),
    ],
)
def test_weeks_follow_the_calendar(name, weeks, read):
    network = read(rows(*weeks, name=name))
    assert (network.t.tolist(), network.window) == ([1, 2, 3], 7 * 86400)


def test_weeks_by_their_unit(read):
    assert read(rows(202352, 202401), time_unit="week").t.tolist() == [1, 2]


def test_a_week_that_does_not_exist(read):
    with pytest.raises(InputError, match=r"line 3: '2023-W53'.*not a valid calendar week"):
        read(rows("2023-W52", "2023-W53"))


def test_a_stray_first_row_does_not_shift_the_grid(read):
    network = read(rows(-7, *range(0, 600, 20)))
    assert (network.t.tolist(), network.origin) == (list(range(1, 32)), -20)


def test_1m_is_a_minute_where_times_have_minutes(read):
    assert read(rows("2024-01-01 10:00", "2024-01-01 10:02"), window="1M").snapshots == 3
