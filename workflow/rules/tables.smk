TABLE_FILES = [str(RESULTS / f"tables/{table}.csv") for table in ("networks", *PLAN.tables)]


rule describe_networks:
    """The size of each network, and how it was read."""
    input:
        facts=[RESULTS / f"networks/{dataset}.json" for dataset in PLAN.datasets],
        code=code("describe_networks"),
    output:
        RESULTS / "tables/networks.csv",
    log:
        LOGS / "describe_networks/networks.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("short"),
        runtime=minutes("short"),
    params:
        settings={key: PLAN.config[key] for key in ("datasets", "index_cases")},
    script:
        "../scripts/describe_networks.py"


rule aggregate_table:
    """One tidy table from the stored results."""
    input:
        stored=lambda wildcards: [
            path for stage in PLAN.tables[wildcards.table] for path in PLAN.stored(stage)
        ],
        code=code("aggregate_table"),
    output:
        RESULTS / "tables/{table}.csv",
    log:
        LOGS / "aggregate_table/{table}.log",
    wildcard_constraints:
        table="|".join(PLAN.tables),
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("short"),
        runtime=minutes("short"),
    params:
        datasets=PLAN.datasets,
    script:
        "../scripts/aggregate_table.py"
