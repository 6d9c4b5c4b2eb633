"""The overview and the picture of each conclusion show the numbers of the tables."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from study.figures.made_up_tables import made_up
from study.figures.panel_contents import rows, sheet_of, texts

TABLES = made_up()


def column(table, name, **wanted):
    return rows(TABLES[table], **wanted)[name].to_numpy()


def test_a_mark_lies_right_of_the_criterion_exactly_if_it_meets_it():
    tables = made_up(["SPC"])
    table = tables["statements"]
    table["value"], table["value_se"] = [0.3, 0.7, 0.45], [0.0, 0.05, np.nan]
    table["verdict"], table["informative"] = (
        ["not reproduced", "reproduced", "reproduced"],
        [True, True, False],
    )
    sheet = sheet_of("overview", tables)
    lines = [artist.get_xydata() for artist in sheet.figure.artists if hasattr(artist, "get_xydata")]
    criterion = lines[0][0, 0]
    (starred, upper), (plain,) = lines[3][::2], lines[5][::2]
    assert plain[0] < criterion < min(starred[0], upper[0])
    assert starred[1] < plain[1] < upper[1]  # conclusions come first
    low, centre, high = lines[2][:3, 0] - criterion
    assert_allclose([low / centre, high / centre], [0.5, 1.5])  # two standard errors
    assert {"0.3", "0.7", "0.45†", "> 0.5", "≤ 0.5", "★"} <= set(texts(sheet))


def test_the_overview_holds_any_number_of_data_sets():
    names = [f"ward-{k}" for k in range(6)]
    tables = made_up(names)
    shown = texts(sheet_of("overview", tables))
    assert set(names) <= set(shown)
    assert {f"{value:.3g}" for value in tables["statements"]["value"] if value >= 0.1} <= set(shown)


def test_curves_compare_the_iba_with_the_closer_of_the_others():
    iba, static, mixed = (column("curves", "rms", model=m, resample=0) for m in ("IBA", "S-SN", "WMT"))
    (axes,) = sheet_of("verdict_curves", TABLES).panels
    assert_allclose(axes.lines[0].get_ydata(), np.sort(iba / np.minimum(static, mixed)))


@pytest.mark.parametrize(
    ("name", "table", "error"), [("omega", "outbreak_size", np.subtract), ("reff", "reff", np.divide)]
)
def test_errors_are_against_the_simulation_of_the_same_cell(name, table, error):
    shuffled = TABLES[table].sample(frac=1, random_state=0)
    (axes,) = sheet_of(f"verdict_{name}", TABLES | {table: shuffled}).panels
    simulated = column(table, name, model="S-DN")
    for line, model in zip(axes.lines, ("WMT", "S-SN", "IBA"), strict=False):
        expected = zip(simulated, error(column(table, name, model=model), simulated), strict=True)
        assert set(map(tuple, line.get_xydata())) == set(expected)


def test_spreaders_are_ranked_on_separate_runs():
    order = np.argsort(-column("by_index_case", "reff_separate", model="S-DN", beta=0.05))
    (axes,) = sheet_of("verdict_spreaders", TABLES).panels
    for line, model in zip(axes.lines[::2], ("S-DN", "S-SN"), strict=True):
        assert_allclose(line.get_ydata(), column("by_index_case", "reff", model=model, beta=0.05)[order])


def test_convergence_is_a_share_of_the_final_value():
    course = column("reff_course", "reff", model="S-DN", beta=0.05)
    (axes,) = sheet_of("verdict_convergence", TABLES).panels
    assert_allclose(axes.lines[1].get_ydata(), course / course[-1])


def test_the_source_is_sought_in_non_null_outbreaks():
    (axes,) = sheet_of("verdict_source", TABLES).panels
    sizes = column("outbreak_size", "omega", model="S-DN")
    for line, score in zip(axes.lines, ("success", "guess"), strict=True):
        assert_allclose(line.get_data(), [sizes, TABLES["non_null_detection"][score]])


def test_equal_cost_has_a_bar_for_each_method():
    for axes, measure in zip(sheet_of("equal_cost", TABLES).panels, ("omega_all", "reff"), strict=True):
        assert_allclose(
            [bar.get_width() for bar in axes.patches], column("equal_cost", "error", measure=measure)
        )
        names = [label.get_text() for label in axes.get_yticklabels()]
        assert names == ["IBA", "IBA × chance", "S-DN, 17 realisations"]
