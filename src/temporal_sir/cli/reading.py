"""The flags that read files, and the loading of a command's contacts. Importing it loads no library."""

from __future__ import annotations

from argparse import Action, ArgumentParser, BooleanOptionalAction, Namespace
from typing import TYPE_CHECKING, Any

from temporal_sir.cli.outputs import input_file, remark

if TYPE_CHECKING:
    import pandas as pd

    from temporal_sir.network import ContactNetwork

READER_OPTIONS: dict[str, dict[str, Any]] = {
    "columns": {"metavar": "ROLES", "help": "such as i,j,t or i,place,start,end or t=day+hour,i=a,j=b"},
    "window": {"metavar": "DURATION", "help": "the length of a snapshot, such as 20 or 5min"},
    "member": {"metavar": "NAME", "help": "which files of an archive or folder (default: all)"},
    "sheet": {"metavar": "NAME", "help": "which sheet of a workbook, by name or number from 1"},
    "where": {"metavar": "CONDITION", "action": "append", "help": "keep only rows such as 'rssi > -80'"},
    "begin": {"metavar": "TIME", "help": "where the observation begins, on the file's clock"},
    "end": {"metavar": "TIME", "help": "where it ends"},
    "end_inclusive": {"action": BooleanOptionalAction, "help": "an interval includes its last day or step"},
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


class _Files(Action):
    """All names are ``files``, and the first is ``file``."""

    def __call__(
        self, parser: ArgumentParser, options: Namespace, names: Any, flag: str | None = None
    ) -> None:
        options.file, options.files = names[0], names


def add_contacts(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="+",
        action=_Files,
        type=input_file,
        metavar="FILE",
        help="contacts, or stays on wards: files or a folder",
    )
    group = parser.add_argument_group("reading FILE (most files need none of these)")
    for name, details in READER_OPTIONS.items():
        group.add_argument(f"--{name.replace('_', '-')}", **details)


def add_sheet(parser: Any, table: str) -> None:
    """``--states-sheet`` or ``--people-sheet``."""
    parser.add_argument(
        f"--{table}-sheet", metavar="NAME", help=f"the sheet, if the {table} are in a workbook"
    )


def network_of(options: Namespace) -> ContactNetwork:
    from temporal_sir.reading.contacts import read_contacts

    files = [_path(name) for name in options.files]
    return read_contacts(files, **{name: getattr(options, name) for name in READER_OPTIONS})


def states_of(options: Namespace, network: ContactNetwork) -> dict[Any, str]:
    from temporal_sir.reading.states import read_states

    remarks: list[str] = []
    states = read_states(_path(options.states), network, sheet=options.states_sheet, remarks=remarks)
    remark(*remarks)
    return states


def people_of(options: Namespace) -> pd.DataFrame | None:
    from temporal_sir.reading.people import read_people

    if options.people is None:
        return None
    people = read_people(_path(options.people), sheet=options.people_sheet)
    remark(*people.attrs["remarks"])
    return people


def _path(name: str) -> str:
    return "/dev/stdin" if name == "-" else str(name)
