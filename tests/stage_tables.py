"""A small study's stages and tables, without Snakemake."""

import pandas as pd
from networks import random_network

from temporal_sir.study.storage import tables_in

NETWORK = random_network(1, nodes=14, snapshots=60, contacts=260)
CELL = (0.3, 0.04)
EXTREMES = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)]
FOCUS = {"beta": [0.3, 0.1], "infectious_period": 25, "individuals": "typical"}
SETTINGS = {"realisations": 50, "random_seed": 3, "detection_trials": 200, "extensions": True, "focus": FOCUS}
SETTINGS |= {"starts": 12, "shuffles": 8}


def tables_of(*stored):
    """Each table that these results have rows of."""
    parts = [tables_in(arrays) for arrays in stored]
    return {
        name: pd.concat([pd.DataFrame(part[name]) for part in parts if name in part], ignore_index=True)
        for name in {name for part in parts for name in part}
    }
