"""From the files of several jobs to CSV."""

from dataclasses import replace

import numpy as np
import pytest
from stage_tables import CELL, EXTREMES, FOCUS, NETWORK, SETTINGS

from temporal_sir.study import storage
from temporal_sir.study.running.plan import split
from temporal_sir.study.stages import aggregate_tables, detect_sources, simulate, trace_curves
from temporal_sir.study.tables import read_table

GRID = (
    "outbreak_size",
    "reff",
    "rms",
    "null_outbreaks",
    "iba_rounding",
    "source_detection",
    "non_null_detection",
)


def written(folder, stored, names):
    files = [folder / "ward" / stage / f"{part}.npz" for stage, part in sorted(stored)]
    for file, arrays in zip(files, map(stored.get, sorted(stored)), strict=True):
        storage.save(file, arrays)
    outputs = [folder / f"{name}.csv" for name in names]
    aggregate_tables.run(files, outputs)
    return outputs


def test_tables_do_not_depend_on_how_cells_are_dealt_out(tmp_path):
    def contents(per_job):
        stored = {}
        for part, cells in split(sorted([CELL, *EXTREMES]), per_job).items():
            found = simulate.run(NETWORK, cells, SETTINGS) | {
                "detection": detect_sources.run(NETWORK, cells, SETTINGS)
            }
            stored |= {(stage, part): arrays for stage, arrays in found.items()}
        return [path.read_bytes() for path in written(tmp_path / str(per_job), stored, GRID)]

    assert contents(1) == contents(2) == contents(64)


def test_ids_stay_text_and_focus_cells_keep_their_order(tmp_path):
    ids = ["=1+1", "@x", "-5", "+a", "'=b", "NA", "007", 'a,"b"', *"cdefgh"]
    stored = {("focus", "all"): trace_curves.run(replace(NETWORK, ids=np.array(ids)), SETTINGS)}
    for path in written(tmp_path, stored, ["by_index_case", "curves"]):
        assert "'=1+1" in path.read_text()
        assert read_table(path)["index_case"].unique().tolist() == ids
        assert read_table(path)["beta"].unique().tolist() == FOCUS["beta"]


@pytest.mark.filterwarnings("error")
def test_a_table_without_rows_keeps_its_columns(tmp_path):
    def curves(beta):
        stored = {("focus", "all"): trace_curves.run(NETWORK, SETTINGS | {"focus": FOCUS | {"beta": beta}})}
        return read_table(*written(tmp_path, stored, ["curves"]))

    empty = curves(0)
    assert empty.empty
    assert list(empty) == list(curves(0.3))
