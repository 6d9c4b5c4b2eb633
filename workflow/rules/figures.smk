from dataclasses import asdict

from temporal_sir.study import paper
from temporal_sir.study.figures.catalogue import SECTIONS, catalogue

FIGURES = catalogue(PLAN.datasets, PLAN.extensions)
FIGURE_FILES = [str(RESULTS / f"figures/{name}.{ending}") for name in FIGURES for ending in ("pdf", "png")]

PUBLISHED_FIGURES = catalogue(list(paper.CHECKSUMS), extensions=True)
PUBLISHED_TABLES = Path("results/published/tables")
if not PUBLISHED_TABLES.is_dir():
    PUBLISHED_TABLES = ROOT / PUBLISHED_TABLES
REDRAWN = Path("results/redrawn")


report: "../report/workflow.rst"


rule draw_figure:
    """One figure from its tables."""
    input:
        made_from(
            "draw_figure",
            tables=lambda wildcards: [
                RESULTS / f"tables/{table}.csv" for table in FIGURES[wildcards.figure].tables
            ],
        ),
    output:
        pdf=RESULTS / "figures/{figure}.pdf",
        png=report(
            RESULTS / "figures/{figure}.png",
            caption="../report/figure.rst",
            category=lambda wildcards: SECTIONS[FIGURES[wildcards.figure].section],
            labels=lambda wildcards: {"figure": wildcards.figure, "title": FIGURES[wildcards.figure].title},
        ),
    log:
        LOGS / "draw_figure/{figure}.log",
    wildcard_constraints:
        figure="|".join(map(re.escape, FIGURES)),
    conda:
        ENVIRONMENT
    resources:
        **needs("figure"),
    params:
        **made_with(
            "draw_figure",
            figure=lambda wildcards: asdict(FIGURES[wildcards.figure]),
        ),
    script:
        "../scripts/draw_figure.py"


use rule draw_figure as redraw_figure with:
    input:
        tables=lambda wildcards: [
            PUBLISHED_TABLES / f"{table}.csv" for table in PUBLISHED_FIGURES[wildcards.figure].tables
        ],
    output:
        pdf=REDRAWN / "figures/{figure}.pdf",
        png=REDRAWN / "figures/{figure}.png",
    log:
        REDRAWN / "logs/redraw_figure/{figure}.log",
    wildcard_constraints:
        figure="|".join(map(re.escape, PUBLISHED_FIGURES)),
    params:
        receipt=None,
        figure=lambda wildcards: asdict(PUBLISHED_FIGURES[wildcards.figure]),


rule redraw:
    """Every figure from the published tables, with no data and no simulation."""
    input:
        figures=expand(REDRAWN / "figures/{name}.{ending}", name=PUBLISHED_FIGURES, ending=["pdf", "png"]),
        note=ROOT / "workflow/report/redrawn.md",
    output:
        REDRAWN / "figures/README.md",
    log:
        REDRAWN / "logs/redraw.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **needs("short"),
    shell:
        "cat {input.note:q} > {output:q} 2> {log:q}"
