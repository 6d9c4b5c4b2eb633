"""``investigate``: who infected whom in an outbreak that has happened, and whom to test."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from temporal_sir import checks
from temporal_sir.disease.process import Process
from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.investigation import TABLES, chains, pictures, sentences
from temporal_sir.investigation.findings import Findings
from temporal_sir.investigation.model import Observation, model_of
from temporal_sir.kernels.periods import NEVER
from temporal_sir.keywords import forgiving
from temporal_sir.machine import thread_count
from temporal_sir.models.disease import Disease, process_for
from temporal_sir.models.fitting import reff_of
from temporal_sir.moments import Moment, snapshot_at
from temporal_sir.network import DAY, ContactNetwork
from temporal_sir.pages import rendering
from temporal_sir.pages.files import table_paths
from temporal_sir.pages.words import day_of
from temporal_sir.reading.cases import LineList, argument_to_extend, read_cases
from temporal_sir.simulation.streams import seed_or_fresh
from temporal_sir.wording import argument, listed
from temporal_sir.writing import write_csv


@dataclass(frozen=True, eq=False, repr=False)
class Investigation:
    """What ``investigate`` found.

    Attributes:
        remarks: How the list was read, what was not used, and what to be careful of.
        random_seed: The seed that gives this result again.
    """

    remarks: tuple[str, ...]
    random_seed: int
    _found: Findings = field(kw_only=True)
    _title: str = field(kw_only=True)

    @cached_property
    def sentences(self) -> tuple[str, ...]:
        """Those that open the page, after its warnings."""
        return (*sentences.warnings(self._found), *sentences.opening(self._found))

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """``infectors``, ``people``, ``estimates`` and ``exposed``."""
        return {name: getattr(self._found, name) for name in TABLES}

    @property
    def converged(self) -> bool:
        """Whether the sampler's chains agree."""
        return self._found.sample.agreed

    def plot(self) -> Figure:
        """The epidemic curve, the timeline of the cases, and their likeliest links."""
        return pictures.Pictures(self._found).figure()

    def _repr_html_(self) -> str:
        return rendering.in_notebook(self._page({}))

    def __repr__(self) -> str:
        return "\n".join(self.sentences)

    def _page(self, paths: dict[str, Path]) -> str:
        found, drawn = self._found, pictures.Pictures(self._found)
        return rendering.render(
            "temporal_sir.investigation",
            "page.html",
            title=self._title,
            result=self,
            found=found,
            network=found.network,
            sentences=sentences,
            names=[*found.ids, *found.network.places],
            curve=rendering.picture(drawn.curve, pictures.CURVE_HEIGHT),
            timeline=rendering.picture(drawn.timeline, drawn.height),
            links=rendering.picture(drawn.links, drawn.height),
            most_rows=pictures.MOST_ROWS,
            paths=paths,
            contents=TABLES,
            random_seed=self.random_seed,
        )


