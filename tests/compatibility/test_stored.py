"""A config and results that commit 95317c3 wrote, from invented contacts."""

import shutil

import numpy as np
import pandas as pd
import pytest
from workflow_runs import RELEASED

import temporal_sir as ts
from temporal_sir.study import storage


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    shutil.unpack_archive(RELEASED / "results.tar.xz", folder, filter="data")
    return folder / "out"


def test_each_stored_file_opens_whole(released):
    files = list(released.rglob("*.npz"))
    assert len(files) == 11
    for file in files:
        with np.load(file) as raw:
            assert raw["format_version"] == 1
            np.testing.assert_equal(storage.load(file), {k: raw[k] for k in raw if k != "format_version"})


def test_the_snapshots_equal_those_read_today(released):
    then, now = storage.load_network(released / "networks/ward.npz"), ts.read_contacts(RELEASED / "ward.csv")
    for name in ("ids", "t", "i", "j", "weights", "snapshots", "window", "origin", "groups"):
        np.testing.assert_equal(getattr(then, name), getattr(now, name))


def test_results_without_digests_are_recomputed_with_a_reason(finished_study):
    assert (
        "have no digest of what made them, so they are recomputed"
        in (finished_study / "console.txt").read_text()
    )


@pytest.mark.parametrize(
    "table", ["outbreak_size", "reff", "source_detection", "null_outbreaks", "first_order"]
)
def test_the_same_config_gives_the_same_numbers(released, finished_study, table):
    then, now = (pd.read_csv(out / f"tables/{table}.csv") for out in (released, finished_study / "out"))
    if table == "source_detection":  # training the other detector rounds differently on other CPUs
        then, now = (frame[frame.method == "IBA"].reset_index(drop=True) for frame in (then, now))
    pd.testing.assert_frame_equal(then, now[then.columns], rtol=1e-6)
