"""Each panel is there, in its place, with the numbers of the tables."""

from itertools import product

import numpy as np
import pytest
from figures.made_up_tables import made_up
from figures.panel_contents import as_map, is_hatched, mesh, rows, sheet_of
from matplotlib.colors import LogNorm
from matplotlib.container import BarContainer, ErrorbarContainer
from numpy.testing import assert_allclose, assert_array_equal

from temporal_sir.study.paper import MODELS

TABLES = made_up(["SPC", "SPM", "SPH"])
SPC = made_up(["SPC"])


def by_model(table, column, datasets, models):
    return [as_map(table, column, dataset=d, model=m) for d, m in product(datasets, models)]


def detection(tables, dataset, column="success"):
    return as_map(tables["source_detection"], column, dataset=dataset, method="IBA")


def assert_maps(panels, expected):
    for axes, values in zip(panels, expected, strict=True):
        assert_array_equal(mesh(axes).get_array(), values)
        assert not is_hatched(axes)


@pytest.mark.parametrize(
    ("name", "table", "column", "datasets", "models"),
    [
        ("fig3", "reff", "reff", ["SPC"], MODELS),
        ("figS2", "outbreak_size", "omega", ["SPC"], ["S-SN", "WMT"]),
        ("figS5", "rms", "rms", ["SPM", "SPH"], ["IBA", "S-SN"]),
        ("figS7", "reff", "reff", ["SPH"], MODELS),
    ],
)
def test_maps_by_model(name, table, column, datasets, models):
    panels = sheet_of(name, TABLES).panels
    assert [axes.get_title("left") for axes in panels] == list(models) * len(datasets)
    assert_maps(panels, by_model(TABLES[table], column, datasets, models))


@pytest.mark.parametrize(("name", "datasets"), [("fig1", ["SPC"]), ("figS3", ["SPM", "SPH"])])
def test_prevalence_curves_and_bands(name, datasets):
    panels = sheet_of(name, TABLES).panels[: 4 * len(datasets)]
    assert "".join(axes.get_label() for axes in panels) == "abcdefgh"[: 4 * len(datasets)]
    for axes, (dataset, beta, who) in zip(panels, product(datasets, (0.05, 0.1), (1, 2)), strict=True):
        for model, line, band in zip(MODELS, axes.lines, axes.collections, strict=True):
            own = rows(TABLES["prevalence"], dataset=dataset, beta=beta, individual=who, model=model)
            assert_array_equal(line.get_xydata(), own[["hours", "prevalence"]])
            top = band.get_paths()[0].vertices[:, 1].max()
            assert top == (own["prevalence"] + own["prevalence_se"]).max()


def test_scatter_plots_pair_index_cases_whatever_the_order_of_rows():
    table = SPC["by_index_case"]
    panels = sheet_of("fig2", SPC | {"by_index_case": table.sample(frac=1, random_state=0)}).panels
    for axes, model in zip(panels, ("IBA", "S-SN"), strict=True):
        x, y = (rows(table, beta=0.05, model=name)["reff"] for name in ("S-DN", model))
        assert set(map(tuple, axes.lines[0].get_xydata())) == set(zip(x, y, strict=True))
        assert axes.get_xlim() == axes.get_ylim() == panels[0].get_xlim()


def test_the_papers_figures_show_the_papers_detector():
    curves, found = sheet_of("fig4", TABLES).panels
    for model, line in zip(MODELS, curves.lines, strict=True):
        own = rows(TABLES["reff_course"], dataset="SPC", beta=0.05, model=model)
        assert_array_equal(line.get_ydata(), own["reff"])
    panels = [found, *sheet_of("figS8", TABLES).panels]
    assert_maps(panels, [detection(TABLES, dataset) for dataset in ("SPC", "SPM", "SPH")])


def test_comparable_figures_share_their_colour_scale():
    sizes = sheet_of("fig1", TABLES).panels[4:]
    assert_maps(sizes, by_model(TABLES["outbreak_size"], "omega", ["SPC"], ["IBA", "S-DN"]))
    sizes += sheet_of("figS2", TABLES).panels
    assert {(mesh(axes).get_clim(), mesh(axes).cmap.name) for axes in sizes} == {((0, 1), "viridis")}

    reff = TABLES["reff"].copy()
    reff.loc[rows(reff, dataset="SPM", model="WMT").index, "reff"] = 350
    panels = [axes for name in ("fig3", "figS6") for axes in sheet_of(name, TABLES | {"reff": reff}).panels]
    assert {(type(mesh(axes).norm), mesh(axes).get_clim()) for axes in panels} == {(LogNorm, (0.01, 1000))}


