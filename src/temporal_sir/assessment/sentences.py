"""The page's plain words: its five opening sentences, and the disease that was assumed."""

import math
from collections.abc import Mapping

import numpy as np
import pandas as pd

from temporal_sir.assessment.tables import Tables
from temporal_sir.control.findings import effects, people, standings
from temporal_sir.control.scene import Scene
from temporal_sir.models.disease import Disease
from temporal_sir.wording import listed, method_name


def percent(share: float) -> str:
    """Never 0% or 100% for what is only close to it."""
    if math.isnan(share):
        return "–"
    return "under 1%" if 0 < share < 0.005 else "over 99%" if 0.995 <= share < 1 else f"{round(100 * share)}%"


def number(value: float) -> str:
    return (
        "–"
        if math.isnan(value)
        else f"{value:,.0f}"
        if value >= 10
        else f"{value:.2g}"
        if value < 1
        else f"{value:.1f}".removesuffix(".0")
    )


def span(seconds: float) -> str:
    units = ((86400, "day"), (3600, "hour"), (60, "minute"), (1, "second"))
    length, unit = next((pair for pair in units if seconds >= 2 * pair[0] or seconds == pair[0]), units[-1])
    amount = number(seconds / length)
    return f"{amount} {unit}{'' if amount == '1' else 's'}"


def opening(tables: Tables) -> list[str]:
    main, everyone = tables["sensitivity"].iloc[1], people(len(tables["risk"]))
    if tables["tree"].empty:
        return [
            f"This disease did not spread among these {everyone}: none of "
            f"{tables['sizes']['outbreaks'].sum():,} simulated introductions infected anyone else.",
            "So there is no outbreak whose size or length could be given.",
            "Nobody stands out as a spreader, or as being at risk.",
            "Immunising someone would prevent only their own case, and watching them would find only that case.",
            "If you expected it to spread, check β, the periods, who is immune and how long the contacts last.",
        ]
    return [
        f"When one of these {everyone} brings the disease in, nobody else catches it "
        f"{percent(main['dies_out'])} of the time.",
        f"Otherwise a typical outbreak has {main['size_median']:,.0f} cases over {span(86400 * main['days_median'])}, "
        f"and one in ten has {main['size_90']:,.0f} or more"
        + ("; some were still growing when the simulation ended." if main["still_going"] > 0.01 else "."),
        _spreaders(tables["risk"], tables["group-risk"]),
        _help(tables["control"], "immunise"),
        _help(tables["control"], "sentinels"),
    ]


def _spreaders(by_person: pd.DataFrame, groups: pd.DataFrame) -> str:
    # Ranking by contacts, which the simulations did not decide, keeps their luck out of the share.
    busiest = by_person.nlargest(-(-len(by_person) // 10), "contacts")
    share = percent(busiest["share_of_transmissions"].sum())
    sentence = f"The {people(len(busiest))} with the most contacts would cause {share} of the infections"
    known = groups[groups["group"] != ""]
    if len(known) < 2:
        return f"{sentence}."
    spreads, exposed = (known.nlargest(1, column).iloc[0] for column in ("share_of_transmissions", "risk"))
    return (
        f"{sentence}; of the groups, {spreads['group']} causes the most ({percent(spreads['share_of_transmissions'])}) "
        f"and {exposed['group']} is most at risk."
    )


def _help(control: pd.DataFrame, task: str) -> str:
    scores = control[control["task"] == task]
    same, later = (effects(scores, stage).get("greedy") for stage in ("same", "later"))
    assert same is not None
    chosen, expected = people(int(scores["count"].max())), later or same
    if task == "immunise":
        sentence = f"Immunising {chosen} from our list would prevent about {percent(max(expected.reduction, 0))} of cases"
        flattering = percent(max(same.reduction, 0))
    else:
        sentence = (
            f"Watching {chosen} would raise the alarm after {number(expected.cases)} cases on average, "
            f"where an unwatched introduction causes {number(expected.without)}"
        )
        flattering = number(same.cases)
    sentence += (
        f", judged on later contacts ({flattering} if the recorded ones repeated exactly)"
        if later
        else ", if the recorded contacts repeated exactly"
    )
    standing = standings(scores, "greedy")
    for place, words in (("Better", "better"), ("As good, within noise", "as well")):
        if standing[place]:
            return f"{sentence}, and the simple rule “{method_name(standing[place][0])}” does {words}."
    return f"{sentence}."


def assumptions(disease: Disease, scene: Scene, reff: float) -> dict[str, str]:
    network, process = scene.network, scene.process
    found = "" if disease.reff is None else f", found so that R_eff is {disease.reff:g}"
    per_quarter = 1 - (1 - process.beta) ** (900 / network.window)
    repeated = f"the record begins again every {span(network.cycle * network.window)}"
    return {
        "Chance of transmission, β": f"{process.beta:.3g} per contact of {span(network.window)}{found}. "
        f"Over 15 minutes together that is {percent(per_quarter)}.",
        "Reproduction number, R_eff": f"{number(reff)}: the people whom the first case infects directly, on average",
        "From infection until infectious": _period(
            disease.latent_period, process.latent.mean * network.window
        )
        if disease.latent_period
        else "no delay",
        "Infectious for": _period(disease.infectious_period, process.infectious.mean * network.window),
        "Immune from the start": people(len(process.immune)) if len(process.immune) else "nobody",
        "Susceptibility": _factors(disease.susceptibility, process.susceptibility),
        "Infectiousness": _factors(disease.infectiousness, process.infectiousness),
        "Time simulated": f"{span(network.snapshots * network.window)}: "
        + ("the record, once" if network.record is network else repeated),
    }


def _period(written: object, seconds: float) -> str:
    if math.isinf(seconds):
        return "ever: nobody recovers"
    return f"{span(seconds)} on average" + (f" (given as {written})" if isinstance(written, str) else "")


def _factors(given: Mapping[object, float] | None, factors: np.ndarray | None) -> str:
    if factors is None:
        return "the same for everyone"
    names = listed([f"{name} × {factor:g}" for name, factor in (given or {}).items()])
    return f"from {factors.min():g} to {factors.max():g} times the usual" + (f" ({names})" if names else "")
