"""``temporal-sir run``: one model, with its tables and pictures."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import temporal_sir as ts
from temporal_sir.cli.disease import add_disease, names_in, setting_of
from temporal_sir.cli.outputs import (
    add_output,
    destination,
    input_file,
    output_file,
    picture_file,
    remark,
    remark_on_ignored,
    show_progress,
)
from temporal_sir.cli.parser import MOMENTS, choice
from temporal_sir.disease.support import MODELS, models_for, require_support, spelled, start_options
from temporal_sir.errors import InputError
from temporal_sir.progress import with_bar
from temporal_sir.wording import listed, quoted, suggestion
from temporal_sir.writing import csv_stream, write_csv

NOTES = MOMENTS
EXAMPLES = [
    "run contacts.csv --model IBA --beta 0.05 --mu 0.001",
    "run contacts.csv --model S-DN --beta 0.05 --infectious-period 5.5h --plot outbreak.png",
    "run contacts.csv --beta 0.05 --mu 0.001 --index-cases 7,12 --start 2h --stop 26h",
    "run contacts.csv --latent-period 2d+-12h --infectious-period 3d+-1d --reff 1.5 \\\n"
    "      --repeat-until 60d --start 0..1d --by-person risk.csv --plot outbreaks.png",
]
_BY_PERSON = ("by_person", "between_groups", "generation_times")
_SIMULATED = ("S-DN", "S-SN")
_TABLES = {
    "--time-courses": "each index case's course, a row per snapshot",
    "--sizes": "the distribution of outbreak sizes",
    "--cases": "every case of every outbreak, with its infector and times",
    "--by-person": "each person's risk",
    "--between-groups": "the share of transmissions from each group to each",
    "--generation-times": "the times from an infection to those that it causes",
    "--flows": "the IBA's chance that each person infects each other",
}


def add_arguments(parser: ArgumentParser) -> None:
    add_disease(parser)
    add = parser.add_argument_group("the run").add_argument
    add("--model", **choice(*MODELS), help="default: IBA, or S-DN if a flag needs it")
    add("--index-cases", nargs="+", action="extend", metavar="ID", help="such as 7,12 (default: everyone)")
    add("--together", action="store_true", help="the index cases start one outbreak together")
    add("--plans", type=input_file, metavar="YAML", help="a file with a plan against the outbreak")
    add("--plan", metavar="NAME", help="which plan, if the file has several")
    add("--start", default="0", metavar="MOMENT", help="of the first infection; or 0..5d, or random")
    add("--stop", metavar="MOMENT", help="when the measures are taken (default: at the end)")
    add("--realisations", type=int, default=200, metavar="N", help="per index case (default: 200)")
    add("--non-null", action="store_true", help="draw only outbreaks that spread, for smaller errors")

    add_output(parser)
    add = parser.add_argument_group("more to write").add_argument
    for flag, content in _TABLES.items():
        add(flag, type=output_file, metavar="CSV", help=content)
    add("--time-step", metavar="DURATION", help="between the rows of --time-courses, such as 1h")
    add("--plot", type=picture_file, metavar="IMAGE", help="a picture of the results: .png, .pdf or .svg")
    add("--tree", type=picture_file, metavar="IMAGE", help="one outbreak's tree, or the IBA's most likely")


def main(options: Namespace) -> None:
    from temporal_sir.cli.disk_space import require_space_for_run
    from temporal_sir.models.request import Request

    if options.time_step and not options.time_courses:
        raise InputError("--time-step needs --time-courses FILE")
    plan = _plan(options)
    network, disease = setting_of(options)
    model = _model(options, disease)
    arguments = {
        "index_cases": options.index_cases and names_in(options.index_cases, network.ids.tolist()),
        "start": options.start,
        "stop": options.stop,
        "time_courses": bool(options.time_courses) and (options.time_step or True),
    }
    process = disease.on(network, threads=options.threads, progress=show_progress())
    process = process.under(plan, network) if plan else process
    remark(*process.remarks)  # such as the β that was found, before the long work
    if options.between_groups and process.groups is None:
        raise InputError("--between-groups needs groups: give --people, or the columns group_i and group_j")
    require_space_for_run(options, Request.checked(model, network, process, **arguments))
    result = _run(options, model, network, disease=process, **arguments)
    remark(*result.remarks[len(process.remarks) :])
    _write_files(options, result)
    write_csv(result.to_frame(), destination(options))  # last, so that `| head` cannot cut the files short


def _plan(options: Namespace) -> ts.Plan | None:
    if options.plan and not options.plans:  # `--plan FILE` is what one would try first
        options.plans, options.plan = options.plan, None
    if not options.plans:
        return None
    plans = {plan.name: plan for plan in ts.read_plans(options.plans)}
    name = options.plan or (next(iter(plans)) if len(plans) == 1 else "")
    if name not in plans:
        raise InputError(
            f"choose one plan with --plans {options.plans} --plan NAME.{suggestion(name, plans)} "
            f"The file has {listed(list(map(quoted, plans)))}."
        )
    return plans[name]


def _model(options: Namespace, disease: ts.Disease) -> str:
    """The model to run: that of ``--model``, or else the IBA, unless a flag needs S-DN."""
    outputs = ("cases", *_BY_PERSON, "non_null", "sizes", "tree", "flows", "plans", "together")
    needs = [
        *disease.features,
        *start_options(options.start),
        *(name for name in outputs if getattr(options, name)),
    ]
    able = models_for(needs)
    if not able:
        raise InputError(f"no one model can honour all of {', '.join(map(spelled, needs))}")
    model = options.model or ("S-DN" if needs and "S-DN" in able else "IBA")
    require_support(model, needs)
    if model != "IBA" and not options.model:
        remark(f"The model is {model}, for {listed(list(map(spelled, needs)), 3)}.")
    unused = {
        "realisations": model not in _SIMULATED,
        "random_seed": model not in _SIMULATED and not getattr(options, "shuffle", None),
        "threads": model == "WMT",
        "people": model != "S-DN" and not options.tree,
    }
    remark_on_ignored(options, list(filter(unused.get, unused)), model)
    return model


def _run(options: Namespace, model: str, network: ts.ContactNetwork, **arguments: Any) -> ts.Result:
    if model == "WMT":
        return ts.well_mixed(network, **arguments)
    arguments |= {"threads": options.threads, "progress": show_progress()}
    if model not in _SIMULATED:
        return ts.iba(network, **arguments) if model == "IBA" else ts.contact_based(network, **arguments)
    with ExitStack() as files:
        return ts.simulate(
            network.static() if model == "S-SN" else network,
            realisations=options.realisations,
            random_seed=options.random_seed,
            cases=files.enter_context(csv_stream(options.cases)) if options.cases else False,
            by_person=any(getattr(options, name) for name in _BY_PERSON),
            non_null=options.non_null,
            together=options.together,
            **arguments,
        )


def _write_files(options: Namespace, result: Any) -> None:
    for name in ("sizes", *_BY_PERSON):
        if path := getattr(options, name):
            write_csv(getattr(result, name), path)
    if options.flows:
        with csv_stream(options.flows) as write:
            for case in with_bar(result.index_cases, len(result.index_cases), show_progress(), "flows"):
                write(result.flows(case))
    if options.time_courses:
        from temporal_sir.time_courses import in_parts

        parts = in_parts(result.time_courses)
        with csv_stream(options.time_courses) as write:
            for part in with_bar(parts, len(parts), show_progress(), "time courses"):
                write(part.to_frame())
    for path, draw in ((options.plot, result.plot), (options.tree, result.plot_tree)):
        if path:
            from temporal_sir.plotting import canvas

            canvas.save(draw(Path(options.file).name), path)
