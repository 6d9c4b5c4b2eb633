"""What made each result, and whether it is still current.

A finished job leaves a digest under ``digests/``: its settings, a checksum of its code, its libraries'
versions, and a checksum of each input and output. A result is current if all these are as they would be now,
and its inputs are current too. Only content counts: no time stamp does, nor the place of the folder.
"""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from temporal_sir.study.running.dependencies import code_of
from temporal_sir.study.stages.download import sha256_of
from temporal_sir.writing import opened

Digest = dict[str, Any]
Wildcards = Mapping[str, str]

TRIGGER = "rerun_trigger"  # the name of the input through which Snakemake learns that a job is out of date
_FORMAT_VERSION = 1
_PARTS = ("rule", "wildcards", "settings", "code", "libraries", "inputs", "outputs")


class Outside(str):
    """The path of a user's own file, which no rule makes."""


class Recipe(NamedTuple):
    """What a job is given. Each input is a path or a list of paths."""

    inputs: Mapping[str, Any]
    settings: Mapping[str, Any]


@contextmanager
def digested(
    folder: Path, rule: str, wildcards: Wildcards, recipe: Recipe, outputs: Iterable[str]
) -> Iterator[None]:
    """Around a job's work: remove its old digest first, and write the new one if the work succeeds."""
    file = folder / _digest_file(rule, wildcards)
    made = {_name(folder, path, Path(path).name): Path(path) for path in outputs}
    for name, checksum in _read(file).get("outputs", {}).items():
        if name not in made and ".." not in Path(name).parts and _checksum(folder / name) == checksum:
            (folder / name).unlink(missing_ok=True)  # the job no longer makes it, and nobody has edited it
    file.unlink(missing_ok=True)
    digest = {"format_version": _FORMAT_VERSION, "rule": rule, "wildcards": dict(wildcards), **code_of(rule)}
    digest["settings"] = _as_json(recipe.settings)
    digest["inputs"] = {name: _checksum(Path(path)) for name, path in _named(folder, recipe.inputs).items()}
    yield
    digest["outputs"] = {name: _checksum(path) for name, path in made.items()}
    with opened(file) as handle:
        json.dump(digest, handle, indent=1)


