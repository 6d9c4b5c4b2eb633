"""A source's contact file as a stored network, and the facts about it."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from temporal_sir.errors import InputError
from temporal_sir.network import ContactNetwork, assemble
from temporal_sir.reading.contacts import read_contacts
from temporal_sir.study import storage
from temporal_sir.study.stages.download import sha256_of
from temporal_sir.writing import opened


def run(contacts: str, reading: dict[str, Any], snapshots: str, facts: str) -> None:
    """Read the file ``contacts`` with the options ``reading``, and write the other two."""
    file, options = Path(contacts), dict(reading)
    checksum, synthetic = sha256_of(file), options.pop("synthetic")
    if (expected := options.pop("sha256", checksum).lower()) != checksum:
        raise InputError(f"{file} has the SHA-256 {checksum}, but the config asks for {expected}")
    rounded = options.pop("float32_ids", False)
    network = read_contacts(file, **options)
    if rounded:
        network = with_float32_ids(network)
    print(*network.remarks, sep="\n")
    storage.save_network(snapshots, network)
    described = {
        **network.describe(),
        "window": network.window,
        "origin": network.origin,
        "weighted": network.weights is not None,
        "synthetic": synthetic,
        "file": file.name,
        "sha256": checksum,
        "reading": " ".join(network.remarks),
    }
    with opened(facts) as handle:
        json.dump(described, handle, indent=1)


def with_float32_ids(network: ContactNetwork) -> ContactNetwork:
    """Merge individuals whose IDs are equal in single precision, which gives the paper's museum network."""
    if network.ids.dtype.kind != "i":
        raise InputError("float32_ids needs IDs that are whole numbers")
    ids, merged = np.unique(network.ids.astype(np.float32).astype(np.int64), return_inverse=True)
    remark = (
        f"IDs were rounded to single precision, which merged {network.nodes} individuals into {len(ids)}."
    )
    rounded = assemble(
        ids,
        network.t,
        merged[network.i],
        merged[network.j],
        network.weights,
        window=network.window,
        snapshots=network.snapshots,
        origin=network.origin,
        remarks=(*network.remarks, remark),
    )
    first = np.unique(merged, return_index=True)[1]
    return replace(
        rounded, groups=None if network.groups is None else network.groups[first], dated=network.dated
    )
