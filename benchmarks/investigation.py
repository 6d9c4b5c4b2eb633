"""``investigate``: whether its probabilities hold, a real outbreak, its speed, and its growth."""

import shutil
import subprocess
import tracemalloc
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np
import pandas as pd
from arviz_stats.base import array_stats

import temporal_sir as ts
from benchmarks.data import MIRRORS, network_of
from benchmarks.measuring import report, timed
from temporal_sir.investigation import chains, sentences
from temporal_sir.investigation.example import simulated_outbreak
from temporal_sir.network import DAY, assemble
from temporal_sir.network.intervals import laid_out, rows_of
from temporal_sir.synthetic import example_stays

PERIODS = {"latent_period": "2d+-12h", "infectious_period": "3d+-1d"}
LONGER = {"latent_period": "3d+-18h", "infectious_period": "4.5d+-1.5d"}
REPORTED, OUTBREAKS = 0.7, 100
SHORT, LONG = 200, 600  # sweeps at most, to keep the cost of so many outbreaks down
PLACES = ("SPH", "school", "stays")
VERDICTS = ["not linked", "may or may not", "probably linked"]
COVERED = ["β", "imports", "unlisted", "introductions"]


@cache
def setting(place: str) -> tuple[ts.ContactNetwork, float]:
    """The network, and the β for R_eff = 1.5 on it."""
    if place == "stays":
        network = ts.read_contacts(example_stays(), window="1h")
    else:
        record = network_of(place)
        network = replace(record, dated=True, origin=19723 * DAY + record.origin % DAY).repeated("21d")
    return network, ts.Disease(reff=1.5, **PERIODS).on(network, threads=1).beta


def outbreaks(
    place: str, sizes: tuple[int, int] = (8, 60), spread: float = 1, imports: str = ""
) -> Iterator[tuple[int, float, pd.DataFrame]]:
    """Seed, β and cases of those with so many on the list. β is log-uniform from half to twice the usual."""
    network, usual = setting(place)
    for seed in count(5000):
        beta = spread * usual * 2 ** np.random.default_rng(seed).uniform(-1, 1)
        disease = ts.Disease(beta=beta, imports=imports or ("30d" if network.places else "10d"), **PERIODS)
        cases = simulated_outbreak(network, disease.on(network), REPORTED, seed)
        if sizes[0] <= cases["listed"].sum() <= sizes[1]:
            yield seed, beta, cases


def fitted(
    network: ts.ContactNetwork, cases: pd.DataFrame, disease: dict = PERIODS, **options: object
) -> ts.Investigation:
    options = {"reported": REPORTED, "random_seed": 1, "threads": 1} | options
    return ts.investigate(network, cases.query("listed")[["id", "onset"]], ts.Disease(**disease), **options)


def scored(result: ts.Investigation, cases: pd.DataFrame) -> pd.DataFrame:
    """For each listed case, whether the likeliest infector is the true one, and its stated probability."""
    best = result._found.infectors.drop_duplicates("case").set_index("case")
    truth = cases.set_index("id")["infector"][best.index]
    return pd.DataFrame(
        {"right": (best["infector"].fillna("") == truth).astype(float), "stated": best["probability"]}
    )


def generation_days() -> np.ndarray:
    """The law of the days from one infection to the next, which here is also that between their onsets."""
    rng = np.random.default_rng(0)
    latent, infectious = rng.gamma(16, 1 / 8, 10**6), rng.gamma(9, 1 / 3, 10**6)
    days = (rng.random(10**6) + latent + infectious * rng.random(10**6)).astype(int)
    return np.bincount(days, infectious, minlength=100) / infectious.sum()


def time_together(network: ts.ContactNetwork, ids: pd.Series) -> np.ndarray:
    met, at = network.record.intervals, np.full(network.nodes, -1)
    at[network.positions(ids)] = np.arange(len(ids))
    together = np.zeros((len(ids) + 1, len(ids) + 1))
    np.add.at(together, (at[met.i], at[met.j]), met.last - met.first + 1)
    return (together + together.T)[:-1, :-1]


def rule_of_thumb(network: ts.ContactNetwork, cases: pd.DataFrame, law: np.ndarray) -> pd.Series:
    """For each listed case, whether onset gap × time together names its infector; outside, if nobody scores.

    The gap counts by its true law, and the time together is all that the record has of the pair.
    """
    listed = cases.query("listed")
    days = (listed["onset"] - listed["onset"].min()).dt.days.to_numpy()
    score = (
        law[(days[:, None] - days).clip(0)] * (days[:, None] > days) * time_together(network, listed["id"])
    )
    named = np.where(score.max(axis=1) > 0, listed["id"].to_numpy()[score.argmax(axis=1)], "")
    return listed.set_index("id")["infector"] == named


