"""Degenerate grids, missing values and users' own names."""

import numpy as np
import pytest
from figures.made_up_tables import made_up
from figures.panel_contents import is_hatched, mesh, rows, sheet_of
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.contour import ContourSet

from temporal_sir.plotting.log_axis import LogAxis

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")

KEYS = ["beta", "mu", "hours", "observed"]


def labels(axis):
    return [label.get_text() for label in axis.get_ticklabels()]


@pytest.mark.parametrize(
    ("betas", "mus"),
    [
        ([0.05], [0.001]),
        ([0.05], [0.1, 0.01, 0.001]),
        ([0.0], [0.0]),
        ([0.0, 0.001, 0.0011, 1.0], [1.0, 0.5, 0.0]),
        (np.geomspace(0.001, 1, 61), np.geomspace(0.0001, 0.1, 61)),
    ],
)
def test_every_cell_of_any_grid_is_in_view(betas, mus):
    axes = sheet_of("fig4", made_up(betas=betas, mus=mus)).panels[1]
    corners = mesh(axes).get_coordinates()
    assert mesh(axes).get_array().count() == len(betas) * len(mus)
    for edges, limits in ((corners[0, :, 0], axes.get_xlim()), (corners[:, 0, 1], axes.get_ylim())):
        assert (np.diff(edges) > 0).all()
        assert limits == (edges[0], edges[-1])
    assert ("0" in labels(axes.xaxis)) == (0 in betas)
    assert ("∞" in labels(axes.yaxis)) == (0 in mus)
    assert any(isinstance(a, ContourSet) for a in axes.collections) == (len(betas) > 1)


def test_real_time_follows_the_window():
    axis = LogAxis([10, 100, 1000, 10000])
    assert axis.duration_ticks(20, 10)[np.log10(180)] == "1 h"
    assert axis.duration_ticks(3600, 10)[np.log10(24)] == "1 d"
    assert LogAxis([1000]).duration_ticks(20, 10) == {3: "5.56 h"}
    assert LogAxis([1000]).ticks(10) == {3: "1000"}


def test_a_missing_cell_is_hatched_and_not_zero():
    tables = made_up()
    sizes = tables["outbreak_size"]
    sizes.loc[rows(sizes, model="S-SN", beta=0.001, mu=0.1).index, "omega"] = np.nan
    static, well_mixed = sheet_of("figS2", tables).panels
    assert np.argwhere(mesh(static).get_array().mask).tolist() == [[0, 0]]
    assert mesh(static).to_rgba(mesh(static).get_array())[0, 0, 3] == 0
    assert is_hatched(static)
    assert not is_hatched(well_mixed)


def test_zero_and_infinite_reff_take_the_ends_of_the_scale():
    tables = made_up()
    reff = tables["reff"]
    reff.loc[reff["beta"] == 0.001, "reff"], reff.loc[reff["beta"] == 1, "reff"] = 0, np.inf
    for axes in sheet_of("fig3", tables).panels:
        shades = mesh(axes).norm(mesh(axes).get_array())
        assert shades.count() == shades.size
        assert (shades[:, 0] < 0).all()
        assert (shades[:, -1] > 1).all()
        assert not is_hatched(axes)


@pytest.mark.parametrize(
    ("name", "hatched"),
    [
        ("fig1", 2),
        ("fig2", 0),
        ("figS1", 2),
        ("open_iba_error", 2),
        ("open_null_outbreaks", 2),
        ("open_first_order", 0),
        ("extension_detection_methods", 3),
        ("extension_contact_based", 2),
    ],
)
def test_tables_without_any_value(name, hatched):
    tables = made_up()
    for table in tables.values():
        table[table.select_dtypes(float).columns.difference(KEYS)] = np.nan
    panels = sheet_of(name, tables).panels
    assert sum(map(is_hatched, panels)) == hatched
    assert np.isfinite([axes.viewLim.extents for axes in panels]).all()


def test_one_realisation_has_curves_but_no_bands():
    tables = made_up()
    tables["reff_course"]["reff_se"] = np.nan
    axes = sheet_of("fig4", tables).panels[0]
    assert (len(axes.lines), len(axes.collections)) == (4, 0)


def test_names_stay_text_and_caveats_are_shown():
    tables = made_up(["ward_3"], ids=(r"$\nope{$", "007"))
    tables["networks"] = tables["networks"].assign(synthetic=True, nodes=50)
    sheet = sheet_of("ward_3/fig1", tables)
    FigureCanvasAgg(sheet.figure).draw()
    assert sheet.panels[0].get_title("left").endswith(r"(ID $\nope{$)")
    assert sheet.panels[1].get_title("left").endswith("(ID 007)")
    assert sheet.figure.texts[0].get_text() == "ward_3 (synthetic data; 2 of 50 index cases sampled)"


def test_a_tiny_prevalence_is_drawn_in_its_own_unit():
    tables = made_up()
    curves = tables["prevalence"]
    curves["prevalence_se"] = 0.0
    curves["prevalence"] *= 3e-4 / curves["prevalence"].max()
    axes = sheet_of("fig1", tables).panels[0]
    assert axes.get_ylabel() == "Prevalence (× 10⁻⁴)"
    assert axes.yaxis.get_major_formatter()(2e-4) == "2"
