"""How a run's settings differ from the full study's. The Snakefile imports this, so it stays light."""

from typing import Any

from temporal_sir.study import paper
from temporal_sir.study.running.config import Config, checked, defaults
from temporal_sir.study.running.plan import cells_of

# Stated here as well as in config/config.yaml, so that editing that file does not redefine the full study.
_FULL_STUDY = {
    "grid": {
        "beta": {"min": 0.001, "max": 1, "points": 13},
        "infectious_period": {"min": 10, "max": 10000, "points": 13},
    },
    "index_cases": "all",
    "realisations": 200,
    "detection_trials": 1000,
}
_WITHOUT_EFFECT = ("results", "mirrors", "cells_per_job", "sources")
_WHEREABOUTS = ("url", "path")  # a source's checksum already says which file it is


def departures(config: Config) -> list[str]:
    """The settings that make a run's verdicts other than the full study's. A seed does not."""
    found = _differences(config, _FULL_STUDY)
    for name, shipped in defaults()["sources"].items():
        used = name in config["datasets"] and name in paper.CHECKSUMS
        if used and _reading(config["sources"][name]) != _reading(shipped):
            found.append(f"sources.{name} is read with other options")
    return found


def departures_from_shipped(config: Config) -> list[str]:
    """Every setting that changes a table."""
    shipped = {key: value for key, value in checked(defaults()).items() if key not in _WITHOUT_EFFECT}
    shipped |= {"datasets": list(paper.CHECKSUMS), "extensions": True}
    others = {key: value for key, value in shipped.items() if key not in _FULL_STUDY}
    return departures(config) + _differences(config, others)


def _differences(config: Config, expected: Config) -> list[str]:
    found = []
    for key, value in expected.items():
        if not key.endswith("grid"):
            if config[key] != value:
                found.append(f"{key} is {config[key]}, not {value}")
        elif (cells := cells_of(config[key])) != cells_of(value):
            found.append(f"{key} has other cells ({len(cells)}, against {len(cells_of(value))})")
    return found


def _reading(source: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in source.items() if key not in _WHEREABOUTS}
