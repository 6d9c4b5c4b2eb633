import shutil
from pathlib import Path

import numpy as np
import pytest
from study.made_up import finished, judged, save, study
from workflow_runs import snakemake

from temporal_sir.errors import InputError
from temporal_sir.study.report.pages import refreshed_readme
from temporal_sir.study.stages import check_published

PUBLISHED = Path(__file__).parents[3] / "results/published"


def tables_in(folder, tables):
    return [file for file in save(tables, folder) if file.endswith(".csv")]


def test_a_fresh_sample_in_another_order_agrees_unless_the_readme_is_out_of_date(tmp_path):
    run, rng = dict(study("SPC")), np.random.default_rng(1)
    for name in ("outbreak_size", "reff", "by_index_case", "non_null_detection"):
        run[name] = run[name][::-1].copy()
        for error in run[name].filter(regex="_se$"):
            run[name][error[:-3]] += np.sqrt(2) * rng.normal(size=len(run[name])) * run[name][error].fillna(0)
    files, published = tables_in(tmp_path / "run", judged(run)), tmp_path / "results/published"
    with pytest.raises(InputError, match="no published tables"):
        check_published.run(files, published)
    save(finished("SPC"), published)
    assert check_published.run(files, published)[0].startswith(f"Note: All {len(files)} tables agree")
    with pytest.raises(InputError, match="is missing from the run"):
        check_published.run(files[1:], published)
    (tmp_path / "README.md").write_text("<!-- verdicts -->\nAll is well.\n<!-- /verdicts -->\n")
    with pytest.raises(InputError, match=r"the verdicts in .*README\.md are not those"):
        check_published.run(files, published)


@pytest.mark.skipif(not (PUBLISHED / "tables/statements.csv").exists(), reason="no statements are published")
def test_the_projects_own_pages_are_short_and_current():
    readme, summarised = refreshed_readme(PUBLISHED)
    assert "<!-- verdicts -->" in readme.read_text(encoding="utf-8") and summarised is None
    assert (
        len((PUBLISHED / "README.md").read_text(encoding="utf-8").split()) <= 3400
    )  # with captions and references


def test_the_rule_compares_with_the_tables_published_in_the_working_folder(finished_study, tmp_path):
    folder = shutil.copytree(finished_study, tmp_path / "copy")
    (report,) = folder.rglob("report.html")
    shutil.copytree(report.parent / "tables", folder / "results/published/tables")
    assert "tables agree" in snakemake(folder, "check_published")
