"""Knowing a file's format by its first bytes."""

import re

from temporal_sir.errors import InputError

_READ = {
    "workbook": rb"\xd0\xcf\x11\xe0|PK\x03\x04",
    "Parquet": rb"PAR1\x15",
    "Feather": rb"ARROW1\0|FEA1\0|\xff\xff\xff\xff...\0",
}
_PACKED = {
    "compressed with zstd": rb"\x28\xb5\x2f\xfd",
    "compressed with LZ4": rb"\x04\x22\x4d\x18",
    "a 7z archive": rb"7z\xbc\xaf",
    "a RAR archive": rb"Rar!\x1a",
}
_OTHERS = {
    "an HDF5 file": rb"\x89HDF",
    "a NetCDF file": rb"CDF[\x01\x02\x05]",
    "a PDF document": rb"%PDF-",
    "an RTF document": rb"\{\\rtf",
    "a picture": rb"\x89PNG|\xff\xd8\xff",
    "an R data file (RDS or RData)": rb"RD[ABX][23]\n|X\n\0\0\0[\x02\x03]",
    "a Stata file": rb"<stata_dta>|[\x71-\x73][\x01\x02]\x01\0",
    "an SPSS file": rb"\$FL[23]@",
    "a SAS file": rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}",
    "a MATLAB file": rb"MATLAB \d\.\d MAT-file",
    "a NumPy file": rb"\x93NUMPY",
    "a Python pickle": rb"\x80[\x02-\x05][\x95c\]}(]",
    "an SQLite database": rb"SQLite format 3\0",
    "an Access database": rb"\0\x01\0\0Standard (Jet|ACE)",
    "an Avro file": rb"Obj\x01",
    "an ORC file": rb"ORC[\0-\x08\x0a\x11]",
    "a GEXF graph": rb"\s*(<[?!].*)?<gexf\b",
    "a GraphML graph": rb"\s*(<[?!].*)?<graphml\b",
    "an HTML page": rb"(?i)\s*(<[?!].*)?<(!doctype html|html|table)\b",
    "an XML file": rb"\s*(<\?xml|<\w+[^<>]*>\s*<\w+[^<>]*>.*</\w)",
    "a JSON file": rb'\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{])',
    "a GML graph": rb"\s*((Creator|Version)[^\n]*\s+)*graph\s*\[",
    "a DOT graph": rb"\s*(strict\s+)?(di)?graph\b[^\n,;]*\{",
    "a Pajek network": rb"(?i)\s*(%[^\n]*\s+)*\*(vertices|network)\s",
}


def binary_format(head: bytes) -> str | None:
    """``workbook``, ``Parquet`` or ``Feather``, or None for what may be text."""
    return next((name for name, magic in _READ.items() if re.match(magic, head, re.DOTALL)), None)


def refuse_other_formats(head: bytes, label: str) -> None:
    for formats, advice in ((_PACKED, "Unpack it first"), (_OTHERS, "Export its table as CSV")):
        for name, magic in formats.items():
            if re.match(magic, head[:2000], re.DOTALL):
                raise InputError(f"{label}: this is {name}, which is not read. {advice}.")
