"""Every model in some cells of the grid. Each simulation runs once, for its measures and for the RMS."""

from collections import defaultdict

import numpy as np

from temporal_sir.approximations.dynamic import IndividualBased
from temporal_sir.arrays import Floats, Ints
from temporal_sir.network import ContactNetwork
from temporal_sir.study.stages.shared import averages
from temporal_sir.study.stages.shared.cell import VALUES_AT_ONCE, Cell, Settings, cells_on
from temporal_sir.study.stages.simulate import distances
from temporal_sir.study.stages.simulate.histories import in_groups
from temporal_sir.study.storage import Arrays, Rows

_SIZES = [
    name + end for name in ("omega", "omega_per_case", "omega_all", "null_share") for end in ("", "_se")
]
# A rare spreader expects this many non-null outbreaks in its runs: its mean curve rests on a few or none.
_RARE = (0.1, 5)


def run(network: ContactNetwork, cells: list[tuple[float, float]], settings: Settings) -> dict[str, Arrays]:
    """The rows of the grid's tables, under the name of their model. Those of the RMS are ``distances``."""
    rows: dict[str, Rows] = defaultdict(Rows)
    runs = settings["realisations"]
    for cell in cells_on(network, cells, settings):
        iba, dynamic, static, squares = _run_side_by_side(cell, runs)
        found = {
            "IBA": averages.deterministic(*iba),
            "S-DN": _with_halves(dynamic, network.nodes),
            "S-SN": averages.simulated(static, network.nodes, "omega_major"),
            **{model: averages.deterministic(*cell.solve(model)[1:]) for model in ("WMT", "CB")},
        }
        rows["S-DN"].add("error_parts", **cell.key, **_error_parts(found, dynamic[0], network.nodes))
        if not settings["extensions"]:
            del found["CB"]
        for model, summary in found.items():
            reff = {name: value for name, value in summary.items() if name.startswith("reff")}
            sizes = {name: value for name, value in summary.items() if name not in reff}
            rows[model].add("outbreak_size", model=model, **cell.key, **dict.fromkeys(_SIZES, np.nan) | sizes)
            rows[model].add("reff", model=model, **cell.key, **reff)

        chances, unrounded = cell.spreading_chances(), cell.solve("IBA", rounded=False)
        _add_distances(rows["distances"], cell, squares, runs, chances)
        rows["S-DN"].add(
            "null_outbreaks",
            **cell.key,
            null_probability=(1 - chances).mean(),
            expected_sd=np.sqrt((chances * (1 - chances)).sum() / runs) / len(chances),
            null_share=found["S-DN"]["null_share"],
            null_share_se=found["S-DN"]["null_share_se"],
            runs=len(chances) * runs,
        )
        rows["IBA"].add(
            "iba_rounding",
            **cell.key,
            omega=found["IBA"]["omega"],
            omega_unrounded=unrounded.cumulative.mean(),
            reff=found["IBA"]["reff"],
            reff_unrounded=unrounded.reff.mean(),
        )
    return {name: own.arrays() for name, own in rows.items()}


def _run_side_by_side(cell: Cell, realisations: int) -> tuple[Floats, Ints, Ints, Floats]:
    """Run the three models whose time courses are compared, for a group of index cases at a time.

    Returns:
        The IBA's [Ω or R_eff, index case]; the counts of S-DN and of S-SN, each as [secondary or direct
        cases, index case, realisation]; and the :func:`distances.squared_distances`.
    """
    network, model = cell.network, IndividualBased(cell.network, cell.beta, cell.mu, 0, None)
    fitting = max(VALUES_AT_ONCE // max(network.snapshots, realisations * network.nodes), 1)
    size = min(model.lanes(len(cell.index)), fitting)
    groups = np.split(cell.index, range(size, len(cell.index), size))
    # S-SN comes first: on a first run, other jobs compile the kernels of S-DN meanwhile.
    simulated = (
        in_groups(cell.simulate(name, cell.from_each(realisations), detail="times"), size * realisations)
        for name in ("S-SN", "S-DN")
    )
    estimates, counts, squares = [], [], []
    for group, static, dynamic in zip(groups, *simulated, strict=True):
        block = model.block(group, resolved=True)
        model.sweep(block)
        incidence, offspring = (
            totals.reshape(model.steps + 1, -1)[:, : len(group)]
            for totals in (block.incidence, block.offspring)
        )
        estimates.append([(1 - block.state[:, 0, : len(group)]).mean(axis=0), offspring.sum(axis=0)])
        counts.append([[runs.secondary, runs.direct] for runs in (dynamic, static)])
        squares.append(distances.squared_distances(dynamic, static, incidence.T.copy(), cell.mu))
    on_dynamic, on_static = np.concatenate(counts, axis=-1).reshape(2, 2, len(cell.index), realisations)
    return np.hstack(estimates), on_dynamic, on_static, np.concatenate(squares)


def _with_halves(counts: Ints, nodes: int) -> dict[str, float]:
    """S-DN's averages, with those of each half of its realisations."""
    summary = averages.simulated(counts, nodes, *averages.MAJOR)
    for k, half in enumerate(averages.halves(counts.shape[-1]), 1):
        found = averages.simulated(counts[..., half], nodes, "omega_major") if half.stop else {}
        for name in ("omega", "omega_per_case", "omega_major", "reff"):
            summary[f"{name}_half{k}"] = found.get(name, np.nan)
    return summary


def _add_distances(rows: Rows, cell: Cell, squares: Floats, runs: int, chances: Floats) -> None:
    """Add the rows of ``rms`` and ``noise_floor``."""
    found = distances.rms(squares, cell.network, runs)
    for model, columns in found.items():
        rows.add("rms", model=model, **cell.key, **columns)
    rare = (_RARE[0] <= runs * chances) & (runs * chances <= _RARE[1])
    of_others = distances.rms(squares * ~rare[:, None, None, None], cell.network, runs)
    floors = {"floor": found["S-DN"]["rms"], "floor_of_others": of_others["S-DN"]["rms"]}
    rows.add("noise_floor", **cell.key, **floors, rare_spreaders=rare.sum())


def _error_parts(found: dict[str, dict[str, float]], secondary: Ints, nodes: int) -> dict[str, float]:
    """A row of ``error_parts``, from each model's averages and the secondary cases of S-DN's runs."""
    truth = found["S-DN"]
    sizes = {"iba": found["IBA"]["omega"], "cb": found["CB"]["omega"]}
    sizes |= {name: truth[name] for name in ("omega_all", "omega")}
    errors = {
        "omega_all_se": truth["omega_all_se"],
        "omega_se": truth["omega_se"],
        "within_links_se": 0.0,
        "loops_se": truth["omega_all_se"],
        "conditioning_se": _conditioning_error(secondary) / nodes,
        "total_se": truth["omega_se"],
    }
    return sizes | averages.error_parts(**sizes) | errors


def _conditioning_error(secondary: Ints) -> float:
    """The standard error of the mean of all outbreaks minus that of the non-null ones among them."""
    spread, realisations = secondary > 0, secondary.shape[1]
    if spread.sum() < 2 or realisations < 2:
        return np.nan
    influence = secondary / secondary.size - spread * (secondary - secondary[spread].mean()) / spread.sum()
    return float(np.sqrt(realisations * influence.var(axis=1, ddof=1).sum()))
