"""What made a run, and whose data it used."""

import platform
import subprocess
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from temporal_sir import __version__
from temporal_sir.study import paper

_PACKAGES = ("snakemake", "numpy", "scipy", "pandas", "numba", "matplotlib", "jinja2")
_ISELLA = "Isella et al., J. Theor. Biol. 271, 166 (2011)"
_CITATIONS = {
    paper.CHECKSUMS["SPC"]: _ISELLA,
    paper.CHECKSUMS["SPM"]: _ISELLA,
    paper.CHECKSUMS["SPH"]: "Vanhems et al., PLoS ONE 8(9), e73970 (2013)",
}


def versions() -> dict[str, str]:
    found = {"temporal-sir": __version__, "Python": platform.python_version()}
    for package in _PACKAGES:
        try:
            found[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            found[package] = "not installed"
    return found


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


def citations(checksums: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    """The data sets to which each SocioPatterns paper belongs, from each one's name and checksum."""
    found: dict[str, list[str]] = {}
    for dataset, checksum in checksums:
        if checksum in _CITATIONS:
            found.setdefault(_CITATIONS[checksum], []).append(dataset)
    return found