def with_gaps(network: ts.ContactNetwork, seed: int) -> ts.ContactNetwork:
    """Without a random fifth of the encounters, or on stays of the overlaps."""
    met = network.record.intervals
    met = rows_of(met, np.random.default_rng([seed, 1]).random(len(met.i)) >= 0.2)
    if network.places:
        return replace(network, overlaps=met)
    t, row = laid_out(met.first, met.last)
    record = assemble(
        network.ids, t, met.i[row], met.j[row], window=network.window, snapshots=network.record.snapshots
    )
    return replace(record, dated=True, origin=network.origin).repeated("21d")


def clusters_of(cases: pd.DataFrame) -> int:
    """From how many imports the listed cases truly stem."""
    infectors, roots = cases.set_index("id")["infector"], set()
    for case in cases.query("listed")["id"]:
        while infectors[case]:
            case = infectors[case]
        roots.add(case)
    return len(roots)


def verdict_of(result: ts.Investigation) -> str:
    sentence = sentences.introductions(result._found)
    return next(verdict for verdict in VERDICTS if verdict in sentence)


def trials(place: str, assuming: str) -> Iterator[dict[str, float]]:
    """For each outbreak: how many of its cases are right, stated and by rule; and which intervals cover."""
    law = generation_days()
    for seed, beta, cases in outbreaks(place):
        network = with_gaps(setting(place)[0], seed) if assuming == "gaps" else setting(place)[0]
        options = {
            "the truth": {"sweeps": LONG},
            "the true rates": {"disease": PERIODS | {"beta": beta, "imports": "10d"}},
            "longer periods": {"disease": LONGER},
            "95% reported": {"reported": 0.95},
            "gaps": {},
        }[assuming]
        result = fitted(network, cases, random_seed=seed, **{"sweeps": SHORT} | options)
        trace = np.vstack(list(result._found.sample.trace))[:, [0, 2, 3, 4]]
        low, high = np.quantile(trace, [0.05, 0.95], axis=0, method="inverted_cdf")
        truth = [
            -np.log1p(-beta),
            (cases["infector"] == "").sum(),
            (~cases["listed"]).sum(),
            clusters_of(cases),
        ]
        score = scored(result, cases).assign(cases=1, rule=rule_of_thumb(network, cases, law))
        seen = cases.query("listed and infector in @score.index")["id"]
        yield {
            **score.sum(),
            **score.loc[seen].sum().add_prefix("seen "),
            **dict(zip(COVERED, (low <= truth) & (truth <= high), strict=True)),
            "agreed": result.converged,
            verdict_of(result): 1,
        }


def summarise(place: str, assuming: str, table: pd.DataFrame) -> None:
    sums = table.sum()

    def points(difference: pd.Series) -> tuple[float, float]:
        """Its mean over cases, and a standard error that takes whole outbreaks as independent."""
        mean = difference.sum() / sums["cases"]
        return 100 * mean, 100 * (difference - mean * table["cases"]).std() * len(table) ** 0.5 / sums[
            "cases"
        ]

    right, stated, rule = 100 * sums[["right", "stated", "rule"]] / sums["cases"]
    seen = [sums[f"seen {name}"] / sums["seen cases"] for name in ("right", "rule")]
    gap, lead = points(table["right"] - table["stated"]), points(table["right"] - table["rule"])
    print(
        f"{place}, assuming {assuming}: {len(table)} outbreaks, {sums['cases']:.0f} cases, "
        f"{sums['agreed']:.0f} converged\n"
        f"  right {right:.1f}%, stated {stated:.1f}% (±{gap[1]:.1f}), by rule {rule:.1f}% (±{lead[1]:.1f})\n"
        f"  of the {sums['seen cases']:.0f} from a listed case: right {seen[0]:.1%}, by rule {seen[1]:.1%}\n"
        f"  covered: {table[COVERED].mean().round(2).to_dict()}\n"
        f"  said: {sums.filter(VERDICTS).to_dict()}",
        flush=True,
    )
    if assuming == "the truth":
        report("points between right and stated", abs(gap[0]), at_most=3)
        if place != "stays":  # where all who share a ward look alike
            report("points above the rule of thumb", lead[0], at_least=10)


def calibration(assuming: str = "the truth", places: tuple[str, ...] = PLACES) -> None:
    for place in places:
        summarise(place, assuming, pd.DataFrame(islice(trials(place, assuming), OUTBREAKS)))


def misspecified() -> None:
    for assuming in ("longer periods", "95% reported", "gaps"):
        calibration(assuming)


