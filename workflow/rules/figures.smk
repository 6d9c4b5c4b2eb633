from temporal_sir.study import paper
from temporal_sir.study.figures.catalogue import SECTIONS, catalogue, current, files_of

# The results published in the working folder if it has them, and otherwise the package's own.
AT_HAND = Path("results/published").absolute()
if not (AT_HAND / "tables/networks.csv").is_file():
    AT_HAND = ROOT / "results/published"
WIDER_AT_HAND = sorted((AT_HAND / "wider/tables").glob("*.csv*"))
# A study of the paper's data alone reports the wider study too, from its published tables.
ON_PAPERS_DATA = set(paper.DATASETS) <= set(PLAN.datasets) <= set(paper.CHECKSUMS)
WIDER_INPUTS = [Outside(table) for table in WIDER_AT_HAND if ON_PAPERS_DATA]

CATALOGUE = catalogue(
    PLAN.datasets, PLAN.extensions, wider=bool(WIDER_INPUTS), shuffles="null_models" in PLAN.tables
)
FIGURES = current(CATALOGUE)
SUPERSEDED = {name: entry for name, entry in CATALOGUE.items() if name not in FIGURES}
FIGURE_FILES = [str(RESULTS / "figures" / file) for file in files_of(FIGURES)]
FIGURE_TABLES = [*TABLE_FILES, *table_files("specifications", "statements", "network_errors")]
REDRAWN = Path("results/redrawn")
REDRAWN_FIGURES = current(catalogue(list(paper.CHECKSUMS), extensions=True, wider=bool(WIDER_AT_HAND)))


report: "../report/workflow.rst"


rule draw_figures:
    """Every figure, from the tables."""
    input:
        made_from("draw_figures", tables=FIGURE_TABLES, wider=WIDER_INPUTS),
    output:
        files=FIGURE_FILES,
        # For `snakemake --report`, which tells a job's files apart in a caption only if they share a folder.
        captioned=report(
            directory(RESULTS / "report/figures"),
            patterns=["{figure}.png"],
            caption="../report/figure.rst",
            category=lambda wildcards: SECTIONS[FIGURES[wildcards.figure].section],
            labels=lambda wildcards: {"figure": wildcards.figure, "title": FIGURES[wildcards.figure].title},
        ),
    log:
        LOGS / "draw_figures.log",
    conda:
        ENVIRONMENT
    threads: 4
    resources:
        **needs("draw_figures"),
    params:
        figures=FIGURES,
    script:
        "../scripts/run_stage.py"


rule draw_superseded:
    """Figures of earlier releases that no page shows any more. Ask for one by its file."""
    input:
        made_from("draw_superseded", tables=FIGURE_TABLES),
    output:
        files=[str(RESULTS / "figures" / file) for file in files_of(SUPERSEDED)],
    log:
        LOGS / "draw_superseded.log",
    conda:
        ENVIRONMENT
    resources:
        **needs("draw_figures"),
    params:
        figures=SUPERSEDED,
    script:
        "../scripts/run_stage.py"


rule redraw:
    """Every figure from the published tables, with no data and no simulation."""
    input:
        lambda wildcards: trigger(current=False),
        tables=sorted((AT_HAND / "tables").glob("*.csv*")),
        wider=WIDER_AT_HAND,
    output:
        files=[REDRAWN / "figures" / file for file in files_of(REDRAWN_FIGURES)],
        note=REDRAWN / "figures/README.md",
    log:
        REDRAWN / "logs/redraw.log",
    conda:
        ENVIRONMENT
    threads: 4
    resources:
        **needs("draw_figures"),
    params:
        figures=REDRAWN_FIGURES,
    script:
        "../scripts/run_stage.py"
