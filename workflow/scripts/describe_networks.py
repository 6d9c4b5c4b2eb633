from temporal_sir.study.running.job import logged
from temporal_sir.study.stages.describe_networks import networks
from temporal_sir.writing import write_csv

with logged(snakemake):
    write_csv(networks(snakemake.input.facts, snakemake.params.settings["index_cases"]), snakemake.output[0])
