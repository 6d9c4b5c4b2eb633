TABLE_FILES = [str(RESULTS / f"tables/{table}.csv") for table in ("networks", *PLAN.tables)]


rule describe_networks:
    """The size of each network, and how it was read."""
    input:
        made_from(
            "describe_networks",
            facts=[RESULTS / f"networks/{dataset}.json" for dataset in PLAN.datasets],
        ),
    output:
        RESULTS / "tables/networks.csv",
    log:
        LOGS / "describe_networks/networks.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    params:
        **made_with(
            "describe_networks",
            settings={key: PLAN.config[key] for key in ("datasets", "index_cases")},
        ),
    script:
        "../scripts/describe_networks.py"


rule aggregate_table:
    """One tidy table from the stored results."""
    input:
        made_from(
            "aggregate_table",
            stored=lambda wildcards: [
                path for stage in PLAN.tables[wildcards.table] for path in PLAN.stored(stage)
            ],
        ),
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
        **needs("short"),
    params:
        **made_with(
            "aggregate_table",
            datasets=PLAN.datasets,
        ),
    script:
        "../scripts/aggregate_table.py"
