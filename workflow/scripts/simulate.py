from temporal_sir.study import storage
from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import simulate

with logged(snakemake):
    network = storage.load_network(snakemake.input.network)
    for name, arrays in simulate.run(network, **snakemake.params.job).items():
        storage.save(snakemake.output[name.replace("-", "_")], arrays)
