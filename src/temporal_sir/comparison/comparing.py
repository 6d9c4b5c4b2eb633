"""The public comparison of plans, and the advice that a page draws from it."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from temporal_sir import checks
from temporal_sir.comparison.plan_files import plans_from, read_plans
from temporal_sir.comparison.scoring import outcomes_of, table_of, worth_considering
from temporal_sir.disease.plans import NOTHING, Plan
from temporal_sir.disease.process import Process
from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.models.disease import Disease, checked_disease, process_for
from temporal_sir.network import ContactNetwork
from temporal_sir.pages.facts import plan_in_words
from temporal_sir.simulation.streams import seed_or_fresh
from temporal_sir.wording import argument, as_html, joined, quoted

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Plans = str | os.PathLike[str] | Plan | Iterable[Plan] | Mapping[str, Any] | None

USUAL_PLANS = Path(__file__).with_name("usual_plans.yaml")
_STILL_GOING = 0.01


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """What each plan averts and what it costs. :func:`compare` makes one.

    Attributes:
        plans: The plans that were compared with doing nothing.
        descriptions: What each does, in plain sentences, by its name.
        worth_considering: The names of the best buys, from the cheapest to the one that averts most.
        beta: The β of every plan.
        random_seed: The seed that gives this result again.
        remarks: What was assumed, and what to bear in mind.
    """

    plans: tuple[Plan, ...]
    descriptions: Mapping[str, str]
    worth_considering: tuple[str, ...]
    beta: float
    random_seed: int
    remarks: tuple[str, ...]
    _table: pd.DataFrame

    def __repr__(self) -> str:
        return f"<Comparison of {len(self.plans)} plans with doing nothing, at β = {self.beta:.3g}>"

    def _repr_html_(self) -> str:
        return as_html([repr(self)[1:-1], *self.remarks], self._table)

    def to_frame(self) -> pd.DataFrame:
        """A row for ``nothing``, and one for each plan. All are means per run.

        ``cases`` includes the first, ``averted`` is the share of ``nothing``'s cases that is saved, and
        ``large_share`` the share of runs that reach a tenth of the people. ``days_away`` counts person-days
        while present, and ``tests`` the screening tests. A column ending in ``_se`` is a standard error.
        """
        return self._table.copy()

    def plot(self) -> Figure:
        """Cases averted against days away, with the plans worth considering filled in."""
        from temporal_sir.plotting import canvas

        with canvas.style():
            figure = canvas.figure(120, 80 + 4 * len(self.plans))
            self.draw(figure.subplots())
        return figure

    def draw(self, axes: Axes) -> None:
        """The same on given axes, with the key below them."""
        from temporal_sir.plotting.control import draw_plans

        draw_plans(axes, self._table, self.worth_considering)


@forgiving
def compare(
    network: ContactNetwork,
    disease: Disease | Process,
    plans: Plans = None,
    *,
    realisations: int = 4000,
    random_seed: int | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Comparison:
    """Compare plans against an outbreak with each other, and with doing nothing.

    A run is one introduction, or the disease's imports alone, and lasts to the end of the network. Every plan
    gets the same β, the same introductions and the same course of illness for each person.

    Args:
        network: The contacts, usually repeated for as long as an outbreak lasts.
        disease: What spreads. A ``reff`` is that with no plan.
        plans: A list of :class:`Plan`, the path of a YAML file, or a dictionary laid out like one.
            Default: a few usual plans.
        realisations: The runs for each plan.
        random_seed, threads, progress: As in :func:`simulate`.

    Returns:
        The comparison, with its table, plot and remarks.

    Example:
        >>> network = ts.read_contacts("contacts.csv").repeated("60d")
        >>> flu = ts.Disease.named("influenza", beta=0.002)
        >>> home = ts.Plan("stay home", report=ts.Report(after="12h"), isolate=ts.Isolate(duration="5d"))
        >>> ts.compare(network, flu, [home], realisations=500, random_seed=1).to_frame()["plan"].tolist()
        ['nothing', 'stay home']
    """
    checks.require_network(network)
    runs, random_seed = checks.whole_number("realisations", realisations, 1), seed_or_fresh(random_seed)
    disease, chosen = checked_disease(disease), _listed(plans)
    # Fitted first with no β, so that a mistake in a plan does not wait for the search.
    bare = disease if isinstance(disease, Process) else replace(disease, beta=0.0, reff=None).on(network)
    notes: list[str] = []
    for plan in list(chosen):
        try:
            notes += bare.under(plan, network).remarks[len(bare.remarks) :]
        except InputError as error:
            if plans is not None:
                raise
            chosen.remove(plan)
            notes.append(f"Left out the {error}")
    process = process_for("S-DN", network, disease, threads, progress)
    processes = [process.under(plan, network) for plan in (None, *chosen)]
    outcomes = outcomes_of(network, processes, runs, random_seed, threads, progress)
    best = worth_considering(outcomes)

    remarks = [*process.remarks, *notes, *(() if process.import_hazard else network.presence_remarks)]
    if any(plan.report for plan in chosen) and not (process.asymptomatic or process.presymptomatic.mean):
        remarks.append(
            "Every case has symptoms as soon as they are infectious, which flatters the plans that rely on "
            f"symptoms. Change that with {argument('asymptomatic')} or {argument('presymptomatic_period')}."
        )
    if max(own.going for own in outcomes) > _STILL_GOING and not process.import_hazard:
        remarks.append(
            "Some outbreaks are still going at the end, so a plan that only delays cases seems to avert them."
            + " Repeat the record for longer to see them out." * (not network.places)
        )
    remarks.append(_verdict(best))
    table = table_of(outcomes, network.nodes)
    descriptions = {plan.name: plan_in_words(plan, bool(network.places)) for plan in chosen}
    return Comparison(
        tuple(chosen), descriptions, tuple(best), process.beta, random_seed, tuple(remarks), table
    )


def advise(
    network: ContactNetwork, process: Process, plans: Plans = None, **options: Any
) -> tuple[Comparison, str]:
    """Compare plans, and say which are worth considering, and whether that holds at half and twice β.

    ``options`` are those of :func:`compare`.
    """
    comparison = compare(network, process, plans, **options)
    options["random_seed"] = comparison.random_seed
    worth, changes = comparison.worth_considering, []
    for how, beta in (("half", process.beta / 2), ("twice", min(2 * process.beta, 1.0))):
        other = compare(network, replace(process, beta=beta), comparison.plans, **options).worth_considering
        added = [name for name in other if name not in worth]
        dropped = [name for name in worth if name not in other]
        if steps := [
            f"{verb} {_in_quotes(names)}" for verb, names in (("add", added), ("drop", dropped)) if names
        ]:
            changes.append(f"If it spreads {how} as easily, {', and '.join(steps)}.")
    ending = " ".join(changes) or "That holds if it spreads half or twice as easily."
    return comparison, f"{_verdict(worth)} {ending}"


def _listed(plans: Plans) -> list[Plan]:
    if plans is None:
        return [replace(plan, lines={}) for plan in read_plans(USUAL_PLANS)]
    if isinstance(plans, str | os.PathLike):
        plans = read_plans(plans)
    elif isinstance(plans, Mapping):
        plans = plans_from(dict(plans), argument("plans"))
    listed = list(plans) if isinstance(plans, Iterable) else [plans]
    if not all(isinstance(plan, Plan) for plan in listed):
        raise InputError(f"{argument('plans')} must be a list of Plan, or the path of a YAML file")
    names = Counter([NOTHING, *(plan.name for plan in listed)])
    for plan in listed:
        if names[plan.name] > 1:
            with plan.errors_at():
                raise InputError(f"another row of the table is called {quoted(plan.name)}. Rename this plan")
    return listed


def _verdict(worth: Sequence[str]) -> str:
    if not worth:
        return "No plan is clearly better than doing nothing."
    first, *dearer = worth
    cheapest = f"Going by days away and tests, the cheapest plan worth considering is “{first}”."
    if not dearer:
        return f"{cheapest} No other prevents clearly more."
    return f"{cheapest} At a higher cost, {_in_quotes(dearer)} would prevent more."


def _in_quotes(names: list[str]) -> str:
    return joined(f"“{name}”" for name in names)
