"""What made each result, and whether it is still current.

A finished job leaves a digest under ``digests/``: its settings, a checksum of its code, its libraries'
versions, and a checksum of each input and output. A result is current if all these are as they would be now,
and its inputs are current too. Only content counts: no time stamp does, nor the place of the folder.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from temporal_sir.study.running.dependencies import code_of
from temporal_sir.writing import atomic

Digest = dict[str, Any]
Wildcards = Mapping[str, str]

_FORMAT_VERSION = 1


class Outside(str):
    """The path of a user's own file, which no rule makes."""


def sha256_of(path: Path) -> str:
    with path.open("rb") as handle:
        return hashlib.file_digest(handle, "sha256").hexdigest()


def resolved(values: Mapping[str, Any], wildcards: Wildcards) -> dict[str, Any]:
    """As in a rule, a value may be a function of the wildcards."""
    job = SimpleNamespace(**wildcards)
    return {name: value(job) if callable(value) else value for name, value in values.items()}


class Receipt(NamedTuple):
    """What a job needs in order to leave its digest."""

    folder: str
    file: str
    known: Digest  # the parts that do not depend on the job's own work
    inputs: dict[str, str]  # the path behind each name

    def withdraw(self, outputs: Iterable[str]) -> None:
        """Before the work: drop the old digest, and those of its outputs that the job no longer makes."""
        earlier = _read(Path(self.folder, self.file))
        for name in set(earlier.get("outputs", ())) - set(map(self._name, outputs)):
            path = Path(self.folder, name)
            if (
                ".." not in Path(name).parts
                and path.is_file()
                and sha256_of(path) == earlier["outputs"][name]
            ):
                path.unlink()
        Path(self.folder, self.file).unlink(missing_ok=True)

    def read_inputs(self) -> dict[str, str | None]:
        return {name: _checksum(Path(path)) for name, path in self.inputs.items()}

    def issue(self, settings: Mapping[str, Any], inputs: Mapping[str, Any], outputs: Iterable[str]) -> None:
        made = {self._name(path): _checksum(Path(path)) for path in outputs}
        digest = {**self.known, "settings": settings, "inputs": inputs, "outputs": made}
        with atomic(Path(self.folder, self.file)) as partial:
            partial.write_text(json.dumps(_plain(digest), indent=1), encoding="utf-8")

    def _name(self, output: str) -> str:
        path, folder = Path(output).absolute(), Path(self.folder).absolute()
        return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else f"../{path.name}"


