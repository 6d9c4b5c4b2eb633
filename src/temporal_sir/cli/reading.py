"""The flags that read files, and the loading of a command's contacts. Importing it loads no library."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from temporal_sir.network import ContactNetwork

READER_OPTIONS: dict[str, dict[str, Any]] = {
    "columns": {"metavar": "ROLES", "help": "such as i,j,t, or header names, or t=when,i=badge,j=seen"},
    "window": {"metavar": "DURATION", "help": "the length of a snapshot, such as 20 or 5min"},
    "member": {"metavar": "NAME", "help": "which files of an archive to read (default: all)"},
    "where": {"metavar": "CONDITION", "action": "append", "help": "keep only rows such as 'rssi > -80'"},
    "begin": {"metavar": "TIME", "help": "where the observation begins, on the file's clock"},
    "end": {"metavar": "TIME", "help": "where it ends"},
    "time_unit": {"metavar": "DURATION", "help": "what 1 means in the time column, such as ms or 5min"},
    "date_order": {"metavar": "ORDER", "help": "dmy, mdy or ymd"},
    "encoding": {"metavar": "NAME", "help": "such as cp1250"},
    "delimiter": {"metavar": "CHARACTER", "help": "such as tab or ';'"},
    "decimal": {"metavar": "MARK", "help": "point or comma"},
    "repeats_as_weights": {
        "action": "store_true",
        "help": "count a pair's repeats in a snapshot as its weight",
    },
}


def add_contacts(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the contacts: a time and two IDs per row")
    group = parser.add_argument_group("reading FILE (most files need none of these)")
    for name, details in READER_OPTIONS.items():
        group.add_argument(f"--{name.replace('_', '-')}", **details)


def network_of(options: Namespace) -> ContactNetwork:
    from temporal_sir.reading.contacts import read_contacts

    file = "/dev/stdin" if options.file == "-" else options.file
    return read_contacts(file, **{name: getattr(options, name) for name in READER_OPTIONS})
