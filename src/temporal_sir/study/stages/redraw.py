"""Every figure again, from the published tables."""

from collections.abc import Mapping, Sequence

from temporal_sir.study.figures.catalogue import Entry
from temporal_sir.study.stages import draw_figures
from temporal_sir.writing import opened

_NOTE = """\
# Redrawn, not recomputed

These figures were drawn from the published tables. No contact data was read and no model was run, so they
are no check of those tables. The study recomputes them when it can get the data.
"""


def run(
    figures: Mapping[str, Entry],
    tables: list[str],
    files: list[str],
    note: str,
    wider: Sequence[str] = (),
    threads: int = 1,
) -> None:
    """Draw the figures, and write ``note``, a page beside them that shows each with its caption."""
    draw_figures.run(figures, tables, files, wider, threads=threads)
    entries = (f"## {f.title}\n\n![{name}]({name}.png)\n\n{f.caption}\n" for name, f in figures.items())
    with opened(note) as page:
        page.write("\n".join([_NOTE, *entries]))
