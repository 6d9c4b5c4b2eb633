"""The article, its supplement and the README's summary, in Markdown."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from temporal_sir.study import paper, vocabulary
from temporal_sir.study.claims.readings import CHOICES
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.claims.thresholds import THRESHOLDS
from temporal_sir.study.figures.catalogue import SECTIONS, catalogue, current
from temporal_sir.study.report import findings, provenance, words
from temporal_sir.study.report.notices import barren, notices
from temporal_sir.study.report.results import Results
from temporal_sir.study.tables import grouped, select
from temporal_sir.study.vocabulary import cell_name, number

TEMPLATES = Path(__file__).with_name("templates")
# In their order there. Every other figure goes to the supplement.
_IN_THE_ARTICLE = (
    *("readings", "verdict_reff", "verdict_omega", "verdict_source"),
    *("error_parts", "mechanism", "shuffled", "networks"),
)


@cache
def _templates() -> Environment:
    """Whatever a template prints is escaped for Markdown, unless it is marked safe or comes from a macro."""
    templates = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        finalize=words.escaped,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    filters = (words.counted, words.listed, words.on, words.slug, words.span, words.value, words.verdict)
    more = (words.each, vocabulary.chance, findings.factors, number, grouped)
    templates.filters |= {one.__name__: one for one in (*filters, *more)} | {"where": select}
    templates.globals |= {"paper": paper, "words": vocabulary, "find": findings, "choices": CHOICES}
    templates.globals |= {"cell_name": cell_name, "statements": STATEMENTS}
    return templates


def pages(
    results: Results, settings: Mapping[str, Any], assessments: Sequence[str] = (), published: bool = False
) -> dict[str, str]:
    """Each page by name, the article first. The paths of ``assessments`` belong to a run's own report."""
    extensions = bool(results("extension_summary"))
    wider, shuffles = results.many is not None, bool(results("null_models"))
    figures = current(catalogue(results.datasets, extensions, wider, shuffles))
    names = ["README", "figures", "statements", "choices", *["extensions"] * extensions, "provenance"]
    content = {
        "results": results,
        "replication": any(dataset in paper.DATASETS for dataset in results.datasets),
        "extensions": extensions,
        "notices": list(notices(results)),
        "barren": barren(results),
        "thresholds": THRESHOLDS,
        "sections": SECTIONS,
        "figures": figures,
        "numbered": [name for name in _IN_THE_ARTICLE if name in figures],
        "assessments": {Path(path).stem: path for path in assessments},
        "made": provenance.describe(results, settings, published),
    }
    return {name: _templates().get_template(f"{name}.md.jinja").render(content) for name in names}


def summary(results: Results) -> str:
    """The conclusions for the project's README."""
    return _templates().get_template("summary.md.jinja").render(results=results, barren=barren(results))


def refreshed_readme(published: Path) -> tuple[Path, str | None]:
    """The README of the project that ``published`` is in, and its new text if its summary is out of date."""
    readme = published.resolve().parents[1] / "README.md"
    start, end = "<!-- verdicts -->\n", "<!-- /verdicts -->"
    before, _, rest = (readme.read_text(encoding="utf-8") if readme.exists() else "").partition(start)
    old, marked, after = rest.partition(end)
    if not marked or (new := summary(Results(published.glob("tables/*")))) == old:
        return readme, None
    return readme, before + start + new + end + after
