"""``temporal-sir run``."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

import temporal_sir as ts
from temporal_sir.cli.disease import add_disease, names_in, record_of
from temporal_sir.cli.moments import MOMENTS, moment
from temporal_sir.cli.outputs import add_output, destination, output_file, picture_file, remark, show_progress
from temporal_sir.cli.parser import choice
from temporal_sir.errors import InputError
from temporal_sir.machine import require_memory
from temporal_sir.writing import write_csv

NOTES = MOMENTS
EXAMPLES = [
    "run contacts.csv --model IBA --beta 0.05 --mu 0.001",
    "run contacts.csv --model S-DN --beta 0.05 --infectious-period 5.5h --plot outbreak.png",
    "run contacts.csv --beta 0.05 --mu 0.001 --index-cases 7,12 --start 2h --stop 26h",
]
_BYTES_PER_CSV_ROW = 200


def add_arguments(parser: ArgumentParser) -> None:
    add_disease(parser)
    add = parser.add_argument
    add("--model", **choice("IBA", "S-DN", "S-SN", "WMT", "CB"), default="IBA", help="default: IBA")
    add("--index-cases", nargs="+", action="extend", metavar="ID", help="such as 7,12 (default: everyone)")
    add("--start", default="0", metavar="MOMENT", help="when the index case is infected, or 'random'")
    add("--stop", metavar="MOMENT", help="when the measures are taken (default: at the end)")
    add("--realisations", type=int, default=200, metavar="N", help="per index case (default: 200)")
    add("--time-courses", type=output_file, metavar="CSV", help="each index case's course")
    add("--plot", type=picture_file, metavar="IMAGE", help="also draw the courses, as .png, .pdf or .svg")
    add_output(parser)


def main(options: Namespace) -> None:
    network = record_of(options)
    mu = options.mu
    if mu is None:
        mu = ts.recovery_probability(network, options.infectious_period)
        remark(f"The infectious period is {1 / mu:g} snapshots, so mu = {mu:g}.")
    result = _run(options, network, mu)
    write_csv(result.to_frame(), destination(options))
    if options.time_courses:
        write_csv(result.time_courses.to_frame(), options.time_courses)
    if options.plot:
        from temporal_sir.cli.plot import plot_courses

        title = f"{result.model} on {Path(options.file).name}: β = {options.beta:g}, μ = {mu:.3g}"
        plot_courses(result.time_courses, title, Path(options.plot))


def _run(options: Namespace, network: ts.ContactNetwork, mu: float) -> ts.Result:
    simulated = options.model in ("S-DN", "S-SN")
    if options.start == "random" and not simulated:
        raise InputError("--start random needs a simulation: --model S-DN or S-SN")
    run: dict[str, Any] = {
        "index_cases": options.index_cases and names_in(options.index_cases, network.ids.tolist()),
        "start": "random" if options.start == "random" else moment(network, "--start", options.start),
        "stop": moment(network, "--stop", options.stop),
        "time_courses": bool(options.time_courses or options.plot),
    }
    if options.time_courses:
        steps = run["stop"] - (0 if options.start == "random" else run["start"])
        require_memory(
            _BYTES_PER_CSV_ROW * len(run["index_cases"] or network.ids) * steps, "ask for fewer time courses"
        )
    if options.model == "WMT":
        return ts.well_mixed(network, options.beta, mu, **run)
    run |= {"threads": options.threads, "progress": show_progress()}
    if not simulated:
        return (ts.iba if options.model == "IBA" else ts.contact_based)(network, options.beta, mu, **run)
    stage = network.static() if options.model == "S-SN" else network
    return ts.simulate(
        stage, options.beta, mu, realisations=options.realisations, random_seed=options.random_seed, **run
    )