def ceiling() -> None:
    """Given the true β and rate of imports too, the likeliest infector is the best guess that exists."""
    calibration("the true rates", ("school",))


def unlinked() -> None:
    """An import a day, or on stays every three, and a fiftieth of the usual β."""
    for place in PLACES:
        network = setting(place)[0]
        drawn = islice(outbreaks(place, spread=0.02, imports="3d" if network.places else "1d"), 30)
        said: dict[str, list[str]] = {verdict: [] for verdict in VERDICTS}
        for _, _, cases in drawn:
            verdict = verdict_of(fitted(network, cases, sweeps=LONG))
            said[verdict].append(f"{cases['listed'].sum()} from {clusters_of(cases)}")
        print(place, {verdict: len(truths) for verdict, truths in said.items()})
        print("  cases and true introductions of the rest:", *map(said.get, VERDICTS[1:]), flush=True)


def hagelloch() -> None:
    """Daily contacts between all 188 children, of weight 1, plus 20 in a family and 10 in class 1 or 2."""
    files = [file for folder in MIRRORS if (file := folder / "other/hagelloch_1861.csv").is_file()]
    if not files:
        raise ts.InputError(
            f"save measles_hagelloch_1861 of R's outbreaks as {MIRRORS[0]}/other/hagelloch_1861.csv"
        )
    children = pd.read_csv(files[0], parse_dates=["date_of_prodrome"]).sort_values("case_ID")
    family, group, onset = (children[name].to_numpy() for name in ("family_ID", "class", "date_of_prodrome"))
    i, j = np.triu_indices(len(children), 1)
    weight = 1 + 20 * (family[i] == family[j]) + 10 * ((group[i] == group[j]) & (group[i] > 0))
    begin, days = pd.Timestamp(onset.min()) - pd.Timedelta("20D"), 120
    t = np.repeat(np.arange(1, days + 1), len(i))
    network = assemble(
        children["case_ID"],
        t,
        *(np.tile(x, days) for x in (i, j, weight)),
        window=DAY,
        origin=begin.timestamp(),
    )
    measles = ts.Disease(latent_period="8d+-2d", infectious_period="8d+-1d", presymptomatic_period="1d+-0")
    cases = pd.DataFrame({"id": children["case_ID"], "onset": onset})
    seconds, result = timed(
        lambda: ts.investigate(
            replace(network, dated=True), cases, measles, reported=1, random_seed=1, threads=1
        )
    )
    infectors = result._found.infectors
    theirs = children.dropna(subset="infector").set_index("case_ID")["infector"].astype(int).astype(str)
    best = infectors.drop_duplicates("case").set_index("case").loc[theirs.index.astype(str)]
    same = (best["infector"].fillna("").to_numpy() == theirs.to_numpy()).mean()
    print(f"their infector is ours for {same:.0%} of {len(theirs)}; stated {best['probability'].mean():.0%}")
    print(
        "most cases, by us:",
        infectors.groupby("infector")["probability"].sum().nlargest(3).round(1).to_dict(),
    )
    print("most cases, by them:", theirs.value_counts().head(3).to_dict())
    print(f"{seconds:.0f} CPU-seconds, chains agree: {result.converged}", *result.sentences, sep="\n")


def meeting() -> None:
    """Outbreaks of about 50 listed cases, until the chains agree; and how far a second seed differs."""
    for place in ("stays", "SPH"):
        network = setting(place)[0]
        for _, _, cases in islice(outbreaks(place, (45, 55)), 3):
            fitted(network, cases, sweeps=20)
            runs = [timed(partial(fitted, network, cases, random_seed=seed)) for seed in (1, 2)]
            one, other = (run._found.sample for _, run in runs)
            print(
                f"{place}: {[round(seconds, 1) for seconds, _ in runs]} CPU-seconds for {one.sweeps:,} and "
                f"{other.sweeps:,} sweeps; agreed: {one.agreed and other.agreed}. An infector's probability "
                f"differs by {np.abs(one.infectors - other.infectors).max():.3f} at most",
                flush=True,
            )


