"""A disease as its user describes it, and how it is fitted to a network."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from temporal_sir import checks
from temporal_sir.disease.named import named_disease
from temporal_sir.disease.people import FACTORS, People, checked_table, factor
from temporal_sir.disease.periods import Period, missing_unit, period_of, seconds_of
from temporal_sir.disease.process import Process, fields_in_use, population
from temporal_sir.disease.support import FACTORS_OF_PEOPLE, VARIED_PERIOD, require_support
from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.models.fitting import beta_for
from temporal_sir.network import ContactNetwork
from temporal_sir.wording import argument

if TYPE_CHECKING:
    import pandas as pd

_PERIODS = ("latent", "infectious", "presymptomatic")
FACTORS_CANCELLED = (
    "β was found with the factors in place, so they cannot lower R_eff, and a vaccine will look useless. "
    "To see what they avert, make them a plan for compare."
)


@dataclass(frozen=True, eq=False)
class Disease:
    """How a disease spreads and how long it lasts. Give ``beta`` or ``reff``, and ``mu`` or a period.

    A period is ``"3d"`` (geometric), ``"3d+-1d"`` (gamma, with that standard deviation) or ``"3d+-0"``
    (fixed). A contact of weight w from j to i transmits with the probability
    1 − (1 − β)^(w · infectiousness_j · susceptibility_i).

    Attributes:
        beta: The probability of transmission per contact.
        reff: How many people an introduction infects directly, on average. β is then found to 1% of it.
        mu: The probability of recovery per snapshot.
        latent_period: From infection to being infectious. Default: none.
        infectious_period: From then to recovery.
        susceptibility: Factors by group or ID, such as ``{"NUR": 0.5}``. An ID's replaces its group's.
        infectiousness: Likewise.
        immune: The groups and IDs that cannot be infected.
        people: A table from :func:`read_people`. Its factors multiply those above.
        presymptomatic_period: From being infectious to the onset of symptoms. Default: none.
        asymptomatic: The chance that a case never has symptoms.
        asymptomatic_infectiousness: The factor on such a case's infectiousness.
        imports: The mean time between infections from outside, while everyone is susceptible.
        name: Set by :meth:`named`.

    Example:
        >>> flu = ts.Disease(reff=1.5, latent_period="2d+-12h", infectious_period="3d+-1d")
        >>> flu.features
        ('reff', 'latent_period', 'an infectious_period with ±')
    """

    beta: float | None = None
    reff: float | None = None
    mu: float | None = None
    latent_period: Any = None
    infectious_period: Any = None
    susceptibility: Mapping[Any, float] | None = None
    infectiousness: Mapping[Any, float] | None = None
    immune: Iterable[Any] = ()
    people: pd.DataFrame | None = field(default=None, repr=False)
    presymptomatic_period: Any = None
    asymptomatic: float = 0.0
    asymptomatic_infectiousness: float = 1.0
    imports: Any = None
    name: str | None = None

    @classmethod
    def named(cls, name: str, **options: Any) -> Disease:
        """A disease with the periods and symptoms of influenza, covid, norovirus or measles.

        Args:
            name: One of those four.
            options: ``beta`` or ``reff``, which depend on the place, and any other argument of ``Disease``.
                They replace the named disease's values.

        Returns:
            The disease. Its ``sources`` say where each value comes from.

        Example:
            >>> ts.Disease.named("influenza", reff=1.5, asymptomatic=0.3).latent_period
            '1.9d+-0.7d'
        """
        known = named_disease(name)
        values = dict(known.values)
        if options.get("mu") is not None:
            values["infectious_period"] = None
        given = {option: value for option, value in options.items() if value is not None}
        return cls(**values | given, name=known.name)

    @property
    def sources(self) -> dict[str, str]:
        """For a named disease, the source of each value that was not replaced, or the word "assumed"."""
        if self.name is None:
            return {}
        _, values, sources, _ = named_disease(self.name)
        return {option: sources[option] for option, value in values.items() if getattr(self, option) == value}

    def __post_init__(self) -> None:
        for one, other in (("beta", "reff"), ("mu", "infectious_period")):
            missing = [getattr(self, name) is None for name in (one, other)]
            if not any(missing) or (all(missing) and one == "mu"):  # an investigation estimates β
                raise InputError(f"a disease needs either {argument(one)} or {argument(other)}, and not both")
            if getattr(self, one) is not None:
                checks.probability(one, getattr(self, one))
        if self.reff is not None and not (isinstance(self.reff, Real) and 0 < self.reff < math.inf):
            raise InputError(f"{argument('reff')} must be a finite number above 0, not {self.reff!r}")
        if not (isinstance(self.asymptomatic, Real) and 0 <= self.asymptomatic <= 1):
            raise InputError(f"{argument('asymptomatic')} is a share from 0 to 1, not {self.asymptomatic!r}")
        factor("infectiousness", "asymptomatic cases", self.asymptomatic_infectiousness)
        if self.imports is not None and not parse_duration(self.imports):
            raise InputError(f"{argument('imports')} is the mean time between imported cases, such as 14d")
        if self.name is not None:
            named_disease(self.name)
        for name in _PERIODS:
            if (written := getattr(self, f"{name}_period")) is not None:
                seconds_of(name, written)
        copies: dict[str, Any] = {"people": None if self.people is None else checked_table(self.people)}
        for kind in FACTORS:
            if (given := getattr(self, kind)) is not None:
                if not hasattr(given, "items"):
                    raise InputError(f"{kind} must map groups or IDs to factors, as in {{'NUR': 0.5}}")
                copies[kind] = {name: factor(kind, name, value) for name, value in given.items()}
        several = isinstance(self.immune, Iterable) and not isinstance(self.immune, str)
        immune = tuple(self.immune) if several else () if self.immune is None else (self.immune,)
        vars(self).update(copies, immune=immune)

    @property
    def features(self) -> tuple[str, ...]:
        """The options in use that plain SIR lacks. A model refuses those that it does not support."""
        names = fields_in_use(self, besides=("beta", "mu", "infectious_period", "people", "name"))
        for period in ("latent", "presymptomatic"):
            if f"{period}_period" in names and not seconds_of(period, getattr(self, f"{period}_period"))[0]:
                names.remove(f"{period}_period")
        if self.mu is None and seconds_of("infectious", self.infectious_period)[1] is not None:
            names.append(VARIED_PERIOD)
        if self.people is not None and (self.people.filter(FACTORS) != 1).any(axis=None):
            names.append(FACTORS_OF_PEOPLE)
        return tuple(names)

    special = features  # its name in release 1.1

    def groups(self, network: ContactNetwork) -> NDArray[Any] | None:
        """Each person's group, from the table of people or else from the contacts."""
        return People(network, self.people).groups

    def on(self, network: ContactNetwork, *, threads: int | None = None, progress: bool = False) -> Process:
        """Fit the disease to a network: count its periods in snapshots, and find β if ``reff`` was given.

        The result has ``beta`` and ``remarks``, and can stand in for the disease, so that β is found once.
        """
        checks.require_network(network)
        require_support("S-DN", self.features)
        if self.beta is None and self.reff is None:
            raise InputError(f"a disease needs either {argument('beta')} or {argument('reff')}")
        periods, remarks = self._periods(network.window)
        if self.name and self.sources:
            remarks.append(named_disease(self.name).caution)
        people, import_hazard = People(network, self.people), 0.0
        if self.imports is not None:
            import_hazard = network.window / (parse_duration(self.imports) * population(network))
            if hint := missing_unit(self.imports):
                remarks.append(f"The time between imports {hint}")
        unprotected = Process(
            checks.probability("beta", self.beta or 0.0),
            **periods,
            susceptibility=people.table_factors("susceptibility"),
            infectiousness=people.table_factors("infectiousness"),
            groups=people.groups,
            asymptomatic=float(self.asymptomatic),
            asymptomatic_infectiousness=factor("infectiousness", "", self.asymptomatic_infectiousness),
            import_hazard=import_hazard,
            fitted_to=(network.ids, network.window),
            disease=self,
        ).with_factors(people, self)
        process = unprotected.with_immune(people, self.immune)
        if self.reff is not None:
            process = replace(
                process, beta=beta_for(network, unprotected, float(self.reff), threads, progress)
            )
            found = f"β = {process.beta:g} per contact of {network.window:g} s gives R_eff = {self.reff:g}."
            factored = bool({*FACTORS, "place_factors"} & set(unprotected.features))
            remarks[:0] = [found, *[FACTORS_CANCELLED] * factored, *network.presence_remarks]
        return replace(process, remarks=(*people.remarks, *remarks))

    def _periods(self, window: float) -> tuple[dict[str, Any], list[str]]:
        """The three periods in snapshots, by name, and remarks on them."""
        periods, remarks = {}, []
        for name in _PERIODS:
            if name == "infectious" and self.mu is not None:
                periods[name] = Period.geometric(checks.probability("mu", self.mu))
                continue
            periods[name], more = period_of(name, getattr(self, f"{name}_period") or 0, window)
            remarks += more
            if name == "infectious" and (mu := periods[name].mu):
                remarks.append(f"The infectious period is {1 / mu:g} snapshots, so mu = {mu:g}.")
        return periods, remarks


