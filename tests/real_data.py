"""Real contact files for the tests that need them. Without one a test is skipped, but in CI it fails."""

import os
from functools import cache
from pathlib import Path

import pytest

from temporal_sir import InputError, read_contacts
from temporal_sir.study.config import checked, defaults
from temporal_sir.study.download import obtain
from temporal_sir.study.plan import Plan
from temporal_sir.study.snapshots import with_float32_ids

ROOT = Path(__file__).parent.parent
PLAN = Plan(checked(defaults()))
MIRRORS = [ROOT / folder for folder in PLAN.config["mirrors"]]


@cache
def _find(name):
    """The file from a mirror folder or, if it is one of the paper's, its address; else why not."""
    for folder in MIRRORS:
        if (folder / name).is_file():
            return folder / name
    for download in PLAN.downloads.values():
        if download.name == name:
            try:
                obtain(MIRRORS[0] / name, name, download.url, download.sha256, [])
            except InputError as error:
                return str(error)
            return MIRRORS[0] / name
    return f"{name} is in no mirror folder: see docs/development.md"


def real_file(name):
    if isinstance(found := _find(name), str):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(found)
    return found


@cache
def real_network(dataset):
    source = PLAN.config["sources"][dataset]
    network = read_contacts(real_file(PLAN.downloads[dataset].name), member=source.get("member"))
    return with_float32_ids(network) if source.get("float32_ids") else network
