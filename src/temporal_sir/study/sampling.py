"""The index cases that a study runs."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.models.streams import stream
from temporal_sir.network import ContactNetwork


def chosen_cases(network: ContactNetwork, settings: dict[str, Any]) -> NDArray[np.int32]:
    """Everyone's position, or those of a uniform sample that is the same for every model and cell."""
    size = min(settings.get("index_cases", network.nodes), network.nodes)
    if size == network.nodes:
        return np.arange(size, dtype=np.int32)
    sample = stream(settings["random_seed"], "index cases").choice(network.nodes, size, replace=False)
    return np.sort(sample).astype(np.int32)
