import json

import pytest
from stage_tables import NETWORK

from temporal_sir.study.stages.describe_networks import run
from temporal_sir.study.tables import read_table


@pytest.mark.parametrize(("index_cases", "ran"), [("all", 14), (5, 5), (99, 14)])
def test_the_table_says_how_many_index_cases_ran(tmp_path, index_cases, ran):
    (tmp_path / "ward.2.json").write_text(json.dumps(NETWORK.describe()))
    run([tmp_path / "ward.2.json"], index_cases, tmp_path / "networks.csv")
    (row,) = read_table(tmp_path / "networks.csv").itertuples()
    assert (row.dataset, row.nodes, row.index_cases) == ("ward.2", 14, ran)
