"""Choosing the data files among the members of an archive or a folder."""

import re
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from pathlib import PurePosixPath
from typing import Any

from temporal_sir.errors import InputError
from temporal_sir.reading.bytes.budget import Budget
from temporal_sir.wording import counted, listed, option, quoted

Entry = tuple[str, int, Any]  # a name, a size, and what opens it

_NOT_DATA = re.compile(
    r"(^|/)(\.[^./]|__MACOSX/|~\$)"
    r"|(^|/)(read_?me|licen[cs]e|copying|citation|changelog|notice|meta\.|_success|[^/]*meta_?data)[^/]*$"
    r"|\.(md|rst|pdf|html?|docx?|rtf|png|jpe?g|svg|py|r|m|sh|ipynb|json|ya?ml|xml|bib|ini|db)$",
    re.IGNORECASE,
)
_WORKBOOK = re.compile(r"\.(xls[xmb]?|ods)$", re.IGNORECASE)


def is_data(name: str) -> bool:
    """Whether the name is not that of a hidden file, a document or code."""
    return not _NOT_DATA.search(name)


def chosen(
    entries: Callable[[], Iterator[Entry]], label: str, wanted: str | None, budget: Budget, remarks: list[str]
) -> Iterator[Entry]:
    """The entries to read. A workbook beside other data is taken for a code book, so it comes second."""
    read: list[str] = []
    for workbooks in (False, True):
        skipped = []
        for name, size, handle in entries():
            budget.count_member()
            if size and _is_wanted(name, wanted, workbooks):
                budget.expect(size)
                read.append(name)
                yield name, size, handle
            else:
                skipped.append(name)
        if read or not any(map(_WORKBOOK.search, skipped)):
            break
    if not read:
        problem = "no member holds data" if wanted is None else f"no member with data is {quoted(wanted)}"
        advice = f" Choose with {option('member', 'NAME')}." if skipped else ""
        raise InputError(f"{label}: {problem}. It holds {listed(skipped) or 'nothing'}.{advice}")
    several = f"{len(read):,} members as one: {listed(read, 3)}"
    remarks.append(f"Read member {read[0]}." if len(read) == 1 else f"Read {several}.")
    if skipped:
        reason = "without contact data" if wanted is None else "not asked for"
        remarks.append(f"Skipped {counted(len(skipped), 'member')} {reason}: {listed(skipped, 3)}.")


def _is_wanted(name: str, wanted: str | None, workbooks: bool) -> bool:
    if wanted is None:
        return is_data(name) and (workbooks or not _WORKBOOK.search(name))
    path = PurePosixPath(name)
    spellings = (name, str(path), path.name)
    if wanted in spellings:
        return True
    return not path.name.startswith(".") and any(fnmatchcase(spelling, wanted) for spelling in spellings)
