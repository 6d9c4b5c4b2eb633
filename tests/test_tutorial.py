import re
import shlex
from pathlib import Path

import yaml
from workflow_runs import ROOT

from temporal_sir.cli import main
from temporal_sir.study.running.config import study_config
from temporal_sir.study.running.plan import StudyPlan

PAGE = (ROOT / "docs/tutorial.md").read_text()
FEWER = {name: ["--realisations", "100"] for name in ("run", "compare", "immunise", "assess")}
FEWER["source"] = ["--simulations", "20000"]


def blocks(kind):
    return "".join(re.findall(rf"```{kind}\n(.*?)```", PAGE, re.DOTALL))


def test_the_tutorial(tmp_path, monkeypatch, capsys):
    """Its blocks run, with fewer simulations, and find the source that the example planted."""
    monkeypatch.chdir(tmp_path)
    for line in blocks("sh").replace("\\\n", "").splitlines():
        program, *words = shlex.split(line)
        assert program == "temporal-sir"
        main(words + FEWER.get(words[0], []))
    remarks = capsys.readouterr().err
    planted = re.search(r"an outbreak from (\d+)", remarks)[1]
    assert planted in re.search(r"The 90% set .*: (.*)", remarks)[1].split(", ")
    assert "team1" in Path("page.html").read_text()

    exec(blocks("python").replace("random_seed=1", "random_seed=1, realisations=200"), {})
    assert "cases_later" in capsys.readouterr().out
    plan = StudyPlan(study_config(yaml.safe_load(blocks("yaml"))))
    plan.require_local_files()
    assert plan.disease
