"""The public simulation: many outbreaks from each index case, and their means."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir import checks
from temporal_sir.disease.plans import Plan
from temporal_sir.disease.process import Process
from temporal_sir.disease.support import RANDOM_START, require_support, start_options
from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.machine import require_memory
from temporal_sir.models.disease import Disease, checked_disease, process_for
from temporal_sir.models.request import Request
from temporal_sir.models.result import Result
from temporal_sir.models.summing import Sums
from temporal_sir.moments import Moment
from temporal_sir.network import ContactNetwork, StaticNetwork
from temporal_sir.simulation.cases import BYTES_PER_ROW
from temporal_sir.simulation.first_cases import EachPerson, RandomPerson
from temporal_sir.simulation.non_null import log_chances_of_spreading
from temporal_sir.simulation.run import run_outbreaks
from temporal_sir.simulation.streams import seed_or_fresh
from temporal_sir.wording import argument

_PILOT_RUNS = 2048


@forgiving
def simulate(
    network: ContactNetwork | StaticNetwork,
    beta: float | None = None,
    mu: float | None = None,
    *,
    disease: Disease | Process | None = None,
    realisations: int = 200,
    random_seed: int | None = None,
    index_cases: Iterable[Any] | None = None,
    start: Moment | tuple[Moment, Moment] = 0,
    stop: Moment | None = None,
    time_courses: bool | str = False,
    cases: bool | Callable[[pd.DataFrame], object] = False,
    by_person: bool = False,
    non_null: bool = False,
    plan: Plan | None = None,
    together: bool = False,
    threads: int | None = None,
    progress: bool = False,
) -> Result:
    """Simulate outbreaks exactly: S-DN on a dynamic network, S-SN on ``network.static()``.

    Args:
        network, beta, mu, stop, time_courses, threads, progress: As in :func:`iba`.
        disease: In place of ``beta`` and ``mu``.
        realisations: Independent outbreaks per index case.
        random_seed: With the same seed the same call gives the same result, on any number of threads.
            Default: a fresh one, which the result holds.
        index_cases: The IDs to run. Default: everyone who is not immune.
        start: When the index case is infected, as in :func:`iba`. A range (``"0..5d"`` or a pair, both ends
            included) is drawn anew for each realisation. So is ``"random"``: any snapshot before the stop, or
            on stays and named days any in which the person is present.
        cases: Whether to keep the list of cases; or a function that is handed it in parts, each of whole
            outbreaks, so that it need not fit in memory. It changes no other number.
        by_person: Whether to sum up who infected whom, without the list.
        non_null: Whether to draw only outbreaks in which the index case infects someone. They are weighted
            by its exact chance of that, so each measure keeps its meaning. For plain SIR only.
        plan: Measures against the outbreak. β is that of the disease without them.
        together: Whether the ``index_cases`` start one outbreak together. They then share one row.

    Returns:
        For each index case ``omega``, the share of people infected if it infects anyone; ``omega_all``, the
        same over all outbreaks; ``null_share``, its chance of infecting no one; and ``reff``, the number
        that it infects itself. Each has a standard error.

    Example:
        >>> network = ts.read_contacts("contacts.csv").repeated("30d")
        >>> flu = ts.Disease(beta=0.002, latent_period="2d+-12h", infectious_period="3d+-1d")
        >>> result = ts.simulate(network, disease=flu, start="0..1d", realisations=20, random_seed=1)
        >>> len(result.to_frame()) == network.nodes
        True
    """
    model, contacts = ("S-SN", network.dynamic) if isinstance(network, StaticNetwork) else ("S-DN", network)
    disease = checked_disease(disease, beta, mu)
    asked = {"cases": cases, "by_person": by_person, "non_null": non_null, "plan": plan, "together": together}
    require_support(model, [*disease.features, *start_options(start), *filter(asked.get, asked)])
    if non_null:
        require_support("non_null", [*disease.features, *filter(asked.get, ("plan", "together"))])
    if plan is not None and not isinstance(plan, Plan):
        raise InputError(f"{argument('plan')} must be one Plan, such as read_plans(path)[0]")
    if together and index_cases is None:
        raise InputError(
            f"{argument('together')} needs {argument('index_cases')}: the people who start the outbreak"
        )
    if not isinstance(cases, bool | np.bool_ | None) and not callable(cases):
        raise InputError(
            "cases must be True, or a function that takes data frames. Save result.cases yourself."
        )
    realisations = checks.whole_number("realisations", realisations, 1)
    random_seed = seed_or_fresh(random_seed)
    # Checked before the disease is fitted, so that a mistake does not wait for the search for β.
    request = Request.checked(model, contacts, Process.sir(0, 0), index_cases, start, stop, time_courses)

    process = process_for(model, contacts, disease, threads, progress)
    process = process.under(plan, contacts) if plan else process
    index = np.delete(request.index, process.immune) if index_cases is None else request.index
    if not len(index):
        raise InputError("everyone is immune, so there is no index case")
    rows, companions = (index[:1], tuple(index[1:].tolist())) if together else (index, ())
    first_cases = EachPerson(rows, realisations, request.starts, companions)
    request = replace(request, process=process, index=rows)
    come_and_go = model == "S-DN" and not non_null and not contacts.presence.throughout
    if come_and_go and RANDOM_START in start_options(start):  # while present, in the first cycle
        first_cases = replace(first_cases, starts=None)
        request = replace(request, starts=(0, min(contacts.cycle, request.stop)))
    if cases and not callable(cases) and BYTES_PER_ROW * first_cases.count * contacts.nodes > 2e8:
        listed = first_cases.count * mean_cases(request, non_null)
        way_out = f"for about {listed:,.0f} cases. Run fewer, or have a function save them in parts"
        require_memory(BYTES_PER_ROW * listed, way_out)

    same: dict[str, Any] = {"random_seed": random_seed, "stop": request.stop, "non_null": non_null}
    batches = partial(run_outbreaks, network, process, first_cases, threads=threads, **same)
    sums = Sums(request, first_cases, non_null, by_person, cases)
    for outbreaks in batches(detail=sums.detail, progress=progress):
        sums.add(outbreaks)
    same |= {"realisations": realisations, "start": start, "together": together, "threads": threads}
    again = partial(simulate, network, disease=process, index_cases=contacts.ids[index], **same)
    return sums.result(random_seed, batches, again)


def mean_cases(request: Request, non_null: bool) -> float:
    """About how many cases an outbreak has on average, from a small pilot."""
    pilot = RandomPerson(request.index, _PILOT_RUNS, request.starts)
    batches = run_outbreaks(request.network, request.process, pilot, 0, stop=request.stop, non_null=non_null)
    return float(sum(outbreaks.size.sum() for outbreaks in batches)) / _PILOT_RUNS


@forgiving
def null_probability(
    network: ContactNetwork,
    beta: float,
    mu: float,
    *,
    index_cases: Iterable[Any] | None = None,
    start: Moment | tuple[Moment, Moment] = 0,
    stop: Moment | None = None,
) -> "pd.Series[float]":
    """Compute each index case's exact chance of infecting no one.

    Args:
        network, beta, mu, index_cases, stop: As in :func:`iba`.
        start: A moment or a range, as in :func:`simulate`.

    Returns:
        The chances, by ID.

    Example:
        >>> float(ts.null_probability(ts.read_contacts("contacts.csv"), beta=0, mu=0.001).min())
        1.0
    """
    first, last, end = checks.start_range(network, start, stop)
    index = checks.index_positions(network, index_cases)
    logs = log_chances_of_spreading(network, Process.sir(beta, mu), index, (first, last), end)
    ids = pd.Index(network.ids[index], name="index_case")
    return pd.Series(0 - np.expm1(logs), ids, name="null_probability")