def tenfold() -> None:
    """One outbreak in the example's hospital, alone and beside nine more hospitals, for the same sweeps."""
    cases, costs = next(outbreaks("stays", (45, 55)))[2], []
    fitted(setting("stays")[0], cases, sweeps=20)
    for hospitals in (1, 10):
        stays = [example_stays(random_seed=k + 1) for k in range(hospitals)]
        for k, table in enumerate(stays[1:]):
            table[["patient", "ward"]] += f"-{k}"
        network = ts.read_contacts(pd.concat(stays, ignore_index=True), window="1h")
        seconds, result = timed(lambda: fitted(network, cases, sweeps=300))  # noqa: B023
        tracemalloc.start()
        fitted(network, cases, sweeps=40)
        costs.append((seconds, tracemalloc.get_traced_memory()[1] / 1e6))
        tracemalloc.stop()
        print(
            f"{network.nodes:,} patients: {seconds:.1f} s, {costs[-1][1]:.0f} MB,",
            result._found.sample.sweeps,
            "sweeps",
        )
    report("time, tenfold over once", costs[1][0] / costs[0][0], at_most=12)
    report("memory, tenfold over once", costs[1][1] / costs[0][1], at_most=12)


_OUTBREAKER = """
library(outbreaker2); set.seed(1)
data <- outbreaker_data(dates = scan("days"), w_dens = scan("generation"), f_dens = scan("incubation"),
                        ctd = as.matrix(read.table("pairs")))
config <- create_config(n_iter = 3000, sample_every = 2, n_iter_import = 1000, init_tree = "star",
                        move_mu = FALSE, init_pi = 0.7, move_pi = FALSE)
cat(system.time(draws <- outbreaker(data, config))[["user.self"]])
write.csv(draws[draws$step > 500, ], "draws.csv")
"""


def against_outbreaker() -> None:
    """Effective draws of the cases' days of infection per CPU-second, warm-up included, and who is right.

    outbreaker2 gets the true laws and reported share. Its contacts are undated and unweighted, so it gets the
    pairs with ten minutes or more in the record. It can name only listed people, so both are also scored on
    the cases whose true infector is listed.
    """
    if (
        not shutil.which("Rscript")
        or subprocess.run(["Rscript", "-e", "library(outbreaker2)"], capture_output=True).returncode
    ):
        raise ts.InputError("install R and its package outbreaker2")
    network, rates, rights = setting("SPH")[0], [], []
    incubation = np.bincount((np.random.default_rng(0).gamma(16, 1 / 8, 10**6) + 0.5).astype(int))
    for _, _, cases in islice(outbreaks("SPH", (35, 55)), 3):
        listed = cases.query("listed")
        fitted(network, cases, sweeps=20)
        with patch.object(chains, "_DRAWS_A_ROUND", 10**6), patch.object(chains, "LEAST_SWEEPS", 1000):
            our_time, result = timed(lambda: fitted(network, cases, sweeps=1000))  # noqa: B023
        ours = (result._found.sample.times[..., 0] * network.window + network.origin) // DAY
        with TemporaryDirectory() as folder:
            files = {
                "days": (listed["onset"] - listed["onset"].min()).dt.days,
                "generation": generation_days()[1:15] + 1e-9,
                "incubation": incubation[1:] + 1e-3,
                "pairs": np.argwhere(np.triu(time_together(network, listed["id"]) * network.window >= 600))
                + 1,
            }
            for name, values in files.items():
                np.savetxt(Path(folder) / name, values, "%.10g")
            done = subprocess.run(
                ["Rscript", "-e", _OUTBREAKER], cwd=folder, capture_output=True, text=True, check=True
            )
            draws = pd.read_csv(Path(folder) / "draws.csv")
        theirs = draws.filter(regex="^t_inf_").to_numpy()[None]
        sizes = [
            [array_stats.ess(x) for x in np.moveaxis(days, 2, 0).astype(float) if np.ptp(x)]
            for days in (ours, theirs)
        ]
        rates.append(
            [
                np.quantile(ess, [0.5, 0]) / seconds
                for ess, seconds in zip(sizes, (our_time, float(done.stdout)), strict=True)
            ]
        )
        named = np.append("", listed["id"])[
            draws.filter(regex="^alpha_").fillna(0).mode().iloc[0].astype(int)
        ]
        right = scored(result, cases)["right"][listed["id"]]
        rights.append(
            np.column_stack([right, named == listed["infector"], listed["infector"].isin(listed["id"])])
        )
        print(
            f"{len(listed)} cases; median and slowest, ours and theirs: {np.round(rates[-1], 1).tolist()}",
            flush=True,
        )
    right = np.vstack(rights).astype(bool)
    for name, rows in (("all cases", right), ("those with a listed infector", right[right[:, 2]])):
        print(f"right for {name} ({len(rows)}): ours {rows[:, 0].mean():.0%}, theirs {rows[:, 1].mean():.0%}")
    ours, theirs = np.exp(np.log(rates).mean(axis=0))
    report("effective draws a second of the median case, ours over theirs", ours[0] / theirs[0], at_least=10)
    report("the same for the slowest case", ours[1] / theirs[1], at_least=10)
