"""The sheets of a workbook as CSV text, in which a title and a header are found as in any file.

calamine reads Excel's formats. It gives an error cell as empty, and ends the process if a sheet does not
fit in memory, so both are looked for first. For ODS that takes as long as reading the file ourselves.
"""

import csv
import io
import re
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, time
from fnmatch import filter as fnmatch_filter
from fnmatch import fnmatchcase
from functools import partial
from typing import Any
from xml.etree import ElementTree

import pandas as pd
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.reading.table.cells import UNCALCULATED
from temporal_sir.reading.table.frames import cell_text
from temporal_sir.wording import argument, listed, quoted

_HEAD = 300  # the rows that show what a sheet holds
_XLS_SHEET = b"\x09\x08\x10\0\0\x06\x10\0"
_XLS_ERROR = re.compile(rb"(?s)\x05\x02\x08\0(.{4})..(.)\x01|\x06\0..(.{4})..\x02\0(.)\0{3}\xff\xff")
_XLSB_HEAD = re.compile(rb"([\x80-\xff]?[\0-\x7f])([\x80-\xff]{0,3}[\0-\x7f])")
# The kinds of record in xlsb.
_ROW, _CELLS, _ERROR_CELLS, _TEXT_CELL, _SHARED_CELL, _SHARED_STRING = 0, range(2, 12), (3, 11), 6, 7, 19
_XLSX_EMPTY = re.compile(rb"<((?:\w+:)?(?:c|row))\b[^>]*(/>|></\1>)")
_XLSX_UNCALCULATED = re.compile(
    rb'<((?:\w+:)?)c (?![^>]*t="str")[^>]*?(r="\w+")[^>]*><\1f\b[^<]*(?:</\1f>)?'
    rb"(?:<\1v ?/>|<\1v></\1v>)?</\1c>"
)


@dataclass(frozen=True)
class Sheet:
    """``rows`` gives its cells. If it is too large, ``fault`` says why, and only its head can be read."""

    rows: Callable[[], list[list[Any]]]
    visible: bool
    fault: str = ""


def sheets(
    data: bytes, label: str, wanted: object, merit: Callable[[bytes], int], remarks: list[str]
) -> Iterator[tuple[str, bytes]]:
    """Each wanted sheet's label and text. By default that is the one whose first rows have most ``merit``."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        is_ods = archive is not None and "content.xml" in archive.namelist()
        book = _ods(archive) if archive and is_ods else _excel(data, archive)
        names = _best(book, label, merit, remarks) if wanted is None else _named(book, str(wanted), label)
        for name in names:
            if fault := book[name].fault:
                raise InputError(
                    f"{label}, sheet {name}: {fault} Delete what is not needed, or save it as CSV."
                )
            yield f"{label}, sheet {name}", _as_csv(book[name].rows(), label)
    except (CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError, KeyError) as error:
        raise InputError(
            f"{label}: this is no workbook that can be read ({error}). It may be damaged or have a password. "
            "Save it as CSV."
        ) from None


def _named(book: dict[str, Sheet], wanted: str, label: str) -> list[str]:
    found = (
        [name for name in book if name.strip().casefold() == wanted.strip().casefold()]
        or [name for number, name in enumerate(book, 1) if str(number) == wanted]
        or [name for name in book if fnmatchcase(name, wanted) and book[name].rows()]
    )
    if not found:
        raise InputError(
            f"{label}: it has no sheet {quoted(wanted)}. Its sheets, from 1, are {listed([*book])}."
        )
    return found


def _best(book: dict[str, Sheet], label: str, merit: Callable[[bytes], int], remarks: list[str]) -> list[str]:
    names = [name for name in book if book[name].visible]
    if len(names) < 2:
        return names or [*book][:1]
    heads = {name: _as_csv(book[name].rows()[:_HEAD], label) for name in names}
    merits = {name: merit(text) for name, text in heads.items() if text.strip() or book[name].fault}
    best = [name for name in merits if merits[name] == max(merits.values())] or names[:1]
    if len(best) > 1:
        raise InputError(
            f"{label}: the table may be on any of the sheets {listed(best)}. Choose one, as "
            f"{argument('sheet', best[0])} does, or give {argument('sheet', '*')} to read all as one."
        )
    if others := [name for name in merits if name not in best]:
        remarks.append(f"Read sheet {best[0]}, and not {listed(others)}; {argument('sheet')} changes that.")
    return best


def _as_csv(rows: list[list[Any]], label: str) -> bytes:
    """A line for each row, so that messages give the sheet's own row numbers."""
    limits.check_shape(label, len(rows), max(map(len, rows), default=0))
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_text, row) for row in rows)
    return text.getvalue().encode(errors="replace")


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        # A spreadsheet keeps 15 digits, and the exponent shows that an ID has lost the others.
        return str(int(value)) if abs(value) < 1e15 else f"{value:.14E}"
    return re.sub(r"[\r\n]+", " ", value) if isinstance(value, str) else cell_text(value)


