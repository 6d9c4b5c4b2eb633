rule simulate:
    """Every model in some cells, and the distances between their time courses."""
    input:
        made_from("simulate", network=NETWORK),
    output:
        [RESULTS / "cells/{dataset}" / name / "{part}.npz" for name in (*PLAN.models, "distances")],
    log:
        LOGS / "simulate/{dataset}/{part}.log",
    priority: 1  # long jobs go first, so that short ones fill the end
    conda:
        ENVIRONMENT
    resources:
        **needs("simulate"),
    params:
        cells=cells_of(PLAN.parts),
        settings=PLAN.settings("realisations", "extensions"),
    script:
        "../scripts/run_on_network.py"


rule trace_curves:
    """All four models in the cells of the curves and scatter plots."""
    input:
        made_from("trace_curves", network=NETWORK),
    output:
        RESULTS / "cells/{dataset}/focus/all.npz",
    log:
        LOGS / "trace_curves/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        **needs("trace_curves"),
    params:
        settings=lambda wildcards: PLAN.focus_settings(dataset=wildcards.dataset),
    script:
        "../scripts/run_on_network.py"


rule vary_settings:
    """What other readings of the paper need: a uniform start, and cells without recovery."""
    input:
        made_from("vary_settings", network=NETWORK),
    output:
        RESULTS / "cells/{dataset}/varied/all.npz",
    log:
        LOGS / "vary_settings/{dataset}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        **needs("vary_settings"),
    params:
        cells=PLAN.cells,
        settings=PLAN.focus_settings("detection_trials", "starts"),
    script:
        "../scripts/run_on_network.py"


rule shuffle_networks:
    """The IBA's error on shuffled copies of a network."""
    input:
        made_from("shuffle_networks", network=NETWORK),
    output:
        RESULTS / "cells/{dataset}/shuffled/all.npz",
    log:
        LOGS / "shuffle_networks/{dataset}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        **needs("shuffle_networks"),
    params:
        betas=PLAN.betas,
        settings=PLAN.focus_settings("shuffles"),
    script:
        "../scripts/run_on_network.py"


rule check_appendix:
    """The continuous-time model, the WMT misprint and the start of the clock."""
    input:
        made_from("check_appendix", network=NETWORK),
    output:
        RESULTS / "cells/{dataset}/appendix/all.npz",
    log:
        LOGS / "check_appendix/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        **needs("check_appendix"),
    params:
        dataset="{dataset}",
    script:
        "../scripts/run_on_network.py"
