"""Missing values, empty tables and users' own names."""

import numpy as np
import pytest
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from study.figures.made_up_tables import made_up
from study.figures.panel_contents import sheet_of, texts

from temporal_sir.plotting import canvas
from temporal_sir.study.figures.catalogue import catalogue

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")

KEYS = ["beta", "mu", "hours", "observed", "limit", "realisations"]
ONE_OF_EACH_KIND = {figure.kind: name for name, figure in catalogue(["SPC"], True).items()}.values()


@pytest.mark.parametrize("value", [np.nan, 0.0])
def test_a_study_in_which_nothing_spreads(value):
    tables = made_up(betas=[0.0], mus=[0.1])
    for name, table in tables.items():
        table[table.select_dtypes(float).columns.difference(KEYS)] = value
        if name in ("curves", "statements", "control", "detection_methods"):
            tables[name] = table[:0]
    tables["prevalence"]["non_null_outbreaks"] = 0
    for name in ONE_OF_EACH_KIND:
        panels = [panel for panel in sheet_of(name, tables).panels if isinstance(panel, Axes)]
        assert np.isfinite([axes.viewLim.extents for axes in panels]).all()
        if name == "fig1":
            assert panels[0].texts[0].get_text().startswith("Cannot spread")


def test_one_realisation_has_curves_but_no_bands():
    tables = made_up()
    tables["reff_course"]["reff_se"] = np.nan
    axes = sheet_of("fig4", tables).panels[0]
    assert (len(axes.lines), len(axes.collections)) == (4, 0)


def test_names_stay_text_and_caveats_are_shown():
    tables = made_up(["_ward"], ids=(r"$\nope{$", "007"))
    tables["networks"] = tables["networks"].assign(synthetic=True, nodes=50)
    sheet = sheet_of("_ward/fig1", tables)
    with canvas.style():
        svg = canvas.render(sheet.figure, "svg").decode()
    assert r"(ID $\nope{$)" in svg
    assert "(ID 007)" in svg
    assert texts(sheet)[0].endswith("_ward (synthetic data; 2 of 50 index cases sampled)")


@pytest.mark.parametrize("name", ["overview", "equal_cost", "open_iba_error", "open_wmt_misprint"])
def test_nothing_is_clipped(name):
    tables = made_up(["a-very-long-name-" * 5, "b-very-long-name-" * 5])
    tables["networks"] = tables["networks"].assign(synthetic=True, nodes=5000)
    page = sheet_of(name, tables).figure
    with canvas.style():
        drawn = page.get_tightbbox(FigureCanvasAgg(page).get_renderer())
    assert (drawn.min >= 0).all()
    assert (drawn.max <= page.get_size_inches()).all()


def test_a_tiny_prevalence_is_drawn_in_its_own_unit():
    tables = made_up()
    curves = tables["prevalence"]
    curves["prevalence_se"] = 0.0
    curves["prevalence"] *= 3e-4 / curves["prevalence"].max()
    axes = sheet_of("fig1", tables).panels[0]
    assert axes.get_ylabel() == "Prevalence (× 10⁻⁴)"
    assert axes.yaxis.get_major_formatter()(2e-4) == "2"
