"""The ``temporal-sir`` command. Each subcommand is imported only when it runs, so ``--help`` is instant."""

import gc
import io
import os
import sys
from importlib import import_module

from temporal_sir.cli.arguments import parse
from temporal_sir.errors import InputError


def program() -> None:
    """The program. It is short-lived, so collecting cycles would only slow its imports and its exit."""
    gc.disable()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # IDs are written exactly, whatever the locale
    try:
        main()
    finally:
        gc.freeze()


def main(arguments: list[str] | None = None) -> None:
    options = parse(sys.argv[1:] if arguments is None else arguments)
    try:
        import_module(f"temporal_sir.cli.{options.command}").main(options)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again at exit
        sys.exit(141)
    except (InputError, MemoryError) as error:
        sys.exit(f"temporal-sir: error: {error or 'out of memory'}")
    except OSError as error:
        sys.exit(f"temporal-sir: error: {error.filename or 'output'}: {error.strerror or error}")
    except KeyboardInterrupt:
        sys.exit(130)
