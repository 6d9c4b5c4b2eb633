"""The memory and run time that each job asks a cluster for. docs/cluster.md compares them with real use.

The estimates are rough on purpose: they have wide margins, and a job that fails is tried again with more.
"""

import json
import math
from typing import NamedTuple

from temporal_sir.study.running.plan import StudyPlan

# What every job needs: two Snakemake processes, then Python with its libraries, compiling its kernels.
_BASE_MB, _BASE_MINUTES = 700, 5
# For other networks and slower nodes. Time varies more than memory does.
_MEMORY_MARGIN, _TIME_MARGIN = 1.5, 4
# These stand in until the network is built. Snakemake asks again before it submits a job.
_TYPICAL = {"nodes": 100, "contacts": 30_000, "links": 2_000, "snapshots": 15_000}
_NS, _US = 1e-9, 1e-6
_PACKED = (".gz", ".tgz", ".bz2", ".xz", ".zip")


class Cost(NamedTuple):
    """A job's expected work, and its memory on top of the libraries'."""

    seconds: float
    bytes: float


def estimate(plan: StudyPlan, rule: str, wildcards: dict[str, str], attempt: int) -> dict[str, int]:
    """Snakemake's ``mem_mb`` and ``runtime``: the cost with its margins, doubled for each failed attempt."""
    cost, growth = expected_cost(plan, rule, wildcards), 2 ** (attempt - 1)
    return {
        "mem_mb": growth * (_BASE_MB + 50 * math.ceil(_MEMORY_MARGIN * cost.bytes / 50e6)),
        "runtime": growth * (_BASE_MINUTES + math.ceil(_TIME_MARGIN * cost.seconds / 60)),
    }


def expected_cost(plan: StudyPlan, rule: str, wildcards: dict[str, str]) -> Cost:
    """The cost of a job of ``rule``. All that only go through the tables are ``short``."""
    if rule in ("short", "draw_figures"):
        rows = len(plan.datasets) * len(plan.models) * len(plan.cells)
        times = 4 if rule == "draw_figures" else 1
        return Cost(times * 10 + 200 * _US * rows, times * (200e6 + 2000 * rows))
    if rule != "build_snapshots":
        return _network_cost(plan, rule, wildcards)
    file, own = plan.contact_file(wildcards["dataset"]), plan.is_own_file(wildcards["dataset"])
    file = file if own else plan.on_disk(file)
    text = file.stat().st_size * (8 if file.suffix in _PACKED else 1) if file.is_file() else 0
    # A short file of stays can make any number of contacts up to the reader's limit of 50 million.
    contacts = min(30 * text, 50e6) if own else 0
    return Cost(100 * _NS * text + 500 * _NS * contacts, 15 * text + 60 * contacts)


def _network_cost(plan: StudyPlan, rule: str, wildcards: dict[str, str]) -> Cost:
    try:
        facts = json.loads((plan.folder / "networks" / f"{wildcards['dataset']}.json").read_bytes())
    except (OSError, ValueError):
        facts = _TYPICAL
    nodes, contacts, links, snapshots = (facts[name] for name in _TYPICAL)
    config, part = plan.config, wildcards.get("part", "")
    cases = nodes if config["index_cases"] == "all" else min(config["index_cases"], nodes)
    realisations, trials = config["realisations"], config["detection_trials"]

    # Seconds for an outbreak, for an approximation from every index case, and to rank an outbreak's sources.
    outbreak = max(nodes / 200, 1) ** 0.4 * _NS * (30 * nodes + 0.02 * contacts + 0.4 * links)
    approximation = cases * _NS * (3 * contacts + 4 * snapshots)
    ranking = outbreak + 0.4 * _NS * nodes * cases
    cell = cases * realisations * outbreak + 6 * approximation
    detection = 2 * trials * ranking + 2 * approximation * math.ceil(trials / 2048)
    seconds = {
        "simulate": len(plan.parts.get(part, ())) * 1.3 * cell,
        "detect_sources": len(plan.parts.get(part, ())) * detection,
        "compare_detectors": len(plan.extension_parts.get(part, ()))
        * config["extension_simulations"]
        / 3
        * ranking,
        "vary_settings": (56 + len(plan.betas)) * (cell + config["starts"] * approximation + 3 * detection),
        "shuffle_networks": config["shuffles"] * (len(plan.betas) + 2) * cell,
        "trace_curves": 30 * cell,
        "compare_controls": 6000 * realisations * outbreak,
        "assess": 500 * plan.disease.get("realisations", 12_000) * outbreak,
        "check_appendix": 10 * approximation,
    }[rule]
    # The logs of two batches of outbreaks, the network, time courses, and the outbreaks that are kept.
    memory = 25_000 * max(nodes, 2**14) + 300 * contacts + 800 * links + 1000 * snapshots
    kept = {"compare_detectors": 1e6 * cases, "compare_controls": 500e6, "assess": 500e6}
    return Cost(seconds, memory + kept.get(rule, realisations * (125_000 + 160 * nodes)))