Disease.__init__ = forgiving(Disease.__init__)  # type: ignore[method-assign]


def checked_disease(disease: Disease | Process | None, beta: Any = None, mu: Any = None) -> Disease | Process:
    """The disease in a function's arguments: ``beta`` and ``mu``, or ``disease``, which may come first."""
    if isinstance(beta, Disease | Process) and disease is None:
        beta, disease = None, beta
    if disease is None:
        if beta is None or mu is None:
            raise InputError("give both beta and mu, or disease=Disease(...)")
        return Process.sir(beta, mu)
    if not isinstance(disease, Disease | Process):
        raise InputError(f"disease must be a Disease, not a {type(disease).__name__}")
    if beta is not None or mu is not None:
        raise InputError("give either beta and mu or a disease, and not both")
    return disease


def process_for(
    model: str,
    network: ContactNetwork,
    disease: Disease | Process,
    threads: int | None = None,
    progress: bool = False,
) -> Process:
    """Fit the disease to the network, after refusing any option that the model does not support."""
    checks.require_network(network)
    require_support(model, disease.features)
    if isinstance(disease, Disease):
        return disease.on(network, threads=threads, progress=progress)
    ids, window = disease.fitted_to or (network.ids, network.window)
    if window != network.window or not (ids is network.ids or np.array_equal(ids, network.ids)):
        raise InputError("this disease was fitted to other people or another window: pass the Disease itself")
    return disease


@forgiving
def recovery_probability(network: ContactNetwork, infectious_period: str | float) -> float:
    """Turn a mean infectious period into μ, the probability of recovery per snapshot.

    Args:
        network: Its window is the length of a snapshot.
        infectious_period: Such as ``"5.5h"``, or a number of seconds.

    Returns:
        The window over the period.

    Example:
        >>> ts.recovery_probability(ts.read_contacts("contacts.csv"), "2000s")
        0.01
    """
    seconds = parse_duration(infectious_period)
    if seconds < network.window:
        raise InputError(
            f"the infectious period, {seconds:g} s, is shorter than one snapshot of {network.window:g} s"
        )
    return network.window / seconds
