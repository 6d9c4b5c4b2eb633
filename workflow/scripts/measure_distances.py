from temporal_sir.study import distances, storage
from temporal_sir.study.job import logged

with logged(snakemake.log[0]):
    network = storage.load_network(snakemake.input.network)
    storage.save(snakemake.output[0], distances.run(network, **snakemake.params.job))
