"""What the pictures of outbreaks show is what they were given."""

import numpy as np
import pandas as pd
import pytest

from temporal_sir.plotting import canvas, outbreaks, trees


@pytest.fixture
def axes():
    with canvas.style():
        yield canvas.figure().subplots()


def test_every_size_falls_in_its_class(axes):
    outbreaks.draw_sizes(axes, [0, 1, 1, 2, 4, 5, 10, 10])
    assert [tick.get_text() for tick in axes.get_xticklabels()] == ["0", "1", "2–4", "5–9", "10"]
    assert [8 * bar.get_height() for bar in axes.patches] == [1, 2, 2, 1, 2]


def test_the_days_add_up_to_all_cases(axes):
    outbreaks.draw_new_cases(axes, np.array([12, 24, 48, 110]), np.array([1, 2, 5, 5]))
    values, edges, _ = axes.patches[0].get_data()
    assert (values.tolist(), edges.tolist()) == ([2, 3, 0, 0, 0], [0, 1, 2, 3, 4, 5])


def test_infectors_are_rows_and_small_groups_are_pooled(axes):
    groups = [f"g{k:02}" for k in range(20)]
    outbreaks.draw_groups(
        axes, pd.DataFrame({"from_group": "g00", "to_group": groups, "share": np.arange(20, 0, -1) / 210})
    )
    table = axes.collections[0].get_array()
    assert axes.get_yticklabels()[-1].get_text() == "9 others"
    assert (table[0].sum(), table[0, -1]) == pytest.approx((1, 45 / 210))


def test_each_line_of_a_tree_joins_infector_and_case(axes):
    rows = [("a", None, 0, 1, 9), ("b", "a", 2, 3, 8), ("c", "a", 4, 5, 2**31 - 1), ("d", "b", 6, 7, 8)]
    cases = pd.DataFrame(rows, columns=["case", "infector", "infected", "infectious", "recovered"])
    trees.draw_tree(axes, cases, 3600, stop=10)
    names = [tick.get_text() for tick in axes.get_yticklabels()]
    lines = {
        (names[int(top[1])], names[int(end[1])], top[0]) for top, end in axes.collections[-1].get_segments()
    }
    assert lines == {("a", "b", 2), ("a", "c", 4), ("b", "d", 6)}
    assert axes.dataLim.x1 == 10


def test_a_bar_covers_the_snapshots_in_which_a_case_transmits(axes):
    """A latent period of two days and an infectious period of one."""
    rows = [("a", None, 0, 2, 4), ("b", "a", 3, 5, 7)]
    cases = pd.DataFrame(rows, columns=["case", "infector", "infected", "infectious", "recovered"])
    trees.draw_tree(axes, cases, 86400)
    assert [bar[:, 0].tolist() for bar in axes.collections[-2].get_segments()] == [[2, 3], [5, 6]]
