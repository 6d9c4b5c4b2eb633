"""``temporal-sir study``: Snakemake on the packaged workflow, in the current folder."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from temporal_sir.study.running.installation import ROOT

NOTES = """\
All options go to Snakemake. Without --configfile it uses config.yaml or config/config.yaml,
or else runs the paper's study. The overlays config/quick.yaml, config/example.yaml and
config/hpc.yaml and the profile workflow/profiles/slurm are found from any folder.
With --verbose, Snakemake's own output is shown."""
EXAMPLES = ["study", "study --configfile ward.yaml --cores 4", "study --configfile config/example.yaml"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("snakemake", nargs="*", metavar="OPTION", help="Snakemake's options and targets")


def main(options: Namespace) -> None:
    from temporal_sir.study.running.launch import launch

    arguments = [_shipped(argument) for argument in options.snakemake]
    if not any(argument.startswith("--configfile") for argument in arguments):
        own = next((name for name in ("config.yaml", "config/config.yaml") if Path(name).is_file()), None)
        if own:
            print(f"Using {own}.", file=sys.stderr)
            arguments = ["--configfile", own, "--snakefile", str(ROOT / "workflow/Snakefile"), *arguments]
    if status := launch(arguments):
        sys.exit(status)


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
