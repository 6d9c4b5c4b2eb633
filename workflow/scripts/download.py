from pathlib import Path

from temporal_sir.study.running.job import logged
from temporal_sir.study.stages.download import obtain

with logged(snakemake):
    obtain(Path(snakemake.output[0]), mirrors=snakemake.params.mirrors, **snakemake.params.file)
