"""From a checked config to cells, jobs and paths. The Snakefile imports this, so it stays light."""

import math
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote, urlsplit

from temporal_sir.errors import InputError
from temporal_sir.study import paper

_ORIGIN_KEYS = ("url", "path", "synthetic")


def axis_values(axis: dict[str, float] | list[float]) -> list[float]:
    """Ascending, and rounded to 12 digits so that a cell is the same number in every grid that has it."""
    values = axis
    if isinstance(axis, dict):
        steps = max((points := int(axis["points"])) - 1, 1)
        values = [axis["min"] * (axis["max"] / axis["min"]) ** (k / steps) for k in range(points)]
    return sorted({float(f"{value:.12g}") for value in values})


def cells_of(grid: dict[str, Any]) -> list[tuple[float, float]]:
    """Each (β, μ)."""
    periods = axis_values(grid["infectious_period"])
    return [(beta, float(f"{1 / period:.12g}")) for beta in axis_values(grid["beta"]) for period in periods]


def split(cells: list[tuple[float, float]], per_job: int) -> dict[str, list[tuple[float, float]]]:
    """The cells of each job. They are dealt out like cards, so that all jobs cost about the same."""
    jobs = math.ceil(len(cells) / per_job)
    return {f"{job:04d}": cells[job::jobs] for job in range(jobs)}


class Download(NamedTuple):
    """A data file to be fetched, in the order of the arguments of ``obtain``."""

    path: Path  # where the study keeps it
    name: str  # the file's name in a mirror folder
    url: str
    sha256: str


class StudyPlan:
    """What one study runs, and where it goes."""

    def __init__(self, config: dict[str, Any], prefixed: Callable[[str], str] = str) -> None:
        self.config = config
        self.results = Path(config["results"]).expanduser()  # as rules name it
        self.folder = Path(prefixed(f"{self.results}/"))  # where it lies, after a module's prefix
        self.datasets: list[str] = config["datasets"]
        self.extensions: bool = config["extensions"]
        self.disease: dict[str, Any] = config.get("disease") or {}
        self.models = [*paper.MODELS, *(["CB"] if self.extensions else [])]
        self.cells = cells_of(config["grid"])
        self.betas = axis_values(config["grid"]["beta"])
        self.parts = split(self.cells, config["cells_per_job"])
        extension_cells = sorted({*cells_of(config["extension_grid"]), paper.FOCUS_CELLS[1]})
        self.extension_parts = split(extension_cells, config["cells_per_job"])
        self.downloads = {name: self._download(name) for name in self.datasets if self._origin(name) == "url"}

    def _origin(self, dataset: str) -> str:
        return [key for key in _ORIGIN_KEYS if key in self.config["sources"][dataset]][-1]

    def _download(self, dataset: str) -> Download:
        source = self.config["sources"][dataset]
        name = Path(unquote(urlsplit(source["url"]).path)).name or dataset
        path = self.results / "data" / source["sha256"][:12].lower() / re.sub(r"[^\w.-]", "_", name)
        return Download(path, name, source["url"], source["sha256"].lower())

    def contact_file(self, dataset: str) -> Path:
        """The file that a data set is read from: a download, an invented one, or the user's own."""
        if dataset in self.downloads:
            return self.downloads[dataset].path
        if self._origin(dataset) == "synthetic":
            return self.results / "data" / "synthetic" / f"{dataset}.csv"
        return Path(self.config["sources"][dataset]["path"]).expanduser()

    def on_disk(self, path: Path) -> Path:
        """Where a result lies, given its path as the rules name it."""
        return self.folder / path.relative_to(self.results)

    def is_own_file(self, dataset: str) -> bool:
        return self._origin(dataset) == "path"

    def require_local_files(self) -> None:
        """Refuse a config that names a file which is not there."""
        for dataset in self.datasets:
            files = {f"disease.{key}": self.disease_files(key, dataset) for key in ("people", "plans")}
            files[f"sources.{dataset}.path"] = [self.contact_file(dataset)] * self.is_own_file(dataset)
            for key, paths in files.items():
                if paths and not paths[0].is_file():
                    raise InputError(f"config: '{key}': there is no file {paths[0]}")

    @property
    def assessment(self) -> dict[str, Any]:
        """The settings of a page. Its people and plans are inputs instead."""
        return {key: value for key, value in self.disease.items() if key not in ("people", "plans")}

    def disease_files(self, key: str, dataset: str) -> list[Path]:
        """The file of ``people`` or of ``plans`` that the disease gives this data set, if any."""
        given = self.disease.get(key)
        path = given.get(dataset) if isinstance(given, dict) else given
        return [Path(path).expanduser()] if path else []

    def reading(self, dataset: str) -> dict[str, Any]:
        """What decides a data set's snapshots, beside its file."""
        source = self.config["sources"][dataset]
        options = {key: value for key, value in source.items() if key not in _ORIGIN_KEYS}
        return {**options, "synthetic": self._origin(dataset) == "synthetic"}

    def settings(self, *keys: str) -> dict[str, Any]:
        """These keys of the config, the seed and any sample of index cases: all that may rerun a job."""
        sampling = ["index_cases"] if self.config["index_cases"] != "all" else []
        return {key: self.config[key] for key in ("random_seed", *keys, *sampling)}

    def focus_settings(self, *keys: str, dataset: str = "") -> dict[str, Any]:
        """The settings of a job in the focus cells. With a ``dataset``, they have its individuals 1 and 2."""
        focus = dict(self.config["focus"])
        chosen = focus.pop("individuals")
        if dataset:
            focus["individuals"] = chosen.get(dataset, "typical") if isinstance(chosen, dict) else chosen
        return {**self.settings("realisations", *keys), "focus": focus}

    @property
    def stored(self) -> list[str]:
        """The files in which jobs keep their rows of the tables."""
        main = paper.main_datasets(self.datasets)  # no page shows the shuffles of the others
        parts: dict[str, Iterable[str]] = {
            **dict.fromkeys((*self.models, "distances", "detection"), self.parts),
            **dict.fromkeys(("focus", "appendix", "varied"), ("all",)),
            "shuffled": ("all",) if self.config["shuffles"] else (),
            "methods": self.extension_parts if self.extensions else (),
            "control": ("all",) if self.extensions else (),
        }
        return [
            str(self.results / "cells" / dataset / stage / f"{part}.npz")
            for stage in parts
            for dataset in (main if stage == "shuffled" else self.datasets)
            for part in parts[stage]
        ]

    @property
    def tables(self) -> list[str]:
        """The tables that are aggregated from those files."""
        return [
            *("outbreak_size", "reff", "null_outbreaks", "iba_rounding", "rms", "noise_floor"),
            *("error_parts", "mechanism", "varied_cells", "varied_detection", "varied_people"),
            *(["null_models", "null_models_matched"] if self.config["shuffles"] else []),
            *("source_detection", "non_null_detection"),
            *("focus", "by_index_case", "prevalence", "reff_course", "curves", "equal_cost"),
            *("first_order", "wmt_misprint"),
            *(["clock"] if "SPH" in self.datasets else []),
            *(["detection_methods", "control"] if self.extensions else []),
        ]
