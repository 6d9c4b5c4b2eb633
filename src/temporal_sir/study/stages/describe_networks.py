"""The table of the networks' sizes, which waits for no simulation."""

import json
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from temporal_sir.writing import write_csv


def run(facts: Iterable[str], index_cases: int | str, table: str) -> None:
    """Write ``table`` from each network's file of ``facts``."""
    rows = pd.DataFrame({"dataset": path.stem, **json.loads(path.read_bytes())} for path in map(Path, facts))
    most = None if index_cases == "all" else int(index_cases)
    rows.insert(7, "index_cases", rows["nodes"].clip(upper=most))
    write_csv(rows, table)
