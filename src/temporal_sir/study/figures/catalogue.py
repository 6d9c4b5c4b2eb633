"""Which figures a study has.

A figure is a public function in the module of its section. It takes the data sets and returns a Matplotlib
figure. Its name is the file's, and its docstring is the title and the caption. A caption holds no result,
so that it is true of any data.

The Snakefile imports this for every job, so those modules are read here, and not imported.
"""

import ast
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from temporal_sir.study import paper

SECTIONS = {
    "verdicts": "The main conclusions",
    "errors": "Why the IBA errs",
    "advice": "What to use",
    "replicas": "The paper's figures",
    "choices": "What the paper left open",
    "extensions": "Extensions",
    "superseded": "Superseded figures",  # drawn only if their files are asked for
}
MANY = 5  # from this many networks on, a study compares them

# The paper's figures: the function in `replicas` that draws each, and its data sets.
_PAPER = {
    "fig1": ("prevalence_and_size", "SPC"),
    "fig2": ("reff_by_case", "SPC"),
    "fig3": ("reff_maps", "SPC"),
    "fig4": ("reff_course_and_detection", "SPC"),
    "figS1": ("rms", "SPC"),
    "figS2": ("static_size", "SPC"),
    "figS3": ("prevalence", "SPM", "SPH"),
    "figS4": ("reff_by_case", "SPM", "SPH"),
    "figS5": ("rms", "SPM", "SPH"),
    "figS6": ("reff_maps", "SPM"),
    "figS7": ("reff_maps", "SPH"),
    "figS8": ("detection", "SPM", "SPH"),
}
_MAPS = (
    "Maps span the transmission probability β and the mean infectious period 1/μ, in snapshots on the left "
    "and in real time on the right. A hatched cell has no value, and a grey one lies below the colour scale."
)


class Entry(NamedTuple):
    """One figure of one study."""

    title: str
    caption: str  # plain text
    section: str  # a key of SECTIONS, and the module of the function
    function: str
    datasets: tuple[str, ...] = ()  # none: those of the wider study


def catalogue(
    datasets: Sequence[str], extensions: bool, wider: bool = False, shuffles: bool = True
) -> dict[str, Entry]:
    """The figures in reading order, each by its path under ``figures/`` without an ending.

    The flags say whether the run has the extensions, the wider study's tables, and shuffled networks.
    """
    main = paper.main_datasets(datasets)
    many, museum = len(main) >= MANY, ("SPM", "SPM-corrected")
    only_if = {"shuffled": shuffles, "networks": many or wider, "open_museum": set(museum) <= set(datasets)}
    own_datasets = {"networks": main if many else (), "open_museum": museum}
    figures: dict[str, Entry] = {}
    for section in SECTIONS:
        entries = {entry.function: entry for entry in _entries(section)}
        if section == "replicas":
            figures.update(_replicas(entries, datasets))
            continue
        usual = main if section in ("verdicts", "errors", "advice") else datasets
        for name, entry in entries.items():
            if only_if.get(name, extensions or not name.startswith("extension_")):
                figures[name] = entry._replace(datasets=tuple(own_datasets.get(name, usual)))
    return figures


def _replicas(entries: Mapping[str, Entry], datasets: Sequence[str]) -> Iterator[tuple[str, Entry]]:
    """The paper's figures, and for other data sets those that it has for SPC, in a folder each."""
    shown = {name: [one for one in wanted if one in datasets] for name, (_, *wanted) in _PAPER.items()}
    for other in (name for name in datasets if name not in paper.DATASETS):
        shown |= {f"{other}/{name}": [other] for name, (_, *wanted) in _PAPER.items() if wanted == ["SPC"]}
    for name, own in shown.items():
        if own:
            entry = entries[_PAPER[Path(name).name][0]]
            yield name, entry._replace(title=f"{entry.title}: {' and '.join(own)}", datasets=tuple(own))


def _entries(section: str) -> Iterator[Entry]:
    """Each public function of a section's module."""
    for node in ast.parse(Path(__file__).with_name(f"{section}.py").read_bytes()).body:
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
            title, _, caption = (ast.get_docstring(node) or node.name).partition("\n")
            caption = " ".join(caption.split()).replace("{maps}", _MAPS)
            yield Entry(title.rstrip("."), caption, section, node.name)


def current(figures: Mapping[str, Entry]) -> dict[str, Entry]:
    """Those that every run draws and shows."""
    return {name: entry for name, entry in figures.items() if entry.section != "superseded"}


def files_of(figures: Mapping[str, Entry]) -> list[str]:
    """Their paths under ``figures/``. The first lies in that folder itself."""
    return [f"{name}.{ending}" for name in figures for ending in ("pdf", "png")]
