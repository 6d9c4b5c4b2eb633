"""From an entry of the catalogue to its sheet."""

from temporal_sir.plotting.canvas import WIDTH
from temporal_sir.plotting.sheet import Sheet
from temporal_sir.study.figures import (
    appendix_figures,
    choice_figures,
    extension_figures,
    overview,
    paper_figures,
    verdict_figures,
)
from temporal_sir.study.figures.catalogue import Figure
from temporal_sir.study.figures.selection import DataSet, TableSet

_MODULES = (overview, verdict_figures, paper_figures, choice_figures, appendix_figures, extension_figures)
_NARROW = 140.0  # millimetres; on a page that scales it, its text comes out larger


def lay_out(figure: Figure, tables: TableSet) -> Sheet:
    """A layout is the function named after the figure's kind. It gets only the tables listed for that."""
    (module,) = [module for module in _MODULES if callable(getattr(module, figure.kind, None))]
    sheet = Sheet(_NARROW if module is verdict_figures else WIDTH)
    listed = {name: tables[name] for name in figure.tables}
    getattr(module, figure.kind)(sheet, [DataSet(name, listed) for name in figure.datasets])
    sheet.finish()
    return sheet
