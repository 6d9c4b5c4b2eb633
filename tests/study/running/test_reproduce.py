"""What scripts/reproduce asks of Snakemake, with and without the real data."""

import socket

import pytest
import yaml
from real_data import real_file
from snakemake.cli import parse_args, parse_config

from temporal_sir.study.running import reproduce
from temporal_sir.study.stages import download


@pytest.fixture
def calls(tmp_path, monkeypatch):
    """Snakemake's options in each call. SPC's address is a port on loopback that refuses connections."""
    made = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(download, "RETRIES", 0)
    monkeypatch.setattr(reproduce, "launch", lambda arguments: made.append(parse_args(arguments)[1]) or 0)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{closed.getsockname()[1]}/ht2009_contact_list.dat.gz"
        (tmp_path / "own.yaml").write_text(
            yaml.safe_dump({"datasets": ["SPC"], "sources": {"SPC": {"url": url}}, "mirrors": ["data"]})
        )
        yield made


def test_without_the_data_it_says_so_twice_and_runs_the_example(calls, capsys):
    assert reproduce.main(["--configfile", "own.yaml", "--config", "realisations=5", "results=paper"]) == 0
    assert [set(call.targets) for call in calls] == [{"all", "redraw"}]
    assert parse_config(calls[0].config) == {
        "realisations": 5,
        "results": "results/example",
        "datasets": ["example"],
    }
    assert [path.name for path in calls[0].configfile][-2:] == ["own.yaml", "example.yaml"]
    printed = capsys.readouterr().err
    assert printed.count("THE REAL DATA") == 2
    assert "not recomputed" in printed


def test_with_the_data_it_runs_the_study(calls, capsys):
    mirror = real_file("ht2009_contact_list.dat.gz").parent
    assert reproduce.main(["--configfile", "own.yaml", "--config", f"mirrors=[{mirror}]"]) == 0
    assert len(calls) == 1
    assert "results" not in parse_config(calls[0].config)
    assert not capsys.readouterr().err
