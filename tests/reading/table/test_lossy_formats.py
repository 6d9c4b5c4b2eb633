"""What the libraries for workbooks and Parquet lose, round or choke on, and the reader must not."""

import struct
import subprocess
import sys
import zipfile
from datetime import UTC, date, datetime, time

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
from pyarrow import parquet

from temporal_sir import InputError, read_contacts, read_people
from temporal_sir.reading.table import delimited

STAYS = [["patient", "ward", "start", "end"], ["a", "W", 0, 40], ["b", "W", 20, 60]]


def xlsx(path, rows, change=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book)
    book.save(path / "book.xlsx")
    return path / "book.xlsx"


def ods(path, **sheets):
    """Each row is XML, or a list of texts and cells in XML."""

    def row(cells):
        if isinstance(cells, str):
            return cells
        cells = (
            c if str(c).startswith("<") else f"<t:table-cell><x:p>{c}</x:p></t:table-cell>" for c in cells
        )
        return f"<t:table-row>{''.join(cells)}</t:table-row>"

    tables = (
        f'<t:table t:name="{name}">{"".join(map(row, rows))}</t:table>' for name, rows in sheets.items()
    )
    with zipfile.ZipFile(path / "book.ods", "w") as archive:
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f'<book xmlns:t="t" xmlns:x="x" xmlns:o="o">{"".join(tables)}</book>')
    return path / "book.ods"


