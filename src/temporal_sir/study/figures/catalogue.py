"""Which figures a study has. The Snakefile imports this, so it stays light."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from temporal_sir.study import paper
from temporal_sir.study.figures.captions import KINDS

SECTIONS = {
    "verdict": "The verdicts",
    "paper": "The paper's figures",
    "dataset": "Other data sets",
    "open": "What the paper left open",
    "extension": "Extensions",
}


@dataclass(frozen=True)
class Figure:
    title: str
    caption: str  # plain text
    section: str  # a key of SECTIONS
    datasets: tuple[str, ...]
    tables: tuple[str, ...]
    kind: str  # the name of the function that lays it out
    gist: str = ""


_CONCLUSIONS = ("curves", "omega", "reff", "spreaders", "convergence", "source")
_OF_ONE_DATASET = {
    "fig1": "prevalence_and_size",
    "fig2": "reff_by_case",
    "fig3": "reff_maps",
    "fig4": "reff_course_and_detection",
    "figS1": "rms",
    "figS2": "static_size",
}
_PAPER = {
    **{name: (kind, ("SPC",)) for name, kind in _OF_ONE_DATASET.items()},
    "figS3": ("prevalence", ("SPM", "SPH")),
    "figS4": ("reff_by_case", ("SPM", "SPH")),
    "figS5": ("rms", ("SPM", "SPH")),
    "figS6": ("reff_maps", ("SPM",)),
    "figS7": ("reff_maps", ("SPH",)),
    "figS8": ("detection", ("SPM", "SPH")),
}
_OPEN = (
    "omega_averages",
    "rms_readings",
    "detection_baselines",
    "iba_error",
    "null_outbreaks",
    "museum",
    "wmt_misprint",
    "first_order",
)
_EXTENSIONS = ("detection_methods", "contact_based", "control")
_MUSEUM = ("SPM", "SPM-corrected")


def catalogue(datasets: Sequence[str], extensions: bool) -> dict[str, Figure]:
    """The figures in reading order, each by its path under ``figures/`` without an ending."""
    figures = {"overview": _figure("overview", "verdict", datasets)}
    main = [dataset for dataset in datasets if dataset != _MUSEUM[1] or _MUSEUM[0] not in datasets]
    figures |= {f"verdict_{kind}": _figure(kind, "verdict", main) for kind in _CONCLUSIONS}
    figures["equal_cost"] = _figure("equal_cost", "verdict", main)
    for name, (kind, wanted) in _PAPER.items():
        if present := [dataset for dataset in wanted if dataset in datasets]:
            figures[name] = _figure(kind, "paper", present)
    for dataset in datasets:
        if dataset not in paper.DATASETS:
            for name, kind in _OF_ONE_DATASET.items():
                figures[f"{dataset}/{name}"] = _figure(kind, "dataset", [dataset])
    for kind in _OPEN:
        shown = _MUSEUM if kind == "museum" else datasets
        if set(shown) <= set(datasets):
            figures[f"open_{kind}"] = _figure(kind, "open", shown)
    for kind in _EXTENSIONS if extensions else ():
        figures[f"extension_{kind}"] = _figure(kind, "extension", datasets)
    return figures


def _figure(kind: str, section: str, datasets: Sequence[str]) -> Figure:
    title, tables, caption, gist = KINDS[kind]
    *others, last = datasets
    names = f"{', '.join(others)} and {last}" if others else last
    return Figure(
        title=f"{title}: {names}" if section in ("paper", "dataset") else title,
        caption=f"Data set{'s' if others else ''} {names}. {caption}",
        section=section,
        datasets=tuple(datasets),
        tables=("networks", *tables.split()),
        kind=kind,
        gist=gist,
    )


def tables_of(figures: Mapping[str, Figure]) -> list[str]:
    return sorted({table for figure in figures.values() for table in figure.tables})


def files_of(figures: Mapping[str, Figure]) -> list[str]:
    """Their paths under ``figures/``. The first lies in that folder itself."""
    return [f"{name}.{ending}" for name in figures for ending in ("pdf", "png")]


PUBLISHED = catalogue(list(paper.CHECKSUMS), extensions=True)
