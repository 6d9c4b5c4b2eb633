"""Ways to choose whom to immunise or watch, for a disease like influenza."""

import numpy as np

from temporal_sir.control.rules import OURS
from temporal_sir.control.trial import TASKS, steps_to, trial_of, usual_count
from temporal_sir.errors import InputError
from temporal_sir.models.disease import Disease
from temporal_sir.network import ContactNetwork
from temporal_sir.study.storage import Arrays, Rows

DISEASE = Disease(reff=1.5, latent_period="2d+-12h", infectious_period="3d+-1d")
REPEAT_UNTIL = "90d"
_INTRODUCTIONS_PER_REALISATION = 30


def run(network: ContactNetwork, realisations: int, random_seed: int) -> Arrays:
    """The rows of control.csv. There are none if these contacts cannot carry the disease."""
    try:
        repeated = network.repeated(REPEAT_UNTIL)
        introductions = max(_INTRODUCTIONS_PER_REALISATION * realisations, 100)
        trial = trial_of(repeated, DISEASE, None, introductions, random_seed, threads=1)
    except InputError as reason:
        print(f"No rows for control.csv, whose disease has R_eff = 1.5 and lasts days: {reason}")
        return {}
    print(*trial.remarks, sep="\n")
    rows = Rows()
    for task in TASKS:
        counts = steps_to(usual_count(task, network.nodes))
        lists = {OURS: trial.choose(task, counts[-1]), **trial.rules}
        scores = trial.score(task, {method: (own, counts) for method, own in lists.items()})
        rows.add("control", **{name: np.array(scores[name].tolist()) for name in scores.columns})
    return rows.arrays()
