from pathlib import Path

from temporal_sir.study.figures.catalogue import Figure
from temporal_sir.study.running.job import logged
from temporal_sir.study.stages.draw_figures import copy_pictures, draw_figures

with logged(snakemake):
    figures = {name: Figure(**entry) for name, entry in snakemake.params.figures.items()}
    folder = Path(snakemake.output.files[0]).parent
    draw_figures(figures, Path(snakemake.input.tables[0]).parent, folder, snakemake.threads)
    copy_pictures(figures, folder, Path(snakemake.output.captioned))
