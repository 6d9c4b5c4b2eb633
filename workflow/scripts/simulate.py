from temporal_sir.study import simulated_cells, storage
from temporal_sir.study.job import logged

with logged(snakemake.log[0]):
    network = storage.load_network(snakemake.input.network)
    storage.save(
        snakemake.output[0], simulated_cells.run(network, snakemake.wildcards.model, **snakemake.params.job)
    )
