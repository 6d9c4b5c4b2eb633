"""A rule whose stage gets a network and the params, and returns rows: one set, or one for each output."""

from temporal_sir.study import storage
from temporal_sir.study.running.job import logged, stage_of

run = stage_of(snakemake).run
with logged(snakemake):
    rows = run(storage.load_network(snakemake.input.network), **snakemake.params)
    for file in snakemake.output:
        folder = file.split("/")[-2]
        storage.save(file, rows[folder] if len(snakemake.output) > 1 else rows)
