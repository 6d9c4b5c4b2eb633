"""The command line's options and help."""

import argparse

from temporal_sir import __version__
from temporal_sir.cli.reading import add_contacts

MODELS = ("IBA", "S-DN", "S-SN", "WMT", "CB")
_MOMENTS = (
    "A MOMENT is a snapshot (360), a time since the observation began (2h) or a date (2024-05-17T09:30)."
)
_EXAMPLES = {
    "example": ["example tutorial"],
    "describe": ["describe contacts.csv", "describe scans.csv.gz --where 'rssi > -80' --window 5min --json"],
    "run": [
        "run contacts.csv --model IBA --beta 0.05 --mu 0.001",
        "run contacts.csv --model S-DN --beta 0.05 --infectious-period 5.5h --plot outbreak.png",
        "run contacts.csv --beta 0.05 --mu 0.001 --index-cases 7,12 --start 2h --stop 26h",
    ],
    "source": [
        "source contacts.csv states.csv --beta 0.1 --mu 0.001",
        "source contacts.csv states.csv --beta 0.1 --infectious-period 5.5h --start 0..8h --at 48h",
    ],
    "study": ["study", "study --configfile ward.yaml --cores 4", "study --configfile config/example.yaml"],
}


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="temporal-sir",
        description="SIR epidemics on dynamic contact networks.",
        epilog=_examples([lines[0] for lines in _EXAMPLES.values()]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, notes: str = "") -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.\n{notes}",
            epilog=_examples(_EXAMPLES[name]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )

    describe = command("describe", "the size of a contact network, and how its file was read")
    describe.add_argument("--json", action="store_true", help="print JSON")
    add_contacts(describe)
    _add_run(command("run", "one model: CSV with a row per index case", _MOMENTS))
    _add_source(
        command("source", "the likely sources of an observed outbreak: CSV, likeliest first", _MOMENTS)
    )
    command(
        "study",
        "the whole study, in the current folder",
        "All options go to Snakemake. Without --configfile it uses config.yaml or config/config.yaml,\n"
        "or else runs the paper's study. The overlays config/quick.yaml, config/example.yaml and\n"
        "config/hpc.yaml and the profile workflow/profiles/slurm are found from any folder.",
    )
    example = command("example", "write an invented contact file and an outbreak on it, to try things on")
    example.add_argument("folder", nargs="?", default=".", help="where contacts.csv and states.csv go")

    if arguments[:1] == ["study"] and not {"-h", "--help"} & set(arguments):
        return argparse.Namespace(command="study", snakemake=arguments[1:])
    return parser.parse_args(arguments)


def _examples(lines: list[str]) -> str:
    return "examples:\n" + "\n".join(f"  temporal-sir {line}" for line in lines)


def _add_process(parser: argparse.ArgumentParser) -> None:
    add_contacts(parser)
    parser.add_argument("--beta", type=float, required=True, help="the chance of transmission per contact")
    recovery = parser.add_mutually_exclusive_group(required=True)
    recovery.add_argument("--mu", type=float, help="the chance of recovery per snapshot")
    recovery.add_argument("--infectious-period", metavar="DURATION", help="or the mean period, such as 5.5h")
    parser.add_argument("--random-seed", "--seed", type=int, default=2016, metavar="N", help="default: 2016")


def _add_run(parser: argparse.ArgumentParser) -> None:
    _add_process(parser)
    add = parser.add_argument
    add("--model", type=str.upper, choices=MODELS, default="IBA", help="default: IBA")
    add("--index-cases", nargs="+", action="extend", metavar="ID", help="such as 7,12 (default: everyone)")
    add("--start", default="0", metavar="MOMENT", help="when the index case is infected, or 'random'")
    add("--stop", metavar="MOMENT", help="when the measures are taken (default: at the end)")
    add("--realisations", type=int, default=200, metavar="N", help="per index case (default: 200)")
    add("--threads", type=int, metavar="N", help="default: all cores; the result is the same")
    add("--time-courses", metavar="CSV", help="also write each index case's course, a row per snapshot")
    add("--plot", metavar="IMAGE", help="also draw the courses, as .png, .pdf or .svg")


def _add_source(parser: argparse.ArgumentParser) -> None:
    _add_process(parser)
    add = parser.add_argument
    add("states", metavar="STATES", help="columns id,state, with S, I, R or case; people may be missing")
    add("--method", type=str.upper, choices=("S-DN", "IBA"), default="S-DN", help="IBA is the paper's")
    add("--start", default="0", metavar="MOMENT", help="when the source was infected, or a range: 0..8h")
    add("--at", "--time", metavar="MOMENT", help="when the states were observed (default: at the end)")
    add("--simulations", type=int, default=400_000, metavar="N", help="to learn from (default: 400000)")
