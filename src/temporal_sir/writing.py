"""Writing files: whole or not at all, and CSV in which text stays text."""

from __future__ import annotations

import io
import itertools
import os
import re
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING, cast

if TYPE_CHECKING:
    import pandas as pd

PARTIAL = ".partial"
# What a spreadsheet would run as a formula, after any apostrophes of the text's own. Numbers are safe.
FORMULA = r"'*(?![+-]?\d+(?:\.\d*)?$)[=+\-@\t\r]"


@contextmanager
def atomic(path: str | Path) -> Iterator[Path]:
    """A path to write to, whose file takes the place of ``path`` only if the block ends well."""
    target = Path(path)
    if target.exists() and not target.is_file():  # a pipe or device cannot be replaced
        yield target
        return
    target = target.resolve()
    partial = target.with_name(f".{target.name}.{uuid.uuid4().hex[:8]}{PARTIAL}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        with partial.open("rb+") as written:
            os.fsync(written.fileno())
        partial.replace(target)
    except OSError as error:
        if error.errno and error.filename in (None, str(partial)):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def opened(destination: str | Path | IO[str]) -> Iterator[IO[str]]:
    """A stream as it is, or a text file that appears only if the block ends well."""
    if not isinstance(destination, str | Path):
        yield destination
        return
    with atomic(destination) as partial, partial.open("w", encoding="utf-8", newline="") as handle:
        yield handle


def write_csv(frame: pd.DataFrame, destination: str | Path | IO[str], header: bool = True) -> None:
    """Write 12 significant digits, and put an apostrophe before text that would start a formula."""
    text = [name for name, dtype in frame.dtypes.items() if dtype.kind in "OUT"]
    frame = frame.assign(**{str(name): _as_text(frame[name]) for name in text})
    with opened(destination) as handle:
        # Before Python 3.13 the csv module quotes a bare CR only if it is part of the line ending.
        rows = cast("IO[str]", _UnixRows(handle))
        frame.to_csv(rows, index=False, header=header, float_format="%.12g", lineterminator="\r\n")


@contextmanager
def csv_stream(destination: str | Path | IO[str]) -> Iterator[Callable[[pd.DataFrame], None]]:
    """A function that adds rows to one CSV, for tables too large to hold."""
    with opened(destination) as handle:
        parts = itertools.count()
        yield lambda frame: write_csv(frame, handle, header=next(parts) == 0)


class _UnixRows(io.TextIOBase):
    """Takes the csv module's rows, one a call, and ends them with LF instead of CR LF."""

    def __init__(self, handle: IO[str]) -> None:
        self._write = handle.write

    def write(self, row: str) -> int:
        return self._write(row[:-2] + "\n")


def _as_text(column: pd.Series) -> pd.Series:
    values = column.astype(object)
    risky = [value for value in values.unique() if isinstance(value, str) and re.match(FORMULA, value)]
    if not risky:
        return values
    disarmed = {value: f"'{value}" for value in risky}
    return values.map(lambda value: disarmed.get(value, value)).astype(object)
