"""Users' config files. Snakemake reads them too, but names neither the file nor the line of a mistake."""

from pathlib import Path
from typing import Any

import yaml

from temporal_sir.errors import InputError


def read_overlay(path: Path) -> dict[str, Any]:
    try:
        content = path.read_bytes()
        overlay = yaml.safe_load(content.decode("utf-8"))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8; save the file as UTF-8") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"{path}, line {line}: this is not valid YAML: {error.problem}") from None
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{path}: this is not valid YAML: {str(error).splitlines()[0]}") from None
    if not isinstance(overlay, dict):
        raise InputError(f"{path}: a config needs lines such as 'realisations: 200', and this has none")
    return overlay


def named_in(arguments: list[str]) -> list[Path]:
    """The files after each --configfile of a Snakemake command."""
    files, taking = [], False
    for argument in arguments:
        if argument.startswith("-"):
            flag, _, argument = argument.partition("=")
            taking = flag in ("--configfile", "--configfiles")
        if taking and argument:
            files.append(Path(argument))
    return files
