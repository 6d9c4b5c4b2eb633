"""Snapshots and per-cell results on disk: NumPy archives with a format version, and without pickles."""

import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib.npyio import NpzFile
from numpy.typing import NDArray

from temporal_sir.errors import InputError
from temporal_sir.network import ContactNetwork
from temporal_sir.writing import atomic

# Version 1 is a subset: its networks have no groups and no dates.
FORMAT_VERSION = 2

Arrays = dict[str, NDArray[Any]]


def save(path: str | Path, arrays: Mapping[str, Any]) -> None:
    with atomic(path) as partial, partial.open("wb") as handle:
        np.savez_compressed(handle, allow_pickle=False, format_version=FORMAT_VERSION, **arrays)


def load(path: str | Path) -> Arrays:
    try:
        with Path(path).open("rb") as handle, NpzFile(handle, allow_pickle=False) as archive:
            version = int(archive["format_version"])
            if version <= FORMAT_VERSION:
                return {name: archive[name] for name in archive.files if name != "format_version"}
    except (ValueError, KeyError, TypeError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error):
        raise InputError(
            f"{path} is damaged, or was not written by temporal-sir: delete it and run again"
        ) from None
    raise InputError(
        f"{path} has format version {version}, from a newer release of temporal-sir; this one reads up to "
        f"version {FORMAT_VERSION}. Upgrade, or use another results folder"
    )


def save_network(path: str | Path, network: ContactNetwork) -> None:
    ids = network.ids.astype(str) if network.ids.dtype == object else network.ids
    arrays = {
        name: getattr(network, name) for name in ("t", "i", "j", "snapshots", "window", "origin", "dated")
    }
    weights = {} if network.weights is None else {"weights": network.weights}
    groups = {} if network.groups is None else {"groups": network.groups.astype(str)}
    save(path, {"ids": ids, "remarks": np.array(network.remarks, dtype=str), **arrays, **weights, **groups})


def load_network(path: str | Path) -> ContactNetwork:
    stored = load(path)
    return ContactNetwork(
        **{name: stored[name] for name in ("ids", "t", "i", "j")},
        weights=stored.get("weights"),
        snapshots=int(stored["snapshots"]),
        window=float(stored["window"]),
        origin=float(stored["origin"]),
        remarks=tuple(stored["remarks"].tolist()),
        groups=stored.get("groups"),
        dated=bool(stored.get("dated", False)),
    )
