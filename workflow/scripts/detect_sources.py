from temporal_sir.study import storage
from temporal_sir.study.running.job import logged
from temporal_sir.study.stages import detect_sources as detection_trials

with logged(snakemake):
    network = storage.load_network(snakemake.input.network)
    storage.save(snakemake.output[0], detection_trials.run(network, **snakemake.params.job))
