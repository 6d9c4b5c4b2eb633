"""Small networks for the tests."""

import numpy as np
from hypothesis import strategies as st

from temporal_sir.network import assemble


def network_of(contacts, weights=None, nodes=None, snapshots=None):
    """From (t, i, j), with IDs 0, 1, 2 and so on."""
    t, i, j = np.array(contacts).T
    ids = np.arange(nodes or max(i.max(), j.max()) + 1)
    return assemble(ids, t, i, j, weights, window=20, snapshots=snapshots)


def random_network(seed, nodes, snapshots, contacts, weighted=False, tree=False):
    rng = np.random.default_rng(seed)
    i = rng.integers(1, nodes, contacts)
    j = rng.integers(np.maximum(np.arange(nodes), 1))[i] if tree else rng.integers(i)
    weights = rng.uniform(0.2, 3, contacts) if weighted else None
    return network_of(np.c_[rng.integers(1, snapshots + 1, contacts), i, j], weights, nodes, snapshots)


# Triangles, simultaneous contacts, a repeated pair and an empty snapshot.
LOOPY_CONTACTS = [
    (1, 0, 1),
    (1, 1, 2),
    (2, 0, 2),
    (2, 1, 2),
    (2, 0, 3),
    (4, 0, 1),
    (4, 1, 3),
    (4, 2, 3),
    (4, 0, 3),
    (5, 0, 2),
    (5, 2, 3),
]
LOOPY = network_of(LOOPY_CONTACTS, snapshots=6)
WEIGHTED = network_of(LOOPY_CONTACTS, [0.5, 2, 1, 3, 0.25, 1, 1.5, 2, 0.7, 1, 4], snapshots=6)

some_networks = st.builds(
    random_network,
    st.integers(0, 999),
    st.integers(2, 7),
    st.integers(1, 15),
    st.integers(1, 40),
    st.booleans(),
)
probabilities = st.one_of(st.sampled_from([0.0, 1.0]), st.floats(1e-6, 1 - 1e-6))
