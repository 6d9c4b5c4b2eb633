from temporal_sir.study.running.job import logged
from temporal_sir.study.stages.aggregate_tables import aggregate
from temporal_sir.writing import write_csv

with logged(snakemake):
    write_csv(aggregate(snakemake.wildcards.table, snakemake.input.stored), snakemake.output[0])
