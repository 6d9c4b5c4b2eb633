import re
from html import unescape

import pytest
from study.made_up import change, finished, judged, save, study

from temporal_sir.study.claims.statements import STATEMENTS
from temporal_sir.study.figures.catalogue import catalogue, current
from temporal_sir.study.stages import write_report

PAPER = ("SPC", "SPM", "SPH", "SPM-corrected")
MARKUP = "<script>alert('&amp;')</script> | *a* _b_ [c](d) ![e](f) `g` \\"


def page_of(tables, folder, settings, assessments=()):
    write_report.run(save(tables, folder), settings, folder / "report.html", assessments)
    return (folder / "report.html").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    return page_of(finished(*PAPER), tmp_path_factory.mktemp("paper"), {"realisations": 1000})


@pytest.fixture(scope="module")
def own_page(tmp_path_factory):
    tables = change(study("_ward_", hours=6), "networks", "nodes > 0", synthetic=True, index_cases=5)
    tables["networks"][["file", "reading"]] = MARKUP
    folder = tmp_path_factory.mktemp("own")
    return page_of(judged(tables, extensions=False), folder, {"x": MARKUP}, [folder / "more/_ward_.html"])


def test_the_report_opens_with_the_article_and_holds_every_statement_and_each_figure_once(page):
    assert re.findall('<section id="(.*?)"', page)[:4] == ["README", "figures", "statements", "choices"]
    assert all(f'id="statements-{name}"' in page for name in STATEMENTS)
    shown = re.findall('<img src=".*?" alt="(.*?)"', page)
    assert len(shown) == len(set(shown)) == len(current(catalogue(PAPER, extensions=True)))


@pytest.mark.parametrize("which", ["page", "own_page"])
def test_it_loads_nothing_and_its_links_lead_somewhere(which, request):
    page = request.getfixturevalue(which)
    assert {source[:15] for source in re.findall('src="(.*?)"', page)} == {"data:image/png;"}
    assert not re.search(r"<script|@import|url\(|stylesheet|\.md\b|\|-|\*\*|\bnan\b", page)
    assert set(re.findall('href="#(.*?)"', page)) <= set(re.findall('id="(.*?)"', page))


def test_other_data_are_not_taken_for_a_replication(own_page):
    notices = "".join(re.findall("(?s)<blockquote>.*?</blockquote>", own_page))
    for notice in ("Synthetic data", "Not a replication on _ward_", "5 of 100 people", "other cells (20)"):
        assert notice in notices
    assert ">holds<" in own_page and 'href="more/_ward_.html"' in own_page
    assert not re.search('reproduced|SocioPatterns|id="extensions"', own_page)


def test_a_focus_where_nothing_spreads_gets_a_warning_and_no_advice_on_single_people(tmp_path):
    settings, report = {"sources": {"ward": {}}, "random_seed": 1}, tmp_path / "report.html"
    assert write_report.run(save(finished("ward"), tmp_path), settings, report) == []
    assert "For each person" in report.read_text(encoding="utf-8")
    tables = change(finished("ward"), "focus", "model == 'S-DN' and beta == 0.05", omega=0.02, reff=0.0)
    (warning,) = write_report.run(save(tables, tmp_path), settings, report)
    assert warning.startswith("Warning: Almost nothing spreads in ward at β = 0.05")
    page = report.read_text(encoding="utf-8")
    assert "For single people in ward, change" in page
    assert "For outbreak size" in page and not re.search(r"For each person|ward: \{", page)


def test_a_users_text_stays_text(own_page):
    assert unescape(own_page).count(MARKUP) == 2
