"""The page's plain words: the sentences that open it, and the disease that was assumed."""

from collections.abc import Callable, Sequence

import pandas as pd

from temporal_sir.assessment.tables import Tables
from temporal_sir.control import findings
from temporal_sir.control.rules import OURS
from temporal_sir.control.scenario import Scenario
from temporal_sir.control.trial import Trial
from temporal_sir.network import DAY, ContactNetwork
from temporal_sir.pages.facts import disease_facts
from temporal_sir.pages.words import day_of, number, people, percent, span, whole
from temporal_sir.wording import joined

_LEVEL = 0.8  # a share that is at least this much of the largest is not ranked below it
_SAME_SIZE = 1.25  # sizes within this ratio are one answer
_RULES = {
    "degree": "who meet the most different people",
    "strength": "who spend the most time with others",
    "random": "picked at random",
    OURS: "on our list",
}


def opening(trial: Trial, tables: Tables, plans: Sequence[str]) -> list[str]:
    """A few short sentences, each with one idea. The warnings stand among them.

    ``plans`` are those worth considering, of which the first is named.
    """
    varied, record = tables["sensitivity"], trial.whole.network.observed
    averted = tables["plans"].set_index("plan")["averted"]
    main, warnings = varied.iloc[1], warnings_of(trial)
    about = f"This page covers {people(record.nodes)}, recorded {when_recorded(record)}."
    if tables["tree"].empty:
        return [
            about,
            f"The disease did not spread in any of {trial.whole.realisations:,} simulations.",
            *warnings,
            "If you expected it to, check β, the periods, who is immune and the time simulated.",
        ]
    low, high = main["size_median_low"], main["size_median_high"]
    size = f"{whole(low)} to {whole(high)}" if high > _SAME_SIZE * low + 1 else whole(main["size_median"])
    sizes = _range(varied["size_median"], whole)
    someone = "someone who is not immune" if len(trial.whole.process.immune) else "one person"
    return [
        about,
        f"An outbreak that spreads typically has {size} cases"
        + (f"; {sizes} if it spreads half or twice as easily." if sizes else "."),
        f"When {someone} brings the disease in, it spreads {percent(1 - main['dies_out'])} of the time"
        f"{_bracket(1 - varied['dies_out'], percent)}.",
        _lasts(DAY * varied["days_median"]),
        *warnings,
        *(_where(tables["places"]) or _who(tables["group-risk"])),
        *(f"The plan “{plan}” would prevent {percent(averted[plan])} of cases." for plan in plans[:1]),
        *_advice(trial, tables),
        "Brackets give the range if it spreads half or twice as easily.",
    ]


def warnings_of(trial: Trial) -> list[str]:
    imports = "Only the comparison of plans has cases arriving from outside. The rest follows a single one."
    return findings.warnings(trial) + [imports] * (trial.whole.process.disease.imports is not None)


def when_recorded(record: ContactNetwork) -> str:
    if not record.dated:
        return f"over {span(record.snapshots * record.window)}"
    first, last = day_of(record, 1), day_of(record, record.snapshots)
    return f"on {first}" if first == last else f"from {first} to {last}"


def chosen_by(method: str) -> str:
    """The people whom a method picks, to follow "the 8 people"."""
    return _RULES.get(method) or f"picked from {method.removeprefix('group ')} first"


def top_spreading(table: pd.DataFrame, column: str) -> pd.DataFrame:
    """The places or groups with the most transmissions. Level ones keep their order, whatever the seed."""
    known = table[table[column] != ""]
    top = known[known["share_of_transmissions"] >= _LEVEL * known["share_of_transmissions"].max()]
    return top if len(top) <= min(3, len(known) / 2) else top[:0]


def score_holds(trial: Trial, people: pd.DataFrame) -> bool:
    """Whether a list's score says anything about the future: its people are there, and most will stay."""
    return bool(people["present"].all()) and not trial.turnover


def score_by_beta(varied: pd.DataFrame, task: str) -> "pd.Series[float]":
    """A task's one score at each β: on later contacts, if there are any."""
    column = "averted" if task == "immunise" else "before_alarm_share"
    return varied[f"{column}_later"].fillna(varied[column]).clip(0, 1)


def _range(values: "pd.Series[float]", spelled: Callable[[float], str]) -> str:
    low, high = spelled(values.min()), spelled(values.max())
    return "" if low == high else f"{low} to {high}"


def _bracket(values: "pd.Series[float]", spelled: Callable[[float], str]) -> str:
    return f" ({both})" if (both := _range(values, spelled)) else ""


def _lasts(seconds: "pd.Series[float]") -> str:
    units = ((DAY, "days"), (3600, "hours"), (60, "minutes"), (1, "seconds"))
    length, unit = next((pair for pair in units if seconds.iloc[1] >= 1.5 * pair[0]), units[-1])
    spelled = whole if seconds.min() >= length else number
    return (
        f"An outbreak typically takes {whole(seconds.iloc[1] / length)} {unit} from its first case to its "
        f"last{_bracket(seconds / length, spelled)}."
    )


def _where(places: pd.DataFrame) -> list[str]:
    if len(places) < 2:
        return []
    if (top := top_spreading(places, "place")).empty:
        return ["Infections are spread over several places, and none stands out."]
    share = percent(top["share_of_transmissions"].sum())
    return [f"{share.capitalize()} of infections happen in {joined(top['place'])}."]


def _who(groups: pd.DataFrame) -> list[str]:
    if (top := top_spreading(groups, "group")).empty:
        return []
    return [
        f"The {people(top['people'].sum())} in {joined(top['group'])} cause "
        f"{percent(top['share_of_transmissions'].sum())} of infections."
    ]


def _advice(trial: Trial, tables: Tables) -> list[str]:
    lines = []
    for task in ("immunise", "sentinels"):
        if score_holds(trial, own := tables[task]):
            shares = score_by_beta(tables["sensitivity"], task)
            chosen, share = (
                f"the {people(len(own))} {chosen_by(own['method'].iloc[0])}",
                percent(shares.iloc[1]),
            )
            either = _bracket(shares, percent)
            lines.append(
                f"Immunising {chosen} would prevent {share} of cases{either}."
                if task == "immunise"
                else f"If you watch {chosen}, {share} of cases come before the alarm{either}."
            )
    if len(lines) < 2:
        there, day = tables["risk"]["present"].sum(), findings.last_day(trial.whole.network)
        lines += [f"Only {people(there)} {'was' if there == 1 else 'were'} still there on {day}."]
        lines += ["So a list of names soon goes out of date."] * trial.turnover
    return lines


def assumptions(scenario: Scenario, reff: float) -> dict[str, str]:
    """The rows of the page's table of the disease."""
    network, process, disease = scenario.network, scenario.process, scenario.process.disease
    found, reff = ("", reff) if disease.reff is None else (", found from R_eff", disease.reff)
    spell = DAY if network.places else 900
    together = 1 - (1 - process.beta) ** (spell / network.window)
    repeated = (
        f"the record begins again every {span(network.cycle * network.window)}, with contacts on "
        f"{findings.open_days(network)}"
    )
    return {
        "How easily it spreads, β": f"{process.beta:.3g} per contact of {span(network.window)}{found}."
        + f" Over {span(spell)} together the chance is {percent(together)}." * (network.window < spell),
        "Reproduction number, R_eff": f"{number(reff)}: how many the first case infects directly, on average",
        **disease_facts(network, process),
        "Time simulated": f"{span(network.snapshots * network.window)}: "
        + ("the record, once" if network.record is network else repeated),
    }
