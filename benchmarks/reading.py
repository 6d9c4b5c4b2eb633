"""Reading the museum's archive and a year of stays, against the last release."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.data import file_of
from benchmarks.measuring import cost_of, report, require_agreement
from benchmarks.release import sources
from benchmarks.stays import hospital

_READ = """
import sys, time
from temporal_sir import read_contacts
times = []
for _ in range(3):
    began = time.process_time()
    network = read_contacts(sys.argv[1], window=sys.argv[2])
    times.append(time.process_time() - began)
print(min(times), network.contacts)
"""


def against_release() -> None:
    with sources() as both, TemporaryDirectory() as folder:
        hospital().to_csv(stays := Path(folder, "stays.csv"), index=False)
        for name, file, window in (("the museum", file_of("SPM"), "20"), ("a year of stays", stays, "1d")):
            command = [sys.executable, "-P", "-c", _READ, file, window]
            turns = [
                [cost_of(command, env={**os.environ, "PYTHONPATH": str(s)}).output.split() for s in both]
                for _ in range(3)
            ]
            then, now = (min(float(turn[k][0]) for turn in turns) for k in (0, 1))
            report(f"{name}, {now:.2f} s, over the release's {then:.2f} s", now / then, at_most=1)
            require_agreement(f"the contacts of {name}", turns[0][0][1] == turns[0][1][1])