def _too_large(height: int, width: int, stored: int, text: int = 0) -> str:
    """Why a sheet cannot be laid out, if so. One stray cell can make its rectangle larger than memory."""
    if height * width > max(limits.MAX_CELLS // 10, stored):
        return f"it spans {height:,} rows and {width:,} columns, which passes the limit on cells."
    return f"its text passes the limit of {limits.MAX_SHEET_BYTES:,} bytes." * (text > limits.MAX_SHEET_BYTES)


def _excel(data: bytes, archive: zipfile.ZipFile | None) -> dict[str, Sheet]:
    changed: dict[str, bytes] = {}
    faults: dict[str, str] = {}
    if archive and "xl/workbook.xml" in archive.namelist():
        changed, faults = _checked_xlsx(archive)
    elif archive:
        changed = _checked_xlsb(archive)
    if archive and changed:
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as rewritten:
            for name in archive.namelist():
                rewritten.writestr(name, changed.get(name) or archive.read(name))
        data = copy.getvalue()
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    records = {} if archive else dict(zip(names, data.split(_XLS_SHEET)[1:], strict=False))
    return {
        sheet.name: Sheet(
            partial(_excel_rows, book, sheet.name, records.get(sheet.name, b"")),
            sheet.visible == SheetVisibleEnum.Visible,
            faults.get(sheet.name, ""),
        )
        for sheet in book.sheets_metadata
    }


def _excel_rows(book: Any, name: str, xls_records: bytes) -> list[list[Any]]:
    sheet = book.get_sheet_by_name(name)
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False) if sheet.height else []
    for found in _XLS_ERROR.finditer(xls_records):
        top, left = struct.unpack("<2H", found[1] or found[3])
        if top < len(rows) and rows[top][left : left + 1] == [""]:
            rows[top][left] = "#N/A" if (found[2] or found[4]) == b"*" else "#VALUE!"
    # A cell that is merged downwards, such as a ward beside its patients, belongs to each of its rows.
    for (top, left), (bottom, _) in getattr(sheet, "merged_cell_ranges", None) or []:
        for row in rows[top + 1 : bottom + 1]:
            row[left : left + 1] = rows[top][left : left + 1]
    # A time of 24:00 or more comes as a date in the first days of 1900.
    if any(isinstance(cell, time) for row in rows[:_HEAD] for cell in row):
        for left, cells in enumerate(zip(*rows, strict=True)):
            dated = [top for top, cell in enumerate(cells) if isinstance(cell, date)]
            for top in dated if all(cells[top].year == 1900 for top in dated) else []:
                seconds = round((pd.Timestamp(cells[top]) - datetime(1899, 12, 31)).total_seconds())
                rows[top][left] = _clock(seconds)
    return rows


