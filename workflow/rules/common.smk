# The config, the plan, and the functions that rules share. Every cluster job parses this again.

import os
import re
import sys
from importlib.util import find_spec
from pathlib import Path

# In a checkout the rules run the library beside them, whether or not it is installed.
SOURCES = Path(str(workflow.current_basedir)).resolve().parent.parent / "src"
if (SOURCES / "temporal_sir").is_dir():
    sys.path.insert(0, str(SOURCES))
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [str(SOURCES), os.getenv("PYTHONPATH")])))
elif not find_spec("temporal_sir"):
    raise WorkflowError(
        "This workflow needs the package temporal-sir in Snakemake's own environment. "
        "Install it from the repository and release that the workflow comes from: pip install git+URL@TAG"
    )
if workflow.remote_exec:
    # Home may be read-only on a compute node. The working folder is not, and all nodes share it.
    os.environ.update(XDG_CACHE_HOME=str(Path(".snakemake/cache").absolute()))

from temporal_sir.errors import InputError
from temporal_sir.study.running import resources
from temporal_sir.study.running.config import read_overlay, study_config
from temporal_sir.study.running.digests import Outside
from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.running.plan import StudyPlan
from temporal_sir.study.stages.download import sha256_of

# The defaults are merged here, since a module skips `configfile:`.
try:
    PLAN = StudyPlan(study_config(config), prefixed=workflow.modifier.modify_path)
    if workflow.modifier.is_main_snakefile():  # an importing workflow has its own files, or may make them
        PLAN.require_local_files()
        for overlay in map(Path, workflow.config_settings.configfiles):
            if overlay.suffix != ".json":
                read_overlay(overlay)  # which refuses a repeated key, as Snakemake does not
except InputError as mistake:
    raise WorkflowError(str(mistake)) from None

RESULTS = PLAN.results
LOGS = RESULTS / "logs"
ENVIRONMENT = str(ROOT / "envs/environment.yaml")
NETWORK = RESULTS / "networks/{dataset}.npz"
DOWNLOADS = {download.path.parts[-2:]: download for download in PLAN.downloads.values()}


wildcard_constraints:
    dataset="|".join(map(re.escape, PLAN.datasets)),
    part=r"\d+",


def note(message):
    """A line that the short console shows too."""
    logger.warning(f"Note: {message}")


def needs(rule):
    """A rule's resources, from the estimate of its cost."""

    def amount(name):
        return lambda wildcards, attempt: resources.estimate(PLAN, rule, dict(wildcards), attempt)[name]

    return {name: amount(name) for name in ("mem_mb", "runtime")}


def table_files(*names):
    return [str(RESULTS / f"tables/{name}.csv") for name in names]


def cells_of(parts):
    """A job's share of the cells."""
    return lambda wildcards: parts[wildcards.part]


def disease_file(key):
    return lambda wildcards: [Outside(path) for path in PLAN.disease_files(key, wildcards.dataset)]


def contact_file(wildcards):
    path = str(PLAN.contact_file(wildcards.dataset))
    return Outside(path) if PLAN.is_own_file(wildcards.dataset) else path


def if_corrupt(wildcards):
    """A download needs no digest, for the config has its checksum. It is checked when it will be read."""
    download = DOWNLOADS[wildcards.sha, wildcards.file]
    kept = PLAN.on_disk(download.path)
    readers = [{"dataset": name} for name, other in PLAN.downloads.items() if other.path == download.path]
    unread = all(LEDGER.is_current("build_snapshots", reader) for reader in readers)
    return trigger(current=unread or not kept.exists() or sha256_of(kept) == download.sha256)
