"""What ``scripts/reproduce`` runs: the study or, without the real data, what can still be done."""

import sys
from argparse import Namespace

from temporal_sir.errors import InputError
from temporal_sir.study import paper
from temporal_sir.study.running.config import shipped
from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.running.launch import launch, parsed, plan_of, runs_jobs
from temporal_sir.study.stages.download import obtain


def main(arguments: list[str]) -> int:
    try:
        options = parsed(arguments)
        whole_study = runs_jobs(options) and not (options.targets or options.directory)
        problem = _missing_data(options) if whole_study else None
        return _stand_in(arguments, options, problem) if problem else launch(arguments)
    except (InputError, OSError) as mistake:
        sys.exit(f"error: {mistake}")


def _missing_data(options: Namespace) -> str | None:
    """Fetch the paper's files, if the study is of those alone, and say why if one cannot be had."""
    try:
        plan = plan_of(options)
    except ValueError:
        return None  # Snakemake will explain
    if not set(plan.datasets) <= paper.CHECKSUMS.keys():
        return None
    problems = []
    for download in dict.fromkeys(plan.downloads.values()):
        if not download.path.exists():
            try:
                obtain(*download, mirrors=plan.config["mirrors"])
            except InputError as problem:
                problems.append(str(problem))
    return "\n".join(problems) or None


def _stand_in(arguments: list[str], options: Namespace, problem: str) -> int:
    _announce(f"THE REAL DATA CANNOT BE HAD, so the paper's study is NOT being run.\n{problem}")
    # The user's settings still apply, but not their choice of data or folder. The last option of a kind wins.
    example = shipped("example")
    chosen = [f"results={example['results']}", f"datasets={example['datasets']}"]
    own = [entry for entry in options.config or [] if not entry.startswith(("results=", "datasets="))]
    overlays = [*map(str, options.configfile or []), str(ROOT / "config/example.yaml")]
    status = launch(["all", "redraw", *arguments, "--configfile", *overlays, "--config", *own, *chosen])
    _announce(
        f"THE REAL DATA COULD NOT BE HAD, so the paper's study was NOT run: see above.\n"
        f"In its place ({'FAILED' if status else 'done'}):\n"
        f"  {example['results']}: an invented network, which says nothing of the paper.\n"
        f"  results/redrawn: figures redrawn from the published tables, not recomputed."
    )
    return status


def _announce(message: str) -> None:
    print("!" * 100, message, "!" * 100, sep="\n", file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
