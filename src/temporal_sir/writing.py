"""Writing files: whole or not at all, and CSV in which text stays text."""

from __future__ import annotations

import os
import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING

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


def write_csv(frame: pd.DataFrame, destination: str | Path | IO[str], header: bool = True) -> None:
    """Write 12 significant digits, and put an apostrophe before text that would start a formula."""
    text = [name for name, dtype in frame.dtypes.items() if dtype.kind in "OUT"]
    frame = frame.assign(**{str(name): frame[name].map(_as_text).astype(object) for name in text})
    if isinstance(destination, str | Path):
        with atomic(destination) as partial, partial.open("w", encoding="utf-8", newline="") as handle:
            frame.to_csv(handle, index=False, header=header, float_format="%.12g", lineterminator="\n")
    else:
        frame.to_csv(destination, index=False, header=header, float_format="%.12g", lineterminator="\n")


def _as_text(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and re.match(FORMULA, value) else value
