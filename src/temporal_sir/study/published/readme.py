"""The summary of verdicts in the project's README."""

from pathlib import Path

from temporal_sir.study.report.pages import summary
from temporal_sir.study.report.results import Results

START, END = "<!-- verdicts -->\n", "<!-- /verdicts -->"


def refreshed(published: Path) -> tuple[Path, str | None]:
    """The README of the project that ``published`` is in, and its new text if its summary is out of date."""
    readme = published.resolve().parent.parent / "README.md"
    before, _, rest = (readme.read_text(encoding="utf-8") if readme.exists() else "").partition(START)
    old, marked, after = rest.partition(END)
    if not marked or (new := summary(Results(published.glob("tables/*")))) == old:
        return readme, None
    return readme, before + START + new + END + after