def xlsb(path, rows):
    """``rows`` maps a row's number from 0 to its cells by column: a text, or the code of an error."""

    def record(kind, body=b""):
        return bytes([kind % 128 + 128, kind // 128] if kind > 127 else [kind]) + bytes([len(body)]) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    sheet = record(129) + record(148, bytes(16)) + record(145)
    for number, cells in rows.items():
        sheet += record(0, struct.pack("<I", number) + bytes(13))
        for column, cell in cells.items():
            kind, value = (3, cell) if isinstance(cell, bytes) else (6, wide(str(cell)))
            sheet += record(kind, struct.pack("<2I", column, 0) + value)
    book = record(156, bytes(8) + wide("r1") + wide("Stays")) + record(144) + record(132)
    with zipfile.ZipFile(path / "book.xlsb", "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        link = '<Relationships><Relationship Id="r1" Target="worksheets/sheet1.bin"/></Relationships>'
        archive.writestr("xl/_rels/workbook.bin.rels", link)
        archive.writestr("xl/workbook.bin", book)
        archive.writestr("xl/worksheets/sheet1.bin", sheet + record(146))
    return path / "book.xlsb"


def test_errors_and_far_cells_in_xlsb(tmp_path, triples):
    rows = {number: dict(enumerate(row)) for number, row in enumerate(STAYS)}
    assert triples(read_contacts(xlsb(tmp_path, rows))) == [(2, "a", "b")]
    with pytest.raises(InputError, match="row 4: '#VALUE!'"):
        read_contacts(xlsb(tmp_path, rows | {3: {0: "c", 1: "W", 2: 0, 3: b"\x0f"}}))
    with pytest.raises(InputError, match="1,000,001 rows and 16,001 columns"):
        read_contacts(xlsb(tmp_path, rows | {10**6: {16_000: "stray"}}))


@pytest.mark.parametrize(("cell", "shown"), [("#VALUE!", "#VALUE!"), ("=C4+20", "#UNCALCULATED!")])
def test_an_error_is_no_open_end(cell, shown, tmp_path):
    with pytest.raises(InputError, match=f"row 4: '{shown}'"):
        read_contacts(xlsx(tmp_path, [*STAYS, ["c", "W", 0, cell]]))


def test_an_error_is_no_missing_factor(tmp_path):
    rows = [["id", "susceptibility"], ["a", 1], ["b", "#N/A"]]
    for path in (xlsx(tmp_path, rows), ods(tmp_path, People=rows)):
        with pytest.raises(InputError, match="row 3: the susceptibility '#N/A'"):
            read_people(path)


def test_formats_and_other_sheets_take_no_room(tmp_path, triples):
    def change(book):
        book.active["XFD2"].fill = openpyxl.styles.PatternFill("solid", "FFFF00")
        book.active.row_dimensions[1_048_576].height = 30
        book.create_sheet("Notes")["XFD1048576"] = "stray"

    assert triples(read_contacts(xlsx(tmp_path, STAYS, change))) == [(2, "a", "b")]


def test_midnight_as_24_00(tmp_path):
    def change(book):
        book.active["E2"].number_format = "h:mm"

    rows = [["date", "i", "j", "start", "end"], [date(2023, 5, 1), 1, 2, time(22), 1.0]]
    rows.append([date(2023, 5, 2), 2, 3, time(5), time(6)])
    assert read_contacts(xlsx(tmp_path, rows, change), window="1h").t.tolist() == [1, 2, 8]


def test_a_compact_date_that_is_formatted_as_a_date(tmp_path):
    def change(book):
        book.active["A2"].number_format = "yyyy-mm-dd"

    assert read_contacts(xlsx(tmp_path, [["date", "i", "j"], [20230501, 1, 2]], change)).dated


def test_merged_typed_and_repeated_cells_in_ods(tmp_path, triples):
    ward = '<t:table-cell t:number-rows-spanned="2"><x:p>W</x:p></t:table-cell>'
    day = '<t:table-cell o:date-value="2023-05-01"><x:p>1 May</x:p></t:table-cell>'
    clock = '<t:table-cell o:time-value="PT{}H00M00S"/>'.format
    padding = (
        '<t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/>'
    )
    rows = [["patient", "ward", "date", "start", "end"], ["a", ward, day, clock(22), clock(24)]]
    rows += [["b", "<t:covered-table-cell/>", day, clock(23), clock(24)], padding + "</t:table-row>"]
    assert triples(read_contacts(ods(tmp_path, Stays=rows))) == [(2, "a", "b")]


def test_partitions_are_columns(tmp_path, triples):
    frame = pd.DataFrame({"patient": [*"abc"], "ward": "W", "t": 0, "hospital": ["St Ann", "St Ann", "City"]})
    frame.to_parquet(tmp_path / "stays", partition_cols=["hospital"])
    assert triples(read_contacts(tmp_path / "stays")) == [(1, "a", "b")]


@pytest.mark.parametrize("zone", [None, "Asia/Tokyo"])
def test_the_last_moment_of_9999_is_an_open_end(zone, tmp_path):
    def times(*moments):
        return pa.array([moment.replace(tzinfo=UTC) for moment in moments], pa.timestamp("us", zone))

    start = times(datetime(2023, 5, 1), datetime(2023, 5, 2))
    end = times(datetime(9999, 12, 31, 23, 59, 59), datetime(2023, 5, 4))
    table = pa.table({"patient": ["a", "b"], "ward": ["W", "W"], "start": start, "end": end})
    parquet.write_table(table, tmp_path / "f", use_deprecated_int96_timestamps=zone is None)
    for source in (tmp_path / "f", table, table.to_pandas(types_mapper=pd.ArrowDtype)):
        assert read_contacts(source, window="1d").t.tolist() == [2, 3]


def test_ids_that_float32_has_rounded(tmp_path):
    frame = pd.DataFrame({"t": [0, 20], "i": [1, 2], "j": np.array([2**24, 2**24 + 1], np.float32)})
    frame.to_parquet(tmp_path / "f")
    for source in (frame, tmp_path / "f", frame.astype({"j": "Float32"})):
        with pytest.raises(InputError, match="has been rounded"):
            read_contacts(source)


def test_running_out_of_memory_names_the_file(read, monkeypatch):
    monkeypatch.setattr(delimited, "parse", lambda *arguments: np.empty(2**60, np.int8))
    with pytest.raises(InputError, match=r"contacts\.csv: it does not fit .* fewer rows"):
        read("t,i,j\n0,a,b\n")


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
def test_small_files_that_unpack_to_much_under_a_cap_of_4_gb(tmp_path):
    rows, long = 50_000, "x" * 100_000
    with (
        zipfile.ZipFile(xlsx(tmp_path, [["x"]])) as small,
        zipfile.ZipFile(tmp_path / "big.xlsx", "w") as big,
    ):
        cells = "".join(f'<row r="{k}"><c r="A{k}" t="s"><v>0</v></c></row>' for k in range(1, rows))
        parts = {name: small.read(name) for name in small.namelist()}
        parts["xl/sharedStrings.xml"] = f"<sst><si><t>{long}</t></si></sst>"
        parts["xl/worksheets/sheet1.xml"] = f"<worksheet><sheetData>{cells}</sheetData></worksheet>"
        for name, content in parts.items():
            big.writestr(name, content)
    gap = '<t:table-row t:number-rows-repeated="1000000"/>'
    far = ods(tmp_path, Stays=[*STAYS, gap, ['<t:table-cell t:number-columns-repeated="16000"/>', "stray"]])
    notes = pa.DictionaryArray.from_arrays(np.zeros(rows, np.int32), [long])
    table = pa.table({"t": np.arange(rows), "i": np.ones(rows), "j": np.zeros(rows), "note": notes})
    parquet.write_table(table, tmp_path / "big.parquet", store_schema=False)
    code = """
import resource, sys, temporal_sir as ts
resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
for path in sys.argv[1:]:
    try:
        print(ts.read_contacts(path).contacts)
    except ts.InputError as error:
        print(error)
"""
    paths = [tmp_path / "big.xlsx", far, tmp_path / "big.parquet"]
    run = subprocess.run([sys.executable, "-c", code, *paths], capture_output=True, text=True, check=True)
    workbook, spreadsheet, contacts = run.stdout.splitlines()
    assert "its text passes the limit" in workbook
    assert "1,000,004 rows and 16,001 columns" in spreadsheet
    assert contacts == str(rows)
