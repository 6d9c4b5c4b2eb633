"""report.html: one page that needs nothing but itself."""

import base64
import re
from pathlib import Path
from typing import Any

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from temporal_sir.study.claims import criteria
from temporal_sir.study.claims.numerals import number
from temporal_sir.study.claims.readings import cell_name
from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.report import findings, provenance, views
from temporal_sir.study.report.choice_numbers import VERDICT_CHANGES
from temporal_sir.study.report.extension_numbers import HEADLINE
from temporal_sir.study.report.notices import notices
from temporal_sir.study.running.config import Config
from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.table_files import Tables
from temporal_sir.writing import atomic

_HERE = Path(__file__).parent


def write_report(results: Path, config: Config, destination: Path) -> None:
    """From the tables and the PNG figures under ``results``."""
    templates = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"number": number, "typeset": _typeset}
    page = templates.get_template("report.html").render(_content(results, config))
    with atomic(destination) as partial:
        partial.write_text(page, encoding="utf-8")


def _typeset(text: str) -> Markup:
    return escape(text).replace("R_eff", Markup("R<sub>eff</sub>"))


def _content(results: Path, config: Config) -> dict[str, Any]:
    tables = Tables(results / "tables")
    networks = tables["networks"]
    datasets = list(networks["dataset"])
    used = {**config, "sources": {name: config["sources"][name] for name in config["datasets"]}}
    return {
        "datasets": datasets,
        "replication": any(map(criteria.is_papers, datasets)),
        "notices": list(notices(networks, config)),
        "headlines": findings.headlines(tables),
        "claims": views.claim_views(tables),
        "thresholds": criteria.thresholds(),
        "figures": _figures(results / "figures", datasets, config["extensions"]),
        "choices": _choices(tables),
        "extensions": _extensions(tables) if config["extensions"] else None,
        "networks": networks.to_dict("records"),
        "versions": provenance.versions(),
        "commit": provenance.commit(ROOT),
        "config": yaml.safe_dump(used, sort_keys=False, allow_unicode=True, default_flow_style=None),
        "citations": provenance.citations(zip(datasets, networks["sha256"], strict=True)),
    }


def _figures(folder: Path, datasets: list[str], extensions: bool) -> dict[str, dict[str, Any]]:
    figures = {}
    for name, figure in catalogue(datasets, extensions).items():
        figures[name] = {
            "name": name,
            "label": re.sub("^fig", "Figure ", name) + ". " if figure.section == "paper" else "",
            "title": figure.title,
            "caption": figure.caption,
            "section": figure.section,
            "png": base64.b64encode((folder / f"{name}.png").read_bytes()).decode("ascii"),
        }
    return figures


def _choices(tables: Tables) -> list[dict[str, Any]]:
    numbers = tables["choices"][tables["choices"]["measure"] != VERDICT_CHANGES]
    topics = []
    for name, topic in yaml.safe_load((_HERE / "choices.yaml").read_text(encoding="utf-8")).items():
        rows = numbers[numbers["topic"] == name]
        if len(rows) or not topic.get("only_with_numbers"):
            found = list(findings.museum(tables)) if name == "museum" else []
            topics.append(
                {"name": name, "figure": None, **topic, "numbers": views.comparison(rows), "findings": found}
            )
    return topics


def _extensions(tables: Tables) -> dict[str, Any]:
    summary = tables["extension_summary"]
    return {
        "cell": cell_name(**HEADLINE),
        "methods": views.detection_by_method(tables["detection_methods"]),
        "detector": views.comparison(summary[summary["topic"] == "detector"]),
        "detector_findings": list(findings.detector(summary)),
        "model": views.comparison(summary[summary["topic"] == "contact-based"]),
        "model_findings": list(findings.contact_based(summary)),
    }
