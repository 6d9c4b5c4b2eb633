import matplotlib
import pytest
from figures.made_up_tables import made_up
from figures.panel_contents import sheet_of
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.figures.drawing import draw, house_style


def test_reruns_are_byte_identical_whatever_the_users_settings(tmp_path):
    figure, tables = catalogue(["SPC"], extensions=False)["fig4"], made_up()
    draw(figure, tables, tmp_path / "a.pdf", tmp_path / "a.png")
    with matplotlib.rc_context({"axes.facecolor": "red", "savefig.bbox": "tight"}):
        draw(figure, tables, tmp_path / "b.pdf", tmp_path / "b.png")
    files = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert sorted(files) == ["a.pdf", "a.png", "b.pdf", "b.png"]
    assert (files["a.pdf"], files["a.png"]) == (files["b.pdf"], files["b.png"])
    assert b"CreationDate" not in files["a.pdf"]
    assert b"/FontFile2" in files["a.pdf"]
    assert b"/Type3" not in files["a.pdf"]
    with Image.open(tmp_path / "a.png") as picture:
        assert picture.width / picture.info["dpi"][0] * 25.4 == pytest.approx(180, abs=0.2)


@pytest.mark.parametrize("name", ["open_iba_error", "open_wmt_misprint"])
def test_nothing_is_clipped(name):
    tables = made_up(["a-very-long-name-" * 5, "b"])
    tables["networks"] = tables["networks"].assign(synthetic=True, nodes=5000)
    page = sheet_of(name, tables).figure
    with house_style():
        drawn = page.get_tightbbox(FigureCanvasAgg(page).get_renderer())
    assert (drawn.min >= 0).all()
    assert (drawn.max <= page.get_size_inches()).all()
