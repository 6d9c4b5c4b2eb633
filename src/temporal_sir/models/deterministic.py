"""The public deterministic models. All take the same arguments, and give a :class:`Result`."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from temporal_sir import checks
from temporal_sir.approximations.continuous import integrate
from temporal_sir.approximations.dynamic import Approximation, ContactBased, IndividualBased
from temporal_sir.approximations.well_mixed import well_mixed_courses
from temporal_sir.arrays import Floats
from temporal_sir.disease.periods import Period
from temporal_sir.disease.process import Process
from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.models.disease import Disease, checked_disease, process_for
from temporal_sir.models.request import Request
from temporal_sir.models.result import Result, ResultWithFlows
from temporal_sir.moments import Moment
from temporal_sir.network import ContactNetwork
from temporal_sir.time_courses import sampled_snapshots, time_courses_of

OVERESTIMATE = (
    "The IBA's omega overestimates the mean size of all outbreaks (omega_all), often by far. "
    "The model S-DN simulates it without that bias."
)


@forgiving
def iba(
    network: ContactNetwork,
    beta: float | None = None,
    mu: float | None = None,
    *,
    disease: Disease | Process | None = None,
    index_cases: Iterable[Any] | None = None,
    start: Moment = 0,
    stop: Moment | None = None,
    time_courses: bool | str = False,
    threads: int | None = None,
    progress: bool = False,
    rounded: bool = True,
) -> ResultWithFlows:
    """Estimate outbreaks with the individual-based approximation (IBA) of Rocha and Masuda.

    Args:
        network: The dynamic network.
        beta: The probability of transmission per contact.
        mu: The probability of recovery per snapshot.
        disease: In place of ``beta`` and ``mu``. One that goes beyond plain SIR is refused.
        index_cases: The IDs to run, each as the only index case of its own outbreak. Default: everyone.
        start: When the index case is infected: a snapshot (``360``), a time since the record began (``"2h"``)
            or a date. It can transmit from the next snapshot on.
        stop: When the measures are taken, in the same forms. Default: at the end. With ``start``, this makes
            ``reff`` the paper's R_eff(i, t1, t2).
        time_courses: Whether to keep each measure for every snapshot; or a step, such as ``"1h"``.
        threads: How many threads to use; the result does not depend on it. Default: all cores.
        progress: Whether long work shows a bar on standard error.
        rounded: Whether chances under 1e-16 vanish, as they do when the paper's φ = 1 − (1 − μ)·β·I is
            computed in double precision. If they are kept, they can regrow into an outbreak at large β and μ.

    Returns:
        For each index case ``omega``, the share of people ever infected, and ``reff``, the number that it
        infects itself. The result also has ``flows`` and ``tree``.

    Example:
        >>> network = ts.read_contacts("contacts.csv")
        >>> ts.iba(network, beta=0.05, mu=0.001, start="2h").to_frame().columns.tolist()
        ['index_case', 'omega', 'reff']
    """
    process = process_for("IBA", network, checked_disease(disease, beta, mu))
    request = Request.checked("IBA", network, process, index_cases, start, stop, time_courses)
    model = partial(IndividualBased, rounded=rounded)
    result = _solved(request, partial(_in_blocks, model, threads, progress), ResultWithFlows)
    result.remarks += (OVERESTIMATE,)
    result._model = partial(model, *_arguments(request))
    return result


@forgiving
def contact_based(
    network: ContactNetwork,
    beta: float | None = None,
    mu: float | None = None,
    *,
    disease: Disease | Process | None = None,
    index_cases: Iterable[Any] | None = None,
    start: Moment = 0,
    stop: Moment | None = None,
    time_courses: bool | str = False,
    threads: int | None = None,
    progress: bool = False,
) -> Result:
    """Estimate outbreaks with the contact-based model (CB), which is exact if the contacts form a tree.

    Args:
        network, beta, mu, disease, index_cases, start, stop, time_courses, threads, progress: As in
            :func:`iba`.

    Returns:
        For each index case ``omega``, which estimates a simulation's ``omega_all``, and ``reff``.

    Example:
        >>> network = ts.read_contacts("contacts.csv")
        >>> by_contact, by_person = ts.contact_based(network, 0.05, 0.001), ts.iba(network, 0.05, 0.001)
        >>> by_contact.summary()["omega"] < by_person.summary()["omega"]
        True
    """
    process = process_for("CB", network, checked_disease(disease, beta, mu))
    request = Request.checked("CB", network, process, index_cases, start, stop, time_courses)
    return _solved(request, partial(_in_blocks, ContactBased, threads, progress))


@forgiving
def well_mixed(
    network: ContactNetwork,
    beta: float | None = None,
    mu: float | None = None,
    *,
    disease: Disease | Process | None = None,
    index_cases: Iterable[Any] | None = None,
    start: Moment = 0,
    stop: Moment | None = None,
    time_courses: bool | str = False,
) -> Result:
    """Estimate outbreaks with the well-mixed theory (WMT), which keeps only the mean rate of contact, θ.

    Args:
        network, beta, mu, disease, index_cases, start, stop, time_courses: As in :func:`iba`.

    Returns:
        The same ``omega`` and ``reff`` for every index case. ``reff`` is θ·β·S(0)/μ, infinite at μ = 0.

    Example:
        >>> len(set(ts.well_mixed(ts.read_contacts("contacts.csv"), 0.05, 0.001)["omega"]))
        1
    """
    process = process_for("WMT", network, checked_disease(disease, beta, mu))
    request = Request.checked("WMT", network, process, index_cases, start, stop, time_courses)
    return _solved(request, well_mixed_courses)


@forgiving
def continuous_iba(
    network: ContactNetwork,
    beta: float,
    mu: float,
    *,
    index_cases: Iterable[Any] | None = None,
    start: Moment = 0,
    stop: Moment | None = None,
    time_courses: bool | str = False,
) -> Result:
    """Solve the continuous-time IBA of the paper's appendix, to a relative 1e-10.

    Args:
        beta, mu: Rates per snapshot: the rates per second times ``network.window``.
        network, index_cases, start, stop, time_courses: As in :func:`iba`.

    Returns:
        ``omega`` and ``reff`` for each index case.

    Example:
        >>> ts.continuous_iba(ts.read_contacts("contacts.csv"), 0.05, 0.001, stop="10min").model
        'continuous IBA'
    """
    if not (0 <= beta < np.inf and 0 <= mu < np.inf):
        raise InputError(f"the rates beta and mu must be finite and at least 0, not {beta!r} and {mu!r}")
    process = Process(beta, Period.geometric(mu))
    request = Request.checked("continuous IBA", network, process, index_cases, start, stop, time_courses)
    return _solved(request, partial(integrate, euler=False))


@forgiving
def euler_iba(
    network: ContactNetwork,
    beta: float,
    mu: float,
    *,
    index_cases: Iterable[Any] | None = None,
    start: Moment = 0,
    stop: Moment | None = None,
    time_courses: bool | str = False,
    shifted: bool = True,
) -> Result:
    """Take one Euler step of the continuous-time IBA per snapshot, as the paper's appendix does.

    Nothing keeps S from going negative where β times the number of infected contacts exceeds 1.

    Args:
        shifted: Whether step t uses the contacts of snapshot t − 1, as in the paper, or its own.
        network, beta, mu, index_cases, start, stop, time_courses: As in :func:`iba`.

    Returns:
        ``omega`` and ``reff`` for each index case.

    Example:
        >>> ts.euler_iba(ts.read_contacts("contacts.csv"), 0.05, 0.001, stop="1h").model
        'Euler IBA'
    """
    request = Request.checked(
        "Euler IBA", network, Process.sir(beta, mu), index_cases, start, stop, time_courses
    )
    return _solved(request, partial(integrate, euler=True, lag=int(shifted)))


def _solved(
    request: Request, solve: Callable[..., Floats], kind: type[Result] = Result, time_courses: Any = None
) -> Any:
    """The result of ``solve(network, beta, mu, start, stop, index, step)``, or with other ``time_courses``.

    That gives an array [measure, index case, time], whose measures are prevalence, cumulative and R_eff.
    """
    network, ids = request.network, request.network.ids[request.index]
    step = checks.course_step(network, time_courses) or request.step
    arrays, courses = solve(*_arguments(request), request.index, step), None
    if step:
        courses = time_courses_of(
            network, ids, sampled_snapshots(request.starts[0], request.stop, step), *arrays
        )
    measures = {"omega": arrays[1, :, -1].copy(), "reff": arrays[2, :, -1].copy()}
    summary = {name: float(values.mean()) for name, values in measures.items()}
    again = partial(_solved, request, solve, kind)
    return kind(ids, request.process.remarks, None, request, measures, summary, courses, {}, again)


def _arguments(request: Request) -> tuple[ContactNetwork, float, float, int, int]:
    return request.network, request.process.beta, request.process.plain_mu(), request.starts[0], request.stop


def _in_blocks(
    model: Callable[..., Approximation], threads: int | None, progress: bool, *arguments: Any
) -> Floats:
    *setting, index, step = arguments
    return model(*setting).run(index, step, threads, progress)
