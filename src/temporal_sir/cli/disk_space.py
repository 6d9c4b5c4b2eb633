"""Refusing, before the work, tables of ``run`` that would not fit on their disk."""

import shutil
from argparse import Namespace
from collections import Counter
from contextlib import suppress
from pathlib import Path

from temporal_sir.cli.outputs import nearest_folder, remark
from temporal_sir.errors import InputError
from temporal_sir.models.request import Request
from temporal_sir.models.simulate import mean_cases

_MANY_ROWS = 5_000_000


def require_space_for_run(options: Namespace, request: Request) -> None:
    """Estimate the bytes of each large table that the flags ask for, and refuse what would not fit."""
    network, index, sizes = request.network, request.index, {}
    id_bytes = sum(len(str(label).encode()) for label in network.ids.tolist()) / network.nodes + 1
    if options.time_courses:
        rows = len(index) * ((request.stop - request.starts[0]) // request.step + 1)
        sizes[options.time_courses] = rows * (id_bytes + 90 + 20 * network.dated)
        if rows > _MANY_ROWS:
            remark(
                f"--time-courses has {rows:,} rows to write. A longer --time-step, such as 1h, gives fewer."
            )
    if options.flows:
        sizes[options.flows] = len(index) * 2 * network.record.links * (3 * id_bytes + 18)
    if options.cases:
        row_bytes = 3 * id_bytes + 3 * len(str(request.stop)) + len(str(options.realisations)) + 7
        if_one_case_each = len(index) * options.realisations * row_bytes
        with suppress(InputError):  # no pilot is needed if even the largest outbreaks fit
            return _require_space({**sizes, options.cases: if_one_case_each * network.nodes})
        sizes[options.cases] = if_one_case_each * mean_cases(request, options.non_null)
    _require_space(sizes)


def _require_space(files: dict[str, float]) -> None:
    """Refuse files, given with their expected bytes, that would not fit on their disks together."""
    needed: Counter[int] = Counter()
    for name, size in files.items():
        if Path(name).exists() and not Path(name).is_file():
            continue
        folder = nearest_folder(Path(name))
        disk, free = folder.stat().st_dev, shutil.disk_usage(folder).free
        needed[disk] += round(size)
        if needed[disk] > free:
            raise InputError(
                f"{name} would bring the output to about {needed[disk] / 1e6:,.0f} MB, and its disk has "
                f"{free / 1e6:,.0f} MB free: ask for fewer index cases or realisations, or a longer "
                "--time-step"
            )
