"""Snakemake on the packaged workflow, with a short console.

Snakemake runs in this process, so a signal that ends the command ends the run too.
"""

import gc
import io
import os
import re
from argparse import Namespace
from contextlib import redirect_stderr
from pathlib import Path

from temporal_sir.errors import InputError
from temporal_sir.study.running.config import read_overlay, study_config
from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.running.job import SHORT_CONSOLE
from temporal_sir.study.running.plan import StudyPlan
from temporal_sir.wording import suggestion

_CORES = ("-c", "--cores", "-j", "--jobs", "--profile")
# With any of these, Snakemake runs no job.
_NO_JOBS = (
    "archive cleanup_metadata cleanup_shadow conda_cleanup_envs conda_create_envs_only containerize d3dag "
    "dag delete_all_output delete_temp_output detailed_summary dryrun filegraph generate_unit_tests lint "
    "list_changes list_conda_envs list_input_changes list_params_changes list_rules list_target_rules "
    "list_untracked print_compilation report reporter rulegraph summary touch unlock"
)
_OWN_CONSOLE = "debug debug_dag edit_notebook logger printshellcmds quiet verbose"
_TO_THE_REPORT = {"all", "write_report", "publish", "check_published"}


def parsed(arguments: list[str]) -> Namespace:
    """Snakemake's options for a command line, or an error that names the flag or config file at fault."""
    from snakemake.cli import get_argument_parser, parse_args

    said = io.StringIO()  # it names the profiles each time
    try:
        with redirect_stderr(said):
            options = parse_args(_in_full(arguments))[1]
    except SystemExit as end:
        if not end.code:  # --help or --version
            raise
        problem = said.getvalue().rpartition("error: ")[2].strip()
        unknown = re.match(r"unrecognized arguments: (--[\w-]+)", problem)
        flags = re.findall(r"--[a-z][\w-]+", get_argument_parser().format_usage())
        raise InputError(f"{problem}.{suggestion(unknown[1], flags) if unknown else ''}") from None
    for number, overlay in enumerate(options.configfile or []):
        try:
            read_overlay(Path(overlay))
        except InputError as mistake:
            hint = "\nIf it is a target, put it before --configfile, or after --."
            raise InputError(f"{mistake}{hint if number else ''}") from None
    return options


def plan_of(options: Namespace) -> StudyPlan:
    """The study that these options ask for."""
    from snakemake.cli import parse_config

    overlays = [read_overlay(Path(file)) for file in options.configfile or []]
    return StudyPlan(study_config(*overlays, parse_config(options.config)))


def runs_jobs(options: Namespace) -> bool:
    """False for a dry run, and for options that only ask or tidy."""
    return not _any_set(options, _NO_JOBS) and options.executor not in ("dryrun", "touch")


def launch(arguments: list[str]) -> int:
    """Run Snakemake with these arguments, and return its exit status."""
    gc.enable()
    options = parsed(arguments)
    if not runs_jobs(options) or _any_set(options, _OWN_CONSOLE):
        return _snakemake(options)
    from snakemake_interface_logger_plugins.registry import LoggerPluginRegistry

    from temporal_sir.study.running import console

    LoggerPluginRegistry().register_plugin("console", console)
    options.logger, os.environ[SHORT_CONSOLE] = ["console"], "1"
    status = _snakemake(options)
    whole = not (options.until or options.omit_from or options.allowed_rules)
    if not status and whole and (not options.targets or _TO_THE_REPORT & set(options.targets)):
        from temporal_sir.study.report.notices import headlines  # pandas is slow to import

        results = Path(options.directory or ".") / plan_of(options).results
        print("", *headlines(results / "tables"), "", f"The report: {results / 'report.html'}", sep="\n")
    return status


def _any_set(options: Namespace, names: str) -> bool:
    return any(getattr(options, name, None) for name in names.split())


def _in_full(arguments: list[str]) -> list[str]:
    cores = [] if any(argument.startswith(_CORES) for argument in arguments) else ["--cores", "all"]
    # The default profile is spelt out, since Snakemake would prefer one in the user's folder.
    profile = read_overlay(ROOT / "workflow/profiles/default/config.yaml")
    usual = [f"--{name}" if value is True else f"--{name}={value}" for name, value in profile.items()]
    return [*cores, *usual, "--snakefile", str(ROOT / "workflow/Snakefile"), *arguments]


def _snakemake(options: Namespace) -> int:
    from snakemake.cli import args_to_api, get_argument_parser
    from snakemake.exceptions import print_exception

    try:
        return 0 if args_to_api(options, get_argument_parser()) else 1
    except KeyboardInterrupt:
        return 130
    except Exception as error:  # options that contradict each other
        print_exception(error)
        return 1
