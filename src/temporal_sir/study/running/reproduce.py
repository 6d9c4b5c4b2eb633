"""What ``scripts/reproduce`` runs: the study or, without the real data, what can still be done."""

import subprocess
import sys
from typing import Any

from snakemake.cli import parse_args, parse_config
from snakemake.utils import update_config

from temporal_sir.cli.study import snakemake_command
from temporal_sir.errors import InputError
from temporal_sir.study import paper
from temporal_sir.study.running.config import checked, defaults
from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.running.overlays import read_overlay
from temporal_sir.study.running.plan import Plan
from temporal_sir.study.running.recovery import drop_corrupt_downloads
from temporal_sir.study.stages.download import obtain

# With any of these Snakemake computes nothing, or not the default target, so no data need stand in.
_OTHER_WORK = (
    "targets",
    "dryrun",
    "report",
    "lint",
    "dag",
    "rulegraph",
    "list_rules",
    "summary",
    "unlock",
    "directory",
)


def main(arguments: list[str]) -> int:
    options = parse_args(arguments)[1]
    config = defaults()
    try:
        for overlay in options.configfile or []:
            update_config(config, read_overlay(overlay))
    except InputError as mistake:
        sys.exit(f"error: {mistake}")
    problem = None if any(getattr(options, name) for name in _OTHER_WORK) else _missing_data(config, options)
    if problem is None:
        return subprocess.call(snakemake_command(arguments))

    _announce(f"THE REAL DATA CANNOT BE HAD, so the paper's study is NOT being run.\n\n{problem}")
    # The user's settings still apply, but not their choice of data or folder. The last option of a kind wins.
    example = read_overlay(ROOT / "config/example.yaml")
    chosen = [f"results={example['results']}", f"datasets={example['datasets']}"]
    own = [entry for entry in options.config or [] if not entry.startswith(("results=", "datasets="))]
    overlays = [*map(str, options.configfile or []), str(ROOT / "config/example.yaml")]
    stand_in = [*arguments, "--configfile", *overlays, "--config", *own, *chosen]
    statuses = [subprocess.call(snakemake_command([*target, *stand_in])) for target in ([], ["redraw"])]
    outcomes = ["FAILED" if status else "done" for status in statuses]
    _announce(
        f"THE REAL DATA COULD NOT BE HAD, so the paper's study was NOT run.\n\n{problem}\n\n"
        f"{example['results']} ({outcomes[0]}): an invented network, which says nothing of the paper.\n"
        f"results/redrawn ({outcomes[1]}): figures redrawn from the published tables, not recomputed."
    )
    return max(map(abs, statuses))


def _missing_data(config: dict[str, Any], options: Any) -> str | None:
    """Fetch the paper's files, if the study is of those alone, and say why if one cannot be had."""
    try:
        update_config(config, parse_config(options.config))
        plan = Plan(checked(config))
    except ValueError:
        return None  # Snakemake will explain
    if not set(plan.datasets) <= paper.CHECKSUMS.keys():
        return None
    drop_corrupt_downloads(plan)
    problems = []
    for download in dict.fromkeys(plan.downloads.values()):
        if not download.path.exists():
            try:
                obtain(download.path, download.name, download.url, download.sha256, plan.config["mirrors"])
            except InputError as problem:
                problems.append(str(problem))
            except OSError:
                return None  # a disk problem, which the download rule will report
    return "\n".join(problems) or None


def _announce(message: str) -> None:
    print("", "!" * 100, message, "!" * 100, "", sep="\n", file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
