import re
import subprocess
import sys

import pytest
from markdown_it import MarkdownIt
from study.made_up import change, finished, save

from temporal_sir.study.report import provenance
from temporal_sir.study.report.headlines import headlines
from temporal_sir.study.report.notices import notices
from temporal_sir.study.report.pages import pages
from temporal_sir.study.report.results import Results

PAPER = ("SPC", "SPM", "SPH", "SPM-corrected")


def results(tables, folder):
    """Without the large tables, which no page reads."""
    unread = ("curves", "prevalence", "reff_course", "by_index_case")
    return Results(save({name: table for name, table in tables.items() if name not in unread}, folder))


def summary(tables, folder):
    return " ".join(pages(results(tables, folder), {})["README"].split())


def verdicts(tables, query, verdict):
    rows = tables["statements"].copy()
    rows.loc[rows.eval(query), "verdict"] = verdict
    return tables | {"statements": rows}


def test_the_summary_has_at_most_1200_words_whatever_the_verdicts(tmp_path):
    tables = verdicts(finished(*PAPER), "headline", "not reproduced")
    tables = verdicts(tables, "statement in ['omega-beats-mixed', 'reff-static-high']", "undecided")
    tables = verdicts(tables, "statement == 'super-spreaders'", "reproduced")
    text = pages(results(tables, tmp_path), {})["README"]
    text = re.sub(r"(?m)^>.*", "", text)  # the notice that these are not the full study's settings
    shown = re.sub("<.*?>", "", MarkdownIt().enable("table").render(text))
    assert 600 < len(text.split()) <= 1200 and len(shown.split()) <= 1200


def test_a_conclusion_is_placed_by_the_verdicts_that_count(tmp_path):
    tables = verdicts(finished(*PAPER), "statement == 'omega-beats-static'", "not reproduced")
    tables = verdicts(tables, "statement == 'curves-closer' and dataset == 'SPH'", "undecided")
    _, right, mixed, wrong, *_ = summary(tables, tmp_path).split(" ## ")
    assert "#super-spreaders" in right and "|SPM|(not reproduced)|0.950 ± 0.001|" in right
    assert re.findall(r"statements.md#([\w-]+)", mixed + wrong) == ["curves-closer", "omega-beats-static"]


def test_the_advice_and_the_museum_follow_the_tables(tmp_path):
    before = summary(finished(*PAPER), tmp_path)
    tables = change(finished(*PAPER), "equal_cost", "method == 'S-DN'", error="0.25 - error")
    tables = change(tables, "extension_summary", "measure.str.contains('CB')", value=1.0)
    tables = verdicts(tables, "statement == 'source-20' and dataset == 'SPM-corrected'", "undecided")
    after = summary(tables, tmp_path)
    for said in ("use the contact-based", "Ω(i), simulate", "prefer the IBA", "[0 of"):
        assert said in before and said not in after
    assert "R_eff(i), simulate" in after and "[1 of" in after


def test_the_errors_per_person_are_of_one_measure_and_a_tie_still_gets_advice(tmp_path):
    text = summary(change(finished("SPC"), "equal_cost", "method == 'S-DN'", error=0.1), tmp_path)
    assert re.search(r"\|IBA\|[^ ]*\|0.40\|0.10\|", text) and "without them, the IBA's error is 0.30" in text
    assert text.count("simulate with more realisations") == text.count("neither is clearly better") == 2


def test_the_summary_names_the_checks_that_reverse_a_verdict_that_counts(tmp_path):
    rows = finished(*PAPER)["statements"].assign(changed_by="")
    changes = "whole grid: not reproduced; β ≤ 0.1: undecided; most doubled: not reproduced"
    rows.loc[rows["statement"] == "reff-static-high", "changed_by"] = changes
    text = summary(finished(*PAPER) | {"statements": rows}, tmp_path)
    assert re.findall(r"Checks reverse this on (.*?)\. ", text) == ["SPC (whole grid, “most” doubled)"]


def test_a_claim_says_what_it_rests_on(tmp_path):
    tables = change(finished(*PAPER), "statements", "claim == 'source-80'", informative=False)
    text = pages(results(tables, tmp_path), {})["statements"]
    assert "|source-80|SPC|**reproduced**, uninformative|source-80, source-degrades (" in text
    assert (
        "SPH, SPM-corrected|**reproduced**|reff-unequal (reproduced)|super-spreaders (not reproduced)|"
        in text
    )


def test_a_grid_may_have_a_cell_without_recovery(tmp_path):
    tables = change(finished("ward"), "null_outbreaks", "mu == 0.0001", mu=0.0)
    assert "1/μ from 10 to ∞" in pages(results(tables, tmp_path), {})["provenance"]


@pytest.mark.parametrize(("omega", "reff", "what"), [(0.02, 0.01, "nothing"), (0.99, 9.0, "everything")])
def test_a_dull_focus_cell_gets_a_better_one_suggested(omega, reff, what, tmp_path):
    tables = change(finished("ward"), "focus", "model == 'S-DN' and beta == 0.1", omega=omega, reff=reff)
    (heading, text), *others = (
        notice for notice in notices(results(tables, tmp_path)) if "spreads" in notice[0]
    )
    assert heading == f"Almost {what} spreads in ward at β = 0.1, μ = 0.001." and not others
    assert "Try focus: {beta: [0.01], infectious_period: 10000}, where Ω is 0.3" in text
    tables = change(change(tables, "outbreak_size", "beta > 0", omega=omega), "reff", "beta > 0", reff=reff)
    assert "No cell of the grid does better" in str(list(notices(results(tables, tmp_path))))


def test_the_headlines_are_short_and_need_no_pandas(tmp_path):
    assert headlines(tmp_path) == []
    tables = verdicts(finished(*PAPER), "statement == 'source-informative' and dataset == 'SPM'", "undecided")
    results(change(tables, "statements", "statement == 'source-informative'", informative=False), tmp_path)
    lines = headlines(tmp_path / "tables")
    assert len(lines) <= 15 and lines[0].split()[-3:] == ["SPC", "SPM", "SPH"]
    assert [line.split()[-3:] for line in lines[7:9]] == [
        ["yes", "(no)", "(no)"],
        ["yes*", "undecided*", "yes*"],
    ]
    assert lines[-1] == (
        "73 verdicts count in statements.csv: 72 reproduced (4 of them uninformative), "
        "0 not reproduced and 1 undecided (1 of them uninformative)."
    )
    code = "import sys, temporal_sir.study.report.headlines; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_folder_that_is_no_checkout_has_no_commit(tmp_path):
    assert provenance.commit(tmp_path) is None
    (tmp_path / ".git").write_text("not a repository")
    assert provenance.commit(tmp_path) is None
