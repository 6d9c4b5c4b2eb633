"""What an investigation found, in a few plain sentences."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.investigation.findings import Findings
from temporal_sir.kernels.posterior import CLUSTERS
from temporal_sir.pages.facts import disease_facts
from temporal_sir.pages.words import day_of, people, percent, span, whole
from temporal_sir.wording import argument, counted, listed

DOUBTFUL = 0.495  # a link under this probability, which is shown as 50%, is doubtful
WORTH_TESTING = 0.05  # the least chance of carrying the infection
NO_BLAME = "A likely infector is neither proof nor blame: it rests on dates and contacts alone."
_NAMED = 5  # people in one sentence


def opening(found: Findings) -> list[str]:
    """The introductions, the first case, where it spread, and whom to test."""
    sentences = [
        introductions(found),
        _first(found),
        _where(found),
        _exposed(found),
        _to_test(found),
        NO_BLAME,
    ]
    return [sentence for sentence in sentences if sentence]


def warnings(found: Findings) -> list[str]:
    """What makes the rest less sure than it sounds."""
    sentences, sample = [], found.sample
    if not sample.agreed:
        sentences.append(
            f"The sampler's chains still disagree after {sample.sweeps:,} sweeps, so the figures are rough: "
            f"a probability may be off by {2 * sample.error:.0%} or more. Run it for longer with "
            f"{argument('sweeps', 5 * sample.sweeps)}."
        )
    return [*sentences, *found.line_list.warnings]


def may_carry(found: Findings) -> pd.DataFrame:
    """Those who are no known case, but may well carry the infection at the end; likeliest first."""
    table = found.people.query("not listed and active >= @WORTH_TESTING")
    return table.sort_values("active", ascending=False, kind="stable")


def spread_by_place(found: Findings) -> pd.Series:
    """The expected number of listed cases who were infected in each place, or else in each group."""
    inside = found.infectors.dropna(subset="infector")
    where = (
        inside["place"] if "place" in inside else inside["case"].map(found.people.set_index("id")["group"])
    )
    return inside["probability"].groupby(where.where(where != "")).sum().sort_values(ascending=False)


def likeliest(found: Findings) -> Iterator[dict[str, Any]]:
    """The page's row for each case, in order of date: its likeliest infector, and the alternatives."""
    cases = found.ids[found.model.cases]
    by_case, on_list = found.infectors.groupby("case"), set(cases)

    def called(infector: Any) -> str:
        return "outside" if pd.isna(infector) else infector + " (no known case)" * (infector not in on_list)

    for k in np.argsort(found.when, kind="stable"):
        case = cases[k]
        rows = by_case.get_group(case).head(3).to_dict("records")
        best, place = rows[0], rows[0].get("place")
        together = f"{span(3600 * best['hours'])} together" if best["hours"] > 0 else ""
        others = [
            f"{called(row['infector'])} {percent(row['probability'])}"
            for row in rows[1:]
            if row["probability"] >= 0.05
        ]
        yield {
            "case": case,
            "infector": f"{called(best['infector'])} {percent(best['probability'])}"
            if found.covered[k]
            else "unknown: no contacts on record",
            "likely": found.covered[k] and best["probability"] >= DOUBTFUL,
            "together": together if pd.isna(place) else f"{together}, {place}",
            "otherwise": ", ".join(others),
            "names": [row["infector"] for row in rows if not pd.isna(row["infector"])],
        }


def exposed(found: Findings) -> list[dict[Any, Any]]:
    """The page's row for each unlisted person who met an infectious case, or is worth testing."""
    network = found.network
    met = found.exposed.groupby("id").agg(
        cases=("case", lambda cases: listed(cases.unique().tolist(), 3)),
        met_in=("place", lambda places: listed(places.dropna().unique().tolist(), 3)),
        hours=("hours", "sum"),
        last=("last_contact", "max"),
    )
    table = found.people.query("not listed").join(met.astype({"cases": object, "met_in": object}), on="id")
    table = table.fillna({"cases": "", "met_in": "", "hours": 0})
    table = table[(table["hours"] > 0) | table.index.isin(may_carry(found).index)]
    evidence = found.model.evidence
    tests = [evidence.tests[slice(*evidence.test_offsets[k : k + 2]), 0] for k in table.index]
    seconds = (table["last"] - pd.Timestamp(0)).dt.total_seconds() if network.dated else table["last"]
    snapshots = ((seconds - network.origin) / network.window).round() + 1
    table = table.assign(
        negative=[day_of(network, own.max()) if len(own) else "" for own in tests],
        last=["" if math.isnan(t) else day_of(network, t) for t in snapshots],
        where=table["place" if network.places else "group"].fillna(""),
    )
    return table.sort_values(["active", "hours"], ascending=False, kind="stable").to_dict("records")


