import base64
from xml.etree import ElementTree

import matplotlib
import pytest

from temporal_sir.errors import InputError
from temporal_sir.plotting import canvas, styles

AWKWARD = ["$\\frac$ 5$", "_ward", "<b>&\x00\n", "病棟"]


def picture():
    figure = canvas.figure(60, 40)
    axes = figure.subplots()
    for position, name in enumerate(AWKWARD):
        axes.plot([0, position], label=canvas.label(name), **styles.series(position))
    axes.set(xticks=[], yticks=[])
    axes.legend()
    return figure


@pytest.mark.parametrize(("ending", "start"), [("png", b"\x89PNG"), ("PDF", b"%PDF"), ("svg", b"<?xml")])
def test_a_picture_gives_the_same_bytes_whatever_the_users_settings(tmp_path, ending, start):
    files = [tmp_path / f"{width}.{ending}" for width in (1, 9)]
    for path in files:
        with matplotlib.rc_context({"lines.linewidth": path.stem, "axes.grid": path.stem == "9"}):
            before = matplotlib.rcParams.copy()
            with canvas.style():
                canvas.save(picture(), path)
            assert dict.items(matplotlib.rcParams) == dict.items(before)
    assert files[0].read_bytes().startswith(start)
    assert files[0].read_bytes() == files[1].read_bytes()
    assert sorted(tmp_path.iterdir()) == files


@pytest.mark.filterwarnings("error")
def test_names_stay_text_in_a_data_uri():
    with canvas.style():
        kind, content = canvas.data_uri(picture()).split(",")
    assert kind == "data:image/svg+xml;base64"
    texts = ElementTree.fromstring(base64.b64decode(content)).findall(".//{*}text")
    assert [text.text.strip("\u200b ") for text in texts] == ["$\\frac$ 5$", "_ward", "<b>&", "病棟"]


def test_a_long_name_keeps_both_ends():
    assert canvas.label("north-" + "x" * 99 + "-12", 12) == "north-x…x-12"


def test_an_unknown_ending_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"a\.doc.*\.png, \.pdf or \.svg"):
        canvas.save(canvas.figure(), tmp_path / "a.doc")
