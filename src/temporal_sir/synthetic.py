"""Invented contacts and hospital stays, for trying things out without real data."""

import numpy as np
import pandas as pd

WINDOW = 20
OPENS_AT = 8  # the hour of the day at clock time 0
_GROUP_SIZE = 10
_MEETINGS_PER_PERSON_AND_DAY = 25
_MEETINGS_PER_BURST = 6
# Each ward's name, share of the patients, and mean stay in days.
_WARDS = (("Elderly care", 0.2, 18), ("Medicine", 0.4, 6), ("Surgery", 0.32, 4), ("Intensive care", 0.08, 5))
_ARRIVALS_PER_DAY = 6
_WARM_UP = 60  # days, so that the wards are full when the record begins


def example_contacts(people: int = 60, days: int = 3, random_seed: int = 1) -> pd.DataFrame:
    """Columns t (seconds), i and j, with IDs from 1.

    Meetings follow a working day with a peak at lunch and a quiet night. They come in bursts, last a
    heavy-tailed number of snapshots, favour one's own group, and some people are far more sociable.
    """
    rng = np.random.default_rng(random_seed)
    steps = days * 86400 // WINDOW
    hour = (OPENS_AT + np.arange(steps) * WINDOW / 3600) % 24
    rhythm = 0.01 + ((hour >= OPENS_AT) & (hour < 18)) + 2 * np.exp(-(((hour - 12.5) / 0.7) ** 2))
    sociability = rng.lognormal(sigma=0.7, size=people)

    bursts = people * days * _MEETINGS_PER_PERSON_AND_DAY // (2 * _MEETINGS_PER_BURST)
    host = rng.choice(people, size=bursts, p=sociability / sociability.sum())
    begins = rng.choice(steps, size=bursts, p=rhythm / rhythm.sum())
    burst = np.repeat(np.arange(bursts), rng.geometric(1 / _MEETINGS_PER_BURST, size=bursts))
    host, begins = host[burst], begins[burst] + np.minimum(5 * rng.pareto(1.2, len(burst)), 200).astype(int)
    colleague = np.minimum(
        host // _GROUP_SIZE * _GROUP_SIZE + rng.integers(_GROUP_SIZE, size=len(host)), people - 1
    )
    anyone = rng.choice(people, size=len(host), p=sociability / sociability.sum())
    guest = np.where(rng.random(len(host)) < 0.6, colleague, anyone)

    lengths = np.minimum(rng.zipf(1.9, size=len(host)), 90)
    meeting = np.repeat(np.arange(len(host)), lengths)
    step = begins[meeting] + np.arange(len(meeting)) - (np.cumsum(lengths) - lengths)[meeting]
    pairs = np.sort(np.column_stack([host, guest]), axis=1)[meeting] + 1
    rows = np.column_stack([step * WINDOW, pairs])[(step < steps) & (pairs[:, 0] != pairs[:, 1])]
    return pd.DataFrame(np.unique(rows, axis=0), columns=["t", "i", "j"])


def example_people(people: int = 60) -> pd.DataFrame:
    """Columns id and group: the teams within which the people of ``example_contacts`` mostly meet."""
    ids = np.arange(people) + 1
    return pd.DataFrame({"id": ids, "group": [f"team{team + 1}" for team in (ids - 1) // _GROUP_SIZE]})


def example_stays(days: int = 90, random_seed: int = 1) -> pd.DataFrame:
    """Columns patient, ward, admitted and discharged, for a small hospital from 1 January 2025.

    Patients arrive at random, and most pass through Admissions to another ward. Those who are still in at the
    end have no discharge.
    """
    rng = np.random.default_rng(random_seed)
    wards, shares, mean_days = map(np.array, zip(*_WARDS, strict=True))
    arrives = np.sort(rng.uniform(-_WARM_UP, days, rng.poisson(_ARRIVALS_PER_DAY * (_WARM_UP + days))))
    ward = rng.choice(len(wards), len(arrives), p=shares)
    moves = arrives + rng.gamma(3, 0.25, len(arrives)) * (rng.random(len(arrives)) < 0.7)
    leaves = moves + rng.gamma(3, mean_days[ward] / 3)
    rows = pd.DataFrame(
        {
            "patient": np.tile(np.arange(len(arrives)), 2),
            "ward": ["Admissions"] * len(arrives) + wards[ward].tolist(),
            "admitted": np.concatenate([arrives, moves]).clip(0),
            "discharged": np.concatenate([moves, leaves]),
        }
    )
    rows = rows.query("admitted < discharged and admitted < @days").sort_values(["patient", "admitted"])
    rows["patient"] = [f"P{number + 1:04}" for number in rows["patient"].factorize()[0]]
    for column in ("admitted", "discharged"):
        minutes = (1440 * rows[column].where(rows[column] < days)) // 1
        moments = pd.Timestamp("2025-01-01") + pd.to_timedelta(minutes, unit="min")
        rows[column] = moments.dt.strftime("%Y-%m-%d %H:%M")
    return rows.reset_index(drop=True)
