"""What an investigation found, in a few plain sentences."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.arrays import Longs
from temporal_sir.investigation.findings import Findings
from temporal_sir.pages.facts import disease_facts
from temporal_sir.pages.words import day_of, people, percent, span
from temporal_sir.wording import argument, counted, joined, listed

DOUBTFUL = 0.495  # a link under this probability, which is shown as 50%, is doubtful
WORTH_TESTING = 0.05  # the least chance of carrying the infection
NO_BLAME = "A likely infector is neither proof nor blame: it rests on dates and contacts alone."
_MENTIONED = 0.05  # the least chance of an alternative to the likeliest infector
_WORTH_A_DOUBT = 0.2  # the least chance of another story, for the opening to tell it
_PENDING = "swab has no result yet"
_NAMED = 5  # people in one sentence, and clusters with a sentence of their own


def opening(found: Findings) -> list[str]:
    """The introductions, where the clusters are, the first case, and whom to test."""
    sentences = introductions(found), *_clusters(found), _first(found), _exposed(found), *_to_test(found)
    return [*filter(None, sentences), NO_BLAME]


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


def likeliest(found: Findings) -> Iterator[dict[str, Any]]:
    """The page's row for each case, by cluster and date: its likeliest infector, and the alternatives."""
    by_case, known = found.infectors.groupby("case"), set(found.cases["case"])

    def called(link: dict[Any, Any]) -> str:
        name = link["infector"]
        name = "outside" if pd.isna(name) else name + " (not a known case)" * (name not in known)
        return f"{name} {percent(link['probability'])}"

    for case in found.cases.sort_values(["cluster", "when"]).to_dict("records"):
        own = by_case.get_group(case["case"])
        links = own.head(max(min((own["probability"] >= _MENTIONED).sum(), 3), 1)).to_dict("records")
        rest = (
            own[len(links) :].dropna(subset="infector").query("infector not in @known")["probability"].sum()
        )
        others = [*map(called, links[1:]), f"someone unnoticed {percent(rest)}" * int(rest >= _MENTIONED)]
        together = [
            f"{span(3600 * case['hours'])} together" if case["hours"] > 0 else None,
            case.get("place"),
        ]
        yield {
            "case": case["case"],
            "cluster": case["cluster"],
            "infector": called(case) if case["covered"] else "unknown: no contacts on record",
            "likely": case["covered"] and case["probability"] >= DOUBTFUL,
            "together": ", ".join(filter(None, together)),
            "otherwise": ", ".join(filter(None, others)),
            "names": [link["infector"] for link in links if link["infector"]],
        }


def contacts(found: Findings) -> pd.DataFrame:
    """The other people who met an infectious case, may well carry it, or await a result."""
    network, line_list, evidence = found.network, found.line_list, found.model.evidence
    met = found.exposures.groupby("id").agg(
        cases=("case", lambda cases: listed(cases.unique().tolist(), 3)),
        met_in=("place", lambda places: listed(places.dropna().unique().tolist(), 3)),
        hours=("hours", "sum"),
        last=("last_contact", lambda snapshots: day_of(network, snapshots.max())),
    )
    tests = np.full(len(found.ids), "", dtype=object)
    for person in np.flatnonzero(np.diff(evidence.test_offsets)):  # each person's are in order of time
        tests[person] = (
            f"negative on {day_of(network, evidence.tests[evidence.test_offsets[person + 1] - 1, 0])}"
        )
    tests[line_list.person[line_list.pending]] = _PENDING
    table = found.people.assign(test=tests).join(met, on="id")
    table = table.query("not listed and (hours > 0 or active >= @WORTH_TESTING or test == @_PENDING)")
    table = table.assign(where=table["place" if network.places else "group"].fillna(""))
    return table.sort_values(["active", "hours"], ascending=False)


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
    cases, record = int(found.covered.sum()), "stays" if found.network.places else "contacts"
    which = "" if found.covered.all() else f" that the {record} cover"
    if cases <= 1:
        here = found.infectors.dropna(subset="infector")["probability"].sum()
        caught = f"The chance that they caught it from someone here is {percent(here)}"
        return f"There is one case{which}, too few to tell how well it spreads. {caught}." * cases
    low, median, high = np.quantile(found.introductions, [0.05, 0.5, 0.95], method="inverted_cdf")
    number = "one introduction" if median == 1 else f"{median:,} separate introductions"
    stem = f"most likely they stem from {number}" + f" (it could be {low:,} to {high:,})" * int(low < high)
    subject = f"{cases:,} cases{which}"
    # Any long list has a few links, so "not linked" allows a quarter of those that would join all the cases.
    unlinked = ((cases - found.introductions) / (cases - 1) < 0.25).mean()
    if unlinked >= 0.75:
        return (
            f"The {subject} are {'probably' if median == cases else 'mostly'} not linked by these {record}: "
            f"{stem}. Someone who is not in the {record}, such as a visitor, could still link them."
        )
    if unlinked > 0.1:
        return f"The {subject} may or may not be linked: {stem}."
    if (clustered := found.cases["cluster"].count()) < cases:
        return f"{'Most' if clustered > cases / 2 else 'Some'} of the {subject} are probably linked: {stem}."
    apart = ", in separate clusters" if found.cases["cluster"].nunique() > 1 else ""
    return f"The {subject} are probably linked{apart}: {stem}."


