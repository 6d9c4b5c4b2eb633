"""Tidy tables of measured numbers, by topic and data set."""

import pandas as pd

from temporal_sir.study.claims.readings import Measures, taken
from temporal_sir.study.claims.sample import Sample
from temporal_sir.study.table_files import Tables


def summarise(tables: Tables, topics: dict[str, Measures]) -> pd.DataFrame:
    return pd.DataFrame(
        {"topic": topic, "dataset": dataset, **reading.row()}
        for topic, measures in topics.items()
        for dataset in tables["networks"]["dataset"]
        for reading in taken(measures, Sample(tables, dataset))
    )