class Ledger:
    """The digests of one results folder, beside what each rule would be given now.

    Rules name their files under ``results``. They lie in ``folder``, which differs by a module's prefix.
    """

    def __init__(self, results: Path, folder: Path, say: Callable[[str], None]) -> None:
        self.results, self.folder, self._say = results, folder, say
        self.inputs: dict[str, Mapping[str, Any]] = {}  # by rule
        self.settings: dict[str, Mapping[str, Any]] = {}
        self.checked_elsewhere: set[Path] = set()  # downloads: their checksums are among the settings
        self._current: dict[str, bool] = {}
        self._checksums: dict[str, str | None] = {}
        self._said: set[str] = set()

    def receipt(self, rule: str, wildcards: Wildcards) -> Receipt:
        known = {"format_version": _FORMAT_VERSION, "rule": rule, "wildcards": dict(wildcards)}
        paths = {}
        for name, path, on_disk in self._inputs_of(rule, wildcards):
            if Path(path) not in self.checked_elsewhere:
                paths[name] = str(on_disk)
        return Receipt(str(self.folder), _file(rule, wildcards), {**known, **code_of(rule)}, paths)

    def is_current(self, rule: str, wildcards: Wildcards) -> bool:
        file = _file(rule, wildcards)
        if file not in self._current:
            self._current[file] = file in self._digests and self._holds(self._digests[file])
        return self._current[file]

    def newer_inputs(self, rule: str, wildcards: Wildcards) -> set[str]:
        """The inputs of a current job whose time stamps would have it run again."""
        times = (_time(self.folder / name) for name in self._digests[_file(rule, wildcards)]["outputs"])
        oldest = min(filter(None, times), default=0)
        return {path for _, path, on_disk in self._inputs_of(rule, wildcards) if _time(on_disk) >= oldest}

    def has_moved_on(self) -> bool:
        """Whether another run has since changed a result that was found current."""
        relied_on = (file for file, current in self._current.items() if current)
        return any(_read(self.folder / file) != self._digests[file] for file in relied_on)

    @cached_property
    def latest_time(self) -> float:
        return max((_time(self.folder / file) for file in self._digests), default=0)

    def _inputs_of(self, rule: str, wildcards: Wildcards) -> Iterator[tuple[str, str, Path]]:
        """Each one's name in a digest, its path in the rule, and its place on disk."""
        for name, value in resolved(self.inputs[rule], wildcards).items():
            for number, path in enumerate(value if isinstance(value, list) else [value]):
                if isinstance(path, Outside):
                    yield f"../{name} {number}", path, Path(path)
                else:
                    inside = Path(path).relative_to(self.results)
                    yield inside.as_posix(), path, self.folder / inside

    @cached_property
    def _digests(self) -> dict[str, Digest]:
        files = sorted(self.folder.glob("digests/**/*.json"))
        found = {file.relative_to(self.folder).as_posix(): _read(file) for file in files}
        found = {file: digest for file, digest in found.items() if digest}
        if not found and any([*self.folder.glob("networks/*.npz"), *self.folder.glob("tables/*.csv")]):
            self._say(
                f"The results in {self.folder} have no digest of what made them, so they are recomputed."
            )
        return found

    @cached_property
    def _makers(self) -> dict[str, list[Digest]]:
        makers = defaultdict(list)
        for digest in self._digests.values():
            for name in digest["outputs"] if digest["rule"] in self.settings else ():
                makers[name].append(digest)
        return makers

    def _holds(self, digest: Digest) -> bool:
        rule, wildcards = digest["rule"], digest["wildcards"]
        now = self.receipt(rule, wildcards)
        settings = _plain(resolved(self.settings[rule], wildcards))
        # No short cut: each stage upstream gives its own reason, if it has one.
        made = [self._is_made(name) for name in now.inputs if not name.startswith("../")]
        if not all(made):
            return False
        if settings != digest["settings"]:
            reason = _difference(digest["settings"], settings)
        elif now.known["libraries"] != digest["libraries"]:
            reason = _difference(digest["libraries"], now.known["libraries"])
        elif now.known["code"] != digest["code"]:
            reason = "its code has changed"
        elif now.inputs.keys() != digest["inputs"].keys():
            reason = "it has other inputs"
        else:
            changed = (
                path
                for name, path in now.inputs.items()
                if self._content(name, path) != digest["inputs"][name]
            )
            if (path := next(changed, None)) is None:
                return True
            reason = f"{path} has changed"
        if rule not in self._said:
            self._said.add(rule)
            self._say(f"{rule} is out of date: {reason}.")
        return False

    def _is_made(self, name: str) -> bool:
        return any(self.is_current(maker["rule"], maker["wildcards"]) for maker in self._makers[name])

    def _content(self, name: str, path: str) -> str | None:
        """A result that was deleted to save room still has the checksum that it was made with."""
        if path not in self._checksums:
            made = [maker["outputs"][name] for maker in self._makers[name]]
            self._checksums[path] = _checksum(Path(path)) or (made[-1] if made else None)
            if made and self._checksums[path] not in made:
                self._say(f"{path} was changed after it was made. Delete it to have it made again.")
        return self._checksums[path]


def _file(rule: str, wildcards: Wildcards) -> str:
    return "/".join(["digests", rule, *(wildcards[name] for name in sorted(wildcards))]) + ".json"


def _read(file: Path) -> Digest:
    """A digest that is missing, damaged or from a later release proves nothing."""
    with suppress(OSError, ValueError, TypeError, KeyError):
        digest = json.loads(file.read_bytes())
        if digest["format_version"] == _FORMAT_VERSION:
            parts = ("rule", "wildcards", "settings", "code", "libraries", "inputs", "outputs")
            return {part: digest[part] for part in parts}
    return {}


def _checksum(path: Path) -> str | None:
    return sha256_of(path) if path.is_file() else None


def _time(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except FileNotFoundError:
        return 0


def _plain(value: Any) -> Any:
    return json.loads(json.dumps(value, default=str))


def _difference(then: Any, now: Any, name: str = "a setting") -> str:
    if isinstance(then, dict) and isinstance(now, dict):
        key = next(key for key in (*now, *then) if (key in then, then.get(key)) != (key in now, now.get(key)))
        return _difference(then.get(key), now.get(key), key)
    brief = len(f"{then}{now}") < 50 and None not in (then, now)
    return f"{name} was {then}, and is {now}" if brief else f"'{name}' has changed"
