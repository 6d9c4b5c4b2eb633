from pathlib import Path

from temporal_sir.study.running.job import logged
from temporal_sir.study.stages.redraw import redraw

with logged(snakemake):
    redraw(Path(snakemake.input.tables[0]).parent, Path(snakemake.output.note), snakemake.threads)
