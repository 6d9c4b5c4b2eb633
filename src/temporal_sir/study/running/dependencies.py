"""The code behind a rule: its script, all that this imports, and the libraries that those use."""

import hashlib
import re
import sys
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from temporal_sir.study.running.installation import PACKAGE, ROOT

_OWN_IMPORT = re.compile(r"^\s*from temporal_sir((?:\.\w+)*) import (\([^)]*\)|.*)", re.MULTILINE)
_ANY_IMPORT = re.compile(r"^\s*(?:from (\w+)[\w.]* )?import (\w+)", re.MULTILINE)
_DISTRIBUTIONS = {"markdown_it": "markdown-it-py", "yaml": "pyyaml"}
_WITHOUT_EFFECT = {"platformdirs", "psutil", "temporal_sir", "threadpoolctl", "tqdm"}
_DATA_FILE = re.compile(r"\w+(\.\w+)*(?<!\.py)(?<!\.pyc)")  # not an editor's backup


@cache
def code_of(rule: str) -> dict[str, Any]:
    """One checksum of the files, and each library's version."""
    script = ROOT / "workflow/scripts" / f"{rule}.py"
    modules, code = [script, *imported_by(script)], hashlib.sha256()
    for file in (*modules, *sorted({file for module in modules[1:] for file in _data_beside(module.parent)})):
        code.update(hashlib.sha256(file.read_bytes()).digest())
    used = {package or name for module in modules for package, name in _ANY_IMPORT.findall(_text(module))}
    libraries = sorted(used - _WITHOUT_EFFECT - sys.stdlib_module_names)
    versions = {name: version for name in libraries if (version := _version(name))}
    return {"code": code.hexdigest(), "libraries": versions}


def imported_by(script: Path) -> list[Path]:
    """The package's modules that ``script`` imports, directly or not. How a job is run changes no result."""
    found, waiting = set(), [script]
    while waiting:
        for module in _direct_imports(waiting.pop()):
            if module not in found and module.parent != PACKAGE / "study/running":
                found.add(module)
                waiting.append(module)
    return sorted(found)


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def _direct_imports(path: Path) -> list[Path]:
    modules = []
    for dotted, names in _OWN_IMPORT.findall(_text(path)):
        home = PACKAGE.joinpath(*dotted.split(".")[1:])
        inside = [home / f"{name}.py" for name in re.findall(r"\w+", names)]
        modules += inside if home.is_dir() else [home.with_suffix(".py")]
    return [module for module in modules if module.is_file()]


def _data_beside(folder: Path) -> Iterator[Path]:
    """Templates, styles and the like."""
    for path in folder.iterdir():
        if path.is_dir() and folder != PACKAGE and not (path / "__init__.py").exists():
            yield from () if path.name == "__pycache__" else _data_beside(path)
        elif path.is_file() and _DATA_FILE.fullmatch(path.name):
            yield path


@cache
def _version(library: str) -> str | None:
    try:
        return metadata.version(_DISTRIBUTIONS.get(library, library))
    except metadata.PackageNotFoundError:
        return None
