from temporal_sir.study import storage
from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import run_approximation as approximated_cells

with logged(snakemake):
    network = storage.load_network(snakemake.input.network)
    storage.save(
        snakemake.output[0],
        approximated_cells.run(network, snakemake.wildcards.model, **snakemake.params.job),
    )
