"""Laying a figure out, and reading back what its panels and the tables hold."""

from matplotlib.collections import QuadMesh

from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.figures.drawing import house_style, lay_out


def sheet_of(name, tables):
    with house_style():
        return lay_out(catalogue(list(tables["networks"]["dataset"]), extensions=True)[name], tables)


def mesh(axes):
    (found,) = [artist for artist in axes.collections if isinstance(artist, QuadMesh)]
    return found


def is_hatched(axes):
    return any(patch.get_hatch() for patch in axes.patches)


def rows(table, **wanted):
    return table[(table[list(wanted)] == list(wanted.values())).all(axis="columns")]


def as_map(table, column, **wanted):
    """The infectious period rises with the row, and β with the column."""
    chosen = rows(table, **wanted).sort_values(["mu", "beta"], ascending=[False, True])
    return chosen[column].to_numpy().reshape(chosen["mu"].nunique(), -1)
