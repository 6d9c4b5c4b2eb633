"""Compressed files, archives, pipes and data frames, and the limits on them."""

import bz2
import gzip
import io
import lzma
import os
import tarfile
import tracemalloc
import zipfile

import pandas as pd
import pytest

from temporal_sir import InputError, read_contacts
from temporal_sir.reading import limits

MONDAY = b"t,i,j\n20,1,2\n40,2,3\n"
TUESDAY = b"j,i,t\n3,4,100\n"
DAYS = {"study/monday.csv": MONDAY, "study/tuesday.csv": TUESDAY}
CONTACTS = [(1, 1, 2), (2, 2, 3)]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return buffer.getvalue()


PACKERS = [
    gzip.compress,
    bz2.compress,
    lzma.compress,
    lambda data: zipped({"a.csv": data}),
    lambda data: tarred({"a.csv.gz": gzip.compress(data)}),
]


@pytest.mark.parametrize("pack", PACKERS)
def test_packing_is_known_by_content(pack, read, triples):
    assert triples(read(pack(MONDAY))) == CONTACTS


@pytest.mark.parametrize("pack", PACKERS)
def test_truncated_download(pack, read):
    with pytest.raises(InputError, match=r"contacts\.csv: the file is truncated or damaged"):
        read(pack(MONDAY)[:-6])


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_members_are_read_as_one(pack, read, triples, tmp_path):
    network = read(pack(DAYS | {"README.txt": b"Hello", "__MACOSX/._monday.csv": b"\0\5"}))
    assert triples(network) == [*CONTACTS, (5, 3, 4)]
    assert any(remark.startswith("Skipped 2 members") for remark in network.remarks)
    assert [path.name for path in tmp_path.iterdir()] == ["contacts.csv"]


@pytest.mark.parametrize("member", ["monday.csv", "study/monday.csv", "mon*"])
def test_chosen_member(member, read, triples):
    assert triples(read(tarred(DAYS), member=member)) == CONTACTS


@pytest.mark.parametrize(
    ("content", "member", "message"),
    [
        (zipped(DAYS), "friday.csv", "It holds study/monday.csv, study/tuesday.csv"),
        (zipped(DAYS | {"x.csv": b"t,i,j\n60,1,2\nnoon,1,2\n"}), None, "member x.csv, line 3: 'noon'"),
        (zipped(DAYS | {"people.csv": b"id,age,sex\n1,30,F\n"}), None, "people.csv: its columns.*--member"),
        (zipped({"[Content_Types].xml": b"<a/>"}), None, "Save it as CSV"),
        (b"\x28\xb5\x2f\xfd\0", None, "zstd"),
    ],
    ids=["absent", "bad row", "other table", "workbook", "zstd"],
)
def test_bad_archives(content, member, message, read):
    with pytest.raises(InputError, match=message):
        read(content, member=member)


def test_unreadable_sources(tmp_path):
    for source, message in [(tmp_path / "no.csv", "no.csv"), (tmp_path, "holds nothing"), (3, "not int")]:
        with pytest.raises(InputError, match=message):
            read_contacts(source)


@pytest.mark.skipif(os.name != "posix", reason="needs /dev/fd")
def test_pipe(triples):
    reading, writing = os.pipe()
    os.write(writing, gzip.compress(MONDAY))
    os.close(writing)
    try:
        assert triples(read_contacts(f"/dev/fd/{reading}")) == CONTACTS
    finally:
        os.close(reading)


@pytest.mark.parametrize(
    "times",
    [
        [20, 40],
        [20.5, 40.5],
        pd.to_datetime([20, 40], unit="s"),
        pd.to_datetime([20, 40], unit="s", utc=True).tz_convert("Asia/Tokyo"),
        pd.to_timedelta([20, 40], unit="s"),
        pd.to_timedelta([-20, 0], unit="s"),
    ],
)
def test_data_frames(times, triples):
    frame = pd.DataFrame({"source": pd.Categorical([1, 2]), "target": [2.0, 3.0], "time": times})
    for source in (frame, frame.set_index("time")):
        network = read_contacts(source)
        assert (triples(network), network.window) == (CONTACTS, 20)


def test_data_frame_without_names(triples):
    assert triples(read_contacts(pd.DataFrame([[20, 1, 2], [40, 2, 3]]))) == CONTACTS


def test_data_frame_errors_name_the_row():
    frame = pd.DataFrame({"t": [20, None], "i": ["a", "b"], "j": ["b", "c"]}, index=[10, 11])
    with pytest.raises(InputError, match="the data frame, row 11: the time"):
        read_contacts(frame)
    with pytest.raises(InputError, match="empty"):
        read_contacts(frame[:0])


@pytest.mark.parametrize(
    ("limit", "value", "unit"),
    [
        ("MAX_ROWS", 4, "rows"),
        ("MAX_COLUMNS", 2, "columns"),
        ("MAX_CELLS", 8, "cells"),
        ("MAX_INDIVIDUALS", 3, "individuals"),
        ("MAX_MEMBERS", 1, "members"),
        ("MAX_UNPACKED_BYTES", 5_000, "bytes"),
    ],
)
def test_limits(limit, value, unit, read, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=f"limit of .*{value:,} {unit}"):
        read(tarred(DAYS | {"README": b"x" * 10_000}))


def test_a_stray_time_is_refused_before_memory_is_spent(read):
    with pytest.raises(InputError, match="limit of 100,000,000"):
        read("t,i,j\n0,1,2\n1,1,2\n1700000000,1,2\n", window=1)
    with pytest.raises(InputError, match="intervals cover 90,000,000 contacts"):
        read("start,end,i,j\n0,90000000,1,2\n", window=1)


def test_an_endless_line_is_refused(read):
    with pytest.raises(InputError, match="a line is longer"):
        read(gzip.compress(b"0" * 5_000_000, 1))


def test_memory_follows_rows_not_the_size_of_times_or_ids(read):
    text = "1000000000 999999998 999999999\n1000000020 999999999 999999997\n1700000000 999999997 999999998\n"
    read(text)
    tracemalloc.start()
    network = read(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (network.nodes, network.snapshots) == (3, 35_000_001)
    assert peak < 20_000_000
