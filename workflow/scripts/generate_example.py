from temporal_sir.study.running.job import logged
from temporal_sir.synthetic import example_contacts
from temporal_sir.writing import write_csv

with logged(snakemake):
    write_csv(example_contacts(**snakemake.params.options), snakemake.output[0])
