"""The sheets of a workbook as CSV text, in which a title and a header are found as in any file."""

from __future__ import annotations

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.table.frames import cell_text
from temporal_sir.wording import listed, quoted


def sheets(
    data: bytes, label: str, wanted: object, merit: Callable[[bytes], int], flag: str, remarks: list[str]
) -> Iterator[tuple[str, bytes]]:
    """Each wanted sheet's label and text. By default that is the one whose first rows have most ``merit``."""
    try:
        _refuse_vast_sheets(data, label)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if wanted is None:
            names = _best(book, label, merit, flag, remarks)
        else:
            names = _named(book, str(wanted), label)
        for name in names:
            sheet = book.get_sheet_by_name(name)
            limits.check_shape(label, sheet.height, sheet.width)
            yield f"{label}, sheet {name}", _as_csv(sheet)
    except (CalamineError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(
            f"{label}: this is no workbook that can be read ({error}). It may be damaged or have a password. "
            "Save it as CSV."
        ) from None


def _named(book: Any, wanted: str, label: str) -> list[str]:
    names = book.sheet_names
    found = (
        [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
        or [name for number, name in enumerate(names, 1) if str(number) == wanted]
        or [name for name in names if fnmatchcase(name, wanted) and book.get_sheet_by_name(name).height]
    )
    if not found:
        raise InputError(
            f"{label}: it has no sheet {quoted(wanted)}. Its sheets, from 1, are {listed(names)}."
        )
    return found


def _best(book: Any, label: str, merit: Callable[[bytes], int], flag: str, remarks: list[str]) -> list[str]:
    names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
    if len(names) < 2:
        return names or book.sheet_names[:1]
    heads = {name: _as_csv(book.get_sheet_by_name(name), 300) for name in names}
    merits = {name: merit(text) for name, text in heads.items() if text.strip()}
    best = [name for name in merits if merits[name] == max(merits.values())] or names[:1]
    if len(best) > 1:
        raise InputError(
            f"{label}: the table may be on any of the sheets {listed(best)}. Choose with "
            f"the sheet option ({flag} NAME); '*' reads all sheets as one."
        )
    if others := [name for name in merits if name not in best]:
        remarks.append(
            f"Read sheet {best[0]}, and not {listed(others)}; the sheet option ({flag}) changes that."
        )
    return best


def _as_csv(sheet: Any, most: int | None = None) -> bytes:
    """A line for each row, so that messages give the sheet's own row numbers."""
    rows = sheet.to_python(skip_empty_area=False, nrows=most) if sheet.height else []
    # A cell that is merged downwards, such as a ward beside its patients, belongs to each of its rows.
    for (top, column), (bottom, _) in getattr(sheet, "merged_cell_ranges", None) or []:
        for row in rows[top + 1 : bottom + 1]:
            row[column : column + 1] = rows[top][column : column + 1]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode(errors="replace")


def _cell(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        # A spreadsheet keeps 15 digits, and the exponent shows that an ID has lost the others.
        return str(int(value)) if abs(value) < 1e15 else f"{value:.14E}"
    return re.sub(r"[\r\n]+", " ", value) if isinstance(value, str) else cell_text(value)


def _refuse_vast_sheets(data: bytes, label: str) -> None:
    """The library lays out a sheet's whole rectangle, which one stray cell can make larger than memory."""
    if not data.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                xml = archive.read(name)
                letters = set(re.findall(rb' r="([A-Z]{1,3})\d', xml))
                width = max((_column_number(column) for column in letters), default=0)
                height = max(map(int, re.findall(rb'row r="(\d{1,9})"', xml)), default=0)
                if width * height > max(limits.MAX_CELLS // 10, len(xml)):
                    raise InputError(
                        f"{label}: a sheet spans {height:,} rows and {width:,} columns, most of them empty, "
                        "which passes the limit on cells. Delete the stray cells, or save the table as CSV."
                    )


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
