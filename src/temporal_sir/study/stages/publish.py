"""Refreshing the published folder, and the README's summary, from a run."""

import shutil
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from PIL import Image

from temporal_sir.errors import InputError
from temporal_sir.study.published.readme import refreshed
from temporal_sir.study.report.pages import pages
from temporal_sir.study.report.results import Results
from temporal_sir.writing import atomic

LIMIT = 20_000_000  # bytes


def run(
    results: Path, files: Iterable[str], settings: Mapping[str, Any], folder: Path, limit: int = LIMIT
) -> None:
    """Replace ``folder``'s pages, and its tables and figures with the CSV and PNG among ``files``, which are
    under ``results``. The new folder is built and checked beside the old one, which a refusal leaves alone.
    """
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".publishing-", dir=folder.parent) as scratch:
        new = Path(scratch)
        for file in map(Path, files):
            if file.suffix in (".csv", ".png"):
                copy = new / file.relative_to(results)
                copy.parent.mkdir(parents=True, exist_ok=True)
                (_in_256_colours if file.suffix == ".png" else shutil.copyfile)(file, copy)
        for name, text in pages(Results(new.glob("tables/*")), settings, published=True).items():
            (new / f"{name}.md").write_text(text, encoding="utf-8")
        _check(new, limit, private=[results.resolve(), Path.cwd(), Path.home(), Path(__file__).parents[2]])
        folder.mkdir(exist_ok=True)
        for entry in list(new.iterdir()):
            if (old := folder / entry.name).exists():
                old.rename(new / f"old-{entry.name}")
            entry.rename(old)
    readme, summarised = refreshed(folder)
    if summarised:
        with atomic(readme) as partial:
            partial.write_text(summarised, encoding="utf-8")


def _in_256_colours(file: Path, copy: Path) -> None:
    """A third of the size, in a folder that is committed again with every change of the results."""
    with Image.open(file) as picture:
        picture.convert("RGB").quantize(256, dither=Image.Dither.NONE).save(copy, optimize=True)


def _check(folder: Path, limit: int, private: list[Path]) -> None:
    files = [file for file in folder.rglob("*") if file.is_file()]
    if (size := sum(file.stat().st_size for file in files)) >= limit:
        raise InputError(f"the published results would take {size:,} bytes, and the limit is {limit:,}")
    for file in files:
        text = "" if file.suffix == ".png" else file.read_text(encoding="utf-8")
        for path in private:
            if path.name and str(path) in text:
                raise InputError(f"{file.name} mentions {path}, a path of this machine")
