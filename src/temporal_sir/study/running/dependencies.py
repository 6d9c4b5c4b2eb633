"""The code behind a rule: its stage, all that this imports, and the libraries that those use."""

import ast
import hashlib
import re
import sys
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from temporal_sir.study.running.installation import PACKAGE, ROOT

# The library imports these for its messages and plot() methods. They change no number, so they count only
# for a rule that writes text or draws: one for which a module of _PRESENTERS imports them.
_PRESENTATION = ("temporal_sir.plotting", "temporal_sir.wording", "matplotlib", "seaborn")
_PRESENTERS = ("temporal_sir.study", "temporal_sir.assessment")
_WITHOUT_EFFECT = ("platformdirs", "psutil", "threadpoolctl", "tqdm")
_DEFINITION = re.compile(r"\n\n\n(def |class |@)")
_DISTRIBUTIONS = {"markdown_it": "markdown-it-py", "PIL": "pillow", "yaml": "pyyaml"}


def stage_name(rule: str) -> str:
    """The module that does a rule's work."""
    return f"temporal_sir.study.stages.{'draw_figures' if rule == 'draw_superseded' else rule}"


@cache
def code_of(rule: str) -> dict[str, Any]:
    """One checksum of the rule's source and data files, and the version of each library that they import."""
    names = imported_by(stage_name(rule))
    modules = sorted(filter(None, map(source_of, names)))
    data = sorted({file for folder in {module.parent for module in modules} for file in _data_in(folder)})
    files = (*sorted(ROOT.glob("workflow/scripts/*.py")), *modules, *data)
    code = hashlib.sha256(b"".join(hashlib.sha256(file.read_bytes()).digest() for file in files))
    libraries = {name.partition(".")[0] for name in names} - sys.stdlib_module_names - {PACKAGE.name}
    versions = {name: version for name in sorted(libraries) if (version := _version(name))}
    return {"code": code.hexdigest(), "libraries": versions}


def imported_by(module: str) -> set[str]:
    """The modules that can change the results of ``module``, which imports them directly or not."""
    names = _reached(module, without=(*_WITHOUT_EFFECT, *_PRESENTATION))
    presenters = (name for name in names if name.startswith(_PRESENTERS))
    if any(name.startswith(_PRESENTATION) for presenter in presenters for name in _imports(presenter)):
        return _reached(module, without=_WITHOUT_EFFECT)
    return names


def _reached(module: str, without: tuple[str, ...]) -> set[str]:
    found, waiting = {module}, [module]
    while waiting:
        new = {name for name in _imports(waiting.pop()) - found if not name.startswith(without)}
        found |= new
        waiting += new
    return found


@cache
def _imports(module: str) -> set[str]:
    """The modules that one of ours names, in its functions too, and the subpackages that hold them."""
    source = file.read_text(encoding="utf-8") if (file := source_of(module)) else ""
    # Every job parses some sixty files, so the definitions after the last import are left out.
    rest = _DEFINITION.search(source, max(source.rfind("import "), 0))
    names, waiting = set(), list[ast.AST](ast.parse(source[: rest.start() if rest else None]).body)
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            inside = (f"{node.module}.{alias.name}" for alias in node.names)
            names |= {name if source_of(name) else str(node.module) for name in inside}
        elif not isinstance(node, ast.expr):
            waiting += ast.iter_child_nodes(node)
    return names | {name.rsplit(".", up)[0] for name in names for up in range(1, name.count("."))}


@cache
def source_of(module: str) -> Path | None:
    """The file of one of this package's modules."""
    if module.partition(".")[0] != PACKAGE.name:
        return None
    path = PACKAGE.parent.joinpath(*module.split("."))
    return next(filter(Path.is_file, (path / "__init__.py", path.with_suffix(".py"))), None)


def _data_in(folder: Path) -> Iterator[Path]:
    """A package's templates, styles and the like, but not an editor's backups."""
    for path in folder.iterdir():
        if path.name.startswith((".", "#", "__pycache__")) or path.name.endswith((".py", "~")):
            continue
        if path.is_file():
            yield path
        elif folder != PACKAGE and not (path / "__init__.py").exists():
            yield from _data_in(path)


@cache
def _version(library: str) -> str | None:
    try:
        return metadata.version(_DISTRIBUTIONS.get(library, library))
    except metadata.PackageNotFoundError:
        return None
