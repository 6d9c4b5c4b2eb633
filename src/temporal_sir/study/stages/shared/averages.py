"""Ω and R_eff over all index cases, and the three parts of the IBA's error in Ω."""

from typing import Any

from temporal_sir.arrays import Floats, Ints
from temporal_sir.simulation import tally

# A major outbreak reaches a tenth of the people. The other two cuts have half and twice those odds.
MAJOR = {"omega_major": (1, 10), "omega_major_low": (1, 19), "omega_major_high": (2, 11)}


def simulated(counts: Ints, nodes: int, *cuts: str) -> dict[str, float]:
    """A simulated model's averages, with Ω above each of the ``cuts`` in ``MAJOR``.

    ``counts`` is [secondary or direct cases, index case, realisation].
    """
    secondary, direct = counts

    def pooled(sizes: Ints) -> dict[str, float]:
        return tally.pooled(tally.terms(sizes, direct).sum(axis=-1), sizes.shape[1], nodes)

    found = pooled(secondary)
    for name in cuts:
        share, of = MAJOR[name]
        major = pooled(secondary * ((secondary + 1) * of >= share * nodes))
        found |= {name: major["omega"], f"{name}_se": major["omega_se"]}
    return found


def deterministic(omega: Floats, reff: Floats) -> dict[str, float]:
    """The same columns for a model that has only one Ω, from each index case's values."""
    return dict.fromkeys(("omega", "omega_per_case", "omega_all"), omega.mean()) | {"reff": reff.mean()}


def halves(realisations: int) -> tuple[slice, slice]:
    """The first and the second half of each index case's realisations."""
    return slice(0, realisations // 2), slice(realisations // 2, realisations)


def error_parts(iba: Any, cb: Any, omega_all: Any, omega: Any) -> dict[str, Any]:
    """The IBA's Ω minus S-DN's, as ``total``, and three parts that add up to it.

    The contact-based model (CB) is exact on a tree. So its gap to the IBA is due to treating a pair's
    contacts as independent, and its gap to the mean of all simulated outbreaks is due to loops.
    """
    return {
        "within_links": iba - cb,
        "loops": cb - omega_all,
        "conditioning": omega_all - omega,
        "total": iba - omega,
    }
