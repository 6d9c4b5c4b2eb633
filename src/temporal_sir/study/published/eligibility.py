"""Which runs may be published. The Snakefile imports this, so it stays light."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from temporal_sir.errors import InputError
from temporal_sir.study import paper

PUBLISHED = Path("results/published")
_WITHOUT_EFFECT = ("results", "mirrors", "cells_per_job")
_WHEREABOUTS = ("url", "path")  # a source's checksum already says which file it is


def if_publishable(config: Mapping[str, Any], shipped: Mapping[str, Any], files: list[str]) -> list[str]:
    """``files``, or else an error that says why not, before anything is computed."""
    if Path(config["results"]).expanduser().resolve().is_relative_to(PUBLISHED.resolve()):
        raise InputError(f"publish replaces {PUBLISHED}, so 'results' must be another folder")
    full = {**shipped, **paper.FULL_STUDY, "datasets": list(paper.CHECKSUMS), "extensions": True}
    ours, theirs = effective(config), effective(full)
    if changed := [key for key in ours | theirs if ours.get(key) != theirs.get(key)]:
        raise InputError(
            f"publish takes only the full study as shipped, but this run changes {', '.join(changed)}"
        )
    return files


def effective(config: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that can change a result."""
    sources = {
        name: {key: value for key, value in config["sources"][name].items() if key not in _WHEREABOUTS}
        for name in config["datasets"]
    }
    return {key: value for key, value in config.items() if key not in _WITHOUT_EFFECT} | {"sources": sources}