@forgiving
def investigate(
    network: ContactNetwork,
    cases: Any,
    disease: Disease | Process,
    output: str | Path | None = None,
    *,
    reported: float = 0.8,
    sensitivity: float = 0.9,
    detectable: Any = "3d",
    since: Moment | None = None,
    until: Moment | None = None,
    sweeps: int = 10_000,
    title: str = "these contacts",
    random_seed: int | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Investigation:
    """Infer who infected whom, and who else may be infected, from a list of the cases that were noticed.

    Args:
        network: The contacts or stays during the outbreak.
        cases: The line list: a file, a frame, or the result of :func:`read_cases`.
        disease: Its β is estimated unless it has ``beta`` or ``reff``, and its imports unless it has those.
        output: A page to write, such as ``outbreak.html``, with ``outbreak.infectors.csv`` and so on.
        reported: The chance that someone with symptoms is on the list.
        sensitivity: The chance that a test finds someone who is infectious, or recently was.
        detectable: For how long after the infectious period a test can do that.
        since: When imports begin. Default: with the record, or early enough to explain the first case.
        until: The last moment, or day, for which the list is up to date. Default: the end of the record.
        sweeps: The most that each of the four chains makes. They stop sooner once they agree.
        title: The place's name on the page.
        random_seed: The same seed gives the same result, on any number of threads.
        threads: Default: all cores, of which four can be used.
        progress: Whether to show a bar on standard error.

    Returns:
        The ``sentences``, ``tables`` and ``remarks``. In a notebook it shows as the page.

    Example:
        >>> stays = ts.read_contacts("stays.csv")
        >>> found = ts.investigate(stays, "cases.csv", ts.Disease.named("influenza"), sweeps=400)
        >>> found.tables["infectors"].columns.tolist()
        ['case', 'infector', 'probability', 'hours', 'place']
    """
    paths = {} if output is None else table_paths(output, TABLES)
    checks.require_network(network)
    sweeps, random_seed = checks.whole_number("sweeps", sweeps, 20), seed_or_fresh(random_seed)
    seen = _observation(network, reported, sensitivity, detectable, since, until)
    line_list = cases if isinstance(cases, LineList) else read_cases(cases, network)
    if line_list.network is not network:
        raise InputError("these cases were read for another network: read them again for this one")
    if not isinstance(disease, Disease | Process):
        raise InputError(f"disease must be a Disease, not a {type(disease).__name__}")
    estimated = isinstance(disease, Disease) and disease.beta is None and disease.reff is None
    process = process_for(
        "the investigation", network, replace(disease, beta=0) if estimated else disease, threads, progress
    )
    model, remarks = model_of(network, process, line_list, seen, fixed_beta=not estimated)
    sample = chains.sample(model, sweeps, random_seed, thread_count(threads), progress)

    def reff_at(beta: float) -> float:
        asked = getattr(process.disease, "reff", None)
        return asked or reff_of(network, replace(process, beta=beta), 0.02, at_least=0.25, threads=threads)

    found = Findings(network, process, line_list, model, sample, reff_at)
    if len(unexplained := found.ids[model.cases[(sample.times[..., 0] == NEVER).any(axis=(0, 1))]]):
        raise InputError(
            f"no course of this disease fits what the list says of {listed(np.sort(unexplained).tolist())}. "
            f"Check their dates, or allow for mistakes with a {argument('sensitivity')} under 1"
        )
    if not found.covered.any() and (model.cases < network.nodes).any():
        raise InputError(
            f"every case was infected after {day_of(network, network.snapshots)}, when the record ends, so "
            "it cannot show who infected whom. Check the dates, or extend it with "
            f"{argument_to_extend(network)}"
        )
    everything = (*line_list.remarks, *process.remarks, *remarks, *sentences.warnings(found))
    result = Investigation(everything, random_seed, _found=found, _title=title)
    if output is not None:
        page = result._page(paths)
        for name, path in paths.items():
            write_csv(result.tables[name], path)
        rendering.write(page, output)
    return result


def _observation(
    network: ContactNetwork, reported: Any, sensitivity: Any, detectable: Any, since: Any, until: Any
) -> Observation:
    for name, share in (("reported", reported), ("sensitivity", sensitivity)):
        if not (isinstance(share, Real) and 0 < float(share) <= 1):
            raise InputError(f"{argument(name)} must be above 0 and at most 1, not {share!r}")
    first = None if since is None else snapshot_at(network, since, "since", anywhere=True) + 1
    last = network.snapshots if until is None else snapshot_at(network, until, "until", anywhere=True)
    if re.fullmatch(r"\d{4}-\d\d-\d\d", str(until)):  # the whole of that day
        end = pd.Timestamp(until).timestamp() + DAY
        last = int(np.ceil((end - network.origin) / network.window - 1e-6))
    if first is not None and first > min(last, network.snapshots):
        raise InputError(f"{argument('since', since)} is after the end of the record or of the list")
    if max(abs(first or 0), abs(last)) > NEVER / 8:
        raise InputError(f"{argument('since')} or {argument('until')} is years away from the contacts")
    lasting = int(min(parse_duration(detectable) / network.window + 0.5, NEVER / 8))
    return Observation(float(reported), float(sensitivity), lasting, first, last)
