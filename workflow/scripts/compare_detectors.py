from temporal_sir.study import storage
from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import compare_detectors as detector_comparison

with logged(snakemake):
    network = storage.load_network(snakemake.input.network)
    storage.save(snakemake.output[0], detector_comparison.run(network, **snakemake.params.job))
