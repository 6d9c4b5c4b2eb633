"""Laying a figure out, and reading back what its panels and the tables hold."""

from temporal_sir.plotting import canvas
from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.figures.layouts import lay_out


def sheet_of(name, tables):
    with canvas.style():
        return lay_out(catalogue(list(tables["networks"]["dataset"]), extensions=True)[name], tables)


def texts(sheet):
    return [text.get_text() for text in sheet.figure.texts]


def rows(table, **wanted):
    return table[(table[list(wanted)] == list(wanted.values())).all(axis="columns")]


def as_map(table, column, **wanted):
    """The infectious period rises with the row, and β with the column."""
    chosen = rows(table, **wanted).sort_values(["mu", "beta"], ascending=[False, True])
    return chosen[column].to_numpy().reshape(chosen["mu"].nunique(), -1)
