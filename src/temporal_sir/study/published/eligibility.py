"""Which runs may be published. The Snakefile imports this, so it stays light."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from temporal_sir.errors import InputError
from temporal_sir.study import paper

PUBLISHED = Path("results/published")
WIDER_TABLES = (
    *("networks", "specifications", "statements", "error_parts", "null_outbreaks"),
    *("network_errors", "error_predictors", "expectations"),
)
_WITHOUT_EFFECT = ("results", "mirrors", "cells_per_job")
_WHEREABOUTS = ("url", "path")  # a source's checksum already says which file it is


def if_publishable(config: Mapping[str, Any], shipped: Mapping[str, Any], files: list[str]) -> list[str]:
    """``files``, or else an error that says why not, before anything is computed.

    ``shipped`` is the config that comes with the project: the wider one if ``config`` has its data sets.
    """
    if Path(config["results"]).expanduser().resolve().is_relative_to(PUBLISHED.resolve()):
        raise InputError(f"publish replaces {PUBLISHED}, so 'results' must be another folder")
    if not is_wider(shipped):
        shipped = {**shipped, **paper.FULL_STUDY, "datasets": list(paper.CHECKSUMS), "extensions": True}
    ours, theirs = effective(config), effective(shipped)
    if changed := [key for key in ours | theirs if ours.get(key) != theirs.get(key)]:
        raise InputError(
            "publish takes only the full study or wider.yaml as shipped, "
            f"but this run changes {', '.join(changed)}"
        )
    return files


def is_wider(config: Mapping[str, Any]) -> bool:
    """Whether this is the study of nine networks, whose tables are published apart."""
    return set(config["datasets"]) == {*paper.DATASETS, *paper.OTHER_NETWORKS}


def effective(config: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that can change a result."""
    sources = {
        name: {key: value for key, value in config["sources"][name].items() if key not in _WHEREABOUTS}
        for name in config["datasets"]
    }
    return {key: value for key, value in config.items() if key not in _WITHOUT_EFFECT} | {"sources": sources}
