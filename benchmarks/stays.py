"""A year of an invented hospital of 500 beds, in wards of 25: reading it should cost what its contacts do."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import temporal_sir as ts
from benchmarks.measuring import cost_of, report, timed

BEDS, WARD, DAYS, MEAN_STAY = 500, 25, 365, 5


def hospital(occupancy: float) -> pd.DataFrame:
    """Each bed is taken for gamma-distributed stays, with a gap after each. Times are whole minutes."""
    rng = np.random.default_rng(1)
    shape = (BEDS, 3 * DAYS // MEAN_STAY)
    lengths = 1 + rng.gamma(2, MEAN_STAY * 1440 / 2, shape).astype(int)
    gaps = rng.exponential(MEAN_STAY * 1440 * (1 / occupancy - 1), shape).astype(int)
    starts = np.cumsum(lengths + gaps, axis=1) - lengths
    bed, turn = np.nonzero(starts < DAYS * 1440)
    admitted, discharged = (
        pd.to_datetime(minutes[bed, turn], unit="m", origin="2024-01-01")
        for minutes in (starts, starts + lengths)
    )
    return pd.DataFrame(
        {
            "patient": np.arange(len(bed)),
            "ward": bed // WARD,
            "admitted": admitted,
            "discharged": discharged.where(discharged < admitted.max()),  # The last are still in.
        }
    )


def year_of_stays() -> None:
    print("occupancy  window  stays     contacts  seconds  MB above idle")
    with TemporaryDirectory() as folder:
        file, measured = Path(folder) / "stays.csv", {}
        idle = cost_of([sys.executable, "-m", "benchmarks.stays"]).peak_mb
        for occupancy, window in ((0.9, "1d"), (0.9, "1h"), (1, "1d"), (1, "1h")):
            (stays := hospital(occupancy)).to_csv(file, index=False)
            cost = cost_of([sys.executable, "-m", "benchmarks.stays", file, window])
            seconds, contacts, *refusal = cost.output.split(maxsplit=2)
            measured[occupancy, window] = int(contacts), float(seconds), cost.peak_mb - idle
            size = f"{occupancy:>9.0%}{window:>8}{len(stays):>7,}{int(contacts):>13,}"
            print(f"{size}{float(seconds):>9.2f}{cost.peak_mb - idle:>15.0f}", *refusal, flush=True)
    daily, hourly, refused = (np.array(measured[key]) for key in ((0.9, "1d"), (0.9, "1h"), (1, "1h")))
    contacts, seconds, memory = hourly / daily
    report("time per contact, hourly over daily", seconds / contacts, at_most=1.5)
    report("memory per contact, hourly over daily", memory / contacts, at_most=1.5)
    report("time to refuse, over that to read at a day", refused[1] / daily[1], at_most=1)


def _read(file: str, window: str) -> str:
    try:
        return str(ts.read_contacts(file, window=window).contacts)
    except ts.InputError as refusal:
        return f"0 {str(refusal).removeprefix(file)}"


if __name__ == "__main__":
    ts.read_contacts(pd.DataFrame({"t": [0], "i": [1], "j": [2]}))  # loads the reader
    if sys.argv[1:]:
        print(*timed(lambda: _read(*sys.argv[1:])), end="")
