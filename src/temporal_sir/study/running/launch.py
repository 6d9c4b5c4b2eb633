"""Snakemake on the packaged workflow, with a short console.

Snakemake runs in this process, so a signal that ends the command ends the run too.
"""

import gc
import io
import os
import re
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, suppress
from pathlib import Path
from typing import IO

from temporal_sir.errors import InputError
from temporal_sir.study.report.headlines import headlines
from temporal_sir.study.running.config import checked, over_defaults
from temporal_sir.study.running.console import Console
from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.running.overlays import named_in, read_overlay
from temporal_sir.study.running.plan import Plan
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
_END = b"\0\n"


def parsed(arguments: list[str]) -> Namespace:
    for number, overlay in enumerate(named_in(arguments)):
        try:
            read_overlay(overlay)
        except InputError as mistake:
            hint = "\nIf it is a target, put it before --configfile, or after --."
            raise InputError(f"{mistake}{hint if number else ''}") from None
    from snakemake.cli import get_argument_parser, parse_args

    said = io.StringIO()  # it names the profiles each time
    try:
        with redirect_stderr(said):
            return parse_args(_in_full(arguments))[1]
    except SystemExit as end:
        if not end.code:  # --help or --version
            raise
        problem = said.getvalue().rpartition("error: ")[2].strip()
        unknown = re.match(r"unrecognized arguments: (--[\w-]+)", problem)
        flags = re.findall(r"--[a-z][\w-]+", get_argument_parser().format_usage())
        raise InputError(f"{problem}.{suggestion(unknown[1], flags) if unknown else ''}") from None


def plan_of(options: Namespace) -> Plan:
    from snakemake.cli import parse_config

    overlays = [read_overlay(Path(file)) for file in options.configfile or []]
    return Plan(checked(over_defaults(*overlays, parse_config(options.config))))


def runs_jobs(options: Namespace) -> bool:
    return not _any_set(options, _NO_JOBS) and options.executor not in ("dryrun", "touch")


def launch(arguments: list[str]) -> int:
    """The exit status."""
    gc.enable()
    options = parsed(arguments)
    if not runs_jobs(options) or _any_set(options, _OWN_CONSOLE):
        return _snakemake(arguments)

    folder = Path(options.directory or ".")
    log = folder / ".snakemake/log" / f"{time.strftime('%Y-%m-%dT%H%M%S')}.{os.getpid()}.study.log"
    log.parent.mkdir(parents=True, exist_ok=True)
    with os.fdopen(os.dup(2), "w", errors="replace") as screen, log.open("wb", buffering=0) as file:
        console = Console(screen, folder.absolute() if options.directory else folder)
        with _diverted(console, file):
            status = _snakemake(arguments)
        console.close(succeeded=not status)
        console.say(f"Snakemake's full output: {log}")
    whole = not (options.until or options.omit_from or options.allowed_rules)
    if not status and whole and (not options.targets or _TO_THE_REPORT & set(options.targets)):
        results = folder / plan_of(options).results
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


def _snakemake(arguments: list[str]) -> int:
    from snakemake.cli import main

    try:
        main(_in_full(arguments))
    except SystemExit as end:
        return int(bool(end.code))
    except KeyboardInterrupt:
        return 130
    return 0


@contextmanager
def _diverted(console: Console, file: IO[bytes]) -> Iterator[None]:
    """Send all that this process and its children print to the file, and to the console."""

    def listen() -> None:
        with os.fdopen(reading, "rb") as pipe:
            for line in pipe:
                with suppress(OSError):  # a full disk, or a closed screen, must not block those who write
                    file.write(line.replace(_END, b""))
                with suppress(OSError):
                    console.feed(line.replace(_END, b"").decode(errors="replace"))
                if line.endswith(_END):  # a job that outlives the run would keep the pipe open
                    return

    def point(*targets: int) -> None:
        for number, (stream, target) in enumerate(zip((sys.stdout, sys.stderr), targets, strict=True), 1):
            stream.flush()
            os.dup2(target, number)

    (reading, writing), originals = os.pipe(), (os.dup(1), os.dup(2))
    listener = threading.Thread(target=listen, daemon=True)
    listener.start()
    point(writing, writing)
    try:
        yield
    finally:
        point(*originals)
        os.write(writing, _END)
        listener.join()
        for descriptor in (writing, *originals):
            os.close(descriptor)
