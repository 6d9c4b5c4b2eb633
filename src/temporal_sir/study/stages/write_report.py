"""report.html: the article's Markdown pages and the PNG figures, as one page that needs nothing else."""

import base64
import re
from collections.abc import Iterable, Mapping
from html import escape
from itertools import pairwise
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from temporal_sir.study.report.notices import focus_warnings
from temporal_sir.study.report.pages import TEMPLATES, pages
from temporal_sir.study.report.results import Results
from temporal_sir.study.report.words import slug
from temporal_sir.writing import opened

_BADGES = {"holds": "yes", "fails": "no", "depends": "open", "undecided": "open"}
_BADGES |= {"reproduced": "yes", "not reproduced": "no"}


def run(
    tables: Iterable[str],
    settings: Mapping[str, Any],
    report: str | Path,
    assessments: Iterable[str] = (),
    wider: Iterable[str] = (),
    pictures: Iterable[str] = (),
) -> list[str]:
    """Write the page, and return warnings for the console. The pages' links lead to the ``pictures``."""
    results, folder = Results(tables, wider), Path(report).parent
    links = [Path(path).relative_to(folder).as_posix() for path in assessments]
    with opened(report) as page:
        page.write(_as_html(pages(results, settings, links), folder))
    return [f"Warning: {heading} {text}" for heading, text in focus_warnings(results)]


def _as_html(texts: Mapping[str, str], folder: Path) -> str:
    """``folder`` is where the pages' pictures are, which are embedded."""
    markdown, sections = MarkdownIt("commonmark", {"html": False}).enable("table"), []
    for name, text in texts.items():
        tokens = markdown.parse(text)
        for token, inline in pairwise(tokens):
            if token.type == "heading_open":
                token.attrSet("id", f"{name}-{slug(inline.content)}")
            for child in inline.children or ():
                _relink(child, name, folder)
        sections.append(
            f'<section id="{name}">\n{markdown.renderer.render(tokens, markdown.options, {})}</section>'
        )
    body = "\n".join(sections).replace("<table>", '<div class="scroll" tabindex="0"><table>')
    body = re.sub(r"R_eff(?![^<>]*>)", "R<sub>eff</sub>", body.replace("</table>", "</table></div>"))
    for words, kind in _BADGES.items():
        body = body.replace(f"<strong>{words}</strong>", f'<strong class="{kind}">{words}</strong>')
    title = escape(texts["README"].partition("\n")[0].lstrip("# ").replace("\\", ""))
    return (
        f'<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>{title}</title>\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<link rel="icon" href="data:,">\n'
        f"<style>\n{(TEMPLATES / 'report.css').read_text(encoding='utf-8')}</style>\n</head>\n"
        f"<body>\n<main>\n{body}\n</main>\n</body>\n</html>\n"
    )


def _relink(token: Token, page: str, folder: Path) -> None:
    if token.type == "image":
        picture = (folder / unquote(str(token.attrs["src"]))).read_bytes()
        token.attrSet("src", f"data:image/png;base64,{base64.b64encode(picture).decode('ascii')}")
    elif link := re.fullmatch(r"(?:(\w+)\.md)?(?:#(.+))?", str(token.attrs.get("href", "none"))):
        token.attrSet("href", "#" + "-".join(filter(None, (link[1] or page, link[2]))))
