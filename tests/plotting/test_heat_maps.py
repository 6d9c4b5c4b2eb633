"""Heat maps, read back from their pixels."""

import io

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from PIL import Image

from temporal_sir.plotting import canvas, heat_maps, scales
from temporal_sir.plotting.log_axis import LogAxis
from temporal_sir.plotting.sheet import Sheet

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")


def drawn(cells, scale):
    """The sheet, and a function that gives the colours at points of it."""
    with canvas.style():
        sheet = Sheet(90)
        heat_maps.draw(sheet.row(40), {"title": cells}, scale, window=20)
        pixels = np.asarray(Image.open(io.BytesIO(canvas.render(sheet.finish(), "png")))) / 255

    def colours_at(points):
        across, down = np.moveaxis((points * 200 / canvas.INCH).astype(int), -1, 0)
        return pixels[down, across]

    return sheet, colours_at


def labels(sheet):
    return {text.get_text(): np.array(text.get_position()) for text in sheet.figure.texts}


@pytest.mark.parametrize(
    ("betas", "mus"),
    [
        ([0.05], [0.001]),
        ([0.05], [0.1, 0.01, 0.001]),
        ([0.0], [0.0]),
        ([0.0, 0.001, 0.002, 1.0], [1.0, 0.5, 0.0]),
        (np.geomspace(0.001, 1, 31), np.geomspace(0.1, 0.0001, 31)),
    ],
)
def test_every_cell_of_any_grid_has_its_colour_in_its_place(betas, mus):
    values = np.random.default_rng(0).uniform(0.41, 0.59, (len(mus), len(betas)))  # between two contours
    sheet, colours_at = drawn(pd.DataFrame(values, mus, betas).iloc[::-1, ::-1], scales.OMEGA)
    x, y = LogAxis(betas), LogAxis([1 / mu if mu else np.inf for mu in mus])
    centres = sheet.panels[0].box.at(x.centres[None, :], y.centres[:, None])
    beside_the_number = centres + np.array([0, 2.5 * (values.size < 10)])
    assert_allclose(colours_at(beside_the_number), scales.OMEGA.colours(values), atol=0.01)
    assert ("∞" in labels(sheet)) == (0 in mus)


def test_ticks_contours_and_the_colour_bar_agree_with_the_cells():
    betas, mus = np.geomspace(0.001, 1, 7), np.geomspace(0.1, 0.0001, 7)
    sheet, colours_at = drawn(pd.DataFrame(np.tile(100 * betas, (7, 1)), mus, betas), scales.REFF)
    box, places = sheet.panels[0].box, labels(sheet)
    (threshold,) = [line for line in sheet.figure.artists[1:6] if line.get_linewidth() > 1]
    assert_allclose(threshold.get_xdata()[:-1], places["10⁻²"][0])  # where R_eff = 100β is 1
    assert places["10⁴"][1] == pytest.approx(box.at(0, 6.5 / 7)[1])
    for value in (0.2, 1, 2):
        assert_allclose(colours_at(places[str(value)] - (2.6, 0)), colour(value), atol=0.03)


def colour(value):
    return scales.REFF.colours(scales.REFF.shades(value))


def test_reff_diverges_at_one_and_its_clipped_ends_have_colours_of_their_own():
    assert scales.REFF.shades(1) == 0.5
    assert colour(0) == colour(0.09) != colour(0.1)
    assert colour(np.inf) == colour(5.1) != colour(5)
    assert colour(0)[3] == colour(np.inf)[3] == 1


def test_a_missing_cell_is_hatched_and_not_zero():
    sheet, colours_at = drawn(pd.DataFrame([[np.nan, 0.0]], [0.1], [0.1, 1]), scales.OMEGA)
    across = np.linspace(0.1, 0.4, 50)
    missing, zero = (colours_at(sheet.panels[0].box.at(across + shift, 0.3))[:, 1] for shift in (0, 0.5))
    assert missing.max() == 1
    assert missing.min() < 0.8
    assert zero.max() < 0.01


def test_a_tiny_grid_shows_its_values_in_the_unit_of_the_scale():
    sheet, _ = drawn(pd.DataFrame([[0.123, 0.5], [np.nan, 0.97]], [0.1, 0.01], [0.1, 1]), scales.SUCCESS)
    box, places = sheet.panels[0].box, labels(sheet)
    assert_allclose(
        [places[text] for text in ("12", "50", "97")], box.at([0.25, 0.75, 0.75], [0.25, 0.25, 0.75])
    )


def test_real_time_follows_the_window():
    axis = LogAxis([10, 100, 1000, 10000])
    for window, label, snapshots in ((20, "1 h", 180), (3600, "1 d", 24)):
        places = {name: place for place, name in axis.duration_ticks(window, 10).items()}
        assert places[label] == pytest.approx((np.log10(snapshots) - 0.5) / 4)
    assert LogAxis([1000]).duration_ticks(20, 10) == {0.5: "5.56 h"}
    assert LogAxis([1000]).ticks(10) == {0.5: "1000"}
