"""The library files that a rule depends on, so that editing one reruns exactly the rules that import it."""

import re
from functools import cache
from pathlib import Path

from temporal_sir.study.running.installation import PACKAGE

_IMPORT = re.compile(r"^\s*from temporal_sir((?:\.\w+)*) import (\([^)]*\)|.*)", re.MULTILINE)


def imported_by(script: Path) -> list[str]:
    """Every module of the package that ``script`` imports, directly or not. Nothing is run."""
    found, waiting = set(), [script]
    while waiting:
        for module in _direct_imports(waiting.pop()):
            if module not in found:
                found.add(module)
                waiting.append(module)
    return sorted(map(str, found))


@cache
def _direct_imports(path: Path) -> list[Path]:
    modules = []
    for dotted, names in _IMPORT.findall(path.read_text(encoding="utf-8")):
        home = PACKAGE.joinpath(*dotted.split(".")[1:])
        modules += (
            [home / f"{name}.py" for name in re.findall(r"\w+", names)]
            if home.is_dir()
            else [home.with_suffix(".py")]
        )
    return [module for module in modules if module.is_file()]
