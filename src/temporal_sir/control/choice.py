"""``immunise`` and ``sentinels``: a ranked list of people, and how well it does."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from temporal_sir.arrays import Ints
from temporal_sir.control import findings
from temporal_sir.control.rules import GIVEN, OURS
from temporal_sir.control.trial import Names, Trial, checked_count, people_named, trial_of
from temporal_sir.disease.process import Process
from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.models.disease import Disease
from temporal_sir.network import ContactNetwork
from temporal_sir.wording import argument, as_html, listed, method_name

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Choice:
    """A ranked list of people, and how well it does.

    Attributes:
        scores: ``task, method, count, scored_on, cases, cases_se`` for the list and the simple rules.
        remarks: What the scores say, in sentences, and what was assumed.
        beta: The chance of transmission per contact, as given or found.
        realisations: The introductions behind each score.
        random_seed: Gives the same result again.
    """

    _list: pd.DataFrame
    scores: pd.DataFrame
    remarks: tuple[str, ...]
    beta: float
    realisations: int
    random_seed: int

    @property
    def ids(self) -> list[Any]:
        """The people, best first."""
        return self._list["id"].tolist()

    def to_frame(self) -> pd.DataFrame:
        """A row per person: ``rank, id, group``, the cases left with the list down to there, and ``present``.

        ``cases`` is on the contacts that the list was made from, ``baseline`` is doing nothing there, and
        ``reduction`` is the share saved. For the columns with ``_later``, the same method chose on the
        earlier part of the record and was scored on the later. The baselines differ, so compare the shares:
        ``reduction_later`` is what to expect. ``present`` is false for those who had left by the end.
        """
        return self._list.copy()

    def plot(self) -> Figure:
        """The score against the length of the list, beside the simple rules, on same and later contacts."""
        from temporal_sir.plotting.control import control_figure

        return control_figure(self.scores)

    def _repr_html_(self) -> str:
        return as_html(self.remarks, self._list)

    def __repr__(self) -> str:
        return "\n".join([self._list.to_string(index=False, max_rows=20), *self.remarks])


@forgiving
def immunise(
    network: ContactNetwork,
    disease: Disease | Process,
    count: int | None = None,
    *,
    among: Names | None = None,
    given: Names | None = None,
    realisations: int | None = None,
    random_seed: int | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Choice:
    """Choose whom to immunise, for the fewest cases per introduction.

    Args:
        network: The contacts, repeated if the disease outlasts them.
        disease: Those who are immune already are never chosen.
        count: How many to choose. Where most people have left by the end, as in a hospital, they are chosen
            from those still there, if there are enough. With ``given``, how many of that list to score; by
            default all.
        among: Choose only from these groups, places and IDs. A place means those in it at the end.
        given: Score these groups, places and IDs, in this order, instead of our own list.
        realisations: Introductions per estimate. Default: 12,000; more if few spread, and fewer if
            outbreaks are large.
        random_seed: The same seed gives the same result.
        threads: Default: all cores. They do not change the result.
        progress: Show a bar on standard error.

    Returns:
        The list, its scores beside those of simple rules, and remarks on them.

    Example:
        >>> network = ts.read_contacts("contacts.csv")
        >>> choice = ts.immunise(network, ts.Disease(beta=0.05, mu=0.001), 3, realisations=500, random_seed=1)
        >>> len(choice.ids)
        3
    """
    trial = trial_of(network, disease, among, realisations, random_seed, threads, progress)
    return _choice("immunise", trial, count, given)


@forgiving
def sentinels(
    network: ContactNetwork,
    disease: Disease | Process,
    count: int | None = None,
    *,
    among: Names | None = None,
    given: Names | None = None,
    realisations: int | None = None,
    random_seed: int | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Choice:
    """Choose whom to watch, for the fewest cases before the first of them is infected.

    Args:
        network, disease, count, among, given, realisations, random_seed, threads, progress: As in
            :func:`immunise`.

    Returns:
        The list, its scores beside those of simple rules, and remarks on them.

    Example:
        >>> network = ts.read_contacts("contacts.csv")
        >>> ts.sentinels(network, ts.Disease(beta=0.05, mu=0.001), given=[7, 12], realisations=500).ids
        [7, 12]
    """
    trial = trial_of(network, disease, among, realisations, random_seed, threads, progress)
    return _choice("sentinels", trial, count, given)


def _choice(task: str, trial: Trial, count: int | None, given: Names | None) -> Choice:
    if count is None and given is None:
        raise InputError(
            f"say how many people to choose, as with {argument('count', 10)}, or give a list to score with "
            f"{argument('given')}"
        )
    remarks, method = list(trial.remarks), OURS if given is None else GIVEN
    eligible = trial.candidates if given is None else _eligible(trial, given, remarks)
    count = checked_count("count", len(eligible) if count is None else count, len(eligible))
    still_there = eligible[trial.whole.present[eligible]]
    if given is None and trial.turnover and count <= len(still_there):
        trial = replace(trial, candidates=still_there)
    lists = {OURS: trial.choose(task, count)}
    if given is not None:
        lists[GIVEN] = {stage: [eligible[:count]] for stage in trial.stages}
    lists |= trial.rules
    ranks = range(1, count + 1)
    scores = trial.score(
        task, {name: (own, ranks if name == method else [count]) for name, own in lists.items()}
    )

    people = lists[method]["same"][0]
    frame = trial.table_of(people)
    for stage, suffix in (("same", ""), ("later", "_later")):
        rows = scores[(scores["method"] == method) & (scores["scored_on"] == stage)].set_index("count")
        cases, error = rows.reindex(range(count + 1))[["cases", "cases_se"]].to_numpy().T
        frame[f"cases{suffix}"], frame[f"cases{suffix}_se"] = cases[1:], error[1:]
        frame[f"baseline{suffix}"], frame[f"reduction{suffix}"] = cases[0], 1 - cases[1:] / cases[0]
    frame["present"] = frame.pop("present")

    remarks += findings.warnings(trial)
    if leavers := findings.about_leavers(trial, people):
        remarks += leavers
    else:
        judged = trial.deciding_scores(task, lists, count)
        remarks += findings.about_the_split(trial) + findings.summary(scores, judged, method)
        if given is None and (rule := findings.recommended(judged)) != OURS:
            ids = trial.whole.network.ids[lists[rule]["same"][0][:count]]
            remarks.append(f"So prefer the rule “{method_name(rule)}”: {listed(list(map(str, ids)), 50)}.")
    whole = trial.whole
    return Choice(frame, scores, tuple(remarks), whole.process.beta, whole.realisations, whole.random_seed)


def _eligible(trial: Trial, given: Names, remarks: list[str]) -> Ints:
    """The people of a user's list who could have been chosen, in its order."""
    people = people_named(trial.whole.network, trial.whole.process, "given", given, remarks)
    eligible = people[np.isin(people, trial.candidates)]
    why = "immune already, or not among those to choose from"
    if not len(eligible):
        raise InputError(f"{argument('given')}: everyone on the list is {why}")
    if left_out := len(people) - len(eligible):
        remarks.append(f"Left out {left_out:,} of the list: {why}.")
    return eligible
