"""From an entry of the catalogue to its PDF and PNG files."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from temporal_sir.plotting import styles
from temporal_sir.plotting.sheet import Sheet
from temporal_sir.study.figures import appendix_figures, choice_figures, extension_figures, paper_figures
from temporal_sir.study.figures.catalogue import Figure
from temporal_sir.study.figures.selection import TableSet
from temporal_sir.writing import atomic

_LAYOUTS: dict[str, Callable[[Sheet, TableSet, Sequence[str]], None]] = {
    "prevalence_and_size": paper_figures.prevalence_and_size,
    "prevalence": paper_figures.prevalence,
    "reff_by_case": paper_figures.reff_by_case,
    "reff_maps": paper_figures.reff_maps,
    "reff_course_and_detection": paper_figures.reff_course_and_detection,
    "detection": paper_figures.detection,
    "rms": paper_figures.rms,
    "static_size": paper_figures.static_size,
    "omega_averages": choice_figures.omega_averages,
    "rms_readings": choice_figures.rms_readings,
    "detection_baselines": choice_figures.detection_baselines,
    "iba_error": choice_figures.iba_error,
    "null_outbreaks": choice_figures.null_outbreaks,
    "museum": choice_figures.museum,
    "wmt_misprint": appendix_figures.wmt_misprint,
    "first_order": appendix_figures.first_order,
    "detection_methods": extension_figures.detection_methods,
    "contact_based": extension_figures.contact_based,
}


def house_style() -> AbstractContextManager[None]:
    """Our matplotlibrc over Matplotlib's defaults, so that a user's own settings change nothing."""
    return matplotlib.style.context(["default", Path(styles.__file__).with_name("matplotlibrc")])


def lay_out(figure: Figure, tables: TableSet) -> Sheet:
    sheet = Sheet()
    # A layout gets only the tables that the catalogue lists, which are the inputs of its rule.
    _LAYOUTS[figure.kind](sheet, {name: tables[name] for name in figure.tables}, figure.datasets)
    sheet.finish()
    return sheet


def draw(figure: Figure, tables: TableSet, pdf: str | Path, png: str | Path) -> None:
    with house_style():
        page = lay_out(figure, tables).figure
        canvas = FigureCanvasAgg(page)
        canvas.draw()
        picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        with atomic(png) as partial:
            picture.save(partial, format="png", dpi=(page.dpi, page.dpi))
        with atomic(pdf) as partial:
            page.savefig(partial, format="pdf", metadata={"Title": figure.title, "CreationDate": None})
