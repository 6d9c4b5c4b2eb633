"""A comparison of ways to choose people. Each is scored on the contacts that it saw, and on later ones."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.arrays import Ints
from temporal_sir.checks import whole_number
from temporal_sir.control import immunisation, surveillance
from temporal_sir.control.rules import busiest_groups, simple_rules
from temporal_sir.control.scenario import Scenario
from temporal_sir.control.split import split
from temporal_sir.disease.process import Process
from temporal_sir.errors import InputError
from temporal_sir.machine import in_parallel, require_memory, thread_count
from temporal_sir.models.disease import Disease, process_for
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.streams import seed_or_fresh
from temporal_sir.wording import argument, quoted

TASKS = {"immunise": immunisation, "sentinels": surveillance}
COLUMNS = ["task", "method", "count", "scored_on", "cases", "cases_se"]

Names = Iterable[Any] | str | int
Lists = dict[str, list[Ints]]  # a method's lists, by the stage at which they are scored

_STEPS = 3
_CHOICES = 4  # lists that we make from the earlier part, so that one list's luck does not decide its score
# What decides between methods has its own seed, so that a close call goes the same way in every run. The
# scores that are reported come from the user's seed, and so are not picked for their luck.
DECIDING_SEED = 0
_PILOT, _USUAL, _MOST = 2000, 12_000, 400_000  # introductions
_SPREADING = 6000  # of them should infect someone
_CASES = 400_000  # of one estimate
_BYTES_PER_CASE = 250  # of one estimate, while sentinels are chosen from several times as many


@dataclass(frozen=True)
class Trial:
    """The scenarios on which lists of people are chosen and scored, and who can be on those lists.

    Attributes:
        stages: The scenario that chooses and the one that scores: for "same" the whole record twice, and for
            "later", unless the record cannot be split, its earlier part and its later.
        candidates: Those who may be chosen and are not immune, ascending.
        still_going: About the share of the outbreaks that spread, if any do, which are not over at the end.
        remarks: How the disease and the names were understood.
    """

    stages: dict[str, tuple[Scenario, Scenario]]
    candidates: Ints
    still_going: float
    remarks: tuple[str, ...]

    @property
    def whole(self) -> Scenario:
        return self.stages["same"][0]

    @property
    def turnover(self) -> bool:
        """Whether most people have left by the end of the record, as a hospital's patients have."""
        return bool(self.whole.present.mean() < 0.5)

    @cached_property
    def rules(self) -> dict[str, Lists]:
        """The simple rules' lists, by the rule's name."""
        choosers = {stage: scenario for stage, (scenario, _) in self.stages.items()}
        groups = busiest_groups(choosers.get("later", self.whole), self.candidates)
        made = {
            stage: simple_rules(scenario, self.candidates, groups) for stage, scenario in choosers.items()
        }
        return {rule: {stage: made[stage][rule] for stage in made} for rule in made["same"]}

    def choose(self, task: str, count: int) -> Lists:
        """Choose greedily, on each stage's contacts. Ties go to whoever has the most partners."""
        by_partners = self.rules["degree"]

        def chosen(job: tuple[str, int]) -> Ints:
            stage, turn = job
            scenario = self.stages[stage][0]
            scenario = replace(scenario, name=f"{scenario.name} {turn}", threads=1, progress=False)
            return TASKS[task].choose(scenario, by_partners[stage][0], count)

        lists = {"same": [TASKS[task].choose(self.whole, by_partners["same"][0], count)]}
        for stage in list(self.stages)[1:]:
            jobs = [(stage, turn) for turn in range(1 if self.turnover else _CHOICES)]
            label = self.whole.progress and "choosing on the earlier contacts"
            lists[stage] = list(in_parallel(chosen, jobs, self.whole.threads, label))
        return lists

    def score(self, task: str, methods: Mapping[str, tuple[Lists, Sequence[int]]]) -> pd.DataFrame:
        """Score each method's lists, cut to each of its counts. A row with the count 0 is doing nothing."""
        rows = []
        for stage, (_, scenario) in self.stages.items():
            jobs = {
                (method, count): [people[:count] for people in lists[stage]]
                for method, (lists, counts) in methods.items()
                for count in counts
            }
            score, label = TASKS[task].scorer(scenario), scenario.progress and "scoring the lists"
            scores = dict(
                zip(jobs, in_parallel(score, list(jobs.values()), scenario.threads, label), strict=True)
            )
            nothing = score([self.candidates[:0]])
            for method, (_, counts) in methods.items():
                rows.append((task, method, 0, stage, *nothing))
                rows += [(task, method, count, stage, *scores[method, count]) for count in counts]
        return pd.DataFrame(rows, columns=COLUMNS)

    def deciding_scores(self, task: str, lists: Mapping[str, Lists], count: int) -> pd.DataFrame:
        """The scores that settle which method is better: on later contacts if possible, with a fixed seed."""
        stage, (chooser, scorer) = list(self.stages.items())[-1]
        stages = {stage: (chooser, replace(scorer, random_seed=DECIDING_SEED, name="judging"))}
        return replace(self, stages=stages).score(task, {name: (own, [count]) for name, own in lists.items()})

    def at_beta(self, beta: float) -> "Trial":
        stages = {stage: (a.at_beta(beta), b.at_beta(beta)) for stage, (a, b) in self.stages.items()}
        return replace(self, stages=stages)

    def table_of(self, people: Ints) -> pd.DataFrame:
        """``rank, id, group`` for these people, and whether each is ``present`` at the end of the record."""
        table = pd.DataFrame({"rank": np.arange(len(people)) + 1, "id": self.whole.network.ids[people]})
        groups = self.whole.process.groups
        return table.assign(
            group="" if groups is None else groups[people], present=self.whole.present[people]
        )


