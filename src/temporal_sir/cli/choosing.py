"""``temporal-sir immunise`` and ``temporal-sir sentinels``."""

from __future__ import annotations

import re
from argparse import ArgumentParser, Namespace
from typing import Any

import temporal_sir as ts
from temporal_sir.cli.disease import add_disease, names_in, setting_of
from temporal_sir.cli.outputs import add_output, destination, input_file, output_file, remark, show_progress
from temporal_sir.cli.reading import add_list_options, read_with
from temporal_sir.writing import FORMULA, write_csv

EXAMPLES = [
    "COMMAND contacts.csv --count 6 --reff 1.5 --infectious-period 3d+-1d --repeat-until 60d",
    "COMMAND contacts.csv --count 6 --beta 0.05 --mu 0.001 --people people.csv --among nurses doctors",
    "COMMAND contacts.csv --given 7,12,31 --beta 0.05 --mu 0.001",
]
NOTES = (
    "`reduction` is the share saved on the contacts that the list was made from. `reduction_later` is what\n"
    "to expect: the method chose on the earlier part of the record, and was scored on the later.\n"
    "Compare `cases` only with `baseline`, and `cases_later` only with `baseline_later`."
)


def add_trial(parser: ArgumentParser) -> None:
    """The flags that ``assess`` has too."""
    add_disease(parser)
    add = parser.add_argument
    add(
        "--among",
        nargs="+",
        action="extend",
        metavar="NAME",
        help="choose only from these groups, places and IDs",
    )
    add("--realisations", type=int, metavar="N", help="introductions per estimate (default: usually 12000)")


def trial_options(options: Namespace, network: ts.ContactNetwork, disease: ts.Disease) -> dict[str, Any]:
    return {
        "among": _names(options.among, network, disease),
        "realisations": options.realisations,
        "random_seed": options.random_seed,
        "threads": options.threads,
        "progress": show_progress(),
    }


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--count", type=int, metavar="K", help="how many people to choose")
    add_trial(parser)
    add = parser.add_mutually_exclusive_group().add_argument
    add(
        "--given",
        dest="own",
        nargs="+",
        action="extend",
        metavar="NAME",
        help="score these groups and IDs instead",
    )
    add("--given-file", type=input_file, metavar="FILE", help="or the IDs of this table, in its order")
    add_list_options(parser, "given")
    parser.add_argument("--scores", type=output_file, metavar="CSV", help="also write every method's score")
    add_output(parser)


def main(options: Namespace) -> None:
    choose = ts.immunise if options.command == "immunise" else ts.sentinels
    network, disease = setting_of(options)
    given = _listed(options, network) if options.given_file else _names(options.own, network, disease)
    choice = choose(network, disease, options.count, given=given, **trial_options(options, network, disease))
    remark(*choice.remarks)
    if options.scores:
        write_csv(choice.scores, options.scores)
    write_csv(choice.to_frame(), destination(options))


def _listed(options: Namespace, network: ts.ContactNetwork) -> list[Any]:
    """The IDs in ``--given-file``, without the apostrophes that our own CSV puts before a formula."""
    from temporal_sir.reading.lists import person_finder, read_list

    remarks: list[str] = []
    ids = read_with(read_list, options, "given", options.given_file, {}, remarks, network=network)["id"]
    remark(*remarks)
    find = person_finder(network)
    names = (re.sub(f"^'(?={FORMULA})", "", text) for text in ids.cells if text)
    return list(dict.fromkeys(name if find(name) is None else find(name) for name in names))


def _names(words: list[str] | None, network: ts.ContactNetwork, disease: ts.Disease) -> list[str] | None:
    groups = disease.groups(network)
    return (
        None
        if words is None
        else names_in(words, [*network.ids, *network.places, *([] if groups is None else groups)])
    )
