"""From the stored rows of every job to tidy tables."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

import pandas as pd

from temporal_sir.study import storage
from temporal_sir.writing import write_csv

# The columns of a table that has no row, because nobody can spread.
_EMPTY = {
    "control": "task method count scored_on cases cases_se",
    "curves": "model beta mu index_case resample rms rms_half1 second_peak peak peak_hour early at_10h "
    "rms_none second_peak_half1 peak_hour_half1 second_peak_half2 peak_hour_half2",
    "mechanism": "model beta mu index_case spreading_chance snapshot hours cases cases_se",
    "null_models_matched": "shuffle mu omega beta_needed beta_needed_se within_links within_links_se "
    "loops loops_se conditioning conditioning_se total total_se",
    "detection_methods": "method observed beta mu trials top1 top1_se top5 top5_se set_size set_size_se "
    "coverage coverage_se stated stated_se gain gain_se",
}


def run(stored: Iterable[str], tables: Iterable[str]) -> None:
    """Write each of the files ``tables``, which are named after their tables."""
    found = aggregate(stored)
    for path in map(Path, tables):
        write_csv(found[path.stem], path)


def aggregate(files: Iterable[str | Path]) -> dict[str, pd.DataFrame]:
    """``files`` are at DATASET/STAGE/PART.npz, folder by folder. The PART of an undivided job is ``all``."""
    found = defaultdict(list)
    for folder, paths in groupby(map(Path, files), lambda path: path.parent):
        parts = {path.stem: storage.tables_in(storage.load(path)) for path in paths}
        for name in {name for part in parts.values() for name in part}:
            table = pd.concat(pd.DataFrame(part[name]) for part in parts.values() if name in part)
            if "all" not in parts:  # so that the order does not show how the cells were dealt out to jobs
                table = table.sort_values(["beta", "mu"], kind="stable")
            table.insert(0, "dataset", folder.parent.name)
            found[name].append(table.astype({"index_case": str} if "index_case" in table else {}))
    empty = {name: pd.DataFrame(columns=["dataset", *columns.split()]) for name, columns in _EMPTY.items()}
    return empty | {name: pd.concat(tables, ignore_index=True) for name, tables in found.items()}
