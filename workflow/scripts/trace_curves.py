from temporal_sir.study import focus, storage
from temporal_sir.study.job import logged

with logged(snakemake.log[0]):
    network = storage.load_network(snakemake.input.network)
    storage.save(snakemake.output[0], focus.run(network, snakemake.params.settings))
