"""From stored results to tidy tables. One file is in memory at a time."""

import json
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.models import tally
from temporal_sir.study import storage
from temporal_sir.study.rows import columns_of
from temporal_sir.study.storage import Arrays

Row = dict[str, Any]

_SIZES = [
    f"{name}{suffix}"
    for name in ("omega", "omega_per_case", "omega_all", "null_share")
    for suffix in ("", "_se")
]


def networks(facts: Iterable[str], index_cases: int | str) -> pd.DataFrame:
    table = pd.DataFrame(
        {"dataset": Path(path).stem, **json.loads(Path(path).read_text("utf-8"))} for path in facts
    )
    run = table["nodes"] if index_cases == "all" else table["nodes"].clip(upper=int(index_cases))
    table.insert(7, "index_cases", run)
    return table


def aggregate(table: str, files: Iterable[str]) -> pd.DataFrame:
    """``files`` are stored results at DATASET/STAGE/PART.npz, where STAGE may be a model's name."""
    groups: dict[tuple[str, str], list[pd.DataFrame]] = {}
    for path in map(Path, files):
        dataset, stage, arrays = path.parent.parent.name, path.parent.name, storage.load(path)
        rows = pd.DataFrame(columns_of(arrays, table))
        if "cells" in arrays:
            rows = pd.DataFrame(_by_cell(_BY_CELL[table], stage, arrays))
        if not rows.empty:
            groups.setdefault((dataset, stage), []).append(rows)
    frames = []
    for (dataset, _), parts in groups.items():
        # A stable sort by cell makes the order independent of how the cells were dealt out to jobs.
        frame = pd.concat(parts).sort_values(["beta", "mu"], kind="stable")
        frame.insert(0, "dataset", dataset)
        frames.append(frame.astype({"index_case": str} if "index_case" in frame else {}))
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=["dataset", "beta", "mu"])


def _by_cell(rows_of: Callable[[str, Arrays, int], list[Row]], stage: str, arrays: Arrays) -> Iterator[Row]:
    for cell, (beta, mu) in enumerate(arrays["cells"]):
        for row in rows_of(stage, arrays, cell):
            label: Row = {name: row.pop(name) for name in ("model", "method") if name in row}
            yield {**label, "beta": beta, "mu": mu, **row}


def _summary(arrays: Arrays, cell: int) -> Row:
    if "tallies" in arrays:
        return tally.pooled(arrays["tallies"][cell], int(arrays["realisations"]), int(arrays["nodes"]))
    # A deterministic model has one Ω, which stands beside each way of averaging the simulations.
    omega = dict.fromkeys(("omega", "omega_per_case", "omega_all"), arrays["omega"][cell].mean())
    return {**omega, "reff": arrays["reff"][cell].mean()}


def _outbreak_size(model: str, arrays: Arrays, cell: int) -> list[Row]:
    summary = _summary(arrays, cell)
    return [{"model": model, **{name: summary.get(name, np.nan) for name in _SIZES}}]


def _reff(model: str, arrays: Arrays, cell: int) -> list[Row]:
    summary = _summary(arrays, cell)
    return [{"model": model, **{name: summary.get(name, np.nan) for name in ("reff", "reff_se")}}]


def _iba_rounding(_: str, arrays: Arrays, cell: int) -> list[Row]:
    return [
        {name: arrays[name][cell].mean() for name in ("omega", "omega_unrounded", "reff", "reff_unrounded")}
    ]


def _null_outbreaks(_: str, arrays: Arrays, cell: int) -> list[Row]:
    exact, summary = arrays["null_probability"][cell], _summary(arrays, cell)
    spread = np.sqrt((exact * (1 - exact)).sum() / arrays["realisations"]) / len(exact)
    simulated = {name: summary[name] for name in ("null_share", "null_share_se")}
    return [
        {
            "null_probability": exact.mean(),
            "expected_sd": spread,
            **simulated,
            "runs": len(exact) * int(arrays["realisations"]),
        }
    ]


def _rms(_: str, arrays: Arrays, cell: int) -> list[Row]:
    rows = []
    for model in ("IBA", "S-SN", "S-DN"):
        row: Row = {"model": model}
        for name, squares in zip(("rms", "rms_cumulative"), arrays[model][cell].swapaxes(0, 1), strict=True):
            row[name], row[f"{name}_se"] = np.sqrt(squares[0].mean()), np.nan
            if len(squares) > 1:
                # Index cases are independent, and each one's two repeats show its variance.
                error_of_square = np.linalg.norm(squares[0] - squares[1]) / np.sqrt(2) / squares.shape[1]
                row[f"{name}_se"] = error_of_square and error_of_square / (2 * np.sqrt(squares.mean()))
        rows.append(row)
    return rows


def _source_detection(_: str, arrays: Arrays, cell: int) -> list[Row]:
    non_null = arrays["non_null"][cell]
    row: Row = {"method": "IBA"}
    for name, scores in (("success", arrays["score"][cell]), ("guess", arrays["guess"][cell])):
        row |= tally.named_mean(name, scores) | tally.named_mean(f"{name}_non_null", scores[non_null])
    return [{**row, "trials": len(non_null), "non_null_trials": non_null.sum()}]


_BY_CELL = {
    "outbreak_size": _outbreak_size,
    "reff": _reff,
    "null_outbreaks": _null_outbreaks,
    "iba_rounding": _iba_rounding,
    "rms": _rms,
    "source_detection": _source_detection,
}
