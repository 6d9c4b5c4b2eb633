"""The ``temporal-sir`` command.

A subcommand is a module with ``EXAMPLES``, ``add_arguments`` and ``main``, and perhaps ``NOTES``. It loads
libraries only inside its functions, so that ``--help`` is instant.
"""

import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from temporal_sir import __version__
from temporal_sir.cli.outputs import check_outputs, flag_of
from temporal_sir.cli.parser import Parser
from temporal_sir.errors import InputError
from temporal_sir.wording import british, quoted, spelled_by, suggestion

COMMANDS = {
    "describe": "the size of a contact network, and how its file was read",
    "run": "one model or disease: CSV with a row per index case",
    "source": "the likely sources of an observed outbreak: CSV, likeliest first",
    "immunise": "whom to immunise, for the fewest cases: CSV, best first",
    "sentinels": "whom to watch, for the earliest alarm: CSV, best first",
    "assess": "one page on what a disease would do here, and what would help",
    "compare": "what isolation, tests, tracing and closure avert and cost: CSV, a row per plan",
    "investigate": "one page on an outbreak that has happened: who infected whom, and whom to test",
    "study": "the whole study, in the current folder",
    "example": "write an invented contact file and an outbreak on it, to try things on",
}
_EXAMPLES = [
    "example tutorial",
    "describe contacts.csv",
    "run contacts.csv --beta 0.05 --mu 0.001",
    "run --help",
]


def program() -> None:
    """The entry point of the installed command: :func:`main`, in a process of its own."""
    gc.disable()  # the process is short-lived, so collecting cycles would only slow its imports and its exit
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # IDs are written exactly, whatever the locale
    try:
        main()
    finally:
        gc.freeze()


def main(arguments: list[str] | None = None) -> None:
    """Run a command line. Bad input ends it with one line, and no traceback."""
    try:
        _run(sys.argv[1:] if arguments is None else arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again at exit
        sys.exit(141)
    except (InputError, MemoryError) as error:
        sys.exit(f"temporal-sir: error: {str(error) or 'out of memory'}")
    except OSError as error:
        sys.exit(f"temporal-sir: error: {error.filename or 'output'}: {error.strerror or error}")
    except KeyboardInterrupt:
        sys.exit(130)


def _run(arguments: list[str]) -> None:
    name, words = _command(arguments[:1]), arguments[1:]
    if name == "study" and not {"-h", "--help"} & set(words):
        options = Namespace(snakemake=words)
    else:
        options = parser_of(name).read(words)
    check_outputs(options)
    with spelled_by(flag_of):
        _module(name).main(options)


def parser_of(name: str) -> Parser:
    """The parser of a subcommand."""
    command, summary = _module(name), COMMANDS[name]
    parser = Parser(
        prog=f"temporal-sir {name}",
        description=f"{summary[0].upper()}{summary[1:]}.\n{getattr(command, 'NOTES', '')}",
        epilog=_examples(command.EXAMPLES).replace("COMMAND", name),
    )
    parser.set_defaults(command=name)
    command.add_arguments(parser)
    return parser


def _module(name: str) -> ModuleType:
    return import_module(f"{__name__}.{'choosing' if name in ('immunise', 'sentinels') else name}")


def _command(first: list[str]) -> str:
    """The subcommand that the first word names. Any other word ends the program."""
    listing = "".join(f"\n  {name:<11}{summary}" for name, summary in COMMANDS.items())
    parser = Parser(
        prog="temporal-sir",
        usage="%(prog)s COMMAND ...",
        description=f"SIR epidemics on dynamic contact networks.\n\ncommands:{listing}",
        epilog=_examples(_EXAMPLES),
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    word = first[0] if first else ""
    if british(word) in COMMANDS:
        return british(word)
    if word.startswith("-"):  # these two flags may be shortened
        parser.read([flag for flag in ("--help", "--version") if word[2:] and flag.startswith(word)] or first)
    problem = (
        f"there is no command {quoted(word)}.{suggestion(word, COMMANDS)}" if word else "name a command."
    )
    parser.error(f"{problem} The commands are {', '.join(COMMANDS)}.")


def _examples(lines: Sequence[str]) -> str:
    return "examples:\n" + "\n".join(f"  temporal-sir {line}" for line in lines)
