"""Sums over realisations for each index case, and the means and standard errors that follow from them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir.arrays import Floats, Ints

# The rows of a tally. A null outbreak, which has no secondary case, adds nothing to any of them.
ROWS = NON_NULL, SECONDARY, SECONDARY_SQUARED, DIRECT, DIRECT_SQUARED = range(5)


def terms(secondary: Ints, direct: Ints) -> Floats:
    """What each outbreak adds to a tally. A tally is an array [one of ROWS, index case] of sums."""
    in_all, own = secondary.astype(np.float64), direct.astype(np.float64)
    return np.stack([in_all > 0, in_all, in_all**2, own, own**2])


def mean_and_error(total: Floats, squares: Floats, count: Floats | int) -> tuple[Floats, Floats]:
    """The mean, missing without a value, and its standard error, missing without two."""
    with np.errstate(divide="ignore", invalid="ignore"):
        mean = total / count
        variance = np.maximum(squares - total * mean, 0) / np.where(np.asarray(count) > 1, count - 1, np.nan)
        return mean, np.sqrt(variance / count)


def named_mean(name: str, values: NDArray[Any]) -> dict[str, float]:
    """The mean as ``name``, and its standard error as ``name_se``."""
    mean, error = mean_and_error(values.sum(), (values**2).sum(), len(values))
    return {name: float(mean), f"{name}_se": float(error)}


def per_case(
    tally: Floats, realisations: int, nodes: int, chance: Floats | None = None, first_cases: int = 1
) -> dict[str, Floats]:
    """Each index case's measures. If only non-null outbreaks were drawn, ``chance`` is theirs."""
    non_null, non_null_se = mean_and_error(tally[SECONDARY], tally[SECONDARY_SQUARED], tally[NON_NULL])
    overall, overall_se = mean_and_error(tally[SECONDARY], tally[SECONDARY_SQUARED], realisations)
    reff, reff_se = mean_and_error(tally[DIRECT], tally[DIRECT_SQUARED], realisations)
    _, null_se = mean_and_error(tally[NON_NULL], tally[NON_NULL], realisations)
    null_share = (realisations - tally[NON_NULL]) / realisations
    if chance is not None:
        overall, overall_se, reff, reff_se = (chance * mean for mean in (overall, overall_se, reff, reff_se))
        null_share, null_se = 1 - chance, np.zeros_like(chance)
    return {
        "omega": (first_cases + non_null) / nodes,
        "reff": reff,
        "omega_all": (first_cases + overall) / nodes,
        "null_share": null_share,
        "omega_se": non_null_se / nodes,
        "reff_se": reff_se,
        "omega_all_se": overall_se / nodes,
        "null_share_se": null_se,
    }


def pooled(
    tally: Floats, realisations: int, nodes: int, chance: Floats | None = None, first_cases: int = 1
) -> dict[str, float]:
    """The measures over all index cases. The errors treat the index cases as fixed strata."""
    cases = per_case(tally, realisations, nodes, chance, first_cases)
    summary: dict[str, Any] = dict.fromkeys(
        ("omega", "omega_se", "omega_per_case", "omega_per_case_se"), np.nan
    )
    for name in ("omega_all", "null_share", "reff"):
        summary[name] = cases[name].mean()
        summary[f"{name}_se"] = np.linalg.norm(cases[f"{name}_se"]) / tally.shape[1]
    non_null, secondary, squares = tally[: SECONDARY_SQUARED + 1]
    if non_null.any():
        # A ratio of sums: its error is that of the residuals, secondary − mean · [non-null].
        mean = secondary.sum() / non_null.sum()
        residual_squares = squares - 2 * mean * secondary + mean**2 * non_null
        _, errors = mean_and_error(secondary - mean * non_null, residual_squares, realisations)
        summary["omega"] = float(first_cases + mean) / nodes
        if non_null.sum() > 1:
            summary["omega_se"] = np.linalg.norm(errors) * realisations / non_null.sum() / nodes
        # A jackknife: without its one non-null realisation, an index case would drop out of the mean.
        summary["omega_per_case"] = np.nanmean(cases["omega"])
        errors = np.where(non_null > 1, cases["omega_se"], cases["omega"] - summary["omega_per_case"])
        if non_null.sum() > 1:
            summary["omega_per_case_se"] = np.linalg.norm(errors[non_null > 0]) / np.count_nonzero(non_null)
        if chance is not None:
            shares = chance[non_null > 0] / chance.sum()
            summary["omega"] = shares @ cases["omega"][non_null > 0]
            summary["omega_se"] = np.linalg.norm(shares * cases["omega_se"][non_null > 0])
    return {name: float(value) for name, value in summary.items()}
