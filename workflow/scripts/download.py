from pathlib import Path

from temporal_sir.study.download import obtain
from temporal_sir.study.job import logged

with logged(snakemake.log[0]):
    obtain(Path(snakemake.output[0]), mirrors=snakemake.params.mirrors, **snakemake.params.file)
