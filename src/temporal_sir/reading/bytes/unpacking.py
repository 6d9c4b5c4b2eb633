"""The bytes inside a file: plain, compressed, or the members of an archive. Nothing is written to disk."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from typing import IO, Any

from temporal_sir.errors import InputError
from temporal_sir.reading import limits
from temporal_sir.wording import counted, listed, option, quoted

_BLOCK = 1 << 22
_COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a RAR archive",
    b"PAR1\x15": "a Parquet file",
    b"\x89HDF": "an HDF5 file",
    b"%PDF-": "a PDF document",
    b"PK\x03\x04": "an archive inside an archive",
}
_NOT_DATA = re.compile(
    r"(^|/)(\.[^./]|__MACOSX/|~\$)"
    r"|(^|/)(read_?me|licen[cs]e|copying|citation|changelog|notice|meta\.|[^/]*meta_?data)[^/]*$"
    r"|\.(md|rst|pdf|html?|docx?|rtf|xlsx?|ods|png|jpe?g|svg|py|r|m|sh|ipynb|json|ya?ml|xml|bib|ini|db)$",
    re.IGNORECASE,
)
_DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile)

_Entry = tuple[str, int, Callable[[], Any]]


def unpack(
    path: str | os.PathLike[str], member: str | None, remarks: list[str]
) -> Iterator[tuple[str, bytes]]:
    """Each data file at ``path``: its name for messages, and its bytes. Formats are known by content."""
    label = os.fspath(path)
    try:
        file = Path(path).expanduser().open("rb")
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{label}: the file cannot be opened: {cause}.") from None
    with file:
        try:
            yield from _contents(file, label, member, remarks)
        except _DAMAGE as error:
            raise InputError(
                f"{label}: the file is truncated or damaged ({error}). Copy or download it again."
            ) from None


class _Budget:
    """Counts what one input unpacks to, and stops at the first limit that it passes."""

    def __init__(self, label: str) -> None:
        self.label = label
        self.size = 0
        self.lines = 0

    def expect(self, size: int) -> None:
        if self.size + size > limits.MAX_UNPACKED_BYTES:
            raise InputError(
                f"{self.label}: it holds more than the limit of {limits.MAX_UNPACKED_BYTES:,} bytes unpacked."
            )

    def spend(self, size: int) -> None:
        self.expect(size)
        self.size += size

    def read(self, stream: IO[bytes], label: str) -> bytes:
        text = io.BytesIO()
        while block := stream.read(_BLOCK):
            if not text.tell():
                _refuse_other_formats(block, label)
            self.spend(len(block))
            lines = block.count(b"\n") or block.count(b"\r")
            self.lines += lines
            if self.lines > limits.MAX_ROWS:
                raise InputError(f"{self.label}: it has more than the limit of {limits.MAX_ROWS:,} rows.")
            if len(block) == _BLOCK and not lines:
                raise InputError(f"{label}: a line is longer than {_BLOCK:,} bytes, so this is not a table.")
            text.write(block)
        return text.getvalue()


def _contents(
    file: IO[bytes], label: str, member: str | None, remarks: list[str]
) -> Iterator[tuple[str, bytes]]:
    budget = _Budget(label)
    if file.seekable():
        budget.expect(os.fstat(file.fileno()).st_size)
    else:
        file = _buffered(file, budget)
    stream = _decompressed(file)
    head = _peek(stream)
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        yield from _members(_zip_entries(stream, label), budget, member, remarks)
    elif head[257:263] in (b"ustar\x00", b"ustar "):
        yield from _members(_tar_entries(stream), budget, member, remarks)
        # A compressed stream verifies its checksum only at its end.
        while block := stream.read(_BLOCK):
            budget.spend(len(block))
    elif member is not None:
        raise InputError(f"{label}: this is not a zip or tar archive, so leave out the member option.")
    else:
        yield label, budget.read(stream, label)


def _buffered(pipe: IO[bytes], budget: _Budget) -> IO[bytes]:
    copy = io.BytesIO()
    while block := pipe.read(_BLOCK):
        budget.expect(copy.tell() + len(block))
        copy.write(block)
    copy.seek(0)
    return copy


def _peek(stream: IO[bytes]) -> bytes:
    head = stream.read(512)
    stream.seek(0)
    return head


def _decompressed(stream: IO[bytes]) -> IO[bytes]:
    # Twice, because some web servers compress a compressed file again.
    for _ in range(2):
        head = _peek(stream)
        for magic, opener in _COMPRESSIONS.items():
            if re.match(magic, head):
                stream = opener(stream)
    return stream


def _refuse_other_formats(head: bytes, label: str) -> None:
    for magic, kind in _OTHER_FORMATS.items():
        if head.startswith(magic):
            raise InputError(f"{label}: this is {kind}, which is not read. Unpack it or save it as CSV.")


def _zip_entries(stream: IO[bytes], label: str) -> Iterator[_Entry]:
    with zipfile.ZipFile(stream) as archive:
        if {"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()):
            raise InputError(f"{label}: this is a spreadsheet workbook, which is not read. Save it as CSV.")

        def opener(entry: zipfile.ZipInfo) -> Callable[[], IO[bytes]]:
            def open_entry() -> IO[bytes]:
                try:
                    return archive.open(entry)
                except RuntimeError:
                    raise InputError(
                        f"{label}, member {entry.filename}: it is encrypted, or compressed in a way that "
                        "is not read. Unpack the archive first."
                    ) from None

            return open_entry

        for entry in archive.infolist():
            if not entry.is_dir():
                yield entry.filename, entry.file_size, opener(entry)


def _tar_entries(stream: IO[bytes]) -> Iterator[_Entry]:
    with tarfile.open(fileobj=stream, mode="r:") as archive:
        for entry in archive:
            if entry.isfile():
                yield entry.name, entry.size, lambda entry=entry: archive.extractfile(entry)  # type: ignore[misc]


def _members(
    entries: Iterator[_Entry], budget: _Budget, wanted: str | None, remarks: list[str]
) -> Iterator[tuple[str, bytes]]:
    read: list[str] = []
    skipped: list[str] = []
    for name, size, open_entry in entries:
        if len(read) + len(skipped) >= limits.MAX_MEMBERS:
            raise InputError(f"{budget.label}: it has more than the limit of {limits.MAX_MEMBERS:,} members.")
        if size == 0 or not _is_wanted(name, wanted):
            budget.spend(size)
            skipped.append(name)
            continue
        budget.expect(size)
        read.append(name)
        label = f"{budget.label}, member {name}"
        yield label, budget.read(_decompressed(io.BytesIO(open_entry().read())), label)
    if not read:
        problem = "no member holds data" if wanted is None else f"no member with data is {quoted(wanted)}"
        raise InputError(
            f"{budget.label}: {problem}. It holds {listed(skipped) or 'nothing'}. "
            f"Choose with {option('member', 'NAME')}."
        )
    remarks.append(
        f"Read member {read[0]}."
        if len(read) == 1
        else f"Read {len(read):,} members as one: {listed(read, 3)}."
    )
    if skipped:
        reason = "without contact data" if wanted is None else "not asked for"
        remarks.append(f"Skipped {counted(len(skipped), 'member')} {reason}: {listed(skipped, 3)}.")


def _is_wanted(name: str, wanted: str | None) -> bool:
    if wanted is None:
        return not _NOT_DATA.search(name)
    path = PurePosixPath(name)
    spellings = (name, str(path), path.name)
    if wanted in spellings:
        return True
    return not path.name.startswith(".") and any(fnmatchcase(spelling, wanted) for spelling in spellings)
