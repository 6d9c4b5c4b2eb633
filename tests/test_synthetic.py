"""The invented network."""

from temporal_sir.synthetic import example_contacts


def test_the_example_has_a_daily_rhythm_and_bursts():
    contacts = example_contacts()
    by_day = ((contacts["t"] / 3600 + 8) % 24).between(8, 18).mean()
    gaps = contacts.groupby("i")["t"].diff().dropna()
    gaps = gaps[gaps.between(21, 10 * 3600)]  # between meetings, within a working day
    assert by_day > 0.9
    assert (gaps < gaps.mean() / 10).mean() > 0.2  # twice as many short gaps as a Poisson process has
