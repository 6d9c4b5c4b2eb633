"""What a reader must know before trusting a run's verdicts."""

from collections.abc import Iterator

import pandas as pd

from temporal_sir.study.claims.criteria import is_papers
from temporal_sir.study.report.findings import listed
from temporal_sir.study.report.settings import departures
from temporal_sir.study.running.config import Config


def notices(networks: pd.DataFrame, config: Config) -> Iterator[tuple[str, str]]:
    """Each as a heading and a text."""
    if synthetic := list(networks.loc[networks["synthetic"], "dataset"]):
        text = f"The contacts of {listed(synthetic)} are invented: they say nothing about real people."
        yield "Synthetic data.", text
    if others := [dataset for dataset in networks["dataset"] if not is_papers(dataset)]:
        yield (
            f"Not a replication on {listed(others)}.",
            "The paper did not use these data. Its general claims are tried on them, but whether they hold "
            "neither confirms nor refutes its results.",
        )
    sampled = networks[networks["index_cases"] < networks["nodes"]].to_dict("records")
    if counts := [f"{row['index_cases']} of {row['nodes']} people in {row['dataset']}" for row in sampled]:
        yield (
            "Index cases were sampled.",
            f"Outbreaks start from {listed(counts)}, and only they are candidates in source detection, which "
            "makes it easier. Standard errors do not cover the choice of that sample.",
        )
    if changed := departures(config):
        yield "Not the full study's settings.", f"Verdicts may differ from its own: {'; '.join(changed)}."
