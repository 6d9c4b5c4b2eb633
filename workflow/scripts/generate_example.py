from pathlib import Path

from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import generate_example

with logged(snakemake):
    generate_example.run(snakemake.params.options, Path(snakemake.output[0]))
