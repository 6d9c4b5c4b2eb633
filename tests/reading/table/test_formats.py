"""Workbooks, Parquet, Feather, other libraries' frames, and graphs."""

import struct
import subprocess
import sys
import zipfile
from datetime import date, datetime, time, timedelta

import networkx as nx
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pyarrow import feather, parquet

from temporal_sir import InputError, read_contacts, read_people, read_states
from temporal_sir.reading import limits

BIG = 2**53 + 1
MOMENTS = [datetime(2024, 3, 1, 23, 59, 40), datetime(2024, 3, 2), datetime(2024, 3, 2, 0, 0, 20)]
ROWS = [["time", "id1", "id2"], [MOMENTS[0], 1, 2], [MOMENTS[1], 2, 3], [MOMENTS[2], 3, None]]
CONTACTS = [(1, 1, 2), (2, 2, 3)]


@pytest.fixture
def workbook(tmp_path):
    def workbook(merged=None, **sheets):
        book = openpyxl.Workbook()  # Its first sheet stays empty.
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
            if merged:
                sheet.merge_cells(merged)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return workbook


def test_a_title_and_date_cells(workbook, triples):
    network = read_contacts(
        workbook(Data=[["Ward 3", None, date(2024, 3, 9)], [], *([None, *r] for r in ROWS)])
    )
    assert (triples(network), network.window, network.dated) == (CONTACTS, 20, True)


def test_cells_of_dates_clocks_and_durations(workbook, triples):
    rows = [["date", "time", "i", "j", "duration"]]
    rows += [
        [date(2024, 3, 1), time(23, 59, 40), 1, 2, timedelta(seconds=20)],
        [date(2024, 3, 2), time(0), 2, 3, timedelta(seconds=20)],
    ]
    assert triples(read_contacts(workbook(Data=rows))) == CONTACTS


def test_each_reader_finds_its_sheet(workbook, triples):
    path = workbook(
        Notes=[["Made by", "the ward", "in March"]],
        People=[["id", "role", "susceptibility"], [1, "NUR", 0.5]],
        Contacts=ROWS,
        Swabs=[["id", "infected"], [1, True], [2, False]],
    )
    network = read_contacts(path)
    assert triples(network) == CONTACTS
    assert any(remark.startswith("Read sheet Contacts, and not Notes") for remark in network.remarks)
    assert read_states(path, network) == {1: "case", 2: "S"}
    assert read_people(path).to_numpy().tolist() == [[1, "NUR", 0.5]]


def test_choosing_among_sheets(workbook):
    path = workbook(Mon=ROWS[:2], Tue=[ROWS[0], ROWS[2]])
    with pytest.raises(InputError, match=r"sheets Mon, Tue.*sheet='Mon'"):
        read_contacts(path)
    with pytest.raises(InputError, match=r"no sheet 'Wed'.*Mon, Tue"):
        read_contacts(path, sheet="Wed")
    ids = {sheet: read_contacts(path, sheet=sheet).ids.tolist() for sheet in ("mon", 3, "*")}
    assert ids == {"mon": [1, 2], 3: [2, 3], "*": [1, 2, 3]}


def test_a_ward_merged_over_its_patients(workbook, triples):
    rows = [["ward", "patient", "start", "end"], ["A", 1, 0, 20], [None, 2, 0, 20]]
    assert triples(read_contacts(workbook("A2:A3", Stays=rows))) == [(1, 1, 2)]


@pytest.mark.parametrize(
    ("row", "message"),
    [(["noon", 1, 2], "sheet Data, row 6: 'noon'"), ([MOMENTS[0], 1, 12345678901234567], "row 6: .*rounded")],
)
def test_errors_name_the_sheet_and_row(row, message, workbook):
    with pytest.raises(InputError, match=message):
        read_contacts(workbook(Data=[["Title"], *ROWS, row]))


def test_a_stray_cell_far_away_is_refused_before_memory_is_spent(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "book.xlsx")
    with pytest.raises(InputError, match="1,048,576 rows and 16,384 columns"):
        read_contacts(tmp_path / "book.xlsx")


def test_a_workbook_in_an_archive_is_data_only_if_alone(workbook, tmp_path, triples):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.write(workbook(Data=ROWS), "book.xlsx")
    assert triples(read_contacts(tmp_path / "a.zip")) == CONTACTS
    with zipfile.ZipFile(tmp_path / "a.zip", "a") as archive:
        archive.writestr("contacts.csv", "0,a,b\n")
    assert triples(read_contacts(tmp_path / "a.zip")) == [(1, "a", "b")]


TABLE = pa.table({"time": MOMENTS, "i": [1, 2, 1], "j": [2, BIG, None], "tags": [[1], [], None]})


@pytest.fixture(params=[parquet.write_table, feather.write_feather], ids=["parquet", "feather"])
def save(request, tmp_path):
    def save(table):
        request.param(table, tmp_path / "table")
        return tmp_path / "table"

    return save


