"""``temporal-sir run``."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from temporal_sir.cli.inputs import moment, mu_of, remark
from temporal_sir.cli.reading import network_of
from temporal_sir.errors import InputError
from temporal_sir.machine import require_memory
from temporal_sir.models.approximations import contact_based, iba
from temporal_sir.models.result import FEWER_COURSES, Result
from temporal_sir.models.simulation import simulate
from temporal_sir.models.well_mixed import well_mixed
from temporal_sir.network import ContactNetwork
from temporal_sir.writing import write_csv

_BYTES_PER_CSV_ROW = 200


def main(options: Namespace) -> None:
    _check_outputs(options)
    network = network_of(options)
    remark(*network.remarks)
    mu = mu_of(options, network)
    result = _run(options, network, mu)
    write_csv(result.to_frame(), sys.stdout)
    if options.time_courses:
        write_csv(result.time_courses.to_frame(), options.time_courses)
    if options.plot:
        from temporal_sir.cli.plot import plot_courses

        title = f"{result.model} on {Path(options.file).name}: β = {options.beta:g}, μ = {mu:.3g}"
        plot_courses(result.time_courses, title, Path(options.plot))


def _check_outputs(options: Namespace) -> None:
    """Before any work is done."""
    if options.plot and Path(options.plot).suffix.lower() not in (".png", ".pdf", ".svg"):
        raise InputError(f"--plot: {options.plot} must end in .png, .pdf or .svg")
    taken = {Path(options.file).resolve()}
    for flag, name in (("--time-courses", options.time_courses), ("--plot", options.plot)):
        if name and (Path(name).resolve() in taken or Path(name).is_dir()):
            raise InputError(
                f"{flag}: {name} is a folder, the contact file or another output; choose a new name"
            )
        taken |= {Path(name).resolve()} if name else set()


def _run(options: Namespace, network: ContactNetwork, mu: float) -> Result:
    simulated = options.model in ("S-DN", "S-SN")
    if options.start == "random" and not simulated:
        raise InputError("--start random needs a simulation: --model S-DN or S-SN")
    run: dict[str, Any] = {
        "index_cases": _index_cases(options.index_cases, network),
        "start": "random" if options.start == "random" else moment(network, "--start", options.start),
        "stop": moment(network, "--stop", options.stop),
        "time_courses": bool(options.time_courses or options.plot),
    }
    if options.time_courses:
        steps = run["stop"] - (0 if options.start == "random" else run["start"])
        require_memory(_BYTES_PER_CSV_ROW * len(run["index_cases"] or network.ids) * steps, FEWER_COURSES)
    if options.model == "WMT":
        return well_mixed(network, options.beta, mu, **run)
    run |= {"threads": options.threads, "progress": sys.stderr.isatty()}
    if not simulated:
        return (iba if options.model == "IBA" else contact_based)(network, options.beta, mu, **run)
    stage = network.static() if options.model == "S-SN" else network
    return simulate(
        stage, options.beta, mu, realisations=options.realisations, random_seed=options.random_seed, **run
    )


def _index_cases(words: list[str] | None, network: ContactNetwork) -> list[str] | None:
    """A word is split at its commas, unless it is someone's ID as it stands."""
    if words is None:
        return None
    known = set(map(str, network.ids.tolist()))
    return [
        part.strip()
        for word in words
        for part in ([word] if word in known else word.split(","))
        if part.strip()
    ]
