from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import aggregate_tables

with logged(snakemake):
    aggregate_tables.run(snakemake.input.stored, snakemake.output)
