rule download:
    """Take a data file from a mirror folder or its address, and check it."""
    output:
        RESULTS / "data/{sha}/{file}",
    log:
        LOGS / "download/{sha}/{file}.log",
    wildcard_constraints:
        sha="[0-9a-f]{12}",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("short"),
        runtime=minutes("short"),
    params:
        file=download_job,
        mirrors=PLAN.config["mirrors"],
    script:
        "../scripts/download.py"


rule generate_example:
    """Invent a contact file."""
    input:
        code=code("generate_example"),
    output:
        RESULTS / "data/synthetic/{dataset}.csv",
    log:
        LOGS / "generate_example/{dataset}.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("short"),
        runtime=minutes("short"),
    params:
        options=lambda wildcards: PLAN.config["sources"][wildcards.dataset]["synthetic"],
    script:
        "../scripts/generate_example.py"


rule build_snapshots:
    """Read a contact file into snapshots."""
    input:
        contacts=contact_file,
        code=code("build_snapshots"),
    output:
        network=NETWORK,
        facts=RESULTS / "networks/{dataset}.json",
    log:
        LOGS / "build_snapshots/{dataset}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("snapshots"),
        runtime=minutes("snapshots"),
    params:
        reading=lambda wildcards: PLAN.reading(wildcards.dataset),
    script:
        "../scripts/build_snapshots.py"
