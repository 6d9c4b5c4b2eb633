rule detect_sources:
    """The paper's source detection for some cells."""
    input:
        network=NETWORK,
        code=code("detect_sources"),
    output:
        RESULTS / "cells/{dataset}/detection/{part}.npz",
    log:
        LOGS / "detect_sources/{dataset}/{part}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("detection"),
        runtime=minutes("detection"),
    params:
        job=cell_job("detection_trials", "random_seed"),
    script:
        "../scripts/detect_sources.py"


rule compare_detectors:
    """Guessing, the paper's detector and the simulation-based one, on the same outbreaks."""
    input:
        network=NETWORK,
        code=code("compare_detectors"),
    output:
        RESULTS / "cells/{dataset}/methods/{part}.npz",
    log:
        LOGS / "compare_detectors/{dataset}/{part}.log",
    priority: 1  # long jobs go first, so that short ones fill the end
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("methods"),
        runtime=minutes("methods"),
    params:
        job=cell_job(
            "detection_trials",
            "extension_trials",
            "extension_simulations",
            "random_seed",
            parts=PLAN.extension_parts,
        ),
    script:
        "../scripts/compare_detectors.py"
