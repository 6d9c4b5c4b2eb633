rule detect_sources:
    """The paper's source detection for some cells."""
    input:
        made_from("detect_sources", network=NETWORK),
    output:
        RESULTS / "cells/{dataset}/detection/{part}.npz",
    log:
        LOGS / "detect_sources/{dataset}/{part}.log",
    conda:
        ENVIRONMENT
    resources:
        **needs("detect_sources"),
    params:
        cells=cells_of(PLAN.parts),
        settings=PLAN.settings("detection_trials"),
    script:
        "../scripts/run_on_network.py"


rule compare_detectors:
    """Guessing, the paper's detector and the simulation-based one, on the same outbreaks."""
    input:
        made_from("compare_detectors", network=NETWORK),
    output:
        RESULTS / "cells/{dataset}/methods/{part}.npz",
    log:
        LOGS / "compare_detectors/{dataset}/{part}.log",
    priority: 1  # long jobs go first, so that short ones fill the end
    conda:
        ENVIRONMENT
    resources:
        **needs("compare_detectors"),
    params:
        cells=cells_of(PLAN.extension_parts),
        settings=PLAN.settings("detection_trials", "extension_trials", "extension_simulations"),
    script:
        "../scripts/run_on_network.py"
