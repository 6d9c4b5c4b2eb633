"""Networks and each job's rows of the tables, on disk: NumPy archives with a format version, no pickles."""

import zipfile
import zlib
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib.npyio import NpzFile
from numpy.typing import NDArray

from temporal_sir.errors import InputError
from temporal_sir.network import ContactNetwork, Intervals, Spells, StayNetwork
from temporal_sir.writing import atomic

# Older versions are subsets: the networks of 2 have no stays, and those of 1 no groups or dates either.
FORMAT_VERSION = 3

Arrays = dict[str, NDArray[Any]]


class Rows:
    """Collects a job's rows for several tables. A column that some rows lack is missing there."""

    def __init__(self) -> None:
        self._tables: dict[str, list[tuple[int, dict[str, Any]]]] = defaultdict(list)

    def add(self, table: str, **columns: Any) -> None:
        """Add one row, or several if some columns are arrays."""
        lengths = (len(values) for values in columns.values() if getattr(values, "ndim", 0))
        self._tables[table].append((next(lengths, 1), columns))

    def arrays(self) -> Arrays:
        """The rows as they are stored: an array for each column, named ``table/column``."""
        return {
            f"{table}/{column}": np.concatenate(
                [np.full(size, part.get(column, np.nan)) for size, part in parts]
            )
            for table, parts in self._tables.items()
            for column in dict.fromkeys(name for _, part in parts for name in part)
        }


def tables_in(arrays: Arrays) -> dict[str, Arrays]:
    """The columns of each table in :meth:`Rows.arrays`."""
    tables: dict[str, Arrays] = defaultdict(dict)
    for name, values in arrays.items():
        table, column = name.split("/")
        tables[table][column] = values
    return tables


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
    arrays = {name: getattr(network, name) for name in ("snapshots", "window", "origin", "dated")}
    arrays["ids"] = network.ids.astype(str) if network.ids.dtype == object else network.ids
    arrays["remarks"] = np.array(network.remarks, dtype=str)
    arrays["groups"] = None if network.groups is None else network.groups.astype(str)
    if isinstance(network, StayNetwork):
        arrays["places"] = np.array(network.places, dtype=str)
        for prefix, table in (("overlaps", network.overlaps), ("spells", network.presence.spells)):
            arrays |= {f"{prefix}_{name}": column for name, column in table._asdict().items()}
    else:
        arrays |= {name: getattr(network, name) for name in ("t", "i", "j", "weights")}
    save(path, {name: array for name, array in arrays.items() if array is not None})


def load_network(path: str | Path) -> ContactNetwork:
    stored = load(path)
    described: dict[str, Any] = {
        "ids": stored["ids"],
        "snapshots": int(stored["snapshots"]),
        "window": float(stored["window"]),
        "origin": float(stored["origin"]),
        "remarks": tuple(stored["remarks"].tolist()),
        "groups": stored.get("groups"),
        "dated": bool(stored.get("dated", False)),
    }
    if "places" not in stored:
        t, i, j = (stored[name] for name in "tij")
        return ContactNetwork(**described, t=t, i=i, j=j, weights=stored.get("weights"))
    return StayNetwork(
        **described,
        places=tuple(stored["places"].tolist()),
        spells=Spells(*(stored[f"spells_{name}"] for name in Spells._fields)),
        overlaps=Intervals(*(stored[f"overlaps_{name}"] for name in Intervals._fields)),
    )
