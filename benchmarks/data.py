"""The real networks that are measured on."""

from functools import cache
from pathlib import Path

import temporal_sir as ts
from temporal_sir.study.running.config import study_config
from temporal_sir.study.running.plan import StudyPlan
from temporal_sir.study.stages.download import obtain

PLAN = StudyPlan(study_config())
MIRRORS = [Path(folder).resolve() for folder in PLAN.config["mirrors"]]


def file_of(dataset: str) -> Path:
    name = "other/primaryschool.csv.gz" if dataset == "school" else PLAN.downloads[dataset].name
    for folder in MIRRORS:
        if (folder / name).is_file():
            return folder / name
    if dataset == "school":
        raise ts.InputError(f"save SocioPatterns' primary-school file as {MIRRORS[0] / name}")
    obtain(MIRRORS[0] / name, name, PLAN.downloads[dataset].url, PLAN.downloads[dataset].sha256, [])
    return MIRRORS[0] / name


@cache
def network_of(dataset: str) -> ts.ContactNetwork:
    return ts.read_contacts(file_of(dataset))
