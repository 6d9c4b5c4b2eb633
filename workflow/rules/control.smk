from temporal_sir.assessment.files import TABLES as PAGE_TABLES
from temporal_sir.pages.files import table_paths

ASSESSMENT = RESULTS / "assessment/{dataset}.html"
ASSESSMENTS = [str(RESULTS / f"assessment/{name}.html") for name in PLAN.datasets if PLAN.disease]


rule compare_controls:
    """Ways to choose whom to immunise or watch, on the same contacts and on later ones."""
    input:
        made_from("compare_controls", network=NETWORK),
    output:
        RESULTS / "cells/{dataset}/control/all.npz",
    log:
        LOGS / "compare_controls/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        **needs("compare_controls"),
    params:
        realisations=PLAN.config["realisations"],
        random_seed=PLAN.config["random_seed"],
    script:
        "../scripts/run_on_network.py"


rule assess:
    """A page on what the config's disease would do in one data set, and what would help."""
    input:
        made_from("assess", network=NETWORK, people=disease_file("people"), plans=disease_file("plans")),
    output:
        list(table_paths(ASSESSMENT, PAGE_TABLES).values()),
        page=ASSESSMENT,
    log:
        LOGS / "assess/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        **needs("assess"),
    params:
        settings=PLAN.assessment,
        random_seed=PLAN.config["random_seed"],
    script:
        "../scripts/run_stage.py"