def _clock(seconds: float) -> str:
    hours, minutes = divmod(int(seconds // 60), 60)
    return f"{hours:02}:{minutes:02}:{seconds % 60:09.6f}".removesuffix(".000000")


def _checked_xlsx(archive: zipfile.ZipFile) -> tuple[dict[str, bytes], dict[str, str]]:
    """The sheets that have errors, now as text, or are too large, now only their heads; and why those are."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {
        link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links
    }
    strings = b"".join(map(archive.read, fnmatch_filter(archive.namelist(), "xl/[sS]haredStrings.xml")))
    lengths = list(map(len, re.split(rb"</(?:\w+:)?si>", strings)))
    changed, faults = {}, {}
    for entry in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        path = next((paths.get(value) for key, value in entry.items() if key.endswith("}id")), None)
        if path not in archive.namelist():
            continue
        xml = original = archive.read(path)
        if _xlsx_fault(xml, lengths):  # Cells that only have a format take no room.
            xml = _XLSX_EMPTY.sub(b"", _XLSX_EMPTY.sub(b"", xml))
            if fault := _xlsx_fault(xml, lengths):
                faults[entry.get("name", "")] = fault
                far = rb'<((?:\w+:)?c) [^>]*r="(?:[A-Z]{2,}\d+|[A-Z]\d{3,})".*?</\1>'
                xml = re.sub(far, b"", xml, flags=re.DOTALL)
        xml = xml.replace(b' t="e"', b' t="str"')
        if re.search(rb"[<:]f[ >]", xml):
            xml = _XLSX_UNCALCULATED.sub(rb'<\1c \2 t="str"><\1v>%s</\1v></\1c>' % UNCALCULATED.encode(), xml)
        if xml != original:
            changed[path] = xml
    return changed, faults


def _xlsx_fault(xml: bytes, lengths: list[int]) -> str:
    last = max(set(re.findall(rb' r="([A-Z]{1,3})\d', xml)), key=lambda name: (len(name), name), default=b"")
    width = sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(last)))
    height = max(map(int, re.findall(rb' r="(\d{1,9})"', xml)), default=0)
    text = max(lengths) * xml.count(b't="s"')  # Each cell gets its own copy of a string that the file shares.
    if text > limits.MAX_SHEET_BYTES:
        used = (int(found[1]) for found in re.finditer(rb't="s"[^>]*><[\w:]+>(\d+)', xml))
        text = sum(lengths[number] for number in used if number < len(lengths))
    return _too_large(height, width, len(xml), text)


def _checked_xlsb(archive: zipfile.ZipFile) -> dict[str, bytes]:
    """The sheets that have errors, now as text. A sheet that is too large refuses the workbook."""
    strings = b"".join(map(archive.read, fnmatch_filter(archive.namelist(), "xl/sharedStrings.bin")))
    lengths = dict(enumerate(len(body) // 2 for kind, _, body in _records(strings) if kind == _SHARED_STRING))
    changed = {}
    for path in fnmatch_filter(archive.namelist(), "xl/worksheets/*.bin"):
        content, copy, row, height, width, text = archive.read(path), bytearray(), 0, 0, 0, 0
        for kind, head, body in _records(content):
            row = _number(body[:4]) if kind == _ROW else row
            if kind in _CELLS:
                height, width = max(height, row + 1), max(width, _number(body[:4]) + 1)
                text += lengths.get(_number(body[8:12]), 0) if kind == _SHARED_CELL else 0
            if kind in _ERROR_CELLS:
                shown = "#N/A" if body[8:9] == b"*" else "#VALUE!"
                cell = body[:8] + struct.pack("<I", len(shown)) + shown.encode("utf-16-le")
                copy += bytes([_TEXT_CELL, len(cell)]) + cell
            else:
                copy += head + body
        if fault := _too_large(height, width, len(content), text):
            raise CalamineError(fault.rstrip("."))
        if copy != content:
            changed[path] = bytes(copy)
    return changed


def _records(content: bytes) -> Iterator[tuple[int, bytes, bytes]]:
    """The kind, head and body of each record of xlsb. A head has the kind and the size, seven bits a byte."""
    start = 0
    while head := _XLSB_HEAD.match(content, start):
        start = head.end() + _number(head[2], bits=7)
        yield _number(head[1], bits=7), head[0], content[head.end() : start]


def _number(digits: bytes, bits: int = 8) -> int:
    return sum(digit % (1 << bits) << bits * place for place, digit in enumerate(digits))


def _ods(archive: zipfile.ZipFile) -> dict[str, Sheet]:
    book, hidden = {}, set()
    blocks: list[tuple[int, int, int, int, Any]] = []  # top, bottom, left, right and the value they hold
    top = 0
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        kind = element.tag.rpartition("}")[2]
        if kind == "style" and any(_attributes(part).get("display") == "false" for part in element):
            hidden.add(_attributes(element)["name"])
        elif kind == "table-row":
            height, left = int(_attributes(element).get("number-rows-repeated", 1)), 0
            for cell in element:
                facts = _attributes(cell)
                width = int(facts.get("number-columns-repeated", 1))
                down = int(facts.get("number-rows-spanned", 1))
                if (value := _ods_value(cell, facts)) != "":
                    blocks.append((top, top + max(height, down), left, left + width, value))
                left += width
            top += height
            element.clear()
        elif kind == "table":
            height, width = (max((block[k] for block in blocks), default=0) for k in (1, 3))
            text = sum((b - t) * (r - left) * len(str(value)) for t, b, left, r, value in blocks)
            fault, facts = _too_large(height, width, 10 * len(blocks), text), _attributes(element)
            size = (min(height, 99), min(width, 26)) if fault else (height, width)
            book[facts["name"]] = Sheet(
                partial(_laid_out, blocks, *size), facts.get("style-name") not in hidden, fault
            )
            blocks, top = [], 0
    return book


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def _ods_value(cell: ElementTree.Element, facts: dict[str, str]) -> Any:
    for space in cell.iterfind(".//{*}s"):
        space.text = " "
    shown = " ".join("".join(paragraph.itertext()) for paragraph in cell.iterfind("{*}p"))
    if facts.get("value-type") == "error" or ("formula" in facts and shown.startswith(("#", "Err:"))):
        return shown if shown.startswith("#") else "#VALUE!"
    if "time-value" in facts:
        hours, minutes, seconds = map(float, re.findall(r"[\d.]+", f"0 0 0 {facts['time-value']}")[-3:])
        return _clock(3600 * hours + 60 * minutes + seconds)
    if "value" in facts:
        return float(facts["value"])
    stored = facts.get("date-value") or facts.get("boolean-value") or facts.get("string-value") or shown
    return stored or UNCALCULATED * ("formula" in facts and "value-type" not in facts and not len(cell))


def _laid_out(blocks: list[tuple[int, int, int, int, Any]], height: int, width: int) -> list[list[Any]]:
    rows: list[list[Any]] = [[""] * width for _ in range(height)]
    for top, bottom, left, right, value in blocks:
        for row in rows[top:bottom]:
            row[left:right] = [value] * (min(right, width) - left)
    return rows
