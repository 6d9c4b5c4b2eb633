# The config, the plan, and the functions that rules share. Every cluster job parses this again.

import os
import re
import sys
from pathlib import Path

# In a checkout the rules run the library beside them, whether or not it is installed.
SOURCES = Path(str(workflow.current_basedir)).resolve().parent.parent / "src"
if (SOURCES / "temporal_sir").is_dir():
    sys.path.insert(0, str(SOURCES))
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [str(SOURCES), os.getenv("PYTHONPATH")])))

from temporal_sir.errors import InputError
from temporal_sir.study import recovery, resources
from temporal_sir.study.config import checked
from temporal_sir.study.dependencies import imported_by
from temporal_sir.study.installation import ROOT
from temporal_sir.study.plan import Plan


configfile: str(ROOT / "config/config.yaml")


try:
    PLAN = Plan(checked(config))
    PLAN.require_local_files()
except InputError as mistake:
    raise WorkflowError(str(mistake)) from None

RESULTS = PLAN.results
LOGS = RESULTS / "logs"
ENVIRONMENT = str(ROOT / "envs/environment.yaml")
NETWORK = RESULTS / "networks/{dataset}.npz"

# Snakemake's lock outlives a killed run and covers the whole working folder, so `begin_run` takes one on the
# results folder instead. A job that was cut off is simply run again.
if workflow.execution_settings is not None:
    workflow.execution_settings.lock = False
if workflow.dag_settings is not None:
    workflow.dag_settings.force_incomplete = True
if workflow.is_main_process:
    recovery.drop_corrupt_downloads(PLAN)


wildcard_constraints:
    dataset="|".join(map(re.escape, PLAN.datasets)),
    part=r"\d+",


def begin_run():
    global LOCK
    try:
        LOCK = recovery.claim(RESULTS)
    except (InputError, OSError) as problem:
        raise WorkflowError(str(problem)) from None
    if PLAN.config["index_cases"] != "all":
        logger.warning(f"Index cases are sampled: at most {PLAN.config['index_cases']} per data set.")


def code(script):
    """The library modules behind a script. As inputs, they rerun its rule when they change."""
    return imported_by(ROOT / "workflow/scripts" / f"{script}.py")


def cell_job(*keys, parts=PLAN.parts):
    """A job's cells and settings, as one dict of plain values, which Snakemake compares reliably."""
    return lambda wildcards: {"cells": parts[wildcards.part], "settings": PLAN.settings(*keys)}


def memory(stage):
    return lambda wildcards, attempt: resources.estimate(PLAN, stage, dict(wildcards), attempt).mem_mb


def minutes(stage):
    return lambda wildcards, attempt: resources.estimate(PLAN, stage, dict(wildcards), attempt).runtime


def download_job(wildcards):
    download = next(
        d for d in PLAN.downloads.values() if d.path.parts[-2:] == (wildcards.sha, wildcards.file)
    )
    return {"name": download.name, "url": download.url, "sha256": download.sha256}


def contact_file(wildcards):
    """A download is known by its checksum, so fetching it again reruns nothing."""
    path = str(PLAN.contact_file(wildcards.dataset))
    return ancient(path) if wildcards.dataset in PLAN.downloads else path