def trial_of(
    network: ContactNetwork,
    disease: Disease | Process,
    among: Names | None = None,
    realisations: int | None = None,
    random_seed: int | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Trial:
    """Fit the disease, split the record, and settle how many introductions an estimate needs."""
    if not isinstance(disease.disease if isinstance(disease, Process) else disease, Disease):
        raise InputError(
            f"disease must be a Disease, such as Disease(beta=0.05, mu=0.001), not {quoted(disease)}"
        )
    process = process_for("S-DN", network, disease, threads, progress)
    if process.import_hazard:
        raise InputError(
            f"lists are chosen and scored for one introduction at a time, so leave out {argument('imports')}"
        )
    remarks = list(process.remarks)
    allowed = (
        np.arange(network.nodes) if among is None else people_named(network, process, "among", among, remarks)
    )
    candidates = np.setdiff1d(allowed, process.immune).astype(np.int32)
    if not len(candidates):
        raise InputError("everyone who could be chosen is immune already")

    pilot = Scenario(network, process, _PILOT, DECIDING_SEED, "whole", thread_count(threads), progress)
    batches = [(batch.size, batch.going) for batch in pilot.outbreaks("pilot")]
    sizes, going = (np.concatenate(column) for column in zip(*batches, strict=True))
    enough = _introductions_needed(sizes, realisations, process.beta)
    whole = replace(pilot, realisations=enough, random_seed=seed_or_fresh(random_seed))
    stages = {"same": (whole, whole)}
    if parts := split(network):
        earlier = replace(whole, network=parts[0], name="earlier", random_seed=DECIDING_SEED)
        stages["later"] = earlier, replace(whole, network=parts[1], name="later")
    going = going[sizes > 1] if (sizes > 1).any() else going
    return Trial(stages, candidates, float(going.mean()), tuple(remarks))


def people_named(
    network: ContactNetwork, process: Process, option: str, names: Names, remarks: list[str]
) -> Ints:
    """The people of these groups, places and IDs, in order and each once. It adds to ``remarks``."""
    people = process.people(network)
    several = [names] if isinstance(names, str) or not isinstance(names, Iterable) else names
    found = dict.fromkeys(
        person for name in several for person in np.flatnonzero(people.named(option, [name]))
    )
    if not found:
        raise InputError(f"{argument(option)} names nobody who has a contact")
    remarks += people.remarks
    return np.array(list(found), dtype=np.int32)


def checked_count(option: str, count: Any, most: int) -> int:
    if whole_number(option, count, 1) > most:
        raise InputError(
            f"{argument(option)} is {count:,}, but there are only {most:,} to choose from who are not immune"
        )
    return int(count)


def usual_count(task: str, nodes: int) -> int:
    """A tenth of the people are immunised, and a twentieth watched."""
    return max(round(nodes / (10 if task == "immunise" else 20)), 1)


def steps_to(count: int) -> list[int]:
    """A few counts, evenly spaced, that end at ``count``."""
    return sorted({-(-count * step // _STEPS) for step in range(1, _STEPS + 1)})


def _introductions_needed(sizes: Ints, asked: int | None, beta: float) -> int:
    """More introductions where few spread, since those cost little, and fewer where outbreaks are large."""
    spreading, mean = max(float(np.mean(sizes > 1)), _SPREADING / _MOST), max(float(sizes.mean()), 1)
    if asked is None:
        wanted = max(_SPREADING / spreading, _USUAL) if beta else _USUAL
        asked = int(round(min(wanted, max(_CASES / mean, _PILOT)), -3))
    realisations = whole_number("realisations", asked, 100)
    require_memory(_BYTES_PER_CASE * realisations * mean, "ask for fewer realisations")
    return realisations
