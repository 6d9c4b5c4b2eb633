# A study that is worth a cluster: see docs/cluster.md.
results: results/hpc
grid:
  beta: {min: 0.001, max: 1, points: 61}
  infectious_period: {min: 10, max: 10000, points: 61}
realisations: 2000
detection_trials: 10000
cells_per_job: 512