def assumptions(found: Findings) -> dict[str, str]:
    """The rows of the page's table of what was assumed."""
    network, evidence, sample = found.network, found.model.evidence, found.sample
    (lowest, highest), imports = -np.expm1(-found.model.bounds[0]), found.process.import_hazard
    beta = f"estimated, with a prior from {lowest:.2g} to {highest:.2g}, flat in the log of its hazard"
    r_hat, ess = sample.diagnostics.T
    figures = (
        ""
        if np.isnan(ess).all()
        else f"; R-hat at most {np.nanmax(r_hat):.3f}, effective sample size at least {np.nanmin(ess):,.0f}"
    )
    return {
        **disease_facts(network, found.process),
        "How easily it spreads, β": beta if lowest < highest else "as given",
        "Introductions": f"from {day_of(network, evidence.since)}, at "
        + (
            "the given rate"
            if imports
            else "an estimated rate, expected to be about one in all but perhaps many"
        ),
        "On the list": f"{percent(evidence.reported)} of those with symptoms"
        f"{' while there' * bool(network.places)}, up to {day_of(network, evidence.until)}",
        "Tests": f"find {percent(evidence.sensitivity)} of cases, from when they become infectious until "
        f"{span(evidence.detectable * network.window)} after that ends",
        "Isolation": "is complete and lasting. Given as a date, it began at some time that day, and meetings "
        "until that day's end are listed as exposures",
        "The sampler": f"{len(sample.trace)} chains of {sample.sweeps:,} sweeps, which "
        f"{'agree' if sample.agreed else 'do not agree'}{figures}",
    }


def introductions(found: Findings) -> str:
    """Whether the listed cases are linked, and from how many introductions they stem."""
    cases, others = int(found.covered.sum()), int((~found.covered).sum())
    record, clusters = (
        "stays" if found.network.places else "contacts",
        found.sample.trace[..., CLUSTERS] - others,
    )
    if cases <= 1:
        here = found.infectors.dropna(subset="infector")["probability"].sum()
        caught = f"The chance that they caught it from someone here is {percent(here)}"
        return f"There is one case in the {record}, too few to tell how well it spreads. {caught}." * cases
    low, median, high = np.quantile(clusters, [0.05, 0.5, 0.95], method="inverted_cdf")
    # Chance coincidences suggest a few links in any long list, so "not linked" allows a quarter of them.
    linked = (cases - clusters) / (cases - 1)
    if (linked < 0.25).mean() >= 0.75:
        verdict = f"are {'probably' if median == cases else 'mostly'} not linked by these {record}"
    elif (linked < 0.25).mean() > 0.1:
        verdict = "may or may not be linked"
    else:
        verdict = "are probably linked" if median == 1 else "are probably linked, but not all to each other"
    number = "one introduction" if median == 1 else f"{whole(median)} separate introductions"
    if low < high:
        number = f"{number} (it could be {whole(low)} to {whole(high)})"
    return f"The {cases:,}{' other' * bool(others)} cases {verdict}: most likely they stem from {number}."


def _first(found: Findings) -> str:
    """The first on the list. The first of all is often an unnoticed import that led nowhere."""
    if found.covered.sum() <= 1:
        return ""
    infected = np.vstack(list(found.sample.times))[:, found.covered, 0]  # they come first
    earliest = infected == infected.min(axis=1, keepdims=True)
    chances = (earliest / earliest.sum(axis=1, keepdims=True)).mean(axis=0)
    best = int(chances.argmax())
    case, day = found.ids[found.model.cases[best]], day_of(found.network, found.times[best, 0])
    own = found.infectors[found.infectors["case"] == case].dropna(subset="infector")
    unseen = own["probability"][~own["infector"].isin(found.ids[found.model.cases])].sum()
    other = f" They may have caught it here from an unnoticed case ({percent(unseen)})." * int(unseen >= 0.2)
    sure = "was probably" if chances[best] >= 0.5 else "is uncertain: the likeliest is"
    return (
        f"The first case on the list {sure} {case} ({percent(chances[best])}), infected around {day}.{other}"
    )


def _where(found: Findings) -> str:
    spread = spread_by_place(found)
    named = [
        f"{place} (about {counted(round(cases), 'case')})" for place, cases in spread.items() if cases > 0.5
    ]
    if not named or len(found.model.cases) == 1:
        return ""
    return f"It was caught {'in' if found.network.places else 'here by'} {_joined(named)}."


def _exposed(found: Findings) -> str:
    others = found.exposed[~found.exposed["id"].isin(found.ids[found.model.cases])].drop_duplicates("id")
    if others.empty:
        return "Nobody else met a case while it was probably infectious."
    there = int(others["present"].sum())
    still = f", and {there:,} of them {'is' if there == 1 else 'are'} still there" * bool(
        found.network.places
    )
    return f"Besides the known cases, {people(len(others))} met one while it was probably infectious{still}."


def _to_test(found: Findings) -> str:
    table, day = may_carry(found), day_of(found.network, found.network.snapshots)
    there, left = (
        _joined(
            [f"{name} ({percent(chance)})" for name, chance in zip(rows["id"], rows["active"], strict=True)]
        )
        for rows in (table.query("present"), table.query("not present"))
    )
    gone = f" These have left, but may carry it: {left}." * bool(left)
    if there:
        return f"Still there on {day} and worth testing, with their chances of carrying it: {there}.{gone}"
    least = percent(WORTH_TESTING)
    return f"Nobody else who is still there on {day} has a chance of {least} or more of carrying it.{gone}"


def _joined(names: list[str]) -> str:
    if len(names) > _NAMED + 1:
        names = [*names[:_NAMED], f"{len(names) - _NAMED:,} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
