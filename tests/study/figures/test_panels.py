"""Each panel is there, in its place, with the numbers of the tables."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from study.figures.made_up_tables import made_up
from study.figures.panel_contents import as_map, rows, sheet_of, texts

from temporal_sir.study.paper import MODELS

TABLES = made_up(["SPC", "SPM", "SPH"])
SPC = made_up(["SPC"])


def by_model(table, column, datasets, models):
    return [as_map(table, column, dataset=d, model=m) for d, m in product(datasets, models)]


def detection(tables, dataset, column="success"):
    return as_map(tables["source_detection"], column, dataset=dataset, method="IBA")


def assert_maps(panels, expected):
    for panel, values in zip(panels, expected, strict=True):
        assert_array_equal(panel.cells, values)


@pytest.mark.parametrize(
    ("name", "table", "column", "datasets", "models"),
    [
        ("fig3", "reff", "reff", ["SPC"], MODELS),
        ("figS2", "outbreak_size", "omega", ["SPC"], ["S-SN", "WMT"]),
        ("figS7", "reff", "reff", ["SPH"], MODELS),
    ],
)
def test_maps_by_model(name, table, column, datasets, models):
    panels = sheet_of(name, TABLES).panels
    assert [panel.title for panel in panels] == list(models) * len(datasets)
    assert_maps(panels, by_model(TABLES[table], column, datasets, models))


@pytest.mark.parametrize(("name", "datasets"), [("fig1", ["SPC"]), ("figS3", ["SPM", "SPH"])])
def test_prevalence_curves_and_bands(name, datasets):
    panels = sheet_of(name, TABLES).panels[: 4 * len(datasets)]
    for axes, (dataset, beta, who) in zip(panels, product(datasets, (0.05, 0.1), (1, 2)), strict=True):
        assert axes.get_label() == f"β = {beta}, μ = 0.001, individual {who} (ID {('007', '12')[who - 1]})"
        assert axes.texts[0].get_text() == "Chance of spreading 43.2%; 1,000 non-null outbreaks"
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
    assert all("null outbreaks included" in panel.title for panel in panels)


def test_comparable_figures_share_their_colour_scale():
    sizes = sheet_of("fig1", TABLES).panels[4:]
    assert_maps(sizes, by_model(TABLES["outbreak_size"], "omega", ["SPC"], ["IBA", "S-DN"]))
    sizes += sheet_of("figS2", TABLES).panels
    assert {(panel.scale.stops, panel.scale.palette) for panel in sizes} == {((0, 1), "viridis")}


def test_rms_has_its_noise_floor_and_the_range_of_the_data_shown():
    sheet = sheet_of("figS5", TABLES)
    expected = by_model(TABLES["rms"], "rms", ["SPM", "SPH"], ["IBA", "S-SN", "S-DN"])
    assert_maps(sheet.panels, expected)
    assert {panel.scale.stops for panel in sheet.panels} == {(np.min(expected), np.max(expected))}
    assert [text for text in texts(sheet) if text in set("abcdef")] == list("abcd")  # the paper's letters


@pytest.mark.parametrize("betas", [(0.3,), (0.3, 0.02, 0.7)])
def test_the_focus_cells_are_those_of_the_tables_in_their_order(betas):
    tables = made_up(focus_betas=betas)
    curves = sheet_of("fig1", tables).panels[:-2]
    assert [axes.get_label().split(",")[0] for axes in curves] == [f"β = {b}" for b in betas for _ in "12"]
    axes = sheet_of("fig4", tables).panels[0]
    assert_array_equal(axes.lines[0].get_ydata(), rows(tables["reff_course"], beta=0.3, model="IBA")["reff"])


def test_the_choices():
    sizes, rms = SPC["outbreak_size"], SPC["rms"]
    averages = [as_map(sizes, name, model="S-DN") for name in ("omega", "omega_per_case", "omega_all")]
    assert_maps(sheet_of("open_omega_averages", SPC).panels, averages)
    (axes,) = sheet_of("open_rms_readings", SPC).panels
    for line, column in zip(axes.lines, ("rms", "rms_cumulative"), strict=False):
        assert_array_equal(line.get_data(), [rows(rms, model=model)[column] for model in ("S-SN", "IBA")])
    expected = [detection(SPC, "SPC", score) for score in ("success", "guess")]
    expected += [as_map(SPC["non_null_detection"], score, dataset="SPC") for score in ("success", "guess")]
    sheet = sheet_of("open_detection_baselines", SPC)
    assert_maps(sheet.panels, expected)
    assert "SPC: 1,000 outbreaks a cell, and 500 non-null ones" in texts(sheet)


def test_errors_are_the_approximation_minus_the_simulation():
    def error(table, column, model):
        return as_map(SPC[table], column, model=model) - as_map(SPC[table], column, model="S-DN")

    panels = sheet_of("open_iba_error", SPC).panels + sheet_of("extension_contact_based", SPC).panels[:2]
    of_sizes = [error("outbreak_size", "omega_all", model) for model in ("IBA", "CB")]
    assert_maps(panels, [error("outbreak_size", "omega", "IBA"), error("reff", "reff", "IBA"), *of_sizes])
    assert {panel.scale.shades(0) for panel in panels} == {0.5}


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
    ]
    for dataset in datasets:
        expected += [
            detection(tables, dataset),
            as_map(tables["non_null_detection"], "success", dataset=dataset),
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


def test_detection_bars_are_one_cell_with_its_errors():
    table = SPC["detection_methods"]
    sheet = sheet_of("extension_detection_methods", SPC)
    *panels, coverage = sheet.panels
    shown = rows(table, beta=0.1).sort_values("observed", ascending=False, kind="stable")
    for axes, column in zip(panels, ("top1", "top5", "set_size"), strict=True):
        assert_allclose([bar.get_height() for bar in axes.patches], shown[column])
        whiskers = np.concatenate([line.get_ydata() for line in axes.lines[1::2]])
        assert_allclose(whiskers[1::3] - whiskers[::3], 2 * shown[f"{column}_se"])
    drawn = {tuple(point) for line in coverage.lines[:-1:3] for point in line.get_xydata()}
    assert drawn == set(zip(table["stated"], table["coverage"], strict=True))
    labels = [text.get_text() for text in sheet.figure.legends[0].texts]
    assert "Simulation-based" in labels
    assert "S-DN" not in labels


def test_control_has_a_panel_for_each_task_and_scoring():
    watched = sheet_of("extension_control", TABLES).panels[6:8]
    for axes, scored_on in zip(watched, ("same", "later"), strict=True):
        own = rows(TABLES["control"], dataset="SPM", task="sentinels", scored_on=scored_on, method="greedy")
        assert_array_equal(axes.lines[0].get_ydata(), own["cases"])
