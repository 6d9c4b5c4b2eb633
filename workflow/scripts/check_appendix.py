from temporal_sir.study import storage
from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import check_appendix

with logged(snakemake):
    network = storage.load_network(snakemake.input.network)
    storage.save(snakemake.output[0], check_appendix.run(network, snakemake.wildcards.dataset))
