"""The figures' PDF and PNG files. One job draws many, since starting one costs more than a figure does."""

import multiprocessing
import os
import shutil
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from pathlib import Path
from threading import Thread

from matplotlib.figure import Figure

from temporal_sir.plotting import canvas, fonts, panels
from temporal_sir.study.figures import advice, choices, errors, extensions, replicas, superseded, verdicts
from temporal_sir.study.figures.catalogue import SECTIONS, Entry
from temporal_sir.study.figures.layouts import Plotted
from temporal_sir.study.tables import Frames, Tables

_MODULES = dict(
    zip(SECTIONS, (verdicts, errors, advice, replicas, choices, extensions, superseded), strict=True)
)
_tables = cache(Tables)  # each process reads a table once


def run(
    figures: Mapping[str, Entry],
    tables: Sequence[str],
    files: Sequence[str],
    wider: Sequence[str] = (),
    captioned: str = "",
    threads: int = 1,
) -> None:
    """Draw the figures into the folder of the first of their ``files``.

    ``wider`` has the wider study's tables. The folder ``captioned`` gets a copy of each PNG.
    """
    folder = Path(files[0]).parent
    entries = sorted(figures.items(), key=lambda item: -len(item[1].datasets))  # so that all end together
    jobs = [(entry, tuple(tables if entry.datasets else wider), folder / name) for name, entry in entries]
    _tables.cache_clear()
    with fonts.quick_pdfs():
        # Forked processes inherit the imports and the fonts. Only on Linux is forking safe.
        if threads > 1 and sys.platform == "linux":
            with ProcessPoolExecutor(threads, multiprocessing.get_context("fork"), _end_with_parent) as pool:
                list(pool.map(_save, *zip(*jobs, strict=True)))
        else:
            for job in jobs:
                _save(*job)
    for name in figures if captioned else ():
        Path(captioned, name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(folder / f"{name}.png", Path(captioned, f"{name}.png"))


@canvas.style()
def draw(entry: Entry, tables: Frames) -> Figure:
    """One figure, with letters for its panels and, unless it made its own, a legend."""
    datasets = [Plotted(tables, name) for name in entry.datasets or tables["networks"]["dataset"]]
    figure: Figure = getattr(_MODULES[entry.section], entry.function)(datasets)
    panels.add_letters(figure)
    if not figure.legends and not any(axes.get_legend() for axes in figure.axes):
        panels.legend(figure)
    return figure


def _save(entry: Entry, tables: tuple[str, ...], path: Path) -> None:
    figure = draw(entry, _tables(tables))
    canvas.lay_out(figure)
    for ending in ("png", "pdf"):
        canvas.save(figure, f"{path}.{ending}")


def _end_with_parent() -> None:
    """A pool's workers would otherwise outlive a killed job for ever, and keep its lock."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=watch, daemon=True).start()
