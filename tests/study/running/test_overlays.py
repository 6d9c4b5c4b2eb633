from pathlib import Path

import pytest
from workflow_runs import snakemake, tiny_study

from temporal_sir import cli
from temporal_sir.study.running import reproduce
from temporal_sir.study.running.config import read_overlay


@pytest.mark.parametrize("run", [lambda options: cli.main(["study", *options]), reproduce.main])
@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("realisations: 5\nresults: wärd\n".encode("cp1252"), "own.yaml, line 2: this is not UTF-8"),
        ("realisations: 5\n".encode("utf-16"), "own.yaml, line 1: this is not UTF-8"),
        (b"realisations: 5\ngrid:\n\tbeta: [1]\n", "own.yaml, line 3: this is not valid YAML"),
        (b"realisations: 5\0\n", "own.yaml: this is not valid YAML"),
        (b"grid:\n  beta: [1]\n  beta: [0]\n", "own.yaml, line 3: .*'beta' is given twice"),
        (b"", "own.yaml: a config needs"),
    ],
)
def test_a_broken_config_is_named_before_snakemake_starts(tmp_path, monkeypatch, run, content, message):
    monkeypatch.chdir(tmp_path)
    Path("own.yaml").write_bytes(content)
    with pytest.raises(SystemExit, match=message):
        run(["--dry-run", "--configfile", "own.yaml"])


def test_plain_snakemake_refuses_a_repeated_key_too(tmp_path):
    config = tiny_study(tmp_path) / "study.yaml"
    config.write_text("starts: 3\n" + config.read_text())
    assert "'starts' is given twice" in snakemake(tmp_path, "--dry-run", succeeds=False)


def test_a_config_as_windows_saves_it(tmp_path):
    (tmp_path / "own.yaml").write_bytes("results: wärd\r\nrealisations: 5\r\n".encode("utf-8-sig"))
    assert read_overlay(tmp_path / "own.yaml") == {"results": "wärd", "realisations": 5}


def test_a_target_that_is_taken_for_a_config_gets_a_hint(tmp_path):
    (tmp_path / "own.yaml").write_text("realisations: 5")
    with pytest.raises(SystemExit, match="If it is a target, put it before"):
        cli.main(["study", "--configfile", str(tmp_path / "own.yaml"), "out/tables/reff.csv"])
