"""``assess``: one page on what a disease would do among some people, and what would help."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from temporal_sir.assessment import sentences
from temporal_sir.assessment.files import TABLES
from temporal_sir.assessment.pictures import overview, pictures
from temporal_sir.assessment.tables import Tables, all_tables
from temporal_sir.comparison.comparing import Comparison, Plans, advise, compare
from temporal_sir.control import findings
from temporal_sir.control.trial import DECIDING_SEED, Names, Trial, checked_count, trial_of, usual_count
from temporal_sir.disease.process import Process
from temporal_sir.keywords import forgiving
from temporal_sir.models.disease import Disease, checked_disease, process_for
from temporal_sir.network import ContactNetwork
from temporal_sir.pages import rendering
from temporal_sir.pages.files import table_paths
from temporal_sir.writing import write_csv

_RUNS_PER_PLAN = 4000


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """What ``assess`` wrote.

    Attributes:
        sentences: Those that open the page, with its warnings among them.
        tables: The tables beside it, by name.
        remarks: What was assumed, and what to be careful of.
    """

    sentences: tuple[str, ...]
    tables: dict[str, pd.DataFrame]
    remarks: tuple[str, ...]
    _page: str = ""

    def plot(self) -> Figure:
        """How large outbreaks are, how long they last, and in which places or groups they spread."""
        return overview(self.tables)

    def _repr_html_(self) -> str:
        return rendering.in_notebook(self._page)

    def __repr__(self) -> str:
        return "\n".join(self.sentences)


@forgiving
def assess(
    network: ContactNetwork,
    disease: Disease | Process,
    output: str | Path,
    *,
    count: int | None = None,
    watch: int | None = None,
    among: Names | None = None,
    plans: Plans = None,
    title: str = "these contacts",
    realisations: int | None = None,
    random_seed: int | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Assessment:
    """Write a page on what the disease would do here and what would help, with its tables as CSV beside it.

    Args:
        output: The page, such as ``ward.html``. Its tables are ``ward.risk.csv`` and so on.
        count: How many people to immunise. Default: a tenth.
        watch: How many people to watch. Default: a twentieth.
        plans: As in :func:`compare`. Only their comparison uses the disease's ``imports``.
        title: The place's name on the page.
        network, disease, among, realisations, random_seed, threads, progress: As in :func:`immunise`.

    Returns:
        The page's opening sentences, its tables and its remarks.

    Example:
        >>> stays = ts.read_contacts("stays.csv", window="1d")
        >>> flu = ts.Disease(reff=1.3, latent_period="2d+-12h", infectious_period="3d+-1d")
        >>> done = ts.assess(stays, flu, "hospital.html", realisations=500, random_seed=1)
        >>> done.tables["places"].set_index("place")["share_of_transmissions"].idxmax()
        'Elderly care'
    """
    paths = table_paths(output, TABLES)
    process = process_for("S-DN", network, checked_disease(disease), threads, progress)
    trial = trial_of(
        network, replace(process, import_hazard=0.0), among, realisations, random_seed, threads, progress
    )

    def how_many(task: str, option: str, asked: int | None) -> int:
        usual = min(usual_count(task, network.nodes), len(trial.candidates))
        return checked_count(option, usual if asked is None else asked, len(trial.candidates))

    counts = {
        "immunise": how_many("immunise", "count", count),
        "sentinels": how_many("sentinels", "watch", watch),
    }
    comparison, advice = _compare_plans(trial, process, plans)
    tables = all_tables(trial, counts)
    tables["plans"] = comparison.to_frame()
    opening = tuple(sentences.opening(trial, tables, comparison.worth_considering))
    filled = {name: path for name, path in paths.items() if len(tables[name])}
    page = _render(
        trial, tables, comparison, advice=advice, title=title, paths=filled, opening_sentences=opening
    )
    for name, path in paths.items():
        write_csv(tables[name], path)
    rendering.write(page, output)
    remarks = dict.fromkeys(
        [*trial.remarks, *sentences.warnings_of(trial), *findings.about_the_split(trial), *comparison.remarks]
    )
    return Assessment(opening, tables, tuple(remarks), page)


def _compare_plans(trial: Trial, process: Process, plans: Plans) -> tuple[Comparison, str]:
    """The plans' scores, and the sentence on them, which does not depend on the seed."""
    whole = trial.whole
    runs = min(whole.realisations, _RUNS_PER_PLAN)
    options: dict[str, Any] = {"realisations": runs, "threads": whole.threads, "progress": whole.progress}
    judged, advice = advise(whole.network, process, plans, random_seed=DECIDING_SEED, **options)
    scored = compare(whole.network, process, judged.plans, random_seed=whole.random_seed, **options)
    return replace(scored, worth_considering=judged.worth_considering, remarks=judged.remarks[:-1]), advice


def _render(trial: Trial, tables: Tables, comparison: Comparison, **known: object) -> str:
    scenario, network = trial.whole, trial.whole.network
    main, where = tables["sensitivity"].iloc[1], network.presence.place_at()
    return rendering.render(
        "temporal_sir.assessment",
        "page.html",
        **known,
        trial=trial,
        network=network,
        record=network.observed,
        tables=tables,
        main=main,
        spreads=not tables["tree"].empty,
        names=[*network.places, *tables["group-risk"]["group"]],
        occupants={place: network.ids[where == k].tolist() for k, place in enumerate(network.places)},
        warnings=sentences.warnings_of(trial),
        assumptions=sentences.assumptions(scenario, main["reff"]),
        findings=findings,
        sentences=sentences,
        comparison=comparison,
        pictures=pictures(tables, network, comparison),
        contents=TABLES,
        random_seed=scenario.random_seed,
    )
