rule run_approximation:
    """IBA, WMT or CB for some cells."""
    input:
        network=NETWORK,
        code=code("run_approximation"),
    output:
        RESULTS / "cells/{dataset}/{model}/{part}.npz",
    log:
        LOGS / "run_approximation/{dataset}/{model}/{part}.log",
    wildcard_constraints:
        model="IBA|WMT|CB",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("approximation"),
        runtime=minutes("approximation"),
    params:
        job=cell_job(),
    script:
        "../scripts/run_approximation.py"


rule simulate:
    """S-DN or S-SN for some cells."""
    input:
        network=NETWORK,
        code=code("simulate"),
    output:
        RESULTS / "cells/{dataset}/{model}/{part}.npz",
    log:
        LOGS / "simulate/{dataset}/{model}/{part}.log",
    wildcard_constraints:
        model="S-DN|S-SN",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("simulation"),
        runtime=minutes("simulation"),
    params:
        job=cell_job("realisations", "random_seed"),
    script:
        "../scripts/simulate.py"


rule measure_distances:
    """How far the other models' time courses are from S-DN's, for some cells."""
    input:
        network=NETWORK,
        code=code("measure_distances"),
    output:
        RESULTS / "cells/{dataset}/distances/{part}.npz",
    log:
        LOGS / "measure_distances/{dataset}/{part}.log",
    priority: 1  # long jobs go first, so that short ones fill the end
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("distances"),
        runtime=minutes("distances"),
    params:
        job=cell_job("realisations", "random_seed"),
    script:
        "../scripts/measure_distances.py"


rule trace_curves:
    """All four models in the cells of the curves and scatter plots."""
    input:
        network=NETWORK,
        code=code("trace_curves"),
    output:
        RESULTS / "cells/{dataset}/focus/all.npz",
    log:
        LOGS / "trace_curves/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("focus"),
        runtime=minutes("focus"),
    params:
        settings=PLAN.settings("realisations", "random_seed"),
    script:
        "../scripts/trace_curves.py"


rule check_appendix:
    """The continuous-time model, the WMT misprint and the start of the clock."""
    input:
        network=NETWORK,
        code=code("check_appendix"),
    output:
        RESULTS / "cells/{dataset}/appendix/all.npz",
    log:
        LOGS / "check_appendix/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("appendix"),
        runtime=minutes("appendix"),
    script:
        "../scripts/check_appendix.py"
