"""``temporal-sir run``."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from temporal_sir.cli.disease import add_disease
from temporal_sir.cli.models import MODELS
from temporal_sir.cli.moments import MOMENTS
from temporal_sir.cli.outputs import add_output, output_file, picture_file
from temporal_sir.cli.parser import choice

NOTES = MOMENTS
EXAMPLES = [
    "run contacts.csv --model IBA --beta 0.05 --mu 0.001",
    "run contacts.csv --model S-DN --beta 0.05 --infectious-period 5.5h --plot outbreak.png",
    "run contacts.csv --beta 0.05 --mu 0.001 --index-cases 7,12 --start 2h --stop 26h",
    "run contacts.csv --latent-period 2d+-12h --infectious-period 3d+-1d --reff 1.5 \\\n"
    "      --repeat-until 60d --start 0..1d --by-person risk.csv --plot outbreaks.png",
]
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
    from temporal_sir.cli.running import run

    run(options)
