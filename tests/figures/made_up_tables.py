"""Small tables with the study's columns, and a different arbitrary number in every field."""

from itertools import product

import numpy as np
import pandas as pd

from temporal_sir.study import paper

BETAS, MUS = (0.001, 0.03, 1.0), (0.1, 0.001)
FORMS = ("continuous", "Euler", "Euler as printed", "Euler as printed, a snapshot later")


def made_up(datasets=("SPC",), betas=BETAS, mus=MUS, ids=("007", "12", "NA")):
    rng = np.random.default_rng(1)

    def table(values, errors=True, **keys):
        frame = pd.DataFrame(product(datasets, *keys.values()), columns=["dataset", *keys])
        for name in values.split():
            frame[name] = rng.uniform(0.05, 0.95, len(frame))
            if errors:
                frame[f"{name}_se"] = rng.uniform(0.01, 0.04, len(frame))
        return frame

    grid, models = {"beta": betas, "mu": mus}, (*paper.MODELS, "CB")
    focus = {"model": paper.MODELS, "beta": [beta for beta, _ in paper.FOCUS_CELLS], "mu": [0.001]}
    hours = (0.0, 1.0, 2.5)
    prevalence = table("prevalence", **focus, individual=(1, 2), hours=hours)
    prevalence["index_case"] = [ids[k - 1] for k in prevalence["individual"]]
    return {
        "networks": table("", nodes=[len(ids)], index_cases=[len(ids)], window=[20], synthetic=[False]),
        "outbreak_size": table("omega omega_per_case omega_all", model=models, **grid),
        "reff": table("reff", model=models, **grid),
        "rms": table("rms rms_cumulative", model=("IBA", "S-SN", "S-DN"), **grid),
        "null_outbreaks": table("null_probability null_share expected_sd", errors=False, **grid),
        "source_detection": table(
            "success success_non_null guess guess_non_null", method=("IBA", "S-DN"), **grid
        ),
        "prevalence": prevalence,
        "by_index_case": table("reff", **focus, index_case=ids),
        "reff_course": table("reff", **focus, hours=hours),
        "wmt_misprint": table("prevalence prevalence_as_printed", beta=[0.05], mu=[0.001], hours=hours),
        "first_order": table("prevalence_gap cumulative_gap effect", form=FORMS, beta=(0.0005, 0.005, 0.05)),
        "detection_methods": table(
            "top1 top5 set_size coverage stated",
            method=("guess", "IBA", "S-DN"),
            observed=(1.0, 0.5),
            beta=(0.01, 0.1),
            mu=[0.001],
        ),
    }
