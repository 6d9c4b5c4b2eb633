"""Reading a contact file into a network."""

from __future__ import annotations

import os
import tarfile
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.network import ContactNetwork, assemble


def read_contacts(
    source: str | os.PathLike[str], *, window: float | None = None, member: str | None = None
) -> ContactNetwork:
    """Read rows of ``t i j`` from a file, or from the named member of a tar archive."""
    options: dict[str, Any] = {"sep": r"\s+", "header": None, "usecols": [0, 1, 2]}
    if member is None:
        rows = pd.read_csv(source, **options).to_numpy()
    else:
        with tarfile.open(source) as archive:
            entry = next(entry for entry in archive if entry.name.split("/")[-1] == member)
            stream = archive.extractfile(entry)
            assert stream is not None
            rows = pd.read_csv(stream, **options).to_numpy()
    origin = rows[:, 0].min()
    elapsed = rows[:, 0] - origin
    step = float(window or np.gcd.reduce(elapsed))
    ids, ends = np.unique(rows[:, 1:].ravel(), return_inverse=True)
    return assemble(ids, elapsed // step + 1, ends[0::2], ends[1::2], window=step, origin=origin)
