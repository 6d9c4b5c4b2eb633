import json

import pytest
from stage_tables import NETWORK

from temporal_sir.study.stages.describe_networks import networks


@pytest.mark.parametrize(("index_cases", "run"), [("all", 14), (5, 5), (99, 14)])
def test_the_table_says_how_many_index_cases_ran(tmp_path, index_cases, run):
    (tmp_path / "ward.2.json").write_text(json.dumps(NETWORK.describe()))
    (row,) = networks([tmp_path / "ward.2.json"], index_cases).itertuples()
    assert (row.dataset, row.nodes, row.index_cases) == ("ward.2", 14, run)
