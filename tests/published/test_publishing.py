import re
from pathlib import Path

import pytest
from claims.finished import completed, results_folder
from claims.made_up import change, study

from temporal_sir.errors import InputError
from temporal_sir.study.published.eligibility import if_publishable
from temporal_sir.study.published.publishing import publish
from temporal_sir.study.running.config import checked, defaults

SHIPPED = checked(defaults())


@pytest.fixture(scope="module")
def tables():
    return completed(change(study(hours=12), "rms", "model == 'IBA'", rms=0.2))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "published/tables").mkdir(parents=True)
    (tmp_path / "published/tables/old.csv").write_text("old")
    return tmp_path / "published"


def test_the_folder_gets_every_table_the_pictures_and_a_page(tables, tmp_path, folder):
    publish(tmp_path / "run", results_folder(tables, tmp_path / "run"), folder)
    assert {file.stem for file in (folder / "tables").iterdir()} == set(tables)
    assert {file.suffix for file in (folder / "figures").iterdir()} == {".png"}
    assert sorted(entry.name for entry in tmp_path.iterdir()) == ["published", "run"]
    page = (folder / "README.md").read_text(encoding="utf-8")
    assert re.search(r"^\| \[iba-prevalence\].* \| not reproduced \(0/4\) \|$", page, re.MULTILINE)
    assert "SocioPatterns" in page and "BY-NC-SA" in page
    links = re.findall(r"\]\(((?:tables|figures).*?)\)", page)
    assert links and all((folder / link).exists() for link in links)
    for table in re.findall(r"(?:^\|.*\n)+", page, re.MULTILINE):
        assert len({line.count("|") for line in table.splitlines()}) == 1


def test_too_large_a_folder_or_a_local_path_leaves_the_old_one(tables, tmp_path, folder):
    run = tmp_path / "run"
    files = results_folder(tables, run)
    with pytest.raises(InputError, match="the limit is 1,000"):
        publish(run, files, folder, limit=1000)
    tables["networks"].assign(reading=f"Read {run}/contacts.csv").to_csv(run / "tables/networks.csv")
    with pytest.raises(InputError, match="a path of this machine"):
        publish(run, files, folder)
    assert [file.name for file in folder.rglob("*.*")] == ["old.csv"]


def test_the_shipped_study_may_be_published_wherever_it_ran():
    elsewhere = {"results": "elsewhere", "cells_per_job": 1, "mirrors": []}
    assert if_publishable(SHIPPED | elsewhere, ["file"]) == ["file"]


@pytest.mark.parametrize(
    "setting",
    [
        {"realisations": 20},
        {"random_seed": 1},
        {"index_cases": 10},
        {"extensions": False},
        {"datasets": ["SPC"]},
        {"grid": {"beta": [0.1], "infectious_period": [10]}},
        {"sources": SHIPPED["sources"] | {"SPM": SHIPPED["sources"]["SPM-corrected"]}},
        {"results": str(Path("results/published"))},
    ],
)
def test_other_settings_are_refused_by_name(setting):
    with pytest.raises(InputError, match=next(iter(setting))):
        if_publishable(SHIPPED | setting, [])
