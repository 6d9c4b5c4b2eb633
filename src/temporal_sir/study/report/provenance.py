"""What made a run, and whose data it used."""

import platform
import subprocess
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

import yaml

from temporal_sir import __version__
from temporal_sir.study import paper
from temporal_sir.study.report.results import Results

_PACKAGES = ("snakemake", "numpy", "scipy", "pandas", "numba", "matplotlib", "jinja2")
_ISELLA = "Isella et al., J. Theor. Biol. 271, 166 (2011)"
_CITATIONS = {  # by the start of the file's checksum
    paper.CHECKSUMS["SPC"][:12]: _ISELLA,
    paper.CHECKSUMS["SPM"][:12]: _ISELLA,
    paper.CHECKSUMS["SPH"][:12]: "Vanhems et al., PLoS ONE 8(9), e73970 (2013)",
    "5c93d9f5a61a": "Gemmetto et al., BMC Infect. Dis. 14, 695 (2014)",
    "bf818f7e8198": "Génois et al., Network Science 3, 326 (2015)",
    "65fc7883adc9": "Gelardi et al., Proc. R. Soc. A 476, 20190737 (2020)",
    "ea2d54884d9b": "Ozella et al., EPJ Data Science 10, 46 (2021)",
    "ecf4a90312c8": "Mastrandrea et al., PLoS ONE 10(9), e0136497 (2015)",
    "77de2e3d490e": "Génois and Barrat, EPJ Data Science 7, 11 (2018)",
}


def describe(results: Results, settings: Mapping[str, Any], published: bool) -> dict[str, Any]:
    """The citations, versions and settings of a run. Published pages name no commit, being part of one."""
    citations: dict[str, list[str]] = {}
    networks = results("networks") + (results.many("networks") if results.many else [])
    for name, checksum in {row["dataset"]: row["sha256"] for row in networks}.items():
        if citation := _CITATIONS.get(checksum[:12]):
            citations.setdefault(citation, []).append(name)
    # A source that only says where its file is has nothing left to show. The data's own lines name the file.
    sources = {name: source for name, source in settings.get("sources", {}).items() if source}
    shown = {key: value for key, value in {**settings, "sources": sources}.items() if value != {}}
    config = yaml.safe_dump(shown, sort_keys=False, allow_unicode=True, default_flow_style=None)
    versions = {"temporal-sir": __version__, "Python": platform.python_version()}
    return {
        "citations": citations,
        "versions": versions | {name: metadata.version(name) for name in _PACKAGES},
        "commit": None if published else commit(Path(__file__).parents[4]),
        "seed": settings.get("random_seed"),
        "config": config.splitlines() if shown else [],
    }


def commit(root: Path) -> str | None:
    """None unless ``root`` is itself a git checkout: a repository around an installed copy is the user's."""
    if not (root / ".git").exists():
        return None
    try:
        head = _git(root, "rev-parse", "HEAD")
        changed = _git(root, "status", "--porcelain", "--", "src", "workflow", "config")
    except (OSError, subprocess.SubprocessError):
        return None
    return f"{head}, with uncommitted changes" if changed else head


def _git(root: Path, *arguments: str) -> str:
    command = ["git", "--no-optional-locks", "-C", str(root), *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=30).stdout.strip()
