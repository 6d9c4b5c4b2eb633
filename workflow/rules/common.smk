# The config, the plan, and the functions that rules share. Every cluster job parses this again.

import os
import re
import sys
from functools import partial
from pathlib import Path

# In a checkout the rules run the library beside them, whether or not it is installed.
SOURCES = Path(str(workflow.current_basedir)).resolve().parent.parent / "src"
if (SOURCES / "temporal_sir").is_dir():
    sys.path.insert(0, str(SOURCES))
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [str(SOURCES), os.getenv("PYTHONPATH")])))

from temporal_sir.errors import InputError
from temporal_sir.study.running import cluster
from temporal_sir.study.running import recovery
from temporal_sir.study.running import resources
from temporal_sir.study.running.config import checked
from temporal_sir.study.running.dependencies import imported_by
from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.running.plan import Plan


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


wildcard_constraints:
    dataset="|".join(map(re.escape, PLAN.datasets)),
    part=r"\d+",


def execute_guarded(execute, executor_plugin, **options):
    """Run the workflow so that the same command can finish it after any fault."""
    # Snakemake's own lock outlives a killed run, so the results folder gets one that does not.
    workflow.execution_settings.lock = False
    workflow.dag_settings.force_incomplete = True
    run = partial(execute, executor_plugin=executor_plugin, **options)
    if executor_plugin.name == "slurm-jobstep":
        return execute_slurm_job(run)
    if not workflow.is_main_process or executor_plugin.common_settings.dryrun_exec:
        return run()
    try:
        lock = recovery.claim(RESULTS, logger.warning)
        recovery.drop_corrupt_downloads(PLAN)
    except (InputError, OSError) as problem:
        raise WorkflowError(str(problem)) from None
    with lock:
        run()
        cluster.forget_run(RESULTS)


def execute_slurm_job(run):
    # Home may be read-only on a compute node. The working folder is not, and all nodes share it.
    os.environ.update(XDG_CACHE_HOME=str(Path(".snakemake/cache").absolute()))
    run()
    # A job leaves it to the main process to record its params, unless told that none waits for it. That
    # process may be dead, and an output without the record is not made again when the config changes.
    workflow.remote_execution_settings.immediate_submit = True
    for job in workflow.dag.finished_jobs:
        workflow.async_run(workflow.persistence.finished(job))


# No hook comes early enough: the settings do not exist while this file is read, and `onstart` runs after
# Snakemake has refused a stale lock or an incomplete file.
workflow.execute = partial(execute_guarded, workflow.execute)


def begin_run():
    for executor in set(map(workflow.scheduler.get_executor, workflow.dag.needrun_jobs())):
        if hasattr(executor, "run_uuid"):
            cluster.note_run(RESULTS, executor.run_uuid)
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
