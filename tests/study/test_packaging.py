import re
import tomllib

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
