import json

from temporal_sir.study import storage
from temporal_sir.study.running.config import study_config
from temporal_sir.study.running.plan import StudyPlan
from temporal_sir.study.stages.build_snapshots import run


def test_stays_from_the_config(tmp_path):
    file = tmp_path / "stays.csv"
    file.write_text(
        "patient,ward,admitted,discharged,job\n1,A,2024-01-01,2024-01-02,PAT\n2,A,2024-01-02,,NUR\n"
    )
    source = {"path": str(file), "window": "1d", "end_inclusive": "true", "float32_ids": True}
    source["columns"] = "i,place,start,end,group_i"
    plan = StudyPlan(study_config({"datasets": ["ward"], "sources": {"ward": source}}))
    run(file, plan.reading("ward"), tmp_path / "ward.npz", tmp_path / "ward.json")
    network = storage.load_network(tmp_path / "ward.npz")
    assert (network.t.tolist(), network.groups.tolist(), network.dated) == ([2], ["PAT", "NUR"], True)
    assert json.loads((tmp_path / "ward.json").read_text())["hours"] == 48
