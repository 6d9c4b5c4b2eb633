"""Refreshing the published folder from a run."""

import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from temporal_sir.errors import InputError
from temporal_sir.study.claims import criteria
from temporal_sir.study.figures.catalogue import SECTIONS, catalogue
from temporal_sir.study.report import findings, provenance, views
from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.table_files import Tables

LIMIT = 15_000_000  # bytes


def publish(results: Path, files: Iterable[str], folder: Path, limit: int = LIMIT) -> None:
    """Replace ``folder``'s tables, figures and README with the CSV and PNG among ``files``, which are under
    ``results``. The new folder is built and checked beside the old one, which a refusal leaves as it was.
    """
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".publishing-", dir=folder.parent) as scratch:
        new = Path(scratch)
        for file in map(Path, files):
            if file.suffix in (".csv", ".png"):
                copy = new / file.relative_to(results)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
        (new / "README.md").write_text(readme(Tables(new / "tables")), encoding="utf-8")
        _check(new, limit, private=[results.resolve(), Path.cwd(), Path.home(), ROOT])
        folder.mkdir(exist_ok=True)
        for entry in list(new.iterdir()):
            if (old := folder / entry.name).exists():
                old.rename(new / f"old-{entry.name}")
            entry.rename(old)


def _check(folder: Path, limit: int, private: list[Path]) -> None:
    files = [file for file in folder.rglob("*") if file.is_file()]
    if (size := sum(file.stat().st_size for file in files)) >= limit:
        raise InputError(f"the published results would take {size:,} bytes, and the limit is {limit:,}")
    for file in files:
        for path in private:
            if file.suffix != ".png" and path.name and str(path) in file.read_text(encoding="utf-8"):
                raise InputError(f"{file.name} mentions {path}, a path of this machine")


def readme(tables: Tables) -> str:
    datasets = list(tables["networks"]["dataset"])
    templates = Environment(
        undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True
    )
    summary = tables["extension_summary"]
    return templates.from_string(Path(__file__).with_name("README.md.jinja").read_text("utf-8")).render(
        datasets=datasets,
        headlines=findings.headlines(tables),
        claims=views.claim_views(tables),
        thresholds=criteria.thresholds(),
        extensions=[*findings.detector(summary), *findings.contact_based(summary)],
        sections=SECTIONS,
        figures=catalogue(datasets, extensions=True),
        citations=provenance.citations(zip(datasets, tables["networks"]["sha256"], strict=True)),
        versions=provenance.versions(),
    )
