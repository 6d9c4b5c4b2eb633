"""The largest inputs that are read. Each is far above any published contact study."""

from temporal_sir.errors import InputError

MAX_ROWS = 50_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 300_000_000
MAX_INDIVIDUALS = 2_000_000
MAX_SNAPSHOTS = 100_000_000
MAX_UNPACKED_BYTES = 2_000_000_000
MAX_MEMBERS = 20_000


def check(label: str, count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"{label}: it has more than the limit of {limit:,} {things}.")


def check_shape(label: str, rows: int, columns: int) -> None:
    check(label, rows, MAX_ROWS, "rows")
    check(label, columns, MAX_COLUMNS, "columns")
    check(label, rows * columns, MAX_CELLS, "cells")
