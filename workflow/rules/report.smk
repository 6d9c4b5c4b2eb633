from temporal_sir.study.published.eligibility import (
    PUBLISHED,
    WIDER_TABLES,
    effective,
    if_publishable,
    is_wider,
)
from temporal_sir.study.running.config import shipped

PICTURES = [file for file in FIGURE_FILES if file.endswith(".png")]


rule write_report:
    """The article and its supplement, as one page."""
    input:
        made_from(
            "write_report",
            tables=ALL_TABLES,
            wider=WIDER_INPUTS,
            pictures=PICTURES,
            assessments=ASSESSMENTS,
        ),
    output:
        report=RESULTS / "report.html",
    log:
        LOGS / "write_report/report.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    params:
        settings=effective(PLAN.config),
    script:
        "../scripts/run_stage.py"


# The wider study publishes only some of its tables, from which the default one draws its figure and text.
WIDER = is_wider(PLAN.config)
TO_PUBLISH = table_files(*WIDER_TABLES) if WIDER else ALL_TABLES


# The published files are no rule's inputs or outputs here, so that reading them never starts a simulation.
# A rule without outputs runs whenever it is asked for.
rule publish:
    """Refresh results/published, and the README's summary, from the full study or the wider one."""
    input:
        files=lambda _: if_publishable(
            PLAN.config,
            study_config(shipped("wider") if WIDER else {}),
            TO_PUBLISH if WIDER else [*TO_PUBLISH, *PICTURES],
        ),
    log:
        LOGS / "publish/publish.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    params:
        settings=effective(PLAN.config),
        published=str(PUBLISHED),
    script:
        "../scripts/run_stage.py"


rule check_published:
    """Compare the run's tables with the published ones."""
    input:
        tables=TO_PUBLISH,
    log:
        LOGS / "check_published/check.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    params:
        published=str(PUBLISHED / "wider" if WIDER else PUBLISHED),
    script:
        "../scripts/run_stage.py"
