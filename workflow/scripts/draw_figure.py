from pathlib import Path

from temporal_sir.study.figures.catalogue import Figure
from temporal_sir.study.figures.drawing import draw
from temporal_sir.study.running.job import logged
from temporal_sir.study.table_files import Tables

with logged(snakemake):
    tables = Tables(Path(snakemake.input.tables[0]).parent)
    draw(Figure(**snakemake.params.figure), tables, snakemake.output.pdf, snakemake.output.png)
