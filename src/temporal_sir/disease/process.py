"""A disease fitted to a network: lengths in snapshots, and people by position."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir import checks
from temporal_sir.arrays import Floats, Ints
from temporal_sir.disease.fitted_plans import FittedPlan, fit_plan
from temporal_sir.disease.people import FACTORS, People
from temporal_sir.disease.periods import NO_PERIOD, Period
from temporal_sir.disease.plans import Plan
from temporal_sir.disease.support import VARIED_PERIOD
from temporal_sir.network import ContactNetwork


@dataclass(frozen=True, eq=False)
class Process:
    """A disease on one network, as it is simulated: periods in snapshots, and people by position.

    ``Disease.on(network)`` makes one.

    Attributes:
        beta: The chance of transmission per contact.
        infectious: The infectious period. ``latent`` and ``presymptomatic`` are periods too.
        susceptibility: Each person's factor, whether immune or not; None if all are 1.
        infectiousness: Likewise.
        immune: The positions of those who were named as immune, or whose susceptibility is 0.
        groups: Each person's group, if any are known.
        fitted_to: The IDs and the window of the networks for which it holds, unless it holds for any.
        disease: The ``Disease`` that it was made from, unless only β and μ were given.
        import_hazard: Each person's hazard of infection from outside, per snapshot.
        place_factors: The factor on the weight of a contact in each place; None if all are 1.
        plan: The measures against it. :meth:`under` adds them.
    """

    beta: float
    infectious: Period
    latent: Period = NO_PERIOD
    susceptibility: Floats | None = None
    infectiousness: Floats | None = None
    immune: Ints = field(default_factory=lambda: np.empty(0, dtype=np.int32))
    groups: NDArray[Any] | None = None
    remarks: tuple[str, ...] = ()
    fitted_to: tuple[NDArray[Any], float] | None = field(default=None, repr=False)
    disease: Any = field(default=None, repr=False)
    presymptomatic: Period = NO_PERIOD
    asymptomatic: float = 0.0
    asymptomatic_infectiousness: float = 1.0
    import_hazard: float = 0.0
    place_factors: Floats | None = None
    plan: FittedPlan | None = None

    @classmethod
    def sir(cls, beta: Any, mu: Any) -> "Process":
        """Plain SIR, as in the paper: no latent period, and a chance μ of recovery in each snapshot."""
        return cls(checks.probability("beta", beta), Period.geometric(checks.probability("mu", mu)))

    @property
    def features(self) -> tuple[str, ...]:
        """The options in use that plain SIR lacks, by their fields' names; a period's as in ``Disease``."""
        plain = ("beta", "infectious", "groups", "remarks", "fitted_to", "disease")
        names = (
            f"{name}_period" if isinstance(getattr(self, name), Period) else name
            for name in fields_in_use(self, plain)
        )
        return (*names, *[VARIED_PERIOD] * (self.infectious.mu is None))

    def people(self, network: ContactNetwork) -> People:
        """The network's people, with the disease's table. The remarks on that table are not made again."""
        people = People(network, self.disease and self.disease.people)
        people.remarks.clear()
        return people

    def under(self, plan: Plan | None, network: ContactNetwork) -> "Process":
        """The same disease with a plan against it. None is the plan to do nothing, for comparing with."""
        people = self.people(network)
        process = replace(self, plan=fit_plan(plan, people))
        if plan is None:
            return process
        for kind in FACTORS:
            for name in getattr(plan, kind) or ():  # one at a time, so that an error can name its line
                with plan.errors_at(kind, str(name)):
                    people.named(kind, [name])
        with plan.errors_at("immune"):
            process = process.with_factors(people, plan).with_immune(people, plan.immune or ())
        return replace(process, remarks=(*self.remarks, *dict.fromkeys(people.remarks)))

    def with_factors(self, people: People, options: Any) -> "Process":
        """Multiply in the ``susceptibility`` and ``infectiousness`` of a ``Disease`` or a ``Plan``."""
        changes: dict[str, Any] = {"place_factors": self.place_factors}
        for kind in FACTORS:
            by_person, by_place = people.factors(kind, getattr(options, kind) or {})
            changes[kind] = _product(getattr(self, kind), by_person)
            changes["place_factors"] = _product(changes["place_factors"], by_place)
        return replace(self, **changes)

    def with_immune(self, people: People, names: Iterable[Any]) -> "Process":
        """Make these groups, IDs and places immune too, and whoever has a susceptibility of 0."""
        immune, places = people.named_or_placed("immune", names)
        immune[self.immune] = True
        positions = np.flatnonzero(immune | (self.factors(len(immune))[1] == 0)).astype(np.int32)
        return replace(
            self, immune=positions, place_factors=_product(self.place_factors, (~places).astype(float))
        )

    def factors(self, nodes: int) -> tuple[Floats, Floats]:
        """Everyone's infectiousness and susceptibility, whether immune or not."""
        gives, takes = self.infectiousness, self.susceptibility
        return np.ones(nodes) if gives is None else gives, np.ones(nodes) if takes is None else takes

    def plain_mu(self) -> float:
        """μ, for a model that knows plain SIR only. Its caller has refused all else."""
        assert self.infectious.mu is not None and not self.features, self.features
        return self.infectious.mu

    @property
    def key(self) -> tuple[Any, ...]:
        """The numbers that go into the seed of a simulation: β and the two periods."""
        if self.latent == NO_PERIOD and self.infectious.mu is not None:
            return self.beta, self.infectious.mu
        return self.beta, *self.latent.law, *self.infectious.law


def population(network: ContactNetwork) -> float:
    """The number of people among whom imported cases are shared.

    That is everyone; or on stays, the mean number who are between their first admission and last discharge.
    """
    if not network.places:
        return network.nodes
    spells = network.presence.merged
    changes = np.diff(spells.person, prepend=-1, append=-1) != 0
    lengths = spells.last[changes[1:]].astype(np.int64) - spells.first[changes[:-1]] + 1
    return float(lengths.sum() / network.record.snapshots)


def _product(factors: Floats | None, more: Floats) -> Floats | None:
    product = more if factors is None else factors * more
    return None if (product == 1).all() else product


def fields_in_use(options: Any, besides: Collection[str]) -> list[str]:
    """The fields of a dataclass that are neither empty nor at their default.

    A new option is thus a feature without being listed anywhere, and no model can ignore it by mistake.
    """

    def in_use(value: Any, default: Any) -> bool:
        return len(value) > 0 if hasattr(value, "__len__") else value is not None and value != default

    return [
        option.name
        for option in fields(options)
        if option.name not in besides and in_use(getattr(options, option.name), option.default)
    ]
