"""The table of the networks' sizes, which waits for no simulation."""

import json
from collections.abc import Iterable
from pathlib import Path

import pandas as pd


def networks(facts: Iterable[str], index_cases: int | str) -> pd.DataFrame:
    table = pd.DataFrame(
        {"dataset": Path(path).stem, **json.loads(Path(path).read_text("utf-8"))} for path in facts
    )
    run = table["nodes"] if index_cases == "all" else table["nodes"].clip(upper=int(index_cases))
    table.insert(7, "index_cases", run)
    return table
