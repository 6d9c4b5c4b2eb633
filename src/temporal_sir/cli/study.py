"""``temporal-sir study``: Snakemake on the packaged workflow, in the current folder."""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from temporal_sir.study.running.installation import ROOT
from temporal_sir.study.running.overlays import named_in, read_overlay

_CORES = ("-c", "--cores", "-j", "--jobs", "--profile")
NOTES = """\
All options go to Snakemake. Without --configfile it uses config.yaml or config/config.yaml,
or else runs the paper's study. The overlays config/quick.yaml, config/example.yaml and
config/hpc.yaml and the profile workflow/profiles/slurm are found from any folder."""
EXAMPLES = ["study", "study --configfile ward.yaml --cores 4", "study --configfile config/example.yaml"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("snakemake", nargs="*", metavar="OPTION", help="Snakemake's options and targets")


def main(options: Namespace) -> None:
    arguments = [_shipped(argument) for argument in options.snakemake]
    if not any(argument.startswith("--configfile") for argument in arguments):
        own = next((name for name in ("config.yaml", "config/config.yaml") if Path(name).is_file()), None)
        if own:
            print(f"Using {own}.", file=sys.stderr)
            arguments = ["--configfile", own, "--snakefile", str(ROOT / "workflow/Snakefile"), *arguments]
    for overlay in named_in(arguments):
        read_overlay(overlay)
    command = snakemake_command(arguments)
    os.execv(command[0], command)


def snakemake_command(arguments: list[str]) -> list[str]:
    """Snakemake from this environment, on all cores unless the arguments say otherwise."""
    cores = [] if any(argument.startswith(_CORES) for argument in arguments) else ["--cores", "all"]
    return [
        sys.executable,
        "-m",
        "snakemake",
        *cores,
        "--snakefile",
        str(ROOT / "workflow/Snakefile"),
        *arguments,
    ]


def _shipped(argument: str) -> str:
    """The packaged overlay or profile that an argument names, unless the current folder has its own."""
    flag, equals, path = argument.rpartition("=") if argument.startswith("--") else ("", "", argument)
    if (
        path.startswith(("config/", "workflow/profiles/"))
        and not Path(path).exists()
        and (ROOT / path).exists()
    ):
        return f"{flag}{equals}{ROOT / path}"
    return argument
