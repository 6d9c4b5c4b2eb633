"""The tables ``choices`` and ``extension_summary``."""

import math

import pandas as pd

from temporal_sir.study.claims.choices import CHOICES, EXTENSIONS
from temporal_sir.study.claims.sample import Estimate, Frames, Sample, estimate, expecting_gaps

_TOPICS = {"choices": CHOICES, "extension_summary": EXTENSIONS}


def run(tables: Frames, name: str) -> pd.DataFrame:
    rows = []
    with expecting_gaps():
        for sample in (Sample(tables, dataset) for dataset in tables["networks"]["dataset"]):
            for topic, numbers in _TOPICS[name].items():
                for measure, scope, draws in numbers(sample):
                    found = draws if isinstance(draws, Estimate) else estimate(draws)
                    key = {"topic": topic, "dataset": sample.dataset, "measure": measure, "scope": scope}
                    note = "no cell has a value for it" if math.isnan(found.value) else ""
                    rows.append(key | found.columns() | {"note": note})
    return pd.DataFrame(rows)
