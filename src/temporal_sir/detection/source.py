"""The likely sources of one observed outbreak."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
import pandas as pd

from temporal_sir import checks
from temporal_sir.detection.detector import train_detectors
from temporal_sir.detection.likelihood import log_likelihoods
from temporal_sir.detection.observations import CASE, CODES, UNOBSERVED, Observed, Setting, is_case
from temporal_sir.detection.sampler import Sampler
from temporal_sir.detection.scoring import credible_sets, normalised
from temporal_sir.detection.suspects import suspects
from temporal_sir.disease.process import Process
from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.models.disease import Disease, checked_disease, process_for
from temporal_sir.moments import Moment, moment_text
from temporal_sir.network import ContactNetwork
from temporal_sir.reading.states import read_states
from temporal_sir.simulation.outbreaks import SUSCEPTIBLE
from temporal_sir.simulation.streams import seed_or_fresh, stream
from temporal_sir.wording import argument, one_of


class Ranking(pd.DataFrame):
    """The data frame that :func:`find_source` gives."""

    @property
    def remarks(self) -> tuple[str, ...]:
        """What was assumed, and how far to trust the probabilities."""
        return self.attrs["remarks"]


@forgiving
def find_source(
    network: ContactNetwork,
    states: Any,
    beta: float | None = None,
    mu: float | None = None,
    *,
    disease: Disease | Process | None = None,
    method: Literal["S-DN", "IBA"] = "S-DN",
    start: Moment | tuple[Moment, Moment] = 0,
    at: Moment | None = None,
    simulations: int = 400_000,
    random_seed: int | None = None,
    progress: bool = False,
) -> Ranking:
    """Find the likely source of an outbreak from people's states at one moment.

    It assumes one source, and that everyone was as likely to be it beforehand. For a list of dated cases, use
    :func:`investigate`.

    Args:
        network: The dynamic network.
        states: ``S``, ``I``, ``R`` or ``case`` by ID, in any form that :func:`read_states` takes. People who
            are left out count as unobserved.
        beta: The probability of transmission per contact.
        mu: The probability of recovery per snapshot.
        disease: In place of ``beta`` and ``mu``. One that goes beyond the paper's process is refused.
        method: ``S-DN`` learns from simulations, and is calibrated on them. ``IBA`` is the paper's product
            likelihood, normalised; its probabilities are overconfident.
        start: When the source was infected, as in :func:`iba`; or the first and last moment that it may have
            been, as a pair or as in ``"0..8h"``.
        at: When the states were observed. Default: at the end.
        simulations: How many outbreaks S-DN learns from.
        random_seed: With the same seed the same call gives the same result.
        progress: Whether long work shows a bar on standard error.

    Returns:
        ``candidate``, ``probability`` and ``in_credible_set``, which marks the smallest set that holds 90%.
        The likeliest comes first. People who cannot be the source are left out. The frame has ``remarks``.

    Raises:
        InputError: No source can explain the observation; the message says why.

    Example:
        >>> network = ts.read_contacts("contacts.csv")
        >>> ranking = ts.find_source(network, "states.csv", 0.1, 0.001, at="8h", method="IBA")
        >>> round(float(ranking["probability"].sum()), 6)
        1.0
    """
    model = one_of("method", method, ("S-DN", "IBA"))
    earliest, latest, end = checks.start_range(network, start, at, "at")
    process = process_for("source detection", network, checked_disease(disease, beta, mu))
    setting = Setting(network, process.beta, process.plain_mu(), earliest, latest, end)
    simulations = checks.whole_number("simulations", simulations, 1)
    random_seed = seed_or_fresh(random_seed)

    remarks = list(process.remarks)
    known = read_states(states, network, remarks=remarks)
    observed = np.full((1, network.nodes), UNOBSERVED, dtype=np.int8)
    observed[0, network.positions(known)] = [CODES[state] for state in known.values()]
    candidates = suspects(setting, observed[0])
    if len(candidates) == 1:
        logs = np.zeros((1, 1))
    elif model == "IBA":
        logs = log_likelihoods(setting, observed, candidates)
    else:
        # With two cases in sight the outbreak was not null, and no simulation need be wasted on one that is.
        sampler = Sampler(setting, candidates, non_null=is_case(observed).sum() > 1)
        rng = stream(random_seed, "source")
        (detector,) = train_detectors(
            sampler, [lambda _, true: seen_like(observed[0], true.copy())], simulations, rng, progress
        )
        logs = detector.log_odds(observed)
    if not np.isfinite(logs).any():
        advice = "try the method S-DN" if model == "IBA" else "check beta, mu and the start"
        raise InputError(f"the observation is so unlikely that {model} rounds every chance to 0: {advice}")

    probability = normalised(logs)
    order = np.argsort(-probability[0], kind="stable")
    columns = {
        "candidate": network.ids[candidates[order]],
        "probability": probability[0, order],
        "in_credible_set": credible_sets(probability)[0, order],
    }
    ranking = Ranking(columns)
    ranking.attrs["remarks"] = (*remarks, *_remarks(setting, observed[0], columns, model))
    return ranking


def _remarks(setting: Setting, observed: Observed, ranking: dict[str, Any], model: str) -> list[str]:
    network, inside = setting.network, ranking["in_credible_set"]
    first, last, at = (moment_text(network, t) for t in (setting.earliest, setting.latest, setting.at))
    began = f"at {first}" if first == last else f"between {first} and {last}"
    overconfident = (
        f"These probabilities are overconfident; those of {argument('method', 'S-DN')} are calibrated."
    )
    return [
        f"Observed: {np.count_nonzero(observed != UNOBSERVED)} of {network.nodes} people. Cases among them: "
        f"{is_case(observed).sum()}.",
        f"The 90% set is the first {inside.sum()} of {len(inside)}, with "
        f"{ranking['probability'][inside].sum():.1%}: {', '.join(map(str, ranking['candidate'][inside]))}",
        *[overconfident] * (model == "IBA"),
        f"This assumes that the outbreak began {began}, and was observed at {at}. Another start gives other "
        f"suspects: set it with {argument('start')}. If the cases have dates, use investigate instead.",
    ]


def seen_like(observed: Observed, states: Observed) -> Observed:
    """Hide the people whom ``observed`` lacks, and blur I and R for those whom it has only as a case."""
    states[(observed == CASE) & (states != SUSCEPTIBLE)] = CASE
    states[:, observed == UNOBSERVED] = UNOBSERVED
    return states