def _clusters(found: Findings) -> Iterator[str]:
    """A sentence on each of the largest clusters, with where it spread, and one on the other cases."""
    cases, network = found.cases.query("covered"), found.network
    sizes = cases["cluster"].value_counts().sort_index()
    links = found.infectors.dropna(subset="infector")
    where = links["place"] if network.places else links["case"].map(found.people.set_index("id")["group"])
    roots: dict[int, Longs] = {}  # draws of the import from which each cluster's earliest case stems
    for number in sorted(sizes.nlargest(_NAMED).index):
        own = cases[cases["cluster"] == number].sort_values("when")
        caught = links["probability"][links["case"].isin(own["case"])].groupby(where[where != ""]).sum()
        places = caught[caught >= min(0.5, caught.max())].sort_values(ascending=False).index.tolist()
        spread = f" It probably spread {'in' if network.places else 'to'} {_joined(places)}." * bool(places)
        days = dict.fromkeys(day_of(network, when) for when in own["when"].iloc[[0, -1]])
        root = found.sample.roots[..., own.index[0]]
        joins = [(float((root == other).mean()), earlier) for earlier, other in roots.items()]
        (chance, earlier), roots[number] = max(joins, default=(0, 0)), root
        doubt = f" It may be part of cluster {earlier} ({percent(chance)})." * (chance >= _WORTH_A_DOUBT)
        yield (
            f"Cluster {number}, as best we can tell: {len(own):,} cases, {' to '.join(days)}, "
            f"of which the earliest is {own['case'].iloc[0]}.{spread}{doubt}"
        )
    if len(sizes) > _NAMED:
        yield f"The table of infectors has {counted(len(sizes) - _NAMED, 'smaller cluster')}."
    if len(sizes) and len(alone := cases["case"][cases["cluster"].isna()]):
        yield f"In no cluster, as best we can tell: {_joined(alone.tolist())}."


def _first(found: Findings) -> str:
    """The first of the known cases. The first of all is often an unnoticed import that led nowhere."""
    if found.covered.sum() <= 1:
        return ""
    infected = found.sample.times[:, :, found.covered, 0]
    earliest = infected == infected.min(axis=2, keepdims=True)
    chances = (earliest / earliest.sum(axis=2, keepdims=True)).mean(axis=(0, 1))
    best, known, chance = np.flatnonzero(found.covered)[chances.argmax()], found.cases["case"], chances.max()
    own = found.infectors[found.infectors["case"] == known[best]].dropna(subset="infector")
    unseen = own["probability"][~own["infector"].isin(known)].sum()
    other = f" They may have caught it here from an unnoticed case ({percent(unseen)})." * int(
        unseen >= _WORTH_A_DOUBT
    )
    sure = "was probably" if chance >= 0.5 else "is uncertain: the likeliest is"
    return (
        f"The first of the known cases to be infected {sure} {known[best]} ({percent(chance)}), "
        f"around {day_of(found.network, found.times[best, 0])}.{other}"
    )


def _exposed(found: Findings) -> str:
    others = found.exposures[~found.exposures["id"].isin(found.cases["case"])].drop_duplicates("id")
    if others.empty:
        return "Nobody else met a case who was probably infectious."
    there = int(others["present"].sum())
    still = f", and {there:,} of them {'is' if there == 1 else 'are'} still there"
    met = f"Besides the known cases, {people(len(others))} met a case who was probably infectious"
    return f"{met}{still if found.network.places else ''}."


def _to_test(found: Findings) -> Iterator[str]:
    table = contacts(found).query("active >= @WORTH_TESTING")
    day = day_of(found.network, found.network.snapshots)
    notes = table["test"].mask(table["test"] != "", "; " + table["test"])
    names = table["id"] + " (" + table["active"].map(percent).astype(str) + notes + ")"
    if there := _joined(names[table["present"]].tolist()):
        counts = table.query("present and where != ''")["where"].value_counts()
        spread = f" ({_joined([f'{count:,} in {where}' for where, count in counts.items()])})" * bool(
            len(counts)
        )
        yield f"Still there on {day} and worth testing{spread}, with their chances of carrying it: {there}."
    else:
        least = percent(WORTH_TESTING)
        yield f"Nobody else who is still there on {day} has a chance of {least} or more of carrying it."
    if left := _joined(names[~table["present"]].tolist()):
        yield f"These have left, but may carry it: {left}."


def _joined(names: list[str]) -> str:
    if len(names) > _NAMED + 1:
        names = [*names[:_NAMED], f"{len(names) - _NAMED:,} more"]
    return joined(names) if names else ""
