"""The cells of the paper's curves and scatter plots, in detail."""

from typing import Any

import numpy as np

from temporal_sir.models import tally
from temporal_sir.network import ContactNetwork
from temporal_sir.study import curves, paper
from temporal_sir.study.rows import Rows
from temporal_sir.study.sampling import chosen_cases
from temporal_sir.study.stages.run_approximation import approximate
from temporal_sir.study.stages.simulate import experiment
from temporal_sir.study.storage import Arrays

_CASES_AT_ONCE = 64


def run(network: ContactNetwork, settings: dict[str, Any]) -> Arrays:
    """The rows of ``focus``, ``by_index_case``, ``reff_course`` and ``prevalence``."""
    rows, index, times = Rows(), chosen_cases(network, settings), curves.sample_times(network)
    clock = {"snapshot": times, "hours": times * network.window / 3600}
    for beta, mu in paper.FOCUS_CELLS:
        for model in paper.MODELS:
            measure = _simulated if model in ("S-DN", "S-SN") else _approximated
            summary, by_case, reff, prevalences = measure(network, model, (beta, mu), settings, index, times)
            key = {"model": model, "beta": beta, "mu": mu}
            rows.add("focus", **key, **summary)
            rows.add("by_index_case", **key, index_case=network.ids[index], **by_case)
            rows.add("reff_course", **key, **clock, **reff)
            for k, first_contact in enumerate(curves.first_contacts(network)):
                who = {"individual": k + 1, "index_case": network.ids[k], "first_contact": first_contact}
                rows.add("prevalence", **key, **who, **clock, **prevalences[k])
    return rows.arrays()


def _simulated(
    network: ContactNetwork,
    model: str,
    cell: tuple[float, float],
    settings: dict[str, Any],
    index: Any,
    times: Any,
) -> tuple[Any, ...]:
    runs = experiment(network, model, cell, settings, index)
    # Individuals 1 and 2 are part of the same runs, unless a sample of index cases left them out.
    first_two = (
        runs
        if index[:2].tolist() == [0, 1]
        else experiment(network, model, cell, settings, np.arange(2, dtype=np.int32))
    )
    sums = (runs.run(time_courses=False)[0], runs.realisations, network.nodes)
    prevalences = [curves.prevalence_course(first_two, times, row) for row in (0, 1)]
    return tally.pooled(*sums), tally.per_case(*sums), curves.reff_course(runs, times), prevalences


def _approximated(
    network: ContactNetwork, model: str, cell: tuple[float, float], _: dict[str, Any], index: Any, times: Any
) -> tuple[Any, ...]:
    def courses(positions: Any) -> Any:
        return approximate(
            network, model, *cell, index_cases=network.ids[positions], time_courses=True
        ).time_courses

    result = approximate(network, model, *cell, index_cases=network.ids[index])
    groups = (index[first : first + _CASES_AT_ONCE] for first in range(0, len(index), _CASES_AT_ONCE))
    reff = sum(courses(group).reff[:, times].sum(axis=0) for group in groups) / len(index)
    first_two = courses([0, 1])
    prevalences = [
        {name: getattr(first_two, name)[row, times] for name in ("prevalence", "cumulative")}
        for row in (0, 1)
    ]
    return result.summary(), {name: result[name] for name in ("omega", "reff")}, {"reff": reff}, prevalences
