TABLE_FILES = table_files("networks", *PLAN.tables)
VERDICT_TABLES = table_files("specifications", "statements", "claims", "evidence")
VERDICT_TABLES += table_files("network_errors", "error_predictors", "expectations")
SUMMARY_TABLES = table_files("choices", *["extension_summary"] * PLAN.extensions)
ALL_TABLES = [*TABLE_FILES, *VERDICT_TABLES, *SUMMARY_TABLES]


rule describe_networks:
    """The size of each network, and how it was read."""
    input:
        made_from(
            "describe_networks",
            facts=[RESULTS / f"networks/{dataset}.json" for dataset in PLAN.datasets],
        ),
    output:
        table=RESULTS / "tables/networks.csv",
    log:
        LOGS / "describe_networks/networks.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    params:
        index_cases=PLAN.config["index_cases"],
    script:
        "../scripts/run_stage.py"


rule aggregate_tables:
    """The tidy tables, from the rows that the jobs stored."""
    input:
        made_from("aggregate_tables", stored=PLAN.stored),
    output:
        tables=table_files(*PLAN.tables),
    log:
        LOGS / "aggregate_tables/all.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    script:
        "../scripts/run_stage.py"


rule judge_claims:
    """The verdict on each of the paper's statements, under every reading, and the networks compared."""
    input:
        made_from("judge_claims", tables=TABLE_FILES),
    output:
        VERDICT_TABLES,
    log:
        LOGS / "judge_claims/claims.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    script:
        "../scripts/run_on_tables.py"


rule summarise_results:
    """The numbers on what the paper left open, and on the extensions."""
    input:
        made_from("summarise_results", tables=TABLE_FILES),
    output:
        SUMMARY_TABLES,
    log:
        LOGS / "summarise_results/summaries.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    script:
        "../scripts/run_on_tables.py"
