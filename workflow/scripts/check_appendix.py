from temporal_sir.study import storage
from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import check_appendix as appendix

with logged(snakemake.log[0]):
    network = storage.load_network(snakemake.input.network)
    storage.save(snakemake.output[0], appendix.run(network, snakemake.wildcards.dataset))
