"""``temporal-sir compare``."""

from argparse import ArgumentParser, Namespace

import temporal_sir as ts
from temporal_sir.cli.disease import add_disease, setting_of
from temporal_sir.cli.outputs import add_output, destination, input_file, picture_file, remark, show_progress
from temporal_sir.writing import write_csv

EXAMPLES = [
    "compare contacts.csv --people people.csv --disease influenza --reff 1.5 \\\n"
    "      --repeat-days mon-fri --repeat-until 90d",
    "compare stays.csv --disease norovirus --reff 1.3 --plans plans.yaml --plot plans.png",
]
NOTES = (
    "A run is one introduction, or with --imports has imports alone. Every figure is a mean per run.\n"
    "`averted` is the share of the cases of `nothing` that a plan saves. `days_away` are person-days."
)


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--plans", type=input_file, metavar="YAML", help="default: the usual ones, as `example` writes")
    add_disease(parser)
    add("--realisations", type=int, default=4000, metavar="N", help="runs for each plan (default: 4000)")
    add("--plot", type=picture_file, metavar="FILE", help="cases averted against days away: PNG, PDF or SVG")
    add_output(parser)


def main(options: Namespace) -> None:
    plans = ts.read_plans(options.plans) if options.plans else None
    comparison = ts.compare(
        *setting_of(options),
        plans,
        realisations=options.realisations,
        random_seed=options.random_seed,
        threads=options.threads,
        progress=show_progress(),
    )
    remark(*comparison.remarks)
    write_csv(comparison.to_frame(), destination(options))
    if options.plot:
        from temporal_sir.plotting import canvas

        canvas.save(comparison.plot(), options.plot)
