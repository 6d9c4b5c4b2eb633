import argparse
import os
import platform
import sys
from importlib.metadata import version
from pathlib import Path

from benchmarks import (
    commands,
    control,
    diseases,
    investigation,
    kernels,
    peers,
    plans,
    reading,
    release,
    scale,
    stays,
)
from benchmarks.measuring import DISAGREEMENTS
from temporal_sir.errors import InputError


def main() -> None:
    parts = {
        "tsir": lambda: peers.against_tsir(options.tsir, options.tsir_outbreaks, "SPC", "SPH"),
        "tsir-school": lambda: peers.against_tsir(options.tsir, options.tsir_outbreaks, "school"),
        "raphtory": peers.against_raphtory,
        "diseases": diseases.options,
        "tenfold": diseases.tenfold,
        "control": control.limits,
        "control-tenfold": control.tenfold,
        "control-trial": control.trial,
        "iba": kernels.iba_against_numpy,
        "static": kernels.static_against_dynamic,
        "threads": kernels.two_threads,
        "command": commands.repeated_run,
        "museum": scale.whole_museum,
        "growth": scale.growth,
        "plans": plans.against_twin,
        "epiworld": plans.against_epiworld,
        "plans-tenfold": plans.tenfold,
        "stays": stays.year_of_stays,
        "calibration": investigation.calibration,
        "misspecified": investigation.misspecified,
        "ceiling": investigation.ceiling,
        "unlinked": investigation.unlinked,
        "hagelloch": investigation.hagelloch,
        "meeting": investigation.meeting,
        "investigate-tenfold": investigation.tenfold,
        "outbreaker": investigation.against_outbreaker,
        "reading": reading.against_release,
        "release": release.models,
        "small": release.small_studies,
        "study": release.large_studies,
    }
    parser = argparse.ArgumentParser(
        prog="scripts/benchmark",
        description="Measure speed and memory, and print ratios. Use an idle machine. The parts tsir-school "
        "and study take longest, up to twenty minutes each.",
    )
    parser.add_argument("--tsir", type=Path, metavar="PATH", help="your own build of tsir, or its folder")
    parser.add_argument(
        "--tsir-outbreaks",
        type=int,
        default=10**6,
        metavar="N",
        help="its NAVG, if you changed that in tsir.h",
    )
    parser.add_argument(
        "--only", nargs="+", choices=parts, default=parts, metavar="PART", help=", ".join(parts)
    )
    options = parser.parse_args()

    cpu = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    name = cpu.partition("model name")[2].partition(":")[2].partition("\n")[0].strip() or platform.machine()
    print(f"{name}, {os.cpu_count()} cores; Python {platform.python_version()}, numba {version('numba')}")
    for part in options.only:
        print(f"\n== {part}", flush=True)
        try:
            parts[part]()
        except InputError as reason:
            print(f"skipped: {reason}")
    if DISAGREEMENTS:
        sys.exit("The results differ, so the race was not on the same work:\n" + "\n".join(DISAGREEMENTS))


main()
