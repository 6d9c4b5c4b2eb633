import pandas as pd
import pytest
from networks import LOOPY

import temporal_sir as ts
from temporal_sir.study import storage
from temporal_sir.study.running.config import study_config
from temporal_sir.study.running.plan import StudyPlan
from temporal_sir.study.stages import assess


@pytest.fixture
def network(tmp_path):
    storage.save_network(tmp_path / "a.npz", LOOPY)
    return tmp_path / "a.npz"


def test_the_configs_disease_reaches_the_page(network, tmp_path, monkeypatch):
    (people := tmp_path / "people.csv").write_text("id,group\n0,a\n1,a\n2,b\n3,b\n")
    written = {"beta": "1e-3", "infectious_period": "3d+-1d", "repeat_until": "9d", "repeat_every": "2d"}
    written |= {"people": {"SPH": str(people)}, "immune": [3], "susceptibility": {"a": 0.5}, "count": 2}
    plan = StudyPlan(study_config({"disease": written}))
    assert plan.disease_files("people", "SPC") == []
    calls = []
    monkeypatch.setattr(assess, "assess", lambda *a, **k: calls.append((*a, k)) or ts.Assessment((), {}, ()))
    assess.run(network, plan.assessment, 7, "out/SPH.html", plan.disease_files("people", "SPH"))
    [(network, disease, page, options)] = calls
    process = disease.on(network)
    assert (network.hours, network.cycle, page) == (216, 8640, "out/SPH.html")
    assert (process.beta, process.immune.tolist(), process.susceptibility.tolist()) == (
        0.001,
        [3],
        [0.5, 0.5, 1, 1],
    )
    assert options == {"title": "SPH", "random_seed": 7, "threads": 1, "count": 2}


def test_a_named_disease_and_its_plans_reach_the_page(network, tmp_path):
    (plans := tmp_path / "plans.yaml").write_text("<b>jab: {immune: [0]}\n")
    written = {"name": "influenza", "beta": 0.1, "repeat_until": "21d", "repeat_days": "mon-fri"}
    written |= {"plans": str(plans), "imports": "7d", "realisations": 100}
    plan = StudyPlan(study_config({"disease": written}))
    assess.run(
        network, plan.assessment, 7, str(tmp_path / "a.html"), plans=plan.disease_files("plans", "SPC")
    )
    assert pd.read_csv(tmp_path / "a.plans.csv")["plan"].tolist() == ["nothing", "<b>jab"]
    page = (tmp_path / "a.html").read_text()
    assert all(
        words in page for words in ("&lt;b&gt;jab", "Source: InfluSim", "Friday", "arriving from outside")
    )
    assert "<b>" not in page


@pytest.mark.parametrize(
    ("disease", "message"),
    [
        ({"mu": 0.1}, "either 'beta' or 'reff'"),
        ({"beta": 0.1, "infectious_period": 1000}, "a period with a unit"),
        ({"beta": 0.1, "mu": 0.1, "repeat_every": "7d"}, "repeat_until"),
        ({"beta": 0.1, "mu": 0.1, "imune": []}, "did you mean 'immune'"),
        ({"beta": 0.1, "mu": 0.1, "people": {"wrd": "a.csv"}}, "names wrd"),
        ({"beta": 0.1, "mu": 0.1, "people": "none.csv"}, "no file none.csv"),
    ],
)
def test_a_bad_disease_is_refused_before_any_job(disease, message):
    with pytest.raises(ts.InputError, match=message):
        StudyPlan(study_config({"disease": disease})).require_local_files()
