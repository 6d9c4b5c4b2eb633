import re

import pytest
from PIL import Image
from study.made_up import finished, save

from temporal_sir.errors import InputError
from temporal_sir.study import paper
from temporal_sir.study.stages import publish
from temporal_sir.study.tables import Tables


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "results/published/tables").mkdir(parents=True)
    (tmp_path / "results/published/tables/old.csv").write_text("old")
    return tmp_path / "results/published"


def test_the_folder_gets_tables_pictures_and_pages_and_the_readme_its_summary(tmp_path, folder):
    (tmp_path / "README.md").write_text("Before\n<!-- verdicts -->\nold\n<!-- /verdicts -->\nAfter\n")
    publish.run(save(finished("SPC"), tmp_path / "run"), {"random_seed": 7}, folder)
    assert set(Tables(folder.glob("tables/*"))) == set(finished("SPC"))
    assert (folder / "tables/curves.csv.gz").exists()
    assert Tables(folder.glob("tables/*"))["curves"].equals(Tables(tmp_path.glob("run/tables/*"))["curves"])
    assert [entry.name for entry in folder.parent.iterdir()] == ["published"]
    with Image.open(folder / "figures/readings.png") as picture:
        assert picture.mode == "RGB" and picture.getpixel((0, 0)) == (0, 128, 128)
    pages = "".join(page.read_text(encoding="utf-8") for page in folder.glob("*.md"))
    assert "SocioPatterns" in pages and "BY-NC-SA" in pages and "Isella" in pages
    assert "20 cells: 5 values of β from 0.001 to 1, and 4 values of 1/μ from 10 to 10,000" in pages
    assert "1,000 realisations per index case, and 1,000 trials" in pages and "seed is 7." in pages
    assert "Commit" not in pages
    links = set(re.findall(r"\]\((?!https)([^#)]+)", pages))
    assert len(links) > 20 and all((folder / link).exists() for link in links)
    readme = (tmp_path / "README.md").read_text(encoding="utf-8")
    assert re.fullmatch(
        r"(?s)Before\n<!-- verdicts -->\n.*spreaders\|\*\*holds.* -->\nAfter\n",
        readme,
    )


def test_too_large_a_folder_or_a_local_path_leaves_the_old_one(tmp_path, folder):
    run = tmp_path / "run"
    files = save(finished("SPC"), run)
    with pytest.raises(InputError, match="the limit is 1,000"):
        publish.run(files, {}, folder, limit=1000)
    finished("SPC")["networks"].assign(reading=f"Read {run}/contacts.csv").to_csv(run / "tables/networks.csv")
    with pytest.raises(InputError, match="a path of this machine"):
        publish.run(files, {}, folder)
    assert [file.name for file in folder.rglob("*.*")] == ["old.csv"]


def test_the_wider_study_and_the_default_one_leave_each_other_alone(tmp_path, folder):
    run, wider = tmp_path / "run", {"datasets": [*paper.DATASETS, *paper.OTHER_NETWORKS]}
    files = save(finished("SPC"), run)
    publish.run([run / "tables/statements.csv"], wider, folder)
    assert sorted(file.name for file in folder.rglob("*.*")) == ["old.csv", "statements.csv"]
    publish.run(files, {"random_seed": 7}, folder)
    assert (folder / "wider/tables/statements.csv").exists() and not (folder / "tables/old.csv").exists()
