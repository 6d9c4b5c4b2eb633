"""The report as Markdown pages: the one source of results/published and of report.html."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from temporal_sir.study import paper
from temporal_sir.study.claims.numerals import cell_name, number
from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.claims.thresholds import THRESHOLDS
from temporal_sir.study.figures.catalogue import SECTIONS, catalogue
from temporal_sir.study.report import findings, provenance, words
from temporal_sir.study.report.headlines import counts
from temporal_sir.study.report.notices import barren, notices
from temporal_sir.study.report.results import Results, grouped, select

TEMPLATES = Path(__file__).with_name("templates")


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
    filters = (
        words.agreeing,
        words.brief,
        words.changes,
        words.listed,
        words.reversals,
        words.slug,
        words.span,
        words.value,
        words.verdict,
    )
    templates.filters |= {one.__name__: one for one in (*filters, number, grouped)} | {"where": select}
    return templates


def pages(
    results: Results, settings: Mapping[str, Any], assessments: Sequence[str] = (), published: bool = False
) -> dict[str, str]:
    """Each page by name. The paths of ``assessments`` belong to a run's own report alone."""
    extensions = bool(results("extension_summary"))
    names = ["README", "statements", "choices", "figures", *["extensions"] * extensions, "provenance"]
    content = {
        "results": results,
        "paper": paper,
        "replication": any(dataset in paper.CHECKSUMS for dataset in results.datasets),
        "extensions": extensions,
        "notices": list(notices(results)),
        "counts": counts(results),
        "conclusions": findings.conclusions_by_outcome(results),
        "methods": findings.methods(results),
        "museum": findings.museum(results),
        "claims": list(findings.claims(results)),
        "barren": barren(results),
        "statements": STATEMENTS,
        "thresholds": THRESHOLDS.values(),
        "sections": SECTIONS,
        "figures": catalogue(results.datasets, extensions),
        "cell_name": cell_name,
        "assessments": {Path(path).stem: path for path in assessments},
        "made": provenance.of(results, settings, published),
    }
    return {name: _templates().get_template(f"{name}.md.jinja").render(content) for name in names}


def summary(results: Results) -> str:
    """The verdicts for the project's README."""
    return _templates().get_template("summary.md.jinja").render(results=results, counts=counts(results))
