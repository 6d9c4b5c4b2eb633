import re

import pytest
from claims.finished import completed, results_folder
from claims.made_up import change, study

from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.report import findings, provenance
from temporal_sir.study.report.page import write_report
from temporal_sir.study.running.config import checked, defaults

DATASETS = ["SPC", "SPM", "SPH", "SPM-corrected"]
MARKUP = "<script>alert('&')</script>"


def page_of(tables, folder, **settings):
    results_folder(tables, folder)
    write_report(folder, checked(defaults()) | settings, folder / "report.html")
    return (folder / "report.html").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def tables():
    corrected = "dataset == 'SPM-corrected'"
    return completed(change(study(DATASETS), "source_detection", corrected, success_non_null=0.1))


@pytest.fixture(scope="module")
def page(tables, tmp_path_factory):
    return page_of(tables, tmp_path_factory.mktemp("paper"))


@pytest.fixture(scope="module")
def own_page(tmp_path_factory):
    tables = change(
        study(["ward"], hours=6), "networks", "nodes > 0", synthetic=True, index_cases=5, hours=6.0
    )
    tables["networks"][["file", "reading"]] = MARKUP
    settings = {"datasets": ["ward"], "sources": {"ward": {"path": MARKUP}}, "realisations": 7}
    return page_of(completed(tables), tmp_path_factory.mktemp("own"), extensions=False, **settings)


def test_verdicts_come_first_and_the_extensions_after_the_replication(page):
    sections = re.findall('<section id="(.*)"', page)
    assert sections == ["verdicts", "figures", "evidence", "choices", "extensions", "provenance"]


def test_the_page_holds_each_figure_once_and_loads_nothing(page):
    assert sorted(re.findall('<figure id="figure-(.*)"', page)) == sorted(catalogue(DATASETS, True))
    assert {source[:15] for source in re.findall('src="(.*?)"', page)} == {"data:image/png;"}
    assert not re.search(r"<script|@import|url\(|stylesheet", page)
    assert set(re.findall('href="#(.*?)"', page)) <= set(re.findall('id="(.*?)"', page))


def test_the_full_study_has_no_notice_and_credits_the_data(page):
    assert 'class="notice"' not in page
    assert all(text in page for text in ("SocioPatterns", "BY-NC-SA", "Vanhems", "Isella"))


def test_the_page_says_which_museum_verdicts_change(page):
    assert (
        "changes 2 of its 9 verdicts: source-20 (from reproduced to partly reproduced) and source-80" in page
    )


def test_findings_follow_the_tables(tables):
    def said(tables):
        return " ".join([*findings.headlines(tables), *findings.contact_based(tables["extension_summary"])])

    assert "comes close to the simulated" in said(tables) and "is smaller than" in said(tables)
    assert "overestimates" in said(change(tables, "focus", "model == 'IBA'", omega=0.9))
    assert "underestimates" in said(change(tables, "focus", "model == 'IBA'", omega=0.1))
    assert "no smaller" in said(change(tables, "extension_summary", "measure.str.contains('CB')", value=1.0))
    assert "a main test fails" not in said(tables)
    assert "fails for iba-omega (SPC)." in said(change(tables, "evidence", "claim == 'iba-omega'", met=False))
    assert "say little" not in said(tables)
    assert "On SPH the simulated Ω is below" in said(
        change(tables, "outbreak_size", "dataset == 'SPH'", omega=0)
    )
    assert "very few" not in said(tables)
    assert "very few" in said(change(tables, "evidence", "measure.str.contains('behind')", value=2.0))


def test_other_data_are_not_taken_for_a_replication(own_page):
    before_verdicts = own_page.split('<section id="verdicts"')[0]
    for notice in ("Synthetic data", "Not a replication", "5 of 10 people", "realisations is 7, not 200"):
        assert notice in before_verdicts
    assert ">holds<" in own_page
    assert not re.search('reproduced|SocioPatterns|id="extensions"', own_page)


def test_the_page_says_why_a_claim_has_no_verdict(own_page):
    assert "No verdict on ward: the observation lasts only 6 h." in own_page


def test_a_users_text_stays_text(own_page):
    assert "<script" not in own_page
    assert own_page.count("&lt;script&gt;") == 3


def test_a_folder_that_is_no_checkout_has_no_commit(tmp_path):
    assert provenance.commit(tmp_path) is None
    (tmp_path / ".git").write_text("not a repository")
    assert provenance.commit(tmp_path) is None
