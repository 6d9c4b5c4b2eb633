rule download:
    """Take a data file from a mirror folder or its address, and check it."""
    input:
        if_corrupt,
    output:
        file=RESULTS / "data/{sha}/{file}",
    log:
        LOGS / "download/{sha}/{file}.log",
    wildcard_constraints:
        sha="[0-9a-f]{12}",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    params:
        source=lambda wildcards: DOWNLOADS[wildcards.sha, wildcards.file][1:],
        mirrors=lambda wildcards: PLAN.config["mirrors"],
    script:
        "../scripts/run_stage.py"


rule generate_example:
    """Invent a contact file."""
    input:
        made_from("generate_example"),
    output:
        file=RESULTS / "data/synthetic/{dataset}.csv",
    log:
        LOGS / "generate_example/{dataset}.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    params:
        options=lambda wildcards: PLAN.config["sources"][wildcards.dataset]["synthetic"],
    script:
        "../scripts/run_stage.py"


rule build_snapshots:
    """Read a contact file into snapshots."""
    input:
        made_from("build_snapshots", contacts=contact_file),
    output:
        snapshots=NETWORK,
        facts=RESULTS / "networks/{dataset}.json",
    log:
        LOGS / "build_snapshots/{dataset}.log",
    priority: 2  # a file that cannot be read should stop the run at once
    conda:
        ENVIRONMENT
    resources:
        **needs("build_snapshots"),
    params:
        reading=lambda wildcards: PLAN.reading(wildcards.dataset),
    script:
        "../scripts/run_stage.py"
