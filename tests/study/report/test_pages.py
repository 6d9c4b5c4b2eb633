import pytest
from study.made_up import change, finished, save

from temporal_sir.study.report import provenance
from temporal_sir.study.report.notices import headlines, notices
from temporal_sir.study.report.pages import pages
from temporal_sir.study.report.results import Results

PAPER = ("SPC", "SPM", "SPH", "SPM-corrected")


def results(tables, folder):
    """Without the large tables, which no page reads."""
    unread = ("curves", "prevalence", "reff_course", "by_index_case")
    return Results(save({name: table for name, table in tables.items() if name not in unread}, folder))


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


def test_the_headlines_are_short(tmp_path):
    assert headlines(tmp_path) == []
    query = "statement == 'source-informative' and dataset == 'SPM'"
    results(change(finished(*PAPER), "statements", query, conclusion="'depends'"), tmp_path)
    lines = headlines(tmp_path / "tables")
    assert len(lines) <= 15 and lines[0].split()[-3:] == ["SPC", "SPM", "SPH"]
    assert lines[6].split()[-3:] == ["holds", "(fails)", "(fails)"] and "strongest" in lines[6]
    assert lines[8].split()[-2] == "depends" and "source" in lines[8]


def test_a_folder_that_is_no_checkout_has_no_commit(tmp_path):
    assert provenance.commit(tmp_path) is None
    (tmp_path / ".git").write_text("not a repository")
    assert provenance.commit(tmp_path) is None