class Ledger:
    """The digests of one results folder, compared with what each job would be given now.

    Attributes:
        recipes: For each rule, a function from a job's wildcards to its recipe.
        downloads: The checksum that the config gives each downloaded file. These have no digest.
    """

    def __init__(self, folder: Path, say: Callable[[str], None], downloads: Mapping[Path, str]) -> None:
        self.folder, self._say, self.downloads = folder, say, downloads
        self.recipes: dict[str, Callable[[Wildcards], Recipe]] = {}
        self._current: dict[str, bool] = {}
        self._checksums: dict[Path, str | None] = dict(downloads)
        self._explained: set[str] = set()

    def is_current(self, rule: str, wildcards: Wildcards) -> bool:
        """Whether the job would give what it gave last time. If not, the reason is said once for its rule."""
        file = _digest_file(rule, wildcards)
        if file not in self._current:
            self._current[file] = file in self._digests and self._holds(self._digests[file])
        return self._current[file]

    def oldest_output(self, rule: str, wildcards: Wildcards) -> float:
        """The time stamp of a current job's oldest output."""
        names = self._digests[_digest_file(rule, wildcards)]["outputs"]
        return min(filter(None, (modified(self.folder / name) for name in names)), default=0)

    @cached_property
    def newest_digest(self) -> float:
        """The time stamp of the last job to finish."""
        return max((modified(self.folder / file) for file in self._digests), default=0)

    def changed_since_read(self) -> bool:
        """Whether another run has since changed a result that was found current."""
        relied_on = (file for file, current in self._current.items() if current)
        return any(_read(self.folder / file) != self._digests[file] for file in relied_on)

    @cached_property
    def _digests(self) -> dict[str, Digest]:
        folder, files = self.folder, sorted(self.folder.glob("digests/**/*.json"))
        found = {file.relative_to(folder).as_posix(): digest for file in files if (digest := _read(file))}
        if not found and any([*folder.glob("networks/*.npz"), *folder.glob("tables/*.csv")]):
            self._say(f"The results in {folder} have no digest of what made them, so they are recomputed.")
        return found

    @cached_property
    def _makers(self) -> dict[str, list[Digest]]:
        """For each result, the digests of the jobs that made it."""
        makers = defaultdict(list)
        for digest in self._digests.values():
            for name in digest["outputs"] if digest["rule"] in self.recipes else ():
                makers[name].append(digest)
        return makers

    def _holds(self, digest: Digest) -> bool:
        rule = digest["rule"]
        recipe = self.recipes[rule](digest["wildcards"])
        inputs = _named(self.folder, recipe.inputs)
        upstream = [  # a list, so that each rule upstream gets to give its own reason
            any(self.is_current(maker["rule"], maker["wildcards"]) for maker in self._makers[name])
            for name, path in inputs.items()
            if not isinstance(path, Outside) and Path(path) not in self.downloads
        ]
        if not all(upstream):
            return False
        reason = self._change(digest, _as_json(recipe.settings), inputs)
        if reason and rule not in self._explained:
            self._explained.add(rule)
            self._say(f"{rule} is out of date: {reason}.")
        return not reason

    def _change(self, digest: Digest, settings: Any, inputs: dict[str, str]) -> str | None:
        """The first thing that is not as the digest has it, in words."""
        now = code_of(digest["rule"])
        if settings != digest["settings"]:
            return _difference(digest["settings"], settings)
        if now["libraries"] != digest["libraries"]:
            return _difference(digest["libraries"], now["libraries"])
        if now["code"] != digest["code"]:
            return "its code has changed"
        if inputs.keys() != digest["inputs"].keys():
            return "it has other inputs"
        for name, path in inputs.items():
            if self._content(name, Path(path)) != digest["inputs"][name]:
                return f"{path} has changed"
        return None

    def _content(self, name: str, path: Path) -> str | None:
        """An input's checksum. A result that was deleted to save room keeps the one that it was made with."""
        if path not in self._checksums:
            made = [maker["outputs"][name] for maker in self._makers[name]]
            self._checksums[path] = _checksum(path) or (made[-1] if made else None)
            if made and self._checksums[path] not in made:
                self._say(f"{path} was changed after it was made. Delete it to have it made again.")
        return self._checksums[path]


def modified(path: Path) -> float:
    """A file's time stamp, or 0 if there is no such file."""
    try:
        return path.stat().st_mtime
    except FileNotFoundError:
        return 0


def _digest_file(rule: str, wildcards: Wildcards) -> str:
    return "/".join(["digests", rule, *(wildcards[name] for name in sorted(wildcards))]) + ".json"


def _named(folder: Path, inputs: Mapping[str, Any]) -> dict[str, str]:
    return {
        _name(folder, path, f"{key} {number}"): path
        for key, value in inputs.items()
        for number, path in enumerate(value if isinstance(value, list) else [value])
    }


def _name(folder: Path, path: str, label: str) -> str:
    """A file's name in a digest, which survives a move: its place in the results, or else ``../label``."""
    file, folder = Path(path).absolute(), folder.absolute()
    return file.relative_to(folder).as_posix() if file.is_relative_to(folder) else f"../{label}"


def _read(file: Path) -> Digest:
    """The digest in a file. One that is missing, damaged or from a later release is empty."""
    with suppress(OSError, ValueError, TypeError, KeyError):
        digest = json.loads(file.read_bytes())
        if digest["format_version"] == _FORMAT_VERSION:
            return {part: digest[part] for part in _PARTS}
    return {}


def _checksum(path: Path) -> str | None:
    return sha256_of(path) if path.is_file() else None


def _as_json(settings: Mapping[str, Any]) -> Any:
    return json.loads(json.dumps(settings, default=str))


def _difference(then: Any, now: Any, name: str = "a setting") -> str:
    if isinstance(then, dict) and isinstance(now, dict):
        key = next(key for key in (*now, *then) if (key in then, then.get(key)) != (key in now, now.get(key)))
        return _difference(then.get(key), now.get(key), key)
    brief = len(f"{then}{now}") < 50 and None not in (then, now)
    return f"{name} was {then}, and is {now}" if brief else f"'{name}' has changed"
