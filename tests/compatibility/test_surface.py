"""Each public name of release 1.0 still exists."""

import inspect
import re
from dataclasses import fields, is_dataclass
from functools import reduce

import pandas as pd
import pytest
import yaml
from workflow_runs import RELEASED, ROOT, snakemake

import temporal_sir as ts
from temporal_sir import cli

SURFACE = yaml.safe_load((RELEASED / "surface.yaml").read_text(encoding="utf-8"))


@pytest.mark.parametrize(("name", "then"), SURFACE["python"].items())
def test_names_and_arguments(name, then):
    assert name in ts.__all__
    now = getattr(ts, name)
    if "members" in then:
        example = ts.iba(ts.read_contacts(RELEASED / "ward.csv"), 0.1, 0.1) if name == "Result" else now
        declared = [field.name for field in fields(now)] if is_dataclass(now) else []
        assert set(then["members"]) <= {*dir(example), *declared}
    if "positional" in then:
        signature = inspect.signature(now)
        assert list(signature.parameters)[: len(then["positional"])] == then["positional"]
        signature.bind(*then["positional"])
        assert set(then["keywords"]) <= {f"{p.name}={p.default!r}" for p in signature.parameters.values()}


@pytest.mark.parametrize(("command", "flags"), SURFACE["flags"].items())
def test_commands_and_flags(command, flags, capsys):
    with pytest.raises(SystemExit) as end:
        cli.main([command, "--help"])
    assert end.value.code == 0
    assert set(flags) <= set(re.findall(r"--[\w-]+", capsys.readouterr().out))


def test_config_keys():
    schema = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text(encoding="utf-8"))

    def step(node, key):
        return node["additionalProperties"] if key == "*" else node["properties"].get(key)

    assert [key for key in SURFACE["config"] if reduce(step, key.split("."), schema) is None] == []


def test_targets(tmp_path):
    (tmp_path / "study.yaml").write_text("mirrors: []")
    files = [f"results/paper/{file}" for file in SURFACE["files"]]
    assert "This was a dry-run" in snakemake(tmp_path, *SURFACE["rules"], *files, "--dry-run")


@pytest.mark.parametrize(("table", "columns"), SURFACE["columns"].items())
def test_table_columns(finished_study, table, columns):
    folder = ROOT / "results/published" if table == "clock" else finished_study / "out"  # only SPH has it
    assert set(columns) <= set(pd.read_csv(folder / f"tables/{table}.csv", nrows=0))