def test_arrow_files(save, triples):
    network = read_contacts(save(TABLE))
    assert triples(network) == [(1, 1, 2), (2, 2, BIG)]
    assert read_states(save(pa.table({"id": [1, BIG], "infected": [True, None]})), network) == {1: "case"}
    assert read_people(save(pa.table({"id": [BIG], "group": ["A"]}))).to_numpy().tolist() == [[BIG, "A"]]
    indexed = pa.Table.from_pandas(pd.DataFrame(ROWS[1:], columns=ROWS[0]).set_index("time"))
    assert triples(read_contacts(save(indexed))) == CONTACTS


@pytest.mark.parametrize(
    ("limit", "unit"), [("MAX_ROWS", "rows"), ("MAX_COLUMNS", "columns"), ("MAX_CELLS", "cells")]
)
def test_limits_hold_for_every_format(limit, unit, save, workbook, monkeypatch):
    monkeypatch.setattr(limits, limit, 2)
    for source in (save(TABLE), workbook(Data=ROWS), TABLE):
        with pytest.raises(InputError, match=f"limit of 2 {unit}"):
            read_contacts(source)


def test_truncated_files(save, workbook):
    for path in (save(TABLE), workbook(Data=ROWS)):
        path.write_bytes(path.read_bytes()[:-40])
        with pytest.raises(InputError, match="damaged"):
            read_contacts(path)


def test_damaged_offsets_in_a_feather_file(tmp_path):
    feather.write_feather(
        pa.table({"t": [0, 20], "i": ["abc", "de"], "j": [1, 2]}), tmp_path / "f", "uncompressed"
    )
    offsets = [struct.pack("<3i", 0, middle, 5) for middle in (3, 2**30)]
    (tmp_path / "f").write_bytes((tmp_path / "f").read_bytes().replace(*offsets))
    with pytest.raises(InputError, match="damaged"):
        read_contacts(tmp_path / "f")


def test_frames_of_other_libraries(triples):
    polars = pl.from_arrow(TABLE)
    categories = polars.with_columns(pl.col("i", "j").cast(pl.String).cast(pl.Categorical))
    backed = TABLE.to_pandas(types_mapper=pd.ArrowDtype)
    for source in (
        TABLE,
        TABLE.to_batches()[0],
        polars,
        polars.lazy(),
        categories,
        backed,
        [TABLE[:1], TABLE[1:]],
    ):
        assert triples(read_contacts(source)) == [(1, 1, 2), (2, 2, BIG)]


@pytest.mark.parametrize("dtype", ["Int64", "Float64", "float32", "category", "string", "object"])
def test_missing_values_of_every_dtype(dtype, triples):
    frame = pd.DataFrame(ROWS[1:], columns=ROWS[0]).astype({"id2": dtype, "time": "category"})
    assert triples(read_contacts(frame)) == CONTACTS


def test_dates_and_clocks_in_a_frame(triples):
    days, clocks = [moment.date() for moment in MOMENTS], [moment.time() for moment in MOMENTS]
    for day in (days, pd.to_datetime(days), pd.PeriodIndex(days, freq="D"), pd.to_datetime(days, utc=True)):
        for clock in (clocks, pd.to_timedelta(list(map(str, clocks)))):
            frame = pd.DataFrame({"date": day, "time": clock, "i": [1, 2, 3], "j": [2, 3, None]})
            assert triples(read_contacts(frame)) == CONTACTS


def test_graphs_are_snapshots(triples):
    graphs = [nx.Graph(), nx.Graph([(1, 2)]), nx.DiGraph([(2, 3, {"weight": 2})]), nx.empty_graph(3)]
    for options, window in [({}, 1), ({"window": "1d"}, 86400), ({"time_unit": "h"}, 3600)]:
        network = read_contacts(graphs, **options)
        assert (triples(network), network.snapshots, network.window) == ([(2, 1, 2), (3, 2, 3)], 4, window)
    assert network.weights.tolist() == [1, 2]
    assert any("direction" in remark for remark in network.remarks)


def test_a_text_file_loads_no_library_of_another_format(write):
    path = write("0,a,b\n")
    code = f"import sys, temporal_sir; temporal_sir.read_contacts({str(path)!r}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"python_calamine", "pyarrow.parquet", "polars", "networkx"} & set(loaded.split())


def test_a_sheet_for_each_ward(workbook, triples):
    head, may = ["patient", "admitted", "discharged"], [date(2024, 5, day) for day in range(1, 6)]
    path = workbook(Elm=[head, [1, may[0], may[2]], [2, may[1], may[3]]], Oak=[head, [3, may[0], may[4]]])
    with pytest.raises(InputError, match=r"sheet='\*'"):
        read_contacts(path)
    with pytest.raises(InputError, match="the name of each sheet may be the place") as question:
        read_contacts(path, sheet="*")
    network = read_contacts(path, sheet="*", columns=str(question.value).split("'")[-2])
    assert (triples(network), network.places) == ([(2, 1, 2)], ("Elm", "Oak"))
