"""A disease and a plan in plain words, for someone who has not seen how they were given."""

import math
import re
from collections.abc import Mapping
from typing import Any

from temporal_sir.arrays import Floats
from temporal_sir.disease.people import FACTORS
from temporal_sir.disease.plans import LENGTHS, MEASURES, Plan
from temporal_sir.disease.process import Process
from temporal_sir.durations import parse_duration
from temporal_sir.network import ContactNetwork
from temporal_sir.pages.words import people, percent, span
from temporal_sir.wording import listed

_CLOSING = {  # by the setting `groups`, and whether the network is of stays
    ("each", False): "in one group, all of it stays away",
    ("all", False): "anywhere, everyone stays away",
    ("each", True): "in one place, it closes to admissions",
    ("all", True): "anywhere, every place closes to admissions",
}


def disease_facts(network: ContactNetwork, process: Process) -> dict[str, str]:
    """The rows of a page's table of the disease, but for β. A named disease's values have their sources."""
    disease = process.disease

    def period(name: str, zero: str) -> str:
        seconds, written = getattr(process, name).mean * network.window, getattr(disease, f"{name}_period")
        if math.isinf(seconds) or not seconds:
            return "ever" if seconds else zero
        return f"{span(seconds)} on average" + (f" (given as {written})" if isinstance(written, str) else "")

    rows = {
        "name": ("Disease", disease.name),
        "latent_period": ("From infection until infectious", period("latent", "no delay")),
        "infectious_period": ("Infectious for", period("infectious", "no time")),
        "presymptomatic_period": ("From infectious until symptoms", period("presymptomatic", "no delay")),
        "asymptomatic": ("Cases who never have symptoms", percent(process.asymptomatic)),
        "asymptomatic_infectiousness": (
            "Infectiousness without symptoms",
            process.asymptomatic and f"{process.asymptomatic_infectiousness:g} times the usual",
        ),
        "imports": (
            "Cases from outside",
            disease.imports and f"one every {span(parse_duration(disease.imports))}",
        ),
        "immune": ("Immune from the start", people(len(process.immune)) if len(process.immune) else "nobody"),
        "susceptibility": ("Susceptibility", _factors(disease.susceptibility, process.susceptibility)),
        "infectiousness": ("Infectiousness", _factors(disease.infectiousness, process.infectiousness)),
    }
    sources = {option: f". Source: {source}" for option, source in disease.sources.items()}
    return {label: f"{value}{sources.get(option, '')}" for option, (label, value) in rows.items() if value}


def _factors(given: Mapping[Any, float] | None, factors: Floats | None) -> str:
    if given:
        return listed([f"{name} × {factor:g}" for name, factor in given.items()])
    if factors is None:
        return "the same for everyone"
    return f"from {factors.min():g} to {factors.max():g} times the usual"


def plan_in_words(plan: Plan, stays: bool) -> str:
    """A sentence or two for each of a plan's measures."""
    sentences = []
    for measure in filter(None, (getattr(plan, name) for name in MEASURES)):
        words = {name: _setting(name, value, stays) for name, value in vars(measure).items()}
        sentences.append(_filled(measure.WORDS, words))
    if plan.leak:
        sentences.append(f"Those who are kept apart still have {percent(plan.leak)} of their contact.")
    if plan.immune:
        sentences.append(f"Made immune: {_setting('who', plan.immune, stays)}.")
    for kind in FACTORS:
        if factors := [f"{value:g} for {name}" for name, value in (getattr(plan, kind) or {}).items()]:
            sentences.append(f"{kind.capitalize()} is multiplied by {listed(factors)}.")
    return " ".join(sentences)


def _filled(template: str, words: dict[str, str]) -> str:
    kept = re.sub(r"\[([^{]*\{(\w+)}[^]]*)]", lambda part: part[1] if words[part[2]] else "", template)
    return kept.format(**words)


def _setting(name: str, value: Any, stays: bool) -> str:
    """A setting's value in words; empty if it is unset."""
    if name in LENGTHS:
        return span(seconds) if (seconds := parse_duration(value or 0)) else ""
    if name == "groups":
        return _CLOSING[value, stays]
    if name == "cases":
        return "1 case is" if value == 1 else f"{value} cases are"
    return percent(value) if isinstance(value, float) else listed(list(map(str, value or ())))
