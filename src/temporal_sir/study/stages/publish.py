"""Refreshing the published folder, and the README's summary, from a run."""

import gzip
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from PIL import Image

from temporal_sir.errors import InputError
from temporal_sir.study.published.eligibility import is_wider
from temporal_sir.study.report.pages import pages, refreshed_readme
from temporal_sir.study.report.results import Results
from temporal_sir.writing import opened

LIMIT = 20_000_000  # bytes
_COMPRESSED = ("curves", "prevalence", "reff_course")


def run(files: list[str], settings: Mapping[str, Any], published: str | Path, limit: int = LIMIT) -> None:
    """Replace the pages, tables and figures in ``published`` with those among ``files``, a table first.

    The wider study replaces only its own tables. The new folder is built and checked beside the old one,
    which a refusal leaves alone.
    """
    results, folder = Path(files[0]).parents[1], Path(published)
    wider = "datasets" in settings and is_wider(settings)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".publishing-", dir=folder.parent) as scratch:
        new = Path(scratch)
        for file in map(Path, files):
            _copy(file, (new / "wider" if wider else new) / file.relative_to(results))
        if not wider:
            tables = Results(new.glob("tables/*"), wider=folder.glob("wider/tables/*"))
            for name, text in pages(tables, settings, published=True).items():
                (new / f"{name}.md").write_text(text, encoding="utf-8")
        outdated = [entry for entry in folder.iterdir() if (entry.name == "wider") == wider]
        kept = [entry for entry in folder.iterdir() if entry not in outdated]
        _check_size([new, *kept], limit)
        _check_paths(new, [results.resolve(), Path.cwd(), Path.home(), Path(__file__).parents[2]])
        fresh = list(new.iterdir())
        for entry in outdated:
            entry.rename(new / f"old-{entry.name}")
        for entry in fresh:
            entry.rename(folder / entry.name)
    if wider:
        return
    readme, new_text = refreshed_readme(folder)
    if new_text:
        with opened(readme) as page:
            page.write(new_text)


def _copy(file: Path, copy: Path) -> None:
    """Nothing is lost: pictures keep every colour, and the large tables every digit."""
    copy.parent.mkdir(parents=True, exist_ok=True)
    if file.suffix == ".png":
        with Image.open(file) as picture:
            picture.convert("RGB").save(copy, optimize=True)
    elif file.stem in _COMPRESSED:
        copy.with_suffix(".csv.gz").write_bytes(gzip.compress(file.read_bytes(), mtime=0))
    else:
        shutil.copyfile(file, copy)


def _check_size(entries: list[Path], limit: int) -> None:
    files = [file for entry in entries for file in (entry, *entry.rglob("*")) if file.is_file()]
    if (size := sum(file.stat().st_size for file in files)) >= limit:
        raise InputError(f"the published results would take {size:,} bytes, and the limit is {limit:,}")


def _check_paths(folder: Path, private: list[Path]) -> None:
    for file in folder.rglob("*"):
        if file.is_file() and file.suffix != ".png":
            content = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
            for path in private:
                if path.name and bytes(path) in content:
                    raise InputError(f"{file.name} mentions {path}, a path of this machine")
