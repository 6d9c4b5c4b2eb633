import pandas as pd
import pytest
from networks import network_of

import temporal_sir as ts
from temporal_sir.study import storage
from temporal_sir.study.stages import aggregate_tables, compare_controls
from temporal_sir.synthetic import example_contacts

COLUMNS = ["dataset", "task", "method", "count", "scored_on", "cases", "cases_se"]


def table(network, folder) -> pd.DataFrame:
    storage.save(stored := folder / "ward/control/all.npz", compare_controls.run(network, 10, 1))
    return aggregate_tables.aggregate([stored])["control"]


def test_every_method_is_scored_both_ways(tmp_path):
    rows = table(ts.read_contacts(example_contacts(people=20, days=2)), tmp_path)
    assert list(rows) == COLUMNS
    counts = rows.groupby(["task", "method", "scored_on"])["count"].agg(tuple)
    assert len(counts) == 2 * 5 * 2
    assert (set(counts["immunise"]), set(counts["sentinels"])) == ({(0, 1, 2)}, {(0, 1)})
    assert (rows["cases_se"] > 0).all()


@pytest.mark.parametrize(
    "network",
    [network_of([(1, 0, 1), (2, 0, 1)]), ts.read_contacts(example_contacts(people=9, days=1), window="7d")],
    ids=["too few people", "snapshots longer than the disease"],
)
def test_contacts_that_cannot_carry_the_disease_have_no_rows(network, tmp_path, capsys):
    rows = table(network, tmp_path)
    assert (list(rows), len(rows)) == (COLUMNS, 0)
    assert "No rows for control.csv" in capsys.readouterr().out
