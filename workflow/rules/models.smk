rule run_approximation:
    """IBA, WMT or CB for some cells."""
    input:
        made_from(
            "run_approximation",
            network=NETWORK,
        ),
    output:
        RESULTS / "cells/{dataset}/{model}/{part}.npz",
    log:
        LOGS / "run_approximation/{dataset}/{model}/{part}.log",
    wildcard_constraints:
        model="IBA|WMT|CB",
    conda:
        ENVIRONMENT
    resources:
        **needs("approximation"),
    params:
        **made_with(
            "run_approximation",
            job=cell_job(),
        ),
    script:
        "../scripts/run_approximation.py"


rule simulate:
    """S-DN or S-SN for some cells."""
    input:
        made_from(
            "simulate",
            network=NETWORK,
        ),
    output:
        RESULTS / "cells/{dataset}/{model}/{part}.npz",
    log:
        LOGS / "simulate/{dataset}/{model}/{part}.log",
    wildcard_constraints:
        model="S-DN|S-SN",
    conda:
        ENVIRONMENT
    resources:
        **needs("simulation"),
    params:
        **made_with(
            "simulate",
            job=cell_job("realisations", "random_seed"),
        ),
    script:
        "../scripts/simulate.py"


rule measure_distances:
    """How far the other models' time courses are from S-DN's, for some cells."""
    input:
        made_from(
            "measure_distances",
            network=NETWORK,
        ),
    output:
        RESULTS / "cells/{dataset}/distances/{part}.npz",
    log:
        LOGS / "measure_distances/{dataset}/{part}.log",
    priority: 1  # long jobs go first, so that short ones fill the end
    conda:
        ENVIRONMENT
    resources:
        **needs("distances"),
    params:
        **made_with(
            "measure_distances",
            job=cell_job("realisations", "random_seed"),
        ),
    script:
        "../scripts/measure_distances.py"


rule trace_curves:
    """All four models in the cells of the curves and scatter plots."""
    input:
        made_from(
            "trace_curves",
            network=NETWORK,
        ),
    output:
        RESULTS / "cells/{dataset}/focus/all.npz",
    log:
        LOGS / "trace_curves/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        **needs("focus"),
    params:
        **made_with(
            "trace_curves",
            settings=PLAN.settings("realisations", "random_seed"),
        ),
    script:
        "../scripts/trace_curves.py"


rule check_appendix:
    """The continuous-time model, the WMT misprint and the start of the clock."""
    input:
        made_from(
            "check_appendix",
            network=NETWORK,
        ),
    output:
        RESULTS / "cells/{dataset}/appendix/all.npz",
    log:
        LOGS / "check_appendix/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        **needs("appendix"),
    params:
        **made_with(
            "check_appendix",
        ),
    script:
        "../scripts/check_appendix.py"
