import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement
from workflow_runs import ROOT

import temporal_sir as ts

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def test_the_conda_environment_is_in_step_with_pyproject():
    conda = yaml.safe_load((ROOT / "envs/environment.yaml").read_text())["dependencies"]
    wanted = [
        f"python{PROJECT['requires-python']}",
        *(re.sub(r"\[.*]", "", line) for line in PROJECT["dependencies"]),
    ]
    assert sorted(conda) == sorted(wanted)


def test_the_lock_file_satisfies_pyproject_and_names_no_index():
    lock = (ROOT / "envs/requirements.lock").read_text()
    for requirement in map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"]):
        versions = re.findall(rf"^{requirement.name}==(\S+)", lock, re.MULTILINE)
        assert versions and all(version in requirement.specifier for version in versions), requirement
    assert "://" not in lock


def test_the_public_names_are_documented():
    assert ts.__version__ == PROJECT["version"]
    manual = (ROOT / "docs/api.md").read_text()
    for name in ts.__all__:
        assert getattr(ts, name).__doc__
        assert name in manual


@pytest.mark.parametrize(
    "pretence",
    ["sys.version_info = (3, 14, 0)", "sys.platform, platform.machine = 'darwin', lambda: 'x86_64'"],
)
def test_a_python_without_wheels_is_turned_away_in_the_first_line(tmp_path, pretence):
    for name in ("scripts", "envs"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    (tmp_path / "sitecustomize.py").write_text(f"import platform, sys\n{pretence}\n")
    environment = {**os.environ, "PYTHON": sys.executable, "PYTHONPATH": str(tmp_path)}
    done = subprocess.run([tmp_path / "scripts/reproduce"], env=environment, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("Python 3.11, 3.12 or 3.13 is needed")
    assert not (tmp_path / ".venv").exists()


def test_the_catalog_can_find_the_workflow():
    assert "Snakemake workflow" in (ROOT / "README.md").read_text(encoding="utf-8")
