"""One call of each kernel, in the released interface, so that any version of the source can be timed.

It is given the files of SPC and SPH. It prints the calls' names, and then a call's CPU time whenever it reads
its name.
"""

import sys
import time
from functools import partial

import temporal_sir as ts

conference = ts.read_contacts(sys.argv[1])
ward = ts.read_contacts(sys.argv[2], columns=["t", "i", "j", "group_i", "group_j"]).repeated("60d")
simulate = partial(ts.simulate, random_seed=1, threads=1)
recovered = dict.fromkeys(conference.ids.tolist(), "R")
geometric = ts.Disease(0.005, latent_period="2d", infectious_period="3d")
gamma = {"latent_period": "2d+-12h", "infectious_period": "3d+-1d"}
factors = ts.Disease(0.005, **gamma, infectiousness={"PAT": 3}, susceptibility={"NUR": 0.5})
calls = {
    "IBA": lambda: [ts.iba(conference, 0.05, 0.001, threads=1) for _ in range(10)],
    "CB": lambda: [ts.contact_based(conference, 0.05, 0.001, threads=1) for _ in range(2)],
    "detection": lambda: [ts.find_source(conference, recovered, 0.1, 0.001, method="IBA") for _ in range(3)],
    "S-SN": partial(simulate, conference.static(), 0.05, 0.001),
    "SIR": partial(simulate, conference, 0.05, 0.001),
    "SIR with time courses": partial(simulate, conference, 0.05, 0.001, time_courses="1h"),
    "SIR with the list of cases": partial(simulate, conference, 0.05, 0.001, cases=True),
    "SIR, repeated": partial(simulate, ward, 0.005, 1e-4),
    "SEIR": partial(simulate, ward, disease=geometric),
    "SEIR with the list of cases": partial(simulate, ward, disease=geometric, cases=True),
    "SEIR with gamma periods and factors": partial(simulate, ward, disease=factors),
    "SEIR with small outbreaks": partial(simulate, ward, disease=ts.Disease(0.001, **gamma)),
    "SEIR in which nearly every link transmits": partial(simulate, ward, disease=ts.Disease(0.1, **gamma)),
}
print(*calls, sep="\t", flush=True)
for name in sys.stdin:
    began = time.process_time()
    calls[name.strip()]()
    print(time.process_time() - began, flush=True)