def test_maps_of_the_choices():
    sizes, rms = SPC["outbreak_size"], SPC["rms"]
    averages = [as_map(sizes, name, model="S-DN") for name in ("omega", "omega_per_case", "omega_all")]
    assert_maps(sheet_of("open_omega_averages", SPC).panels, averages)
    readings = product(("rms", "rms_cumulative"), ("IBA", "S-SN", "S-DN"))
    assert_maps(sheet_of("open_rms_readings", SPC).panels, [as_map(rms, c, model=m) for c, m in readings])
    scores = ("success", "guess", "success_non_null", "guess_non_null")
    assert_maps(sheet_of("open_detection_baselines", SPC).panels, [detection(SPC, "SPC", s) for s in scores])


def test_errors_are_the_approximation_minus_the_simulation():
    def error(table, column, model):
        return as_map(SPC[table], column, model=model) - as_map(SPC[table], column, model="S-DN")

    panels = sheet_of("open_iba_error", SPC).panels + sheet_of("extension_contact_based", SPC).panels[:2]
    of_sizes = [error("outbreak_size", "omega_all", model) for model in ("IBA", "CB")]
    assert_maps(panels, [error("outbreak_size", "omega", "IBA"), error("reff", "reff", "IBA"), *of_sizes])
    assert {mesh(axes).norm(0) for axes in panels} == {0.5}


def test_null_outbreaks():
    *maps, differences = sheet_of("open_null_outbreaks", SPC).panels
    table = SPC["null_outbreaks"]
    assert_maps(maps, [as_map(table, name, dataset="SPC") for name in ("null_probability", "null_share")])
    assert_array_equal(differences.lines[0].get_ydata(), table["null_share"] - table["null_probability"])


def test_the_museum_stands_beside_its_correction():
    datasets = ["SPM", "SPM-corrected"]
    tables = made_up(datasets)
    expected = [
        *by_model(tables["outbreak_size"], "omega", datasets, ["IBA", "S-DN"]),
        *by_model(tables["reff"], "reff", datasets, ["S-SN", "S-DN"]),
        *(detection(tables, *key) for key in product(datasets, ["success", "success_non_null"])),
    ]
    assert_maps(sheet_of("open_museum", tables).panels, expected)


def test_appendix_curves():
    for axes, dataset in zip(
        sheet_of("open_wmt_misprint", TABLES).panels, ("SPC", "SPM", "SPH"), strict=True
    ):
        expected = rows(TABLES["wmt_misprint"], dataset=dataset)[["prevalence", "prevalence_as_printed"]]
        assert_array_equal([line.get_ydata() for line in axes.lines], expected.T)
    gaps = ("prevalence_gap", "cumulative_gap")
    for axes, gap in zip(sheet_of("open_first_order", SPC).panels, gaps, strict=True):
        assert len(axes.lines) == 5
        for line in axes.lines[:4]:
            assert_array_equal(line.get_ydata(), rows(SPC["first_order"], form=line.get_label())[gap])


def test_detection_bars_are_the_headline_cell_with_its_errors():
    table = SPC["detection_methods"]
    table = table.drop(rows(table, method="guess", beta=0.1, observed=1).index)
    *panels, coverage = sheet_of("extension_detection_methods", SPC | {"detection_methods": table}).panels
    for axes, column in zip(panels, ("top1", "top5", "set_size"), strict=True):
        bars = [bar for group in axes.containers if isinstance(group, BarContainer) for bar in group]
        whiskers = [group[2][0] for group in axes.containers if isinstance(group, ErrorbarContainer)]
        headline = rows(table, beta=0.1)
        assert_allclose([bar.get_height() for bar in bars], headline[column])
        lengths = [np.ptp(whisker.get_segments()[0][:, 1]) for whisker in whiskers]
        assert_allclose(lengths, 2 * headline[f"{column}_se"])
    drawn = {tuple(point) for group in coverage.containers for point in group[0].get_xydata()}
    assert drawn == set(zip(table["stated"], table["coverage"], strict=True))
