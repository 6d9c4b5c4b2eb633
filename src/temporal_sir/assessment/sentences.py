"""The page's plain words: its five opening sentences, and the disease that was assumed."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.assessment.tables import Tables
from temporal_sir.control.findings import effects, people, standings
from temporal_sir.control.scene import Positions, Scene
from temporal_sir.control.trial import usual_count
from temporal_sir.models.disease import Disease
from temporal_sir.models.presence import not_there
from temporal_sir.wording import listed, method_name


def percent(share: float) -> str:
    """Never 0% or 100% for what is only close to it."""
    if math.isnan(share):
        return "–"
    return "under 1%" if 0 < share < 0.005 else "over 99%" if 0.995 <= share < 1 else f"{round(100 * share)}%"


def number(value: float) -> str:
    if math.isnan(value):
        return "–"
    return f"{value:,.0f}" if value >= 10 else f"{float(f'{value:.2g}'):g}"


def span(seconds: float) -> str:
    units = ((86400, "day"), (3600, "hour"), (60, "minute"), (1, "second"))
    length, unit = next((pair for pair in units if seconds >= 2 * pair[0] or seconds == pair[0]), units[-1])
    amount = number(seconds / length)
    return f"{amount} {unit}{'' if amount == '1' else 's'}"


def opening(tables: Tables, immune: Positions) -> list[str]:
    main, everyone = tables["sensitivity"].iloc[1], people(len(tables["risk"]))
    present = None if tables["present"].empty else tables["present"].iloc[0]
    if tables["tree"].empty:
        absence = "" if present is None else f" {not_there(present['away'])}, and {_there(present)}."
        return [
            f"This disease did not spread among these {everyone}: none of "
            f"{tables['sizes']['outbreaks'].sum():,} simulated introductions infected anyone else.{absence}",
            "So there is no outbreak whose size or length could be given.",
            "Nobody stands out as a spreader, or as being at risk.",
            "Immunising or watching someone would prevent or find only that person's own case.",
            "If you expected it to spread, check β, the periods, who is immune and the time simulated.",
        ]
    if present is None:
        who = ", other than the immune," * bool(len(immune))
        first = (
            f"When one of these {everyone}{who} brings the disease in, nobody else catches it "
            f"{percent(main['dies_out'])} of the time."
        )
    else:
        first = (
            f"People come and go here: {_there(present, len(immune) > 0)}, but the rest of this page also "
            f"counts the {percent(present['away'])} of introductions that fall on someone who is away."
        )
    cut_short = ", though some were not over when the simulation ended" * bool(main["still_going"] > 0.01)
    return [
        first,
        f"When it does spread, a typical outbreak has {main['size_median']:,.0f} cases over "
        f"{span(86400 * main['days_median'])}, and one in ten has {main['size_90']:,.0f} or more{cut_short}.",
        _spreaders(tables["risk"], tables["group-risk"], immune),
        _help(tables["control"], "immunise"),
        _help(tables["control"], "sentinels"),
    ]


def _there(present: "pd.Series[float]", some_immune: bool = False) -> str:
    return (
        f"when someone who is there{' and not immune' * some_immune} brings the disease in, nobody else "
        f"catches it {percent(present['dies_out'])} of the time (R_eff {number(present['reff'])})"
    )


def _spreaders(by_person: pd.DataFrame, groups: pd.DataFrame, immune: Positions) -> str:
    # Ranking by contacts, which the simulations did not decide, keeps their luck out of the share.
    busiest = by_person.drop(immune).nlargest(usual_count("immunise", len(by_person)), "contacts")
    share = percent(busiest["share_of_transmissions"].sum())
    who = "person" if len(busiest) == 1 else people(len(busiest))
    lead = "Of those who are not immune, the" if len(immune) else "The"
    sentence = f"{lead} {who} with the most contacts would cause {share} of the infections"
    known = groups[groups["group"] != ""]
    if len(known) < 2:
        return f"{sentence}."
    spreads, exposed = (known.nlargest(1, column).iloc[0] for column in ("share_of_transmissions", "risk"))
    also = "" if exposed["group"] == spreads["group"] else f"{exposed['group']} "
    return (
        f"{sentence}; by group, {spreads['group']} causes the most "
        f"({percent(spreads['share_of_transmissions'])}) and {also}is most at risk."
    )


def _help(control: pd.DataFrame, task: str) -> str:
    scores = control[control["task"] == task]
    same, later = effects(scores, "same")["greedy"], effects(scores, "later").get("greedy")
    chosen, expected = people(int(scores["count"].max())), later or same
    if task == "immunise":
        share, flattering = (percent(max(effect.reduction, 0)) for effect in (expected, same))
        sentence = f"Immunising our list of {chosen} would prevent {share} of cases"
    else:
        share, flattering = (percent(1 - effect.reduction) for effect in (expected, same))
        cases = f"{number(expected.cases)} of {number(expected.without)}"
        sentence = (
            f"Watching our list of {chosen} would raise the alarm after {cases} cases on average, or {share}"
        )
    unchanged = "if the recorded contacts never changed"
    sentence += f" ({flattering} {unchanged})" if later else f", {unchanged}"
    # The ranking by R_eff needs simulations too, so it is no simple rule.
    better, as_good, _ = (
        [name for name in names if name != "reff"] for names in standings(scores, "greedy").values()
    )
    if not better + as_good:
        return f"{sentence}."
    rule = method_name((better + as_good)[0])
    return f"{sentence}, but the simple rule “{rule}” does {'better' if better else 'as well'}."


def assumptions(disease: Disease, scene: Scene, reff: float) -> dict[str, str]:
    network, process = scene.network, scene.process
    found = "" if disease.reff is None else f", found so that R_eff is {disease.reff:g}"
    per_quarter = 1 - (1 - process.beta) ** (900 / network.window)
    latent = _period(disease.latent_period, process.latent.mean * network.window)
    repeated = f"the record begins again every {span(network.cycle * network.window)}"
    return {
        "Chance of transmission, β": f"{process.beta:.3g} per contact of {span(network.window)}{found}."
        + f" Over 15 minutes together that is {percent(per_quarter)}." * (network.window < 900),
        "Reproduction number, R_eff": f"{number(reff)}: how many the first case infects directly, on average",
        "From infection until infectious": latent if process.latent.mean else "no delay",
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


def _factors(given: Mapping[Any, float] | None, factors: NDArray[np.float64] | None) -> str:
    if factors is None:
        return "the same for everyone"
    names = listed([f"{name} × {factor:g}" for name, factor in (given or {}).items()])
    return f"from {factors.min():g} to {factors.max():g} times the usual" + (f" ({names})" if names else "")
